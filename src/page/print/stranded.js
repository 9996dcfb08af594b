// What the printout says of vehicles that have stopped, and of the orders on board.
import { filled, html, phrase } from "../common/dom.js";
import { GLYPHS, icon } from "../common/symbols.js";
import { counted, listed } from "../plan/wording.js";

/** @import { Page } from "../main.js" */
/** @import { Route, Stop } from "../plan/plan.js" */

/**
 * @param {Page} page
 * @param {string} heading
 * @param {Stop[]} stranded
 */
function strandedNotice({ words }, heading, stranded) {
  const item = (/** @type {Stop} */ stop) =>
    html(
      "li",
      "",
      phrase("name", words.stopName(stop)),
      phrase("", stop.note),
      phrase("", words.pairing(stop)),
    );
  return html(
    "div",
    "notice",
    html("h3", "", icon(GLYPHS.stopped), heading),
    filled(html("ul", ""), stranded.map(item)),
  );
}

/**
 * @param {Page} page
 * @param {Route} route
 */
export function stoppageNotice(page, { hasStopped, stranded }) {
  const heading = listed([
    hasStopped && "This vehicle has stopped",
    stranded.length > 0 && `${counted(stranded.length, "order")} stranded on board`,
  ]);
  return heading && strandedNotice(page, heading, stranded);
}

/**
 * For stranded orders that are on no route's sheet.
 * @param {Page} page
 */
export function straySheet(page) {
  const { plan, words } = page;
  const heading = listed([
    `${counted(plan.strays.length, "order")} stranded`,
    words.clock.date(plan.first),
    words.asOf(plan.now),
  ]);
  return plan.strays.length > 0 && html("section", "sheet roomy", strandedNotice(page, heading, plan.strays));
}
