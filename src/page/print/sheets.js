// A run sheet for each route, made when the page is printed. Each is set as large as still fits on one page.
import { byId, filled, html, phrase } from "../common/dom.js";
import { icon, routeGlyph } from "../common/symbols.js";
import { listed } from "../plan/wording.js";
import { sketchOf } from "./sketch.js";
import { stoppageNotice, straySheet } from "./stranded.js";
import { tablesOf } from "./table.js";

/** @import { Page } from "../main.js" */
/** @import { Route } from "../plan/plan.js" */

/** In pixels: what both A4 and Letter have within their margins. */
const SHEET_HEIGHT = 940;
const SKETCH = { least: 150, most: 420, gap: 12 };
/** Tried in turn, for routes with no more rows than could fit. The last goes on to further pages. */
const SETTINGS = [
  { style: "roomy", tables: 1, rows: 30, room: SHEET_HEIGHT - SKETCH.least - SKETCH.gap },
  { style: "close", tables: 1, rows: 51, room: SHEET_HEIGHT },
  { style: "tight", tables: 1, rows: 70, room: SHEET_HEIGHT },
  { style: "tight", tables: 2, rows: 140, room: SHEET_HEIGHT },
  { style: "close long", tables: 1, rows: Infinity, room: Infinity },
];

/**
 * @param {Page} page
 * @param {Route} route
 */
function blankSheet(page, route) {
  const { words } = page;
  const header = html(
    "header",
    "",
    icon(routeGlyph(route)),
    html("h2", "", words.routeName(route)),
    html("span", "when", words.clock.date(route.start), phrase("as-of", words.asOf(route.now))),
    html("p", "", listed([words.clock.span(route.start, route.end), words.routeTotals(route)])),
  );
  const tables = html("div", "tables");
  return { route, tables, element: html("section", "", header, tables, stoppageNotice(page, route)) };
}

/**
 * Sheets are changed together and then measured together, since each measure after a change lays out them all.
 * @param {Page} page
 * @param {Route[]} routes
 */
function makeSheets(page, routes) {
  const holder = byId("sheets");
  const sheets = routes.map((route) => blankSheet(page, route));
  holder.replaceChildren();
  filled(
    holder,
    sheets.map((sheet) => sheet.element),
  );
  if (routes === page.plan.routes) filled(holder, [straySheet(page)]);
  if (!holder.hasChildNodes()) holder.append("This plan has no routes.");
  holder.classList.add("measured");
  const unsettled = new Set(sheets);
  for (const { style, tables, rows, room } of SETTINGS) {
    const tried = [...unsettled].filter(({ route }) => route.stops.length <= rows);
    for (const sheet of tried) {
      sheet.element.className = `sheet ${style}`;
      sheet.tables.replaceChildren(...tablesOf(page.words, sheet.route, tables));
    }
    for (const sheet of tried) {
      const { offsetHeight, scrollWidth, clientWidth } = sheet.element;
      if (offsetHeight <= room && scrollWidth <= clientWidth) unsettled.delete(sheet);
    }
  }
  const width = holder.offsetWidth;
  const heights = sheets.map(({ element }) =>
    Math.min(SKETCH.most, SHEET_HEIGHT - element.offsetHeight - SKETCH.gap),
  );
  holder.classList.remove("measured");
  for (const [i, { route, element }] of sheets.entries()) {
    if (heights[i] >= SKETCH.least)
      filled(element, [sketchOf(page.plan, route, { width, height: heights[i] })]);
  }
}

/**
 * @param {Page} page
 * @returns a function that prints one route
 */
export function startPrinting(page) {
  let wanted = page.plan.routes;
  const print = (/** @type {Route[]} */ routes) => {
    wanted = routes;
    window.print();
  };
  window.addEventListener("beforeprint", () => makeSheets(page, wanted));
  window.addEventListener("afterprint", () => {
    wanted = page.plan.routes;
  });
  byId("print").addEventListener("click", () => print(page.plan.routes));
  return (/** @type {Route} */ route) => print([route]);
}
