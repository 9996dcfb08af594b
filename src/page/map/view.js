// The map: it follows the pointer, the keys and the choice.
import { oncePerFrame } from "../common/canvas.js";
import { byId, onKeys } from "../common/dom.js";
import { followPointers, followZoomControls, zoomByWheel } from "../common/gestures.js";
import { boxOfStops } from "../plan/plan.js";
import { counted } from "../plan/wording.js";
import { Camera } from "./camera.js";
import { Layer } from "./layer.js";
import { fillCallout, placeCallout, showMapKey, showScale } from "./overlays.js";
import { paintChosen, paintPlan } from "./paint.js";
import { pickOnMap } from "./picking.js";

/** @import { Page } from "../main.js" */
/** @import { Box, Point } from "../plan/places.js" */

/** In pixels. */
const MAP_MARGIN = 40;
const KEY_STRIDE = 80;
/** A narrow map has no room at its sides for buttons, so they have its top. */
const NARROW_MAP = 500;
const BUTTON_ROW = 40;

export class MapView {
  /**
   * @param {Page} page
   * @param {Box} whole
   */
  constructor(page, whole) {
    this.page = page;
    this.element = byId("map-view");
    this.camera = new Camera(whole, page.plan.inDegrees);
    this.whole = whole;
    this.town = boxOfStops(page.plan.stops, false) ?? whole;
    /** @type {Box | undefined} What is kept in view until the user moves the map. */
    this.framed = this.town;
    this.backdrop = new Layer(byId("map-all"), this.camera, (context) =>
      paintPlan(context, this.camera, page.plan),
    );
    this.foreground = new Layer(byId("map-chosen"), this.camera, (context) =>
      paintChosen(context, this.camera, page.choice),
    );
    this.shownRoute = page.choice.route;
    this.hasMoved = true;
    this.hasNewRoute = true;
    this.repaint = oncePerFrame(() => this.paint());
  }

  start() {
    const { plan, choice } = this.page;
    const fit = () => this.frame(choice.route?.box ?? this.town);
    followPointers(this.element, this);
    this.element.addEventListener("wheel", (event) => zoomByWheel(this.element, this, event), {
      passive: false,
    });
    onKeys(this.element, {
      ArrowLeft: () => this.pan(KEY_STRIDE, 0),
      ArrowRight: () => this.pan(-KEY_STRIDE, 0),
      ArrowUp: () => this.pan(0, KEY_STRIDE),
      ArrowDown: () => this.pan(0, -KEY_STRIDE),
      0: fit,
    });
    followZoomControls("map", this);
    byId("map-fit").addEventListener("click", fit);
    byId("all-routes").addEventListener("click", () => choice.choose({}));
    byId("far").addEventListener("click", () => this.frame(this.whole));
    byId("far").textContent = `Show ${counted(plan.farPlaces, "far-off place")}`;
    showMapKey(this.page);
    choice.listen((source) => this.showChoice(source === this));
    new ResizeObserver(() => this.resize()).observe(this.element);
  }

  resize() {
    if (this.element.clientWidth * this.element.clientHeight === 0) return;
    Object.assign(this.camera, { width: this.element.clientWidth, height: this.element.clientHeight });
    this.frame(this.framed);
    this.backdrop.paint();
    this.foreground.paint();
    this.hasMoved = false;
    this.paint();
  }

  centre() {
    return { x: this.camera.width / 2, y: this.camera.height / 2 };
  }

  /** @param {Box | undefined} box */
  frame(box) {
    this.framed = box;
    const isNarrow = this.camera.width < NARROW_MAP;
    if (box) this.camera.fit(box, isNarrow ? MAP_MARGIN / 2 : MAP_MARGIN, isNarrow ? BUTTON_ROW : 0);
    this.hasMoved = true;
    this.repaint();
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  pan(across, down) {
    this.camera.pan(across, down);
    this.frame(undefined);
  }

  /**
   * @param {number} factor
   * @param {Point} around
   */
  zoom(factor, around) {
    this.camera.zoom(factor, around);
    this.frame(undefined);
  }

  /** @param {Point} pixel */
  pick(pixel) {
    const labels = [...this.foreground.painted.labels, ...this.backdrop.painted.labels];
    return pickOnMap(this.page.plan, this.camera, labels, this.page.choice, pixel);
  }

  /** @param {Point} pixel */
  tap(pixel) {
    this.page.choice.choose(this.pick(pixel), this);
  }

  /** @param {Point} pixel */
  tooltipAt(pixel) {
    return this.page.words.describe(this.pick(pixel));
  }

  /** @param {boolean} wasClicked */
  showChoice(wasClicked) {
    const { route, stop } = this.page.choice;
    if (!wasClicked) {
      if (route?.box && route !== this.shownRoute) this.frame(route.box);
      if (!route && this.framed) this.frame(this.town);
      if (stop?.place && !this.camera.shows(this.camera.toPixel(stop.place), 16)) {
        this.camera.middle = stop.place;
        this.frame(undefined);
      }
    }
    this.hasNewRoute ||= route !== this.shownRoute;
    this.shownRoute = route;
    this.element.classList.toggle("focused", Boolean(route));
    fillCallout(this.page);
    this.repaint();
  }

  paint() {
    const { plan, choice } = this.page;
    if (this.hasMoved) this.backdrop.follow();
    this.hasMoved = false;
    if (this.hasNewRoute) this.foreground.paint();
    else this.foreground.follow();
    this.hasNewRoute = false;
    showScale(this.camera);
    placeCallout(this.page, this.camera);
    byId("all-routes").hidden = !choice.route && !choice.stop;
    byId("far").hidden = plan.farPlaces === 0 || this.framed !== this.town || !byId("all-routes").hidden;
  }
}
