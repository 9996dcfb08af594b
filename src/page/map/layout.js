// Where lines, stops, arrows and labels go in a view, so that none hides another.
import { routeGlyph, stopGlyph } from "../common/symbols.js";
import { gapBetween } from "../plan/places.js";
import { isDepot } from "../plan/plan.js";

/** @import { Glyph } from "../common/symbols.js" */
/** @import { Target } from "../plan/choice.js" */
/** @import { Point } from "../plan/places.js" */
/** @import { Route, Stop } from "../plan/plan.js" */
/** @import { Camera } from "./camera.js" */
/**
 * @typedef {{points: Point[], length: number, isSpoke: boolean, isDriven: boolean}} Leg In pixels. A spoke joins a round to a depot.
 * @typedef {Point & {angle: number}} Heading
 * @typedef {{stop: Stop, at: Point}} Sighting
 * @typedef {{at: Point, radius: number, glyph: Glyph, from?: Point} & Target} Mark One that was moved aside has `from`.
 */

export const ARROW_OUTLINE = [
  [6, 0],
  [-5, 5],
  [-2.5, 0],
  [-5, -5],
];
/** In pixels, as are the rest. No two marks that touch are farther apart. */
const ROOM_CELL = 48;
const FINEST_DETAIL = 1.5;
const ARROW_SPACING = 160;
const MOST_ARROWS_ON_A_LEG = 60;
const SHORTEST_LEG_WITH_ARROW = 22;
/** With more hidden stops than this, moving them aside would bury the map. */
const MOST_STOPS_MOVED = 40;
/** Where a hidden stop may go: so many of its radii away, in twelve directions. */
const SIDESTEPS = [2.6, 4.8].flatMap((reach) =>
  Array.from({ length: 12 }, (_, i) => ({
    x: reach * Math.cos((i * Math.PI) / 6),
    y: reach * Math.sin((i * Math.PI) / 6),
  })),
);

/** The circles that are taken. */
export class Room {
  constructor() {
    /** @type {Map<number, (Point & {radius: number})[]>} */
    this.cells = new Map();
  }

  /**
   * Takes a circle, if it is free.
   * @param {Point} at
   * @param {number} radius
   */
  take(at, radius) {
    const key = (/** @type {number} */ across, /** @type {number} */ down) =>
      (Math.floor(at.x / ROOM_CELL) + across) * 1024 + Math.floor(at.y / ROOM_CELL) + down;
    const touches = (/** @type {Point & {radius: number}} */ other) =>
      gapBetween(at, other) < radius + other.radius;
    for (let i = 0; i < 9; i++) {
      if (this.cells.get(key((i % 3) - 1, Math.floor(i / 3) - 1))?.some(touches)) return false;
    }
    this.cells.set(key(0, 0), [...(this.cells.get(key(0, 0)) ?? []), { x: at.x, y: at.y, radius }]);
    return true;
  }
}

/**
 * @param {Camera} camera
 * @param {Route} route
 */
export function legsInPixels(camera, route) {
  /** @type {Leg[]} */
  const legs = [];
  for (const [i, stop] of route.stops.entries()) {
    const meetsDepot = isDepot(stop) || (i > 0 && isDepot(route.stops[i - 1]));
    for (const part of stop.leg) {
      if (part.length < 2) continue;
      const points = [camera.toPixel(part[0])];
      let length = 0;
      for (let k = 1; k < part.length; k++) {
        const point = camera.toPixel(part[k]);
        const step = gapBetween(points[points.length - 1], point);
        if (step < FINEST_DETAIL && k < part.length - 1) continue;
        points.push(point);
        length += step;
      }
      legs.push({ points, length, isSpoke: meetsDepot && route.customers > 2, isDriven: stop.hasBegun });
    }
  }
  return legs;
}

/**
 * Points along a leg that are in view. They are off its middle, where the way there and the way back would meet.
 * @param {Camera} camera
 * @param {Leg} leg
 * @param {number} phase from 0 to 1
 */
function headingsAlong(camera, { points, length }, phase) {
  /** @type {Heading[]} */
  const headings = [];
  const spacing = length / Math.min(Math.ceil(length / ARROW_SPACING), MOST_ARROWS_ON_A_LEG);
  let ahead = spacing * phase;
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    const step = gapBetween(from, to);
    for (; ahead < step; ahead += spacing) {
      const at = {
        x: from.x + ((to.x - from.x) * ahead) / step,
        y: from.y + ((to.y - from.y) * ahead) / step,
      };
      if (camera.shows(at, 12)) headings.push({ ...at, angle: Math.atan2(to.y - from.y, to.x - from.x) });
    }
    ahead -= step;
  }
  return headings;
}

/**
 * @param {Camera} camera
 * @param {Room} room
 * @param {Leg[]} legs
 */
export function placeArrows(camera, room, legs) {
  return legs
    .filter((leg) => leg.length >= SHORTEST_LEG_WITH_ARROW)
    .flatMap((leg) => headingsAlong(camera, leg, 0.42))
    .filter((heading) => room.take(heading, 5));
}

/**
 * On the longest leg that has room, and among the route's own stops if it can be.
 * @param {Camera} camera
 * @param {Room} room
 * @param {Route} route
 * @param {Leg[]} legs
 * @param {{radius: number, clearance: number}} size
 * @returns {Mark | undefined}
 */
export function placeLabel(camera, room, route, legs, { radius, clearance }) {
  for (const leg of [...legs].sort((a, b) => Number(a.isSpoke) - Number(b.isSpoke) || b.length - a.length)) {
    const at = headingsAlong(camera, leg, 0.55).find((heading) => room.take(heading, radius + clearance));
    if (at) return { at, radius, glyph: routeGlyph(route), route };
  }
}

/**
 * @param {Camera} camera
 * @param {Stop[]} stops
 */
export function stopsInView(camera, stops) {
  /** @type {Sighting[]} */
  const seen = [];
  for (const stop of stops) {
    const at = stop.place && camera.toPixel(stop.place);
    if (at && camera.shows(at, -12)) seen.push({ stop, at });
  }
  return seen;
}

/**
 * A plus says that there are more at that place.
 * @param {Sighting} sighting
 * @param {number} radius
 * @returns {Mark}
 */
function markOf({ stop, at }, radius) {
  const glyph = stopGlyph(stop);
  return { stop, at, radius, glyph: stop.sharesPlace ? { ...glyph, text: `${glyph.text}+` } : glyph };
}

/**
 * The stops that have room for their symbols, the earlier first. Customers that have none are moved aside.
 * @param {Camera} camera
 * @param {Room} room
 * @param {Sighting[]} seen
 * @param {number} radius
 */
export function placeStops(camera, room, seen, radius) {
  /** @type {Mark[]} */
  const marks = [];
  /** @type {Sighting[]} */
  const hidden = [];
  const places = new Set();
  for (const sighting of seen) {
    const { stop, at } = sighting;
    if (stop.sharesPlace && places.size === places.add(`${at.x} ${at.y}`).size) continue;
    if (room.take(at, radius)) marks.push(markOf(sighting, radius));
    else if (stop.number > 0) hidden.push(sighting);
  }
  for (const { stop, at: from } of hidden.length <= MOST_STOPS_MOVED ? hidden : []) {
    const at = SIDESTEPS.map(({ x, y }) => ({ x: from.x + x * radius, y: from.y + y * radius })).find(
      (spot) => camera.shows(spot, radius) && room.take(spot, radius * 1.3),
    );
    if (at) marks.push({ ...markOf({ stop, at }, radius), from });
  }
  return marks;
}

/**
 * One route by itself. Where stops meet, `first` is shown, or else a depot.
 * @param {Camera} camera
 * @param {Route} route
 * @param {number} radius
 * @param {Stop} [first]
 */
export function layOutRoute(camera, route, radius, first) {
  const room = new Room();
  const legs = legsInPixels(camera, route);
  const rank = (/** @type {Stop} */ stop) =>
    stop === first ? 0 : isDepot(stop) ? 1 : stop.number > 0 ? 2 : 3;
  const seen = stopsInView(camera, route.stops).sort((a, b) => rank(a.stop) - rank(b.stop));
  const marks = placeStops(camera, room, seen, radius);
  return { legs, seen, marks, arrows: placeArrows(camera, room, legs) };
}
