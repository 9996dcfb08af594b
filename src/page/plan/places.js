// Places on a flat map, with y downwards. Degrees go by Mercator's projection, which keeps streets square.
import { clamp } from "./numbers.js";

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 */

const RADIANS = Math.PI / 180;
const METRES_IN_A_DEGREE = 111195;
/** The projection has no place for a pole. */
const HIGHEST_LATITUDE = 89.99;

/**
 * @param {Point} given
 * @param {boolean} inDegrees
 */
export function project({ x, y }, inDegrees) {
  if (!inDegrees) return { x, y: -y };
  return { x, y: -Math.asinh(Math.tan(clamp(y, -HIGHEST_LATITUDE, HIGHEST_LATITUDE) * RADIANS)) / RADIANS };
}

/** @param {Point} place in degrees, projected */
export function metresInAUnitAt(place) {
  return METRES_IN_A_DEGREE / Math.cosh(place.y * RADIANS);
}

/**
 * @param {Point[]} points
 * @returns {Box | undefined}
 */
export function boxAround(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return points.length > 0 ? box : undefined;
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function gapBetween(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/**
 * @param {Point} point
 * @param {Point} from
 * @param {Point} to
 */
export function gapToSegment(point, from, to) {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const along = ((point.x - from.x) * across + (point.y - from.y) * down) / (across ** 2 + down ** 2);
  const share = clamp(along || 0, 0, 1);
  return gapBetween(point, { x: from.x + share * across, y: from.y + share * down });
}
