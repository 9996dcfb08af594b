// The table of a run sheet. It leaves out a column that no stop of the route has anything for.
import { filled, html, phrase } from "../common/dom.js";
import { listed } from "../plan/wording.js";

/** @import { Route, Stop } from "../plan/plan.js" */
/** @import { Wording } from "../plan/wording.js" */
/** @typedef {{heading: string, kind: string, cell: (stop: Stop) => string | Node, isExtra?: boolean}} Column */

/**
 * @param {Wording} words
 * @param {Route} route
 * @returns {Column[]}
 */
function columnsOf(words, route) {
  const { clock } = words;
  const time = (/** @type {number} */ value) => clock.time(value, clock.dayOf(route.start));
  const name = (/** @type {Stop} */ stop) =>
    html(
      "span",
      "",
      html("bdi", "", words.stopName(stop)),
      phrase("remark", listed([stop.note, words.wait(stop)])),
      phrase("remark late", words.lateness(stop)),
    );
  return [
    { heading: "No.", kind: "figure", cell: (stop) => String(stop.number || "") },
    { heading: "Stop", kind: "what", cell: name },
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
    { heading: "Goods", kind: "figure", cell: (stop) => words.loadChange(stop) },
    { heading: "Aboard", kind: "figure", cell: (stop) => words.load(stop.load), isExtra: true },
    { heading: "Position", kind: "fine", cell: (stop) => words.position(stop), isExtra: true },
    { heading: "Done", kind: "", cell: (stop) => (stop.number > 0 ? html("div", "box") : "") },
  ];
}

/**
 * @param {Wording} words
 * @param {Route} route
 * @param {number} count of tables side by side. Several have only the main columns.
 */
export function tablesOf(words, route, count) {
  const columns = columnsOf(words, route).filter(
    (column) => !(column.isExtra && count > 1) && route.stops.some((stop) => column.cell(stop)),
  );
  const row = (/** @type {Stop} */ stop) =>
    html(
      "tr",
      stop.number > 0 ? "" : "other",
      ...columns.map(({ kind, cell }) => html("td", kind, cell(stop))),
    );
  const length = Math.ceil(route.stops.length / count);
  return Array.from({ length: count }, (_, i) => {
    const title = html("th", "", words.routeName(route));
    title.colSpan = columns.length;
    const headings = html("tr", "", ...columns.map(({ kind, heading }) => html("th", kind, heading)));
    const rows = route.stops.slice(i * length, (i + 1) * length).map(row);
    return html(
      "table",
      "",
      html("thead", "", html("tr", "again", title), headings),
      filled(html("tbody", ""), rows),
    );
  });
}
