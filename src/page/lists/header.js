// The plan's day and totals.
import { byId, filled, phrase } from "../common/dom.js";
import { numberText } from "../plan/numbers.js";
import { counted, listed } from "../plan/wording.js";

/** @import { Page } from "../main.js" */

/** @param {Page} page */
export function showHeader({ plan, words }) {
  const { totals, unassigned } = plan;
  const date = words.clock.date(plan.first);
  document.title = listed([date ? `Plan for ${date}` : "Plan", words.asOf(plan.now)]);
  byId("title").textContent = date || "Plan";
  const figures = listed([
    counted(plan.routes.length, "route"),
    words.stopCount(totals),
    words.distanceTotal(totals.distance),
    words.cost(totals.cost),
  ]);
  filled(byId("totals"), [
    phrase("as-of", words.asOf(plan.now)),
    phrase("", figures),
    phrase("wide", date && `\u00b7 ${words.clock.span(plan.first, plan.last)} ${plan.zone}`),
    phrase("flag", totals.late > 0 && `${numberText(totals.late)} late`),
    phrase("flag", plan.stopped > 0 && `${numberText(plan.stopped)} stopped`),
    phrase("flag", unassigned.length > 0 && `${numberText(unassigned.length)} unassigned`),
  ]);
}
