// The plan, from the JSON of _cvrptw_page_json. A stored plan may lack any figure, which is NaN here.
import { linkPairs, linkStranded } from "./links.js";
import { boxAround, project } from "./places.js";

/** @import { Box } from "./places.js" */

/**
 * @typedef {object} Row
 * @property {number} [route]
 * @property {unknown[]} times arrival, start of service and departure, in the plan's own figures
 * @property {unknown[]} at the same in seconds since 1970
 * @property {unknown[]} [load]
 * @property {boolean} [far]
 * @property {boolean} [legFar]
 * @property {number[][] | number[][][]} [line] the coordinates of a GeoJSON line, or of several
 * @typedef {Partial<Record<"type" | "id" | "vehicle" | "reason" | "message" | "partner" | "pairEnd" | "carrier"
 *           | "limitedBy" | "note", string>>} RowTexts
 * @typedef {Partial<Record<"opens" | "closes" | "lateness" | "distance" | "driving" | "cost" | "x" | "y" | "now"
 *           | "history" | "stopped" | "home", unknown>>} RowFigures
 *
 * @typedef {object} PlanJson
 * @property {boolean} inDegrees
 * @property {string} zone
 * @property {[since: number, secondsEast: number][] | null} offsets null if the plan has no clock times
 * @property {Record<number, string>} colours
 * @property {(Row & RowTexts & RowFigures)[] | null} rows in the order of their routes and stops
 *
 * @typedef {ReturnType<typeof readStop> & {route?: Route, partner?: Stop}} Stop
 * @typedef {{id: number, index: number, vehicle?: string, colour: string, stops: Stop[], box?: Box, now: number,
 *           hasStopped: boolean, stranded: Stop[]} & Totals} Route
 * @typedef {Record<"customers" | "done" | "late" | "distance" | "driving" | "waiting" | "cost" | "start" | "end", number>
 *           & {peak: number[]}} Totals
 * @typedef {ReturnType<typeof readPlan>} Plan
 */

/** The JSON has times to twelve digits. */
const TIME_DUST = 1e-11;

/** @param {unknown} value */
function figure(value) {
  return typeof value === "number" ? value : NaN;
}

/**
 * @param {number[]} figures
 * @param {(a: number, b: number) => number} combine
 */
function foldKnown(figures, combine) {
  const known = figures.filter(Number.isFinite);
  return known.length > 0 ? known.reduce((a, b) => combine(a, b)) : NaN;
}

/**
 * The instant at which the plan's figures are 0. It is the median, since some times may have been edited.
 * @param {Row[]} rows
 */
function originOf(rows) {
  const origins = rows.flatMap((row) => row.at.map((at, i) => figure(at) - figure(row.times[i])));
  const known = origins.filter(Number.isFinite).sort((a, b) => a - b);
  return Math.round(known[known.length >> 1]);
}

/**
 * @param {Row & RowTexts & RowFigures} row
 * @param {number} origin
 * @param {boolean} inDegrees
 */
function readStop(row, origin, inDegrees) {
  const [arrival, start, departure] = row.at.map((at, i) =>
    typeof at === "number" ? at : figure(row.times[i]) + origin,
  );
  const parts = /** @type {number[][][]} */ (Array.isArray(row.line?.[0]?.[0]) ? row.line : [row.line ?? []]);
  const given = { x: figure(row.x), y: figure(row.y) };
  return {
    type: row.type ?? "customer",
    id: row.id,
    /** Among its route's customers, from 1. */
    number: 0,
    arrival,
    start,
    departure,
    opens: figure(row.opens) + origin,
    closes: figure(row.closes) + origin,
    lateness: figure(row.lateness),
    distance: figure(row.distance),
    driving: figure(row.driving),
    cost: figure(row.cost),
    load: (row.load ?? []).map(figure),
    /** @type {number[]} On board when it arrives. */
    loadBefore: [],
    hasBegun: row.history === true,
    isDone: false,
    isHome: row.home === true,
    given,
    place: Number.isFinite(given.x + given.y) ? project(given, inDegrees) : undefined,
    isFar: row.far ?? false,
    isLegFar: row.legFar ?? false,
    sharesPlace: false,
    leg: parts.map((part) => part.map(([x, y]) => project({ x, y }, inDegrees))),
    reason: row.reason,
    message: row.message,
    partnerId: row.partner,
    pairEnd: row.pairEnd,
    carrier: row.carrier,
    limitedBy: row.limitedBy,
    note: row.note,
  };
}

/**
 * A home is a row of `depots` too.
 * @param {Stop} stop
 */
export function isDepot(stop) {
  return stop.type === "start" || stop.type === "reload" || stop.type === "end";
}

/**
 * @param {Stop[]} stops
 * @returns {Totals}
 */
function totalsOf(stops) {
  const total = (/** @type {(stop: Stop) => number} */ of) => foldKnown(stops.map(of), (a, b) => a + b);
  const times = stops.flatMap((stop) => [stop.arrival, stop.start, stop.departure]);
  /** @type {number[]} */
  const peak = [];
  for (const stop of stops) {
    for (const [i, load] of stop.load.entries()) peak[i] = Math.max(peak[i] || 0, load || 0);
  }
  return {
    customers: stops.filter((stop) => stop.number > 0).length,
    done: stops.filter((stop) => stop.number > 0 && stop.isDone).length,
    late: stops.filter((stop) => stop.lateness > 0).length,
    distance: total((stop) => stop.distance),
    driving: total((stop) => stop.driving),
    waiting: total((stop) => stop.start - stop.arrival),
    cost: total((stop) => stop.cost),
    start: foldKnown(times, Math.min),
    end: foldKnown(times, Math.max),
    peak,
  };
}

/**
 * @param {Stop[]} stops
 * @param {boolean} withFar
 */
export function boxOfStops(stops, withFar) {
  return boxAround(
    stops.flatMap((stop) => {
      if (stop.isFar && !withFar) return [];
      const leg = stop.isLegFar && !withFar ? [] : stop.leg.flat();
      return stop.place ? [stop.place, ...leg] : leg;
    }),
  );
}

/**
 * @param {PlanJson} json
 * @param {NonNullable<PlanJson["rows"]>} rows
 * @param {number} index
 * @param {number} planOrigin
 */
function readRoute(json, rows, index, planOrigin) {
  const origin = json.offsets ? originOf(rows) || planOrigin : 0;
  /** @type {Stop[]} */
  const stops = rows.map((row) => readStop(row, origin, json.inDegrees));
  const now = foldKnown(
    rows.map((row) => figure(row.now) + origin),
    Math.max,
  );
  let customers = 0;
  for (const [i, stop] of stops.entries()) {
    if (stop.type === "customer") stop.number = ++customers;
    if (i > 0) stop.loadBefore = stops[i - 1].load;
    stop.isDone = stop.hasBegun && !(stop.departure - now > Math.abs(now) * TIME_DUST);
  }
  const id = rows[0].route ?? 0;
  const vehicle = rows.find((row) => row.vehicle !== undefined)?.vehicle;
  /** @type {Route} */
  const route = {
    id,
    index,
    vehicle,
    colour: json.colours[id],
    stops,
    box: boxOfStops(stops, true),
    now,
    hasStopped: rows[rows.length - 1].stopped === true,
    stranded: [],
    ...totalsOf(stops),
  };
  for (const stop of stops) stop.route = route;
  return route;
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => unknown} keyOf
 */
function groupsOf(items, keyOf) {
  /** @type {Map<unknown, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** @param {Stop[]} stops */
function byPlace(stops) {
  return groupsOf(
    stops.filter((stop) => stop.place),
    (stop) => `${stop.given.x} ${stop.given.y}`,
  );
}

/** @param {PlanJson} json */
export function readPlan(json) {
  const isServed = (/** @type {Row & RowTexts} */ row) =>
    row.route !== undefined && row.type !== "unassigned";
  const rows = json.rows ?? [];
  const origin = originOf(rows);
  const routes = groupsOf(rows.filter(isServed), (row) => row.route).map((group, index) =>
    readRoute(json, group, index, origin),
  );
  /** @type {Stop[]} */
  const unassigned = rows
    .filter((row) => !isServed(row))
    .map((row) => readStop({ ...row, type: "unassigned" }, origin, json.inDegrees));
  const served = routes.flatMap((route) => route.stops);
  const stops = served.concat(unassigned);
  for (const group of byPlace(served.filter((stop) => stop.number > 0))) {
    for (const stop of group) stop.sharesPlace = group.length > 1;
  }
  const customers = stops.filter((stop) => stop.number > 0 || !stop.route);
  linkPairs(customers);
  const totals = totalsOf(served);
  return {
    inDegrees: json.inDegrees,
    zone: json.zone,
    offsets: json.offsets,
    routes,
    unassigned,
    /** The stranded whose route is not known. */
    strays: linkStranded(routes, unassigned),
    stops,
    customers,
    totals,
    now: foldKnown(
      routes.map((route) => route.now),
      Math.max,
    ),
    stopped: routes.filter((route) => route.hasStopped).length,
    first: totals.start,
    last: totals.end,
    depots: byPlace(served.filter(isDepot)).map((group) => group.find((stop) => !stop.isHome) ?? group[0]),
    farPlaces: byPlace(stops.filter((stop) => stop.isFar && stop.type !== "break")).length,
    box: boxOfStops(stops, true),
  };
}
