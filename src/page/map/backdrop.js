// The canvas with the whole plan. A full one takes longer than a frame to paint, so while the map moves its picture
// is only shifted and stretched.
import { blankCanvas } from "../common/canvas.js";
import { byId } from "../common/dom.js";
import { paintPlan } from "./paint.js";

/** @import { Plan } from "../plan/plan.js" */
/** @import { Camera } from "./camera.js" */

const MOST_STOPS_IN_A_FRAME = 250;
/** The map is at rest after so many milliseconds. */
const REST = 120;

export class Backdrop {
  /**
   * @param {Plan} plan
   * @param {Camera} camera
   */
  constructor(plan, camera) {
    this.plan = plan;
    this.camera = camera;
    this.canvas = byId("map-all");
    /** @type {ReturnType<typeof paintPlan> & {corner: {x: number, y: number}, scale: number}} */
    this.painted = { labels: [], stops: 0, corner: { x: 0, y: 0 }, scale: 1 };
    this.timer = 0;
  }

  paint() {
    const { camera, canvas } = this;
    clearTimeout(this.timer);
    const drawn = paintPlan(blankCanvas(canvas, camera), camera, this.plan);
    this.painted = { ...drawn, corner: camera.toPlace({ x: 0, y: 0 }), scale: camera.scale };
    canvas.style.transform = "";
  }

  follow() {
    if (this.painted.stops <= MOST_STOPS_IN_A_FRAME) {
      this.paint();
      return;
    }
    const { x, y } = this.camera.toPixel(this.painted.corner);
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${this.camera.scale / this.painted.scale})`;
    this.painted.labels = [];
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.paint(), REST);
  }
}
