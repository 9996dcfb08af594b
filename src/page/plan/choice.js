// The route and the stop that are chosen. Every view shows the same.

/** @import { Route, Stop } from "./plan.js" */
/** @typedef {{route?: Route, stop?: Stop}} Target */

export class Choice {
  constructor() {
    /** @type {Route | undefined} */
    this.route = undefined;
    /** @type {Stop | undefined} */
    this.stop = undefined;
    /** @type {((source: unknown) => void)[]} */
    this.listeners = [];
  }

  /** @param {(source: unknown) => void} listener */
  listen(listener) {
    this.listeners.push(listener);
  }

  /**
   * @param {Target} target a stop, a route, or neither
   * @param {unknown} [source] the view that was clicked, which should not move under the pointer
   */
  choose({ route, stop }, source) {
    this.route = stop ? stop.route : route;
    this.stop = stop;
    for (const listener of this.listeners) listener(source);
  }
}
