// The customers that are on no route, with their reasons.
import { byId, html } from "../common/dom.js";
import { numberText } from "../plan/numbers.js";
import { followKeys, listOf, markEntry, stopEntry } from "./entries.js";

/** @import { Page } from "../main.js" */

/** @param {Page} page */
export function showUnassigned(page) {
  const { plan, choice } = page;
  const list = byId("unassigned-list");
  const buttons = plan.unassigned.map((stop) => stopEntry(page, stop));
  listOf(list, buttons);
  if (buttons.length === 0) list.append(html("li", "nothing", "Nobody is left out."));
  else byId("unassigned-heading").append(` (${numberText(buttons.length)})`);
  followKeys(list);
  choice.listen(() => markEntry(list, choice.stop && buttons[plan.unassigned.indexOf(choice.stop)]));
}
