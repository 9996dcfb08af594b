// Rows that name one another: the ends of a pair, and stranded goods and their vehicle.

/** @import { Route, Stop } from "./plan.js" */

/**
 * One end is enough to link both: the other may be stranded, or have outlived its row.
 * @param {Stop[]} customers
 */
export function linkPairs(customers) {
  const named = new Map(customers.map((stop) => [stop.id, stop]));
  for (const stop of customers) {
    const partner = stop.partnerId === undefined ? undefined : named.get(stop.partnerId);
    if (!partner) continue;
    stop.partner = partner;
    partner.partner ??= stop;
    if (stop.pairEnd) partner.pairEnd ??= stop.pairEnd === "pickup" ? "delivery" : "pickup";
  }
}

/**
 * Several routes may have one vehicle's id. Goods go to the only one, or the only one that has stopped.
 * @param {Route[]} routes
 * @param {Stop[]} unassigned
 * @returns those that go to none
 */
export function linkStranded(routes, unassigned) {
  /** @type {Stop[]} */
  const strays = [];
  for (const stop of unassigned.filter((stop) => stop.reason === "stranded")) {
    const named = routes.filter((route) => route.vehicle === stop.carrier);
    const carriers = named.length > 1 ? named.filter((route) => route.hasStopped) : named;
    (carriers.length === 1 ? carriers[0].stranded : strays).push(stop);
  }
  return strays;
}
