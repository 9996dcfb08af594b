// The timeline: it follows the pointer, the keys and the choice. Its canvas stays put while an empty element scrolls.
import { blankCanvas, oncePerFrame } from "../common/canvas.js";
import { byId, filled, html, onKeys } from "../common/dom.js";
import { followPointers, followZoomControls, zoomByWheel } from "../common/gestures.js";
import { GLYPHS, icon } from "../common/symbols.js";
import { clamp } from "../plan/numbers.js";
import { AXIS_HEIGHT, Lanes, ROW_HEIGHT } from "./lanes.js";
import { paintTimeline } from "./paint.js";

/** @import { Page } from "../main.js" */
/** @import { Point } from "../plan/places.js" */

export class TimelineView {
  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    this.element = byId("timeline-view");
    this.canvas = byId("timeline-canvas");
    this.lanes = new Lanes(page.plan);
    this.repaint = oncePerFrame(() => this.paint());
  }

  start() {
    followPointers(this.canvas, this);
    this.canvas.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
    this.element.addEventListener("scroll", this.repaint);
    onKeys(this.element, {
      ArrowUp: () => this.stepRoute(-1),
      ArrowDown: () => this.stepRoute(1),
      ArrowLeft: () => this.stepStop(-1),
      ArrowRight: () => this.stepStop(1),
      0: () => this.zoom(0, this.centre()),
    });
    followZoomControls("timeline", this);
    byId("timeline-fold").addEventListener("click", () => {
      byId("timeline-fold").textContent = document.body.classList.toggle("folded") ? "Show" : "Hide";
    });
    this.showKey();
    this.unfold();
    this.page.choice.listen((source) => this.showChoice(source === this));
    new ResizeObserver(() => this.resize()).observe(this.element);
  }

  showKey() {
    const { plan, words } = this.page;
    const entry = (/** @type {string} */ kind) => html("li", "", html("i", kind), kind);
    filled(byId("timeline-key"), [
      entry("driving"),
      entry("service"),
      plan.stops.some((stop) => words.wait(stop)) && entry("waiting"),
      plan.stops.some((stop) => stop.type === "break") && entry("break"),
      plan.stops.some((stop) => Number.isFinite(stop.opens) || Number.isFinite(stop.closes)) &&
        entry("window"),
      plan.totals.late > 0 && html("li", "", icon(GLYPHS.late), "late"),
      plan.stopped > 0 && html("li", "", icon(GLYPHS.stopped), "stopped"),
    ]);
  }

  resize() {
    const [width, height] = [this.element.clientWidth, this.element.clientHeight];
    if (width * height === 0) return;
    Object.assign(this.lanes, { width, height, gutter: Math.round(clamp(width / 6, 112, 180)) });
    this.paint();
  }

  /** The chosen stop, or else the middle. */
  centre() {
    const x = this.lanes.xOf(this.page.choice.stop?.start ?? NaN);
    return {
      x: x >= this.lanes.gutter && x <= this.lanes.width ? x : (this.lanes.gutter + this.lanes.width) / 2,
      y: 0,
    };
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  pan(across, down) {
    this.lanes.pan(across);
    this.element.scrollTop -= down;
    this.repaint();
  }

  /**
   * @param {number} factor
   * @param {Point} around
   */
  zoom(factor, around) {
    this.lanes.zoom(factor, around.x);
    this.repaint();
  }

  /** @param {WheelEvent} event */
  turnWheel(event) {
    if (event.ctrlKey) {
      zoomByWheel(this.canvas, this, event);
    } else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      event.preventDefault();
      this.pan(-event.deltaX, 0);
    }
  }

  /** @param {Point} pixel */
  pick({ x, y }) {
    return y < AXIS_HEIGHT ? {} : this.lanes.pick({ x, y: y + this.element.scrollTop });
  }

  /** @param {Point} pixel */
  tap(pixel) {
    const { route, stop } = this.pick(pixel);
    const folds = !stop && route === this.page.choice.route;
    this.page.choice.choose(folds ? {} : { route, stop }, this);
  }

  /** @param {Point} pixel */
  tooltipAt(pixel) {
    return this.page.words.describe(this.pick(pixel));
  }

  /** @param {number} by */
  stepRoute(by) {
    const { plan, choice } = this.page;
    choice.choose({
      route: plan.routes[clamp(choice.route ? choice.route.index + by : 0, 0, plan.routes.length - 1)],
    });
  }

  /** @param {number} by */
  stepStop(by) {
    const { plan, choice } = this.page;
    const { stops } = choice.route ?? plan.routes[0];
    choice.choose({
      stop: stops[clamp(choice.stop ? stops.indexOf(choice.stop) + by : 0, 0, stops.length - 1)],
    });
  }

  unfold() {
    this.lanes.unfolded = this.page.choice.route;
    byId("timeline-extent").style.height = `${this.lanes.laneTop(this.lanes.routes.length)}px`;
  }

  /** @param {boolean} wasClicked */
  showChoice(wasClicked) {
    const { lanes, element } = this;
    const { route, stop } = this.page.choice;
    const anchor = route ?? lanes.unfolded;
    const offset = anchor ? lanes.laneTop(anchor.index) - element.scrollTop : 0;
    const isNew = route !== lanes.unfolded;
    this.unfold();
    if (anchor && isNew)
      element.scrollTop = lanes.laneTop(anchor.index) - (route && !wasClicked ? AXIS_HEIGHT : offset);
    if (route && stop && !wasClicked) {
      const top = lanes.rowTop(route, route.stops.indexOf(stop));
      element.scrollTop = clamp(
        element.scrollTop,
        top + 2 * ROW_HEIGHT - lanes.height,
        top - AXIS_HEIGHT - ROW_HEIGHT,
      );
      const x = lanes.xOf(stop.start);
      if (x < lanes.gutter || x > lanes.width) lanes.pan(this.centre().x - x);
    }
    this.repaint();
  }

  /** An outline around the chosen stop's service, or the chosen route's lane. */
  placeMark() {
    const { lanes } = this;
    const { route, stop } = this.page.choice;
    const mark = byId("timeline-mark");
    mark.hidden = !route;
    if (!route) return;
    const top = stop ? lanes.rowTop(route, route.stops.indexOf(stop)) : lanes.laneTop(route.index);
    const left = stop ? Math.max(lanes.xOf(stop.start) - 5, lanes.gutter) : 0;
    const right = stop ? Math.min(lanes.xOf(stop.departure) + 5, lanes.width) : lanes.width;
    const height = stop ? ROW_HEIGHT : lanes.rowTop(route, 0) - top;
    mark.hidden = !(right > left) || top - this.element.scrollTop < AXIS_HEIGHT - 1;
    Object.assign(mark.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${right - left}px`,
      height: `${height}px`,
    });
  }

  paint() {
    paintTimeline(blankCanvas(this.canvas, this.lanes), this.page, this.lanes, this.element.scrollTop);
    this.canvas.style.marginBottom = `${-this.lanes.height}px`;
    this.placeMark();
  }
}
