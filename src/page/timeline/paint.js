// Painting the part of the timeline that is in view.
import { FONT, shortened } from "../common/canvas.js";
import { INK, PAPER, paintGlyph, routeGlyph, stopGlyph } from "../common/symbols.js";
import { paintBars, paintWindow } from "./bars.js";
import { AXIS_HEIGHT, LANE_HEIGHT, ROW_HEIGHT } from "./lanes.js";

/** @import { Page } from "../main.js" */
/** @import { Route, Stop } from "../plan/plan.js" */
/** @import { Lanes } from "./lanes.js" */
/** @typedef {{route: Route, stop?: Stop, top: number}} Band A route's lane, or a stop's row. */

const TICK_SPACING = 76;
/** A lane's windows lie above its bars, each a little lower than the one before. */
const WINDOW_STRIP = 10;
/** In less, "Customer 123" would lose its number. */
const NARROW_GUTTER = 150;
const RULE_GREY = "#e3e6ea";
const CHOSEN_TINT = "#eef3fb";
const PAST_SHADE = "#0000000d";

/**
 * @param {Lanes} lanes
 * @param {number} scroll
 */
function bandsInView(lanes, scroll) {
  /** @type {Band[]} */
  const bands = [];
  const routes = lanes.routes.slice(
    Math.max(0, lanes.indexAt(scroll)),
    lanes.indexAt(scroll + lanes.height) + 1,
  );
  for (const route of routes) {
    bands.push({ route, top: lanes.laneTop(route.index) - scroll });
    for (const [position, stop] of route === lanes.unfolded ? route.stops.entries() : []) {
      const top = lanes.rowTop(route, position) - scroll;
      if (top > 0 && top < lanes.height) bands.push({ route, stop, top });
    }
  }
  return bands;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Lanes} lanes
 * @param {Band} band
 */
function paintBand(context, lanes, { route, stop, top }) {
  if (stop) {
    paintWindow(context, lanes, stop, top + 2, ROW_HEIGHT - 4);
    paintBars(context, lanes, route, [stop], top + ROW_HEIGHT / 2);
    return;
  }
  const step = WINDOW_STRIP / route.customers;
  for (const each of route.stops)
    paintWindow(context, lanes, each, top + 3 + step * (each.number - 1), Math.min(step, 2));
  paintBars(context, lanes, route, route.stops, top + LANE_HEIGHT - 11);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Page} page
 * @param {Lanes} lanes
 * @param {Band} band
 */
function paintName(context, { words }, lanes, { route, stop, top }) {
  const middle = top + (stop ? ROW_HEIGHT : LANE_HEIGHT) / 2;
  const shortName = lanes.gutter < NARROW_GUTTER && stop?.number ? stop.id : undefined;
  const name = stop ? (shortName ?? words.stopName(stop)) : (words.vehicleName(route) ?? `Route ${route.id}`);
  paintGlyph(context, stop ? stopGlyph(stop) : routeGlyph(route), { x: 20, y: middle }, stop ? 7 : 10.5);
  Object.assign(context, { font: `${stop ? 400 : 600} 12px ${FONT}`, textAlign: "left", fillStyle: INK });
  context.fillText(shortened(context, name, lanes.gutter - 42), 38, middle + 0.5);
}

/**
 * The label of now covers the times that would touch it.
 * @param {CanvasRenderingContext2D} context
 * @param {Page} page
 * @param {Lanes} lanes
 * @param {number[]} ticks
 */
function paintAxis(context, { plan, words: { clock } }, lanes, ticks) {
  const middle = AXIS_HEIGHT / 2 + 1;
  context.fillStyle = PAPER;
  context.fillRect(0, 0, lanes.width, AXIS_HEIGHT);
  context.fillStyle = RULE_GREY;
  context.fillRect(0, AXIS_HEIGHT, lanes.width, 1);
  Object.assign(context, { font: `12px ${FONT}`, textAlign: "center", fillStyle: INK });
  const halfOf = (/** @type {string} */ text) => context.measureText(text).width / 2;
  const [now, label] = [lanes.xOf(plan.now), `now ${clock.time(plan.now)}`];
  const showsNow = now >= lanes.gutter && now <= lanes.width;
  const reach = halfOf(label) + 5;
  const centre = Math.min(now, lanes.width - reach);
  for (const tick of ticks) {
    const [x, text] = [lanes.xOf(tick), clock.time(tick)];
    const isCovered = showsNow && Math.abs(x - centre) < reach + halfOf(text);
    if (x + halfOf(text) < lanes.width && !isCovered) context.fillText(text, x, middle);
  }
  if (!showsNow) return;
  context.fillRect(centre - reach, 3, 2 * reach, AXIS_HEIGHT - 4);
  context.fillRect(Math.round(now) - 1, AXIS_HEIGHT - 1, 2, lanes.height);
  context.fillStyle = PAPER;
  context.fillText(label, centre, middle);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Page} page
 * @param {Lanes} lanes
 * @param {number} scroll
 */
export function paintTimeline(context, page, lanes, scroll) {
  const { clock } = page.words;
  const bands = bandsInView(lanes, scroll);
  const ticks = clock.ticks(
    lanes.timeAt(lanes.gutter),
    lanes.timeAt(lanes.width),
    TICK_SPACING / lanes.scale,
  );
  /** @param {number} width */
  const paintGround = (width) => {
    context.fillStyle = PAPER;
    context.fillRect(0, 0, width, lanes.height);
    for (const { route, stop, top } of bands) {
      context.fillStyle = CHOSEN_TINT;
      if (route === lanes.unfolded && (!stop || stop === page.choice.stop)) {
        context.fillRect(0, top, width, stop ? ROW_HEIGHT : LANE_HEIGHT);
      }
      context.fillStyle = RULE_GREY;
      if (!stop) context.fillRect(0, top, width, 1);
    }
  };

  paintGround(lanes.width);
  context.fillStyle = PAST_SHADE;
  context.fillRect(0, 0, Math.min(lanes.xOf(page.plan.now), lanes.width), lanes.height);
  context.fillStyle = RULE_GREY;
  for (const tick of ticks) context.fillRect(Math.round(lanes.xOf(tick)), 0, 1, lanes.height);
  for (const band of bands) paintBand(context, lanes, band);
  paintGround(lanes.gutter);
  for (const band of bands) paintName(context, page, lanes, band);
  paintAxis(context, page, lanes, ticks);
}
