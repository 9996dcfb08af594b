// What lies under the pointer on the map.
import { gapBetween, gapToSegment } from "../plan/places.js";
import { isDepot } from "../plan/plan.js";

/** @import { Target } from "../plan/choice.js" */
/** @import { Point } from "../plan/places.js" */
/** @import { Plan, Route, Stop } from "../plan/plan.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Mark } from "./layout.js" */

/** In pixels. */
const STOP_REACH = 14;
const LINE_REACH = 7;

/**
 * Of several at one place, the one after that which is chosen, so that clicks go through them all.
 * @param {Stop[]} stops
 * @param {Point} place
 * @param {number} reach
 * @param {Stop} [chosen]
 */
function nearestStop(stops, place, reach, chosen) {
  let least = reach;
  /** @type {Stop[]} */
  let nearest = [];
  for (const stop of stops) {
    const gap = stop.place ? gapBetween(stop.place, place) : Infinity;
    if (gap < least) [least, nearest] = [gap, []];
    if (gap === least) nearest.push(stop);
  }
  return nearest.length > 0
    ? nearest[((chosen ? nearest.indexOf(chosen) : -1) + 1) % nearest.length]
    : undefined;
}

/**
 * @param {Route[]} routes
 * @param {Point} place
 * @param {number} reach
 */
function nearestRoute(routes, place, reach) {
  let least = reach;
  let nearest;
  for (const route of routes) {
    for (const part of route.stops.flatMap((stop) => stop.leg)) {
      for (let i = 1; i < part.length; i++) {
        const gap = gapToSegment(place, part[i - 1], part[i]);
        if (gap < least) [least, nearest] = [gap, route];
      }
    }
  }
  return nearest;
}

/**
 * The chosen route is drawn on top, and so has the first claim.
 * @param {Plan} plan
 * @param {Camera} camera
 * @param {Mark[]} labels those on top first
 * @param {Target} chosen
 * @param {Point} pixel
 * @returns {Target}
 */
export function pickOnMap(plan, camera, labels, chosen, pixel) {
  const place = camera.toPlace(pixel);
  const among = (/** @type {Stop[]} */ stops) =>
    nearestStop(stops, place, STOP_REACH / camera.scale, chosen.stop);
  const own = among(chosen.route?.stops ?? []);
  const label = labels.find(({ at, radius }) => gapBetween(at, pixel) <= radius);
  if (label && (!own || label.stop?.route === own.route)) return { route: label.route, stop: label.stop };
  if (own && !own.sharesPlace) return { stop: own };
  const stop = among(plan.stops.filter((stop) => !isDepot(stop) && stop.type !== "break"));
  return stop ? { stop } : { route: nearestRoute(plan.routes, place, LINE_REACH / camera.scale) };
}
