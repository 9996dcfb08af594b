// Times and durations, by the clock of the connection that wrote the page, or else in the plan's own numbers.
import { numberText, roundStep } from "./numbers.js";

/** @import { Plan } from "./plan.js" */

const MINUTE = 60;
const HOUR = 3600;
const DAY = 86400;
const CLOCK_STEPS = [1, 5, 15, 30, 60, 120, 180, 360, 720, 1440].map((minutes) => minutes * MINUTE);
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

/** @param {number} value */
function twoDigits(value) {
  return String(value).padStart(2, "0");
}

export class Clock {
  /** @param {Plan} plan */
  constructor(plan) {
    this.offsets = plan.offsets;
    this.firstDay = this.dayOf(plan.first);
    /** Less than this is rounding, or too short to mention. */
    this.noticeable = plan.offsets ? MINUTE / 2 : (plan.last - plan.first) * 1e-6;
  }

  /** @param {number} time */
  offsetAt(time) {
    let offset = this.offsets?.[0][1] ?? 0;
    for (const [since, secondsEast] of this.offsets ?? []) if (since <= time) offset = secondsEast;
    return offset;
  }

  /**
   * A date whose UTC fields are those of the clock on the wall.
   * @param {number} time
   */
  wall(time) {
    return new Date(1000 * Math.round(time + this.offsetAt(time)));
  }

  /** @param {number} time */
  dayOf(time) {
    return Math.floor(this.wall(time).getTime() / 1000 / DAY);
  }

  /** @param {number} time */
  date(time) {
    const wall = this.wall(time);
    if (!this.offsets || Number.isNaN(wall.getTime())) return "";
    return `${WEEKDAYS[wall.getUTCDay()]} ${wall.getUTCDate()} ${MONTHS[wall.getUTCMonth()]} ${wall.getUTCFullYear()}`;
  }

  /**
   * @param {number} time
   * @param {number} [knownDay] the day that goes without saying
   */
  time(time, knownDay = this.firstDay) {
    if (!this.offsets) return numberText(time);
    const wall = this.wall(time);
    if (Number.isNaN(wall.getTime())) return "";
    const hours = `${twoDigits(wall.getUTCHours())}:${twoDigits(wall.getUTCMinutes())}`;
    const days = this.dayOf(time) - knownDay;
    if (days === 0) return hours;
    if (Math.abs(days) < WEEKDAYS.length) return `${WEEKDAYS[wall.getUTCDay()].slice(0, 3)} ${hours}`;
    return `${wall.getUTCDate()} ${MONTHS[wall.getUTCMonth()].slice(0, 3)} ${hours}`;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  span(from, to) {
    const [first, last] = [this.time(from), this.time(to)];
    if (first && last) return `${first}\u2013${this.time(to, this.dayOf(from))}`;
    return (first && `from ${first}`) || (last && `by ${last}`);
  }

  /** @param {number} length */
  duration(length) {
    if (!this.offsets || !Number.isFinite(length)) return numberText(length);
    if (Math.round(length) < MINUTE) return `${Math.ceil(length)} s`;
    const minutes = Math.round(length / MINUTE);
    const hours = Math.floor((minutes * MINUTE) / HOUR);
    if (hours === 0) return `${minutes} min`;
    return minutes % 60 === 0 ? `${numberText(hours)} h` : `${numberText(hours)} h ${minutes % 60} min`;
  }

  /**
   * Round times, at least so far apart.
   * @param {number} from
   * @param {number} to
   * @param {number} gap
   */
  ticks(from, to, gap) {
    const step = this.offsets
      ? (CLOCK_STEPS.find((step) => step >= gap) ?? DAY * roundStep(gap / DAY))
      : roundStep(gap);
    const offset = this.offsetAt(from);
    const first = Math.ceil((from + offset) / step) * step - offset;
    return Array.from({ length: Math.floor((to - first) / step) + 1 }, (_, i) => first + i * step);
  }
}
