// A canvas of the map. A full one takes longer than a frame to paint, so while the map moves its picture is only
// shifted and stretched.
import { blankCanvas } from "../common/canvas.js";

/** @import { Camera } from "./camera.js" */
/** @import { Painted } from "./paint.js" */

const MOST_STOPS_IN_A_FRAME = 250;
/** The map is at rest after so many milliseconds. */
const REST = 120;

export class Layer {
  /**
   * @param {HTMLElement} canvas
   * @param {Camera} camera
   * @param {(context: CanvasRenderingContext2D) => Painted} painter
   */
  constructor(canvas, camera, painter) {
    this.canvas = canvas;
    this.camera = camera;
    this.painter = painter;
    /** @type {Painted} */
    this.painted = { labels: [], stops: 0 };
    /** The view that it was painted for. */
    this.corner = { x: 0, y: 0 };
    this.scale = 1;
    this.timer = 0;
  }

  paint() {
    clearTimeout(this.timer);
    this.painted = this.painter(blankCanvas(this.canvas, this.camera));
    this.corner = this.camera.toPlace({ x: 0, y: 0 });
    this.scale = this.camera.scale;
    this.canvas.style.transform = "";
  }

  follow() {
    if (this.painted.stops <= MOST_STOPS_IN_A_FRAME) {
      this.paint();
      return;
    }
    const { x, y } = this.camera.toPixel(this.corner);
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${this.camera.scale / this.scale})`;
    this.painted.labels = [];
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.paint(), REST);
  }
}
