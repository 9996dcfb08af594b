// Painting the map: the whole plan on one canvas, and what is chosen on another above it.
import { GLYPHS, INK, PAPER, paintGlyph, SPENT, stopGlyph } from "../common/symbols.js";
import { gapBetween } from "../plan/places.js";
import {
  ARROW_OUTLINE,
  layOutRoute,
  legsInPixels,
  placeArrows,
  placeLabel,
  placeStops,
  Room,
  stopsInView,
} from "./layout.js";

/** @import { Target } from "../plan/choice.js" */
/** @import { Point } from "../plan/places.js" */
/** @import { Plan, Route, Stop } from "../plan/plan.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Heading, Leg, Mark, Sighting } from "./layout.js" */
/**
 * @typedef {CanvasRenderingContext2D} Context
 * @typedef {{labels: Mark[], stops: number}} Painted The labels stand for something elsewhere, and may be clicked.
 */

/** Square pixels of the view for each stop, below which stops are dots, and then lines are hairs. */
const AREA_FOR_NUMBERS = 2200;
const AREA_FOR_ARROWS = 450;
/** With more routes, the legs to and from a depot would cover its surroundings. */
const MOST_ROUTES_WITH_SPOKES = 12;
/** The share of a line's width that a leg keeps once it has been driven. */
const DRIVEN_WIDTH = 0.4;

/**
 * @param {Context} context
 * @param {{points: Point[]}[]} legs
 * @param {string} colour
 * @param {number} width
 */
function paintLegs(context, legs, colour, width) {
  context.beginPath();
  for (const { points } of legs) {
    context.moveTo(points[0].x, points[0].y);
    for (let i = 1; i < points.length; i++) context.lineTo(points[i].x, points[i].y);
  }
  Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: "bevel" });
  context.stroke();
}

/**
 * @param {Context} context
 * @param {Leg[]} legs
 * @param {string} colour
 * @param {number} width
 */
function paintWay(context, legs, colour, width) {
  paintLegs(
    context,
    legs.filter((leg) => leg.isDriven),
    colour,
    width * DRIVEN_WIDTH,
  );
  paintLegs(
    context,
    legs.filter((leg) => !leg.isDriven),
    colour,
    width,
  );
}

/**
 * @param {Context} context
 * @param {Mark[]} marks
 */
function paintMarks(context, marks) {
  paintLegs(
    context,
    marks.flatMap(({ from, at }) => (from ? [{ points: [from, at] }] : [])),
    INK,
    1,
  );
  for (const { glyph, at, radius } of marks) paintGlyph(context, glyph, at, radius);
}

/**
 * @param {Context} context
 * @param {Heading[]} arrows
 * @param {string} colour
 * @param {number} size
 */
function paintArrows(context, arrows, colour, size) {
  context.fillStyle = colour;
  for (const { x, y, angle } of arrows) {
    const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
    context.beginPath();
    for (const [ahead, aside] of ARROW_OUTLINE)
      context.lineTo(x + ahead * cos - aside * sin, y + ahead * sin + aside * cos);
    context.fill();
  }
}

/**
 * @param {Context} context
 * @param {Sighting[]} seen
 * @param {number} radius
 */
function paintDots(context, seen, radius) {
  let colour;
  for (const { stop, at } of seen) {
    if (!stop.route || stop.number === 0) continue;
    const own = stop.isDone ? SPENT : stop.route.colour;
    if (own !== colour) context.fillStyle = own;
    colour = own;
    if (radius < 2) {
      context.fillRect(at.x - radius, at.y - radius, 2 * radius, 2 * radius);
    } else {
      context.beginPath();
      context.arc(at.x, at.y, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
}

/**
 * @param {Context} context
 * @param {Sighting[]} seen
 * @param {Mark[]} marks
 * @param {number} offset from the stop's own symbol
 */
function paintLateness(context, seen, marks, offset) {
  const room = new Room();
  const marked = new Map(marks.map(({ stop, at }) => [stop, at]));
  for (const { stop, at: place } of seen) {
    const at = marked.get(stop) ?? place;
    if (stop.lateness > 0 && room.take(at, 6))
      paintGlyph(context, GLYPHS.late, { x: at.x + offset, y: at.y - offset }, 7);
  }
}

/**
 * Beside the last place that it is known to have reached.
 * @param {Context} context
 * @param {Camera} camera
 * @param {Route} route
 * @param {Mark[]} marks
 */
function paintStoppage(context, camera, { hasStopped, stops }, marks) {
  const place = hasStopped && stops.filter((stop) => stop.place).pop()?.place;
  if (!place) return;
  const at = camera.toPixel(place);
  const { x, y } = marks.find(({ from }) => from && gapBetween(from, at) === 0)?.at ?? at;
  paintGlyph(context, GLYPHS.stopped, { x: x - 13, y: y - 13 }, 9);
}

/**
 * A dotted line to the other end of a pair, and a ring around that.
 * @param {Context} context
 * @param {Camera} camera
 * @param {Stop} [stop]
 */
function paintPairing(context, camera, stop) {
  if (!stop?.place || !stop.partner?.place) return;
  const [from, to] = [camera.toPixel(stop.place), camera.toPixel(stop.partner.place)];
  context.setLineDash([3, 4]);
  paintLegs(context, [{ points: [from, to] }], INK, 2);
  context.beginPath();
  context.arc(to.x, to.y, 16, 0, 2 * Math.PI);
  context.stroke();
  context.setLineDash([]);
}

/**
 * @param {Context} context
 * @param {Camera} camera
 * @param {Plan} plan
 * @returns {Painted}
 */
export function paintPlan(context, camera, plan) {
  const routes = plan.routes.filter((route) => camera.meets(route.box));
  const drawn = routes.map((route) => ({ route, legs: legsInPixels(camera, route) }));
  const seen = stopsInView(camera, plan.stops);
  const customers = seen.filter(({ stop }) => stop.number > 0);
  const area = (camera.width * camera.height) / customers.length;
  const [hasNumbers, hasArrows] = [area >= AREA_FOR_NUMBERS, area >= AREA_FOR_ARROWS];
  const fadesSpokes = routes.length > MOST_ROUTES_WITH_SPOKES;
  const isBold = (/** @type {Leg} */ leg) => !(fadesSpokes && leg.isSpoke);

  context.globalAlpha = Math.max(0.12, Math.min(0.35, 10 / routes.length));
  for (const { route, legs } of drawn)
    paintLegs(
      context,
      legs.filter((leg) => !isBold(leg)),
      route.colour,
      1,
    );
  context.globalAlpha = 1;
  for (const { route, legs } of drawn)
    paintWay(context, legs.filter(isBold), route.colour, hasArrows ? 2 : 1);
  paintDots(context, customers, hasArrows ? 3 : 1.5);

  const room = new Room();
  const unassigned = seen.filter(({ stop }) => !stop.route);
  const marks = [
    ...placeStops(camera, room, stopsInView(camera, plan.depots), 10),
    ...placeStops(camera, new Room(), unassigned, hasArrows ? 8 : 5),
  ];
  for (const { at } of unassigned) room.take(at, 6);
  const numbers = hasNumbers ? placeStops(camera, room, customers, 8.5) : [];
  const size = { radius: hasArrows ? 12 : 10, clearance: hasArrows ? 0 : 12 };
  const labels = drawn.flatMap(({ route, legs }) => placeLabel(camera, room, route, legs, size) ?? []);
  for (const { route, legs } of hasArrows ? drawn : []) {
    paintArrows(context, placeArrows(camera, room, legs.filter(isBold)), route.colour, 0.9);
  }
  paintMarks(context, [...numbers, ...labels, ...marks.reverse()]);
  paintLateness(context, customers, numbers, hasNumbers ? 10 : 6);
  for (const route of routes) paintStoppage(context, camera, route, numbers);
  return { labels: [...labels, ...numbers.filter((mark) => mark.from)], stops: seen.length };
}

/**
 * @param {Context} context
 * @param {Camera} camera
 * @param {Target} chosen
 * @returns {Painted}
 */
export function paintChosen(context, camera, { route, stop }) {
  if (!route) {
    paintPairing(context, camera, stop);
    if (stop?.place) paintGlyph(context, stopGlyph(stop), camera.toPixel(stop.place), 10);
    return { labels: [], stops: 0 };
  }
  const { legs, seen, marks, arrows } = layOutRoute(camera, route, 10, stop);
  paintLegs(context, legs, PAPER, 7);
  paintWay(context, legs, route.colour, 3);
  paintArrows(context, arrows, route.colour, 1.3);
  paintDots(context, seen, 4);
  paintPairing(context, camera, stop);
  paintMarks(context, marks);
  paintLateness(context, seen, marks, 12);
  paintStoppage(context, camera, route, marks);
  return { labels: marks.filter((mark) => mark.from), stops: seen.length };
}
