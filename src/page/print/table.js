// The table of a run sheet. It leaves out a column that no stop of the route has anything for.
import { filled, html, phrase } from "../common/dom.js";
import { GLYPHS, icon } from "../common/symbols.js";
import { listed } from "../plan/wording.js";

/** @import { Route, Stop } from "../plan/plan.js" */
/** @import { Wording } from "../plan/wording.js" */
/** @typedef {{heading: string, kind: string, cell: (stop: Stop) => string | Node, isExtra?: boolean}} Column */

/**
 * The position has no column, so that a long name can have its room.
 * @param {Wording} words
 * @param {Stop} stop
 * @param {boolean} hasExtras
 */
function nameCell(words, stop, hasExtras) {
  return html(
    "div",
    "",
    html("bdi", "", words.stopName(stop)),
    phrase("", stop.hasBegun && !stop.isDone ? words.progress(stop) : words.wait(stop)),
    phrase("late", words.lateness(stop)),
    phrase("position", hasExtras && words.position(stop)),
  );
}

/** @param {Stop} stop */
function boxCell(stop) {
  return stop.number > 0 || stop.isDone ? html("div", "box", stop.isDone && icon(GLYPHS.done)) : "";
}

/**
 * @param {Wording} words
 * @param {Route} route
 * @param {boolean} hasExtras
 */
function columnsOf(words, route, hasExtras) {
  const { clock } = words;
  const time = (/** @type {number} */ value) => clock.time(value, clock.dayOf(route.start));
  /** @type {Column[]} */
  const columns = [
    { heading: "No.", kind: "figure", cell: (stop) => String(stop.number || "") },
    { heading: "Stop", kind: "what", cell: (stop) => nameCell(words, stop, hasExtras) },
    { heading: "Arrive", kind: "figure strong", cell: (stop) => time(stop.arrival) },
    {
      heading: "Leave",
      kind: "figure",
      cell: (stop) => (stop.type === "end" ? "" : time(stop.departure)),
      isExtra: true,
    },
    { heading: "Window", kind: "", cell: (stop) => clock.span(stop.opens, stop.closes) },
    {
      heading: "Drive",
      kind: "figure",
      cell: (stop) => (stop.distance > 0 ? words.distance(stop.distance) : ""),
      isExtra: true,
    },
    { heading: "Goods", kind: "figure lines", cell: (stop) => words.loadChanges(stop).join("\n") },
    { heading: "Aboard", kind: "figure", cell: (stop) => words.load(stop.load), isExtra: true },
    { heading: "Done", kind: "", cell: boxCell },
  ];
  return columns.filter(
    (column) => (hasExtras || !column.isExtra) && route.stops.some((stop) => column.cell(stop)),
  );
}

/**
 * An address, and the other end of a pair, have the table's width on a line below.
 * @param {Wording} words
 * @param {Column[]} columns
 * @param {Stop} stop
 */
function rowsOf(words, columns, stop) {
  const remarks = html("td", "remarks", phrase("", stop.note), phrase("", words.pairing(stop)));
  const indent = columns.findIndex(({ kind }) => kind === "what");
  remarks.colSpan = columns.length - indent;
  return html(
    "tbody",
    stop.number > 0 ? "" : "other",
    html("tr", "", ...columns.map(({ kind, cell }) => html("td", kind, cell(stop)))),
    remarks.hasChildNodes() && html("tr", "", indent > 0 && html("td", ""), remarks),
  );
}

/**
 * @param {Wording} words
 * @param {Route} route
 * @param {number} count of tables side by side. Several have only the main columns.
 */
export function tablesOf(words, route, count) {
  const columns = columnsOf(words, route, count === 1);
  const length = Math.ceil(route.stops.length / count);
  return Array.from({ length: count }, (_, i) => {
    const title = html("th", "", listed([words.routeName(route), words.asOf(route.now)]));
    title.colSpan = columns.length;
    const headings = html("tr", "", ...columns.map(({ kind, heading }) => html("th", kind, heading)));
    return filled(
      html("table", "", html("thead", "", html("tr", "again", title), headings)),
      route.stops.slice(i * length, (i + 1) * length).map((stop) => rowsOf(words, columns, stop)),
    );
  });
}
