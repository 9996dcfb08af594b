// Painting the map: the whole plan on one canvas, and what is chosen on another above it.
import { GLYPHS, PAPER, paintGlyph, stopGlyph } from "../common/symbols.js";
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
/** @import { Heading, Leg, Mark } from "./layout.js" */
/**
 * @typedef {CanvasRenderingContext2D} Context
 * @typedef {{labels: (Mark & {route: Route})[], stops: number}} Painted The labels may be clicked.
 */

/** Square pixels of the view for each stop, below which stops are dots, and then lines are hairs. */
const AREA_FOR_NUMBERS = 2200;
const AREA_FOR_ARROWS = 450;
/** With more routes, the legs to and from a depot would cover its surroundings. */
const MOST_ROUTES_WITH_SPOKES = 12;

/**
 * @param {Context} context
 * @param {Leg[]} legs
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
 * @param {{stop: Stop, at: Point}[]} seen
 * @param {number} radius
 */
function paintDots(context, seen, radius) {
  let route;
  for (const { stop, at } of seen) {
    if (!stop.route || stop.number === 0) continue;
    if (stop.route !== route) context.fillStyle = stop.route.colour;
    route = stop.route;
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
 * @param {{stop: Stop, at: Point}[]} seen
 * @param {number} offset from the stop's own symbol
 */
function paintLateness(context, seen, offset) {
  const room = new Room();
  for (const { stop, at } of seen) {
    if (stop.lateness > 0 && room.take(at, 6))
      paintGlyph(context, GLYPHS.late, { x: at.x + offset, y: at.y - offset }, 7);
  }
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
    paintLegs(context, legs.filter(isBold), route.colour, hasArrows ? 2 : 1);
  paintDots(context, customers, hasArrows ? 3 : 1.5);

  const room = new Room();
  const unassigned = seen.filter(({ stop }) => !stop.route);
  const marks = [
    ...placeStops(room, stopsInView(camera, plan.depots), 10),
    ...placeStops(new Room(), unassigned, hasArrows ? 8 : 5),
  ];
  for (const { at } of unassigned) room.take(at, 6);
  const numbers = hasNumbers ? placeStops(room, customers, 8.5) : [];
  const size = { radius: hasArrows ? 12 : 10, clearance: hasArrows ? 0 : 12 };
  const labels = drawn.flatMap(({ route, legs }) => {
    const label = placeLabel(camera, room, route, legs, size);
    return label ? [{ ...label, route }] : [];
  });
  for (const { route, legs } of hasArrows ? drawn : []) {
    paintArrows(context, placeArrows(camera, room, legs.filter(isBold)), route.colour, 0.9);
  }
  for (const { glyph, at, radius } of [...numbers, ...labels, ...marks.reverse()])
    paintGlyph(context, glyph, at, radius);
  paintLateness(context, customers, hasNumbers ? 10 : 6);
  return { labels, stops: seen.length };
}

/**
 * @param {Context} context
 * @param {Camera} camera
 * @param {Target} chosen
 * @returns {Painted}
 */
export function paintChosen(context, camera, { route, stop }) {
  if (!route) {
    if (stop?.place) paintGlyph(context, stopGlyph(stop), camera.toPixel(stop.place), 10);
    return { labels: [], stops: 0 };
  }
  const { legs, seen, marks, arrows } = layOutRoute(camera, route, 10, stop);
  paintLegs(context, legs, PAPER, 7);
  paintLegs(context, legs, route.colour, 3);
  paintArrows(context, arrows, route.colour, 1.3);
  paintDots(context, seen, 4);
  for (const { glyph, at, radius } of marks) paintGlyph(context, glyph, at, radius);
  paintLateness(context, seen, 12);
  return { labels: [], stops: seen.length };
}
