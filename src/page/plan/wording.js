// What the page says about routes and stops. A figure that the plan lacks gives "", and is left out.
import { Clock } from "./clock.js";
import { numberText } from "./numbers.js";
import { isDepot } from "./plan.js";

/** @import { Target } from "./choice.js" */
/** @import { Plan, Route, Stop } from "./plan.js" */

const PAIR_WORDS = new Map([
  ["pickup", "pickup for"],
  ["delivery", "delivery from"],
]);
const REASONS = new Map([
  ["capacity", "Too large"],
  ["skills", "Lacks a skill"],
  ["depot_id", "No vehicle at its depot"],
  ["unreachable", "Unreachable"],
  ["time_window", "Not in time"],
  ["max_work", "Too long without a break"],
  ["max_duration", "Takes too long"],
  ["max_distance", "Too far"],
  ["vehicle_id", "Tied to different vehicles"],
  ["max_stops", "Too many stops"],
  ["fleet", "No vehicle left"],
  ["prize", "Not worth its cost"],
  ["stranded", "Stranded"],
]);

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {(string | false | undefined)[]} parts */
export function listed(parts) {
  return parts.filter(Boolean).join(" \u00b7 ");
}

/**
 * @param {string} label
 * @param {string | undefined} value
 */
function labelled(label, value) {
  return value ? `${label} ${value}` : "";
}

/**
 * A bare number would be taken for that of a route or a stop.
 * @param {string} noun
 * @param {string | undefined} id
 */
function spelledOut(noun, id) {
  return id?.replace(/^\d+$/, `${noun} $&`);
}

/** @param {number[]} amounts */
function isSomething(amounts) {
  return amounts.some((amount) => Math.abs(amount) > 0);
}

/** @param {number[]} changes */
function signed(changes) {
  const sign = (/** @type {number} */ change) => (change > 0 ? "+" : change < 0 ? "\u2212" : "");
  return isSomething(changes)
    ? changes.map((change) => sign(change) + numberText(Math.abs(change))).join(" / ")
    : "";
}

/** @param {Stop} stop */
function deedAt({ type, loadBefore, load }) {
  if (type === "reload" && isSomething(loadBefore)) return isSomething(load) ? "Unload and load" : "Unload";
  return type === "start" ? "Start" : type === "reload" ? "Load" : type === "end" ? "End" : type;
}

export class Wording {
  /** @param {Plan} plan */
  constructor(plan) {
    this.clock = new Clock(plan);
    this.inDegrees = plan.inDegrees;
    this.hasLoads = plan.totals.peak.some((load) => load > 0);
    // By default the cost is the distance, which nobody needs to read twice.
    this.hasCosts = Math.abs(plan.totals.cost - plan.totals.distance) > 1e-6 * plan.totals.distance;
  }

  /** @param {number} length */
  distance(length) {
    if (!this.inDegrees || !Number.isFinite(length)) return numberText(length);
    return length < 999.5 ? `${Math.round(length)} m` : `${numberText(Math.round(length / 100) / 10)} km`;
  }

  /** @param {number} length */
  distanceTotal(length) {
    return this.inDegrees ? this.distance(length) : labelled("distance", this.distance(length));
  }

  /** @param {number} cost */
  cost(cost) {
    return this.hasCosts ? labelled("cost", numberText(cost)) : "";
  }

  /** @param {number[]} load */
  load(load) {
    return this.hasLoads ? load.map(numberText).join(" / ") : "";
  }

  /**
   * At a depot all that is on board comes off, and then the next trip's goods go on. Elsewhere only the balance is known.
   * @param {Stop} stop
   */
  loadChanges(stop) {
    const { loadBefore, load } = stop;
    const changes = isDepot(stop)
      ? [loadBefore.map((amount) => -amount), load]
      : [load.map((amount, i) => amount - loadBefore[i])];
    return changes.map(signed).filter(Boolean);
  }

  /** @param {number} now */
  asOf(now) {
    return labelled("as of", this.clock.time(now));
  }

  /** @param {{customers: number, done: number}} totals */
  stopCount({ customers, done }) {
    return counted(customers, "stop") + (done > 0 ? `, ${numberText(done)} done` : "");
  }

  /** @param {Route} route */
  stoppage({ hasStopped, stranded }) {
    return [hasStopped && "stopped", stranded.length > 0 && `${numberText(stranded.length)} stranded`]
      .filter(Boolean)
      .join(", ");
  }

  /**
   * Latitude first, as a phone's map takes it.
   * @param {Stop} stop
   */
  position({ place, given }) {
    if (!place) return "";
    if (!this.inDegrees) return `${numberText(given.x)}; ${numberText(given.y)}`;
    return `${given.y.toFixed(5)}, ${(given.x > 180 ? given.x - 360 : given.x).toFixed(5)}`;
  }

  /** @param {Route} route */
  vehicleName(route) {
    return spelledOut("Vehicle", route.vehicle);
  }

  /** @param {Route} route */
  routeName(route) {
    return listed([`Route ${route.id}`, this.vehicleName(route)]);
  }

  /** @param {Route} route */
  routeTotals(route) {
    return listed([
      this.stopCount(route),
      this.distanceTotal(route.distance),
      this.clock.offsets ? this.clock.duration(route.end - route.start) : "",
      labelled("load", this.load(route.peak)),
    ]);
  }

  /** @param {Route} route */
  routeDetails(route) {
    return listed([
      labelled("driving", this.clock.duration(route.driving)),
      route.waiting > this.clock.noticeable && `waiting ${this.clock.duration(route.waiting)}`,
      this.cost(route.cost),
    ]);
  }

  /** @param {Stop} stop */
  stopName(stop) {
    if (stop.type === "customer" || stop.type === "unassigned")
      return spelledOut("Customer", stop.id) ?? "Customer";
    if (stop.type === "break")
      return ["Break", this.clock.duration(stop.departure - stop.start)].filter(Boolean).join(", ");
    const place = stop.isHome ? spelledOut("place", stop.id) : labelled("depot", stop.id);
    return [deedAt(stop), labelled("at", place)].filter(Boolean).join(" ");
  }

  /**
   * The id comes last, where one that is written from the right cannot draw figures into itself.
   * @param {Stop} stop
   */
  pairing({ route, partner, partnerId, pairEnd }) {
    const name = spelledOut("customer", partner?.id ?? partnerId);
    const number = route && partner?.route === route ? `stop ${partner.number}, ` : "";
    return labelled(PAIR_WORDS.get(pairEnd ?? "") ?? "paired with", name && number + name);
  }

  /** @param {Stop} stop */
  progress({ hasBegun, isDone }) {
    return isDone ? "done" : hasBegun ? "in progress" : "";
  }

  /** @param {Stop} stop */
  wait({ arrival, start }) {
    return start - arrival > this.clock.noticeable ? `wait ${this.clock.duration(start - arrival)}` : "";
  }

  /** @param {Stop} stop */
  lateness({ lateness }) {
    return lateness > 0 ? `${this.clock.duration(lateness)} late` : "";
  }

  /** @param {Stop} stop */
  reason({ reason }) {
    return REASONS.get(reason ?? "") ?? reason ?? "";
  }

  /** @param {Stop} stop */
  stopDetails(stop) {
    return listed([
      this.progress(stop),
      labelled("window", this.clock.span(stop.opens, stop.closes)),
      this.wait(stop),
      labelled("load", this.loadChanges(stop).join(", then ")),
      stop.message,
      labelled("limited by", stop.limitedBy),
      this.pairing(stop),
    ]);
  }

  /**
   * Where a stop stands in the plan.
   * @param {Stop} stop
   */
  standing(stop) {
    if (!stop.route) return listed(["Unassigned", this.reason(stop)]);
    return listed([
      `Route ${stop.route.id}${stop.number > 0 ? `, stop ${stop.number} of ${stop.route.customers}` : ""}`,
      stop.departure > stop.start ? this.clock.span(stop.start, stop.departure) : this.clock.time(stop.start),
    ]);
  }

  /** @param {Target} target */
  describe({ route, stop }) {
    if (stop)
      return listed([
        this.stopName(stop),
        stop.note,
        this.standing(stop),
        this.lateness(stop),
        this.stopDetails(stop),
      ]);
    return route && listed([this.routeName(route), this.stoppage(route), this.routeTotals(route)]);
  }
}
