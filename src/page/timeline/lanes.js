// Where times, routes and stops lie in the timeline. Each route has a lane, and the chosen one also a row for each stop.
import { clamp } from "../plan/numbers.js";

/** @import { Target } from "../plan/choice.js" */
/** @import { Point } from "../plan/places.js" */
/** @import { Plan, Route, Stop } from "../plan/plan.js" */

/** In pixels. */
export const AXIS_HEIGHT = 22;
export const LANE_HEIGHT = 34;
export const ROW_HEIGHT = 20;
const TIME_MARGIN = 14;
const BAR_REACH = 6;
const GREATEST_TIME_ZOOM = 1024;

export class Lanes {
  /** @param {Plan} plan */
  constructor(plan) {
    this.routes = plan.routes;
    this.first = plan.first;
    this.wholeSpan = plan.last - plan.first || 1;
    /** The times in view. */
    this.since = this.first;
    this.span = this.wholeSpan;
    this.width = 1;
    this.height = 1;
    /** The width of the names on the left. */
    this.gutter = 0;
    /** @type {Route | undefined} */
    this.unfolded = undefined;
  }

  /** Pixels for each unit of time. */
  get scale() {
    return Math.max(1, this.width - this.gutter - 2 * TIME_MARGIN) / this.span;
  }

  /** @param {number} time */
  xOf(time) {
    return this.gutter + TIME_MARGIN + (time - this.since) * this.scale;
  }

  /** @param {number} x */
  timeAt(x) {
    return this.since + (x - this.gutter - TIME_MARGIN) / this.scale;
  }

  /** @param {number} pixels */
  pan(pixels) {
    this.since = clamp(this.since - pixels / this.scale, this.first, this.first + this.wholeSpan - this.span);
  }

  /**
   * @param {number} factor
   * @param {number} x which stays where it is
   */
  zoom(factor, x) {
    const time = this.timeAt(x);
    this.span = clamp(this.span / factor, this.wholeSpan / GREATEST_TIME_ZOOM, this.wholeSpan);
    this.pan(x - this.xOf(time));
  }

  /** @param {number} index of a route, or their number for the end of the last */
  laneTop(index) {
    const rows = this.unfolded && index > this.unfolded.index ? this.unfolded.stops.length : 0;
    return AXIS_HEIGHT + index * LANE_HEIGHT + rows * ROW_HEIGHT;
  }

  /**
   * @param {Route} route
   * @param {number} position
   */
  rowTop(route, position) {
    return this.laneTop(route.index) + LANE_HEIGHT + position * ROW_HEIGHT;
  }

  /** @param {number} y in the whole timeline, however far it has scrolled */
  indexAt(y) {
    const folded = Math.floor((y - AXIS_HEIGHT) / LANE_HEIGHT);
    if (!this.unfolded || folded <= this.unfolded.index) return folded;
    const next = this.unfolded.index + 1;
    return Math.max(next - 1, next + Math.floor((y - this.laneTop(next)) / LANE_HEIGHT));
  }

  /**
   * @param {Point} point
   * @returns {Target}
   */
  pick({ x, y }) {
    const route = this.routes[this.indexAt(y)];
    if (!route) return {};
    if (y >= this.rowTop(route, 0))
      return { stop: route.stops[Math.floor((y - this.rowTop(route, 0)) / ROW_HEIGHT)] };
    let least = x > this.gutter ? BAR_REACH : -Infinity;
    /** @type {Stop | undefined} */
    let nearest;
    for (const stop of route.stops) {
      const gap = Math.max(this.xOf(stop.arrival) - x, x - this.xOf(stop.departure));
      if (gap < least) [least, nearest] = [gap, stop];
    }
    return { route, stop: nearest };
  }
}
