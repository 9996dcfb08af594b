// Dragging, pinching, tapping and the wheel, by mouse or by touch.
import { gapBetween } from "../plan/places.js";

/** @import { Point } from "../plan/places.js" */
/**
 * @typedef {object} Movable Its points are in pixels from the element's corner.
 * @property {(across: number, down: number) => void} pan
 * @property {(factor: number, around: Point) => void} zoom
 * @property {(point: Point) => void} tap
 * @property {(point: Point) => string | undefined} tooltipAt
 */

export const ZOOM_STEP = 2;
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
