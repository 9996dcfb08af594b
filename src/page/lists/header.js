// The plan's day and totals.
import { byId, filled, phrase } from "../common/dom.js";
import { numberText } from "../plan/clock.js";
import { counted, listed } from "../plan/wording.js";

/** @import { Page } from "../main.js" */

/** @param {Page} page */
export function showHeader({ plan, words }) {
  const { totals, unassigned } = plan;
  const date = words.clock.date(plan.first);
  document.title = date ? `Plan for ${date}` : "Plan";
  byId("title").textContent = date || "Plan";
  const figures = listed([
    counted(plan.routes.length, "route"),
    counted(totals.customers, "stop"),
    words.distanceTotal(totals.distance),
    words.cost(totals.cost),
  ]);
  filled(byId("totals"), [
    phrase("", figures),
    phrase("wide", date && `\u00b7 ${words.clock.span(plan.first, plan.last)} ${plan.zone}`),
    phrase("flag", totals.late > 0 && `${numberText(totals.late)} late`),
    phrase("flag", unassigned.length > 0 && `${numberText(unassigned.length)} unassigned`),
  ]);
}
