// The bars of one stop. Each kind has its own form, so none depends on its colour.
import { FONT } from "../common/canvas.js";
import { darkened, GLYPHS, INK, PAPER, paintGlyph, stopGlyph } from "../common/symbols.js";
import { isDepot } from "../plan/plan.js";

/** @import { Route, Stop } from "../plan/plan.js" */
/** @import { Lanes } from "./lanes.js" */

const BAR_HEIGHT = 14;
const WAITING_GREY = "#737b87";

/**
 * From one time to another in pixels, cut a little beyond the view. NaN if it is out of view or not known.
 * @param {Lanes} lanes
 * @param {number} from
 * @param {number} to
 */
function extentOf(lanes, from, to) {
  const left = Math.max(lanes.xOf(from), lanes.gutter - BAR_HEIGHT);
  const width = Math.min(lanes.xOf(to), lanes.width + BAR_HEIGHT) - left;
  return [left, width >= 0 ? width : NaN];
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Lanes} lanes
 * @param {Stop} stop
 * @param {number} top
 * @param {number} height with which it also gets a tick at each end
 */
export function paintWindow(context, lanes, { route, opens, closes }, top, height) {
  if (!route || (Number.isNaN(opens) && Number.isNaN(closes))) return;
  const [left, width] = extentOf(
    lanes,
    Number.isNaN(opens) ? -Infinity : opens,
    Number.isNaN(closes) ? Infinity : closes,
  );
  const isRow = height > BAR_HEIGHT;
  context.fillStyle = route.colour + (isRow ? "26" : "59");
  context.fillRect(left, top, Math.max(width, 1), height);
  if (!isRow) return;
  context.fillStyle = route.colour;
  context.fillRect(lanes.xOf(opens) - 1, top, 1.5, height);
  context.fillRect(lanes.xOf(closes), top, 1.5, height);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Lanes} lanes
 * @param {Route} route
 * @param {Stop[]} stops
 * @param {number} middle
 */
export function paintBars(context, lanes, route, stops, middle) {
  const top = middle - BAR_HEIGHT / 2;
  context.fillStyle = route.colour;
  for (const stop of stops) {
    const [left, width] = extentOf(lanes, stop.arrival - stop.driving, stop.arrival);
    if (width > 0) context.fillRect(left, middle - 1, width, 2);
  }
  context.fillStyle = WAITING_GREY;
  for (const stop of stops) {
    const [left, width] = extentOf(lanes, stop.arrival, stop.start);
    for (let x = left; x < left + width - 1; x += 4) context.fillRect(Math.round(x), middle - 4, 1.5, 8);
  }
  Object.assign(context, { font: `600 10px ${FONT}`, textAlign: "center", strokeStyle: INK, lineWidth: 1.5 });
  const numberWidth = 5.5 * String(route.customers).length + 2;
  const serviceColour = darkened(route.colour);
  for (const stop of stops) {
    const [left, width] = extentOf(lanes, stop.start, stop.departure);
    if (Number.isNaN(width)) continue;
    if (stop.type === "break") {
      context.fillStyle = PAPER;
      context.fillRect(left, top, width, BAR_HEIGHT);
      context.strokeRect(left, top, width, BAR_HEIGHT);
      if (width >= 10) paintGlyph(context, GLYPHS.break, { x: left + width / 2, y: middle }, 5);
    } else if (isDepot(stop)) {
      context.fillStyle = INK;
      context.fillRect(left, middle - 3, width, 9);
    } else {
      context.fillStyle = stop.isDone ? `${route.colour}66` : serviceColour;
      context.fillRect(left, top, Math.max(width - 0.7, 2), BAR_HEIGHT);
      context.fillStyle = stop.isDone ? INK : PAPER;
      if (width >= numberWidth && stop.number > 0)
        context.fillText(String(stop.number), left + width / 2, middle + 0.5, width - 2);
    }
  }
  for (const stop of stops) {
    if (isDepot(stop)) paintGlyph(context, stopGlyph(stop), { x: lanes.xOf(stop.start), y: middle }, 7);
    if (stop.lateness > 0)
      paintGlyph(context, GLYPHS.late, { x: lanes.xOf(stop.start) - 5, y: middle - 3 }, 7);
  }
  if (route.hasStopped && stops.includes(route.stops[route.stops.length - 1]))
    paintGlyph(context, GLYPHS.stopped, { x: lanes.xOf(route.end) + 7, y: middle }, 7);
}
