// Dragging, pinching, tapping and the wheel, by mouse or by touch, and the buttons and keys that zoom.
import { gapBetween } from "../plan/places.js";
import { byId, onKeys } from "./dom.js";

/** @import { Point } from "../plan/places.js" */
/**
 * @typedef {object} Movable Its points are in pixels from the element's corner.
 * @property {(across: number, down: number) => void} pan
 * @property {(factor: number, around: Point) => void} zoom
 * @property {() => Point} centre what buttons and keys zoom around
 * @property {(point: Point) => void} tap
 * @property {(point: Point) => string | undefined} tooltipAt
 */

const ZOOM_STEP = 2;
/** A finger moves by some pixels in a tap. */
const TAP_SLACK = 6;
const WHEEL_PIXELS_TO_DOUBLE = 240;
const PIXELS_IN_A_WHEEL_LINE = 30;

/**
 * @param {HTMLElement} element
 * @param {MouseEvent} event
 */
function pointIn(element, event) {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/**
 * @param {HTMLElement} element
 * @param {Movable} view
 */
export function followPointers(element, view) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let hasDragged = false;

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointIn(element, event));
    hasDragged = pressed.size > 1;
  });
  element.addEventListener("pointermove", (event) => {
    const [before, now] = [pressed.get(event.pointerId), pointIn(element, event)];
    if (!before) {
      element.title = view.tooltipAt(now) ?? "";
      element.classList.toggle("pointing", element.title !== "");
      return;
    }
    hasDragged ||= gapBetween(before, now) > TAP_SLACK;
    if (!hasDragged) return;
    pressed.set(event.pointerId, now);
    view.pan((now.x - before.x) / pressed.size, (now.y - before.y) / pressed.size);
    const other = [...pressed.values()].find((point) => point !== now);
    if (other) {
      const middle = { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 };
      view.zoom((gapBetween(now, other) + 1) / (gapBetween(before, other) + 1), middle);
    }
  });
  element.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && !hasDragged) view.tap(pointIn(element, event));
  });
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
}

/**
 * @param {string} name with which the ids of the view and its buttons begin
 * @param {Movable} view
 */
export function followZoomControls(name, view) {
  const zoomIn = () => view.zoom(ZOOM_STEP, view.centre());
  const zoomOut = () => view.zoom(1 / ZOOM_STEP, view.centre());
  onKeys(byId(`${name}-view`), { "+": zoomIn, "=": zoomIn, "-": zoomOut });
  byId(`${name}-in`).addEventListener("click", zoomIn);
  byId(`${name}-out`).addEventListener("click", zoomOut);
}

/**
 * A pinch on a touchpad comes as a small turn of the wheel with Ctrl.
 * @param {HTMLElement} element
 * @param {Movable} view
 * @param {WheelEvent} event
 */
export function zoomByWheel(element, view, event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode ? PIXELS_IN_A_WHEEL_LINE : 1) * (event.ctrlKey ? 2 : 1);
  view.zoom(2 ** (-pixels / WHEEL_PIXELS_TO_DOUBLE), pointIn(element, event));
}
