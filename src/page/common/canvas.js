// Canvases, which draw thousands of stops faster than as many elements would.

export const FONT = "system-ui, sans-serif";

/**
 * A cleared canvas of this size in CSS pixels, as sharp as the screen.
 * @param {HTMLElement} element
 * @param {{width: number, height: number}} size
 */
export function blankCanvas(element, { width, height }) {
  const canvas = /** @type {HTMLCanvasElement} */ (element);
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const density = window.devicePixelRatio;
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== across || canvas.height !== down) {
    Object.assign(canvas, { width: across, height: down });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  }
  context.setTransform(density, 0, 0, density, 0, 0);
  context.clearRect(0, 0, width, height);
  context.textBaseline = "middle";
  return context;
}

/**
 * However often the result is called, `paint` runs once before the next frame.
 * @param {() => void} paint
 */
export function oncePerFrame(paint) {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      paint();
    });
  };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} width
 */
export function shortened(context, text, width) {
  const narrowestLetter = 3;
  const letters = Array.from(text.slice(0, width / narrowestLetter));
  if (text.length <= width / narrowestLetter && context.measureText(text).width <= width) return text;
  while (letters.length > 0 && context.measureText(`${letters.join("")}\u2026`).width > width) letters.pop();
  return `${letters.join("")}\u2026`;
}
