// The part of a route that its sheet shows. Paper cannot zoom, so stops far from the route's others go to the edge.
import { gapBetween } from "../plan/places.js";
import { boxOfStops } from "../plan/plan.js";

/** @import { Camera } from "../map/camera.js" */
/** @import { Point } from "../plan/places.js" */
/** @import { Stop } from "../plan/plan.js" */

/** A place is far if it is so many times as distant from the middle as this share of the route's places. */
const FAR_FACTOR = 5;
const TOWN_SHARE = 0.75;
const FEWEST_PLACES_IN_A_TOWN = 4;
/** In pixels. */
const EDGE_GAP = 11;

/**
 * @param {number[]} figures
 * @param {number} share
 */
function quantile(figures, share) {
  return figures.sort((a, b) => a - b)[Math.ceil(share * figures.length) - 1];
}

/**
 * The plan's own `isFar` will not do: a whole route may lie far from the others.
 * @param {Stop[]} stops
 */
function judgedByRoute(stops) {
  const visited = stops.flatMap(({ type, place }) => (place && type !== "break" ? [place] : []));
  const places = [...new Map(visited.map((place) => [`${place.x} ${place.y}`, place])).values()];
  const middle = {
    x: quantile(
      places.map(({ x }) => x),
      0.5,
    ),
    y: quantile(
      places.map(({ y }) => y),
      0.5,
    ),
  };
  const reach =
    FAR_FACTOR *
    quantile(
      places.map((place) => gapBetween(place, middle)),
      TOWN_SHARE,
    );
  const isFar = (/** @type {Point | undefined} */ place) =>
    places.length >= FEWEST_PLACES_IN_A_TOWN && place !== undefined && gapBetween(place, middle) > reach;
  return stops.map((stop) => ({ ...stop, isFar: isFar(stop.place), isLegFar: stop.leg.flat().some(isFar) }));
}

/**
 * Where the straight way from a place in view to another leaves the view. Nothing, if it does not.
 * @param {Camera} camera
 * @param {Point} near
 * @param {Point} far
 */
function exitPlace(camera, near, far) {
  const [from, to] = [camera.toPixel(near), camera.toPixel(far)];
  const excess = Math.max(
    (to.x - from.x) / ((to.x > from.x ? camera.width - EDGE_GAP : EDGE_GAP) - from.x),
    (to.y - from.y) / ((to.y > from.y ? camera.height - EDGE_GAP : EDGE_GAP) - from.y),
  );
  return excess > 1
    ? { x: near.x + (far.x - near.x) / excess, y: near.y + (far.y - near.y) / excess }
    : undefined;
}

/**
 * Fits the camera to a route's town.
 * @param {Camera} camera
 * @param {Stop[]} given
 * @param {number} margin
 * @returns {Stop[]} copies, of which those that are out of view are `isFar`, and stand at the edge
 */
export function frameTown(camera, given, margin) {
  const stops = judgedByRoute(given);
  const town = boxOfStops(stops, false);
  if (town) camera.fit(town, margin);
  let near = stops.find((stop) => stop.place && !stop.isFar)?.place;
  return stops.map((stop) => {
    if (!stop.isFar) near = stop.place ?? near;
    const edge =
      stop.isFar && stop.type !== "break" && near && stop.place && exitPlace(camera, near, stop.place);
    return { ...stop, place: edge || stop.place, isFar: Boolean(edge) };
  });
}
