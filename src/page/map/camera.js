// Which part of the map is in view, and how large.
import { clamp } from "../plan/numbers.js";
import { metresInAUnitAt } from "../plan/places.js";

/** @import { Box, Point } from "../plan/places.js" */

/** The least that a view is fitted to: a few streets, or a share of the plan. */
const LEAST_DEGREES = 0.002;
const LEAST_SHARE = 1e-3;
/** How far one may zoom beyond those, and beyond the whole plan. */
const CLOSEST = 50;
const FARTHEST = 4;

export class Camera {
  /**
   * @param {Box} whole
   * @param {boolean} inDegrees
   */
  constructor(whole, inDegrees) {
    const span = Math.max(whole.right - whole.left, whole.bottom - whole.top);
    this.inDegrees = inDegrees;
    this.leastSpan = inDegrees ? LEAST_DEGREES : span * LEAST_SHARE || 1;
    this.wholeSpan = Math.max(span, this.leastSpan);
    this.width = 1;
    this.height = 1;
    this.middle = { x: 0, y: 0 };
    /** Pixels for each unit of the map. */
    this.scale = 1;
  }

  /**
   * @param {Box} box
   * @param {number} margin in pixels
   * @param {number} headroom more of it at the top
   */
  fit({ left, top, right, bottom }, margin, headroom = 0) {
    const room = (/** @type {number} */ pixels) => Math.max(pixels - 2 * margin, pixels / 2, 1);
    this.middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
    this.scale = Math.min(
      room(this.width) / Math.max(right - left, this.leastSpan),
      room(this.height - headroom) / Math.max(bottom - top, this.leastSpan),
    );
    this.pan(0, headroom / 2);
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  pan(across, down) {
    this.middle = { x: this.middle.x - across / this.scale, y: this.middle.y - down / this.scale };
  }

  /**
   * @param {number} factor
   * @param {Point} around the pixel that stays where it is
   */
  zoom(factor, around) {
    const place = this.toPlace(around);
    const side = Math.min(this.width, this.height);
    this.scale = clamp(
      this.scale * factor,
      side / this.wholeSpan / FARTHEST,
      (side / this.leastSpan) * CLOSEST,
    );
    const moved = this.toPixel(place);
    this.pan(around.x - moved.x, around.y - moved.y);
  }

  /** @param {Point} place */
  toPixel({ x, y }) {
    return {
      x: (x - this.middle.x) * this.scale + this.width / 2,
      y: (y - this.middle.y) * this.scale + this.height / 2,
    };
  }

  /** @param {Point} pixel */
  toPlace({ x, y }) {
    return {
      x: (x - this.width / 2) / this.scale + this.middle.x,
      y: (y - this.height / 2) / this.scale + this.middle.y,
    };
  }

  /**
   * @param {Point} pixel
   * @param {number} margin by which it must be inside; may be negative
   */
  shows({ x, y }, margin) {
    return x >= margin && y >= margin && x <= this.width - margin && y <= this.height - margin;
  }

  /** @param {Box | undefined} box */
  meets(box) {
    if (!box) return false;
    const [first, last] = [
      this.toPixel({ x: box.left, y: box.top }),
      this.toPixel({ x: box.right, y: box.bottom }),
    ];
    return last.x >= 0 && last.y >= 0 && first.x <= this.width && first.y <= this.height;
  }

  /** In the plan's unit of distance, at the middle of the view. */
  pixelLength() {
    return (this.inDegrees ? metresInAUnitAt(this.middle) : 1) / this.scale;
  }
}
