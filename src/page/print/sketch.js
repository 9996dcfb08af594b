// A route's map for its run sheet. It is SVG, since a canvas for each of hundreds of sheets would take too much memory.
import { filled, svg } from "../common/dom.js";
import { glyphSvg } from "../common/symbols.js";
import { Camera } from "../map/camera.js";
import { ARROW_OUTLINE, layOutRoute, Room } from "../map/layout.js";
import { scaleBar } from "../map/overlays.js";
import { frameTown } from "./town.js";

/** @import { Mark } from "../map/layout.js" */
/** @import { Point } from "../plan/places.js" */
/** @import { Plan, Route } from "../plan/plan.js" */

/** In pixels. */
const SKETCH_MARGIN = 30;
const SKETCH_RADIUS = 7.5;

/** @param {Point} point */
function coordinates({ x, y }) {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/**
 * @param {Camera} camera
 * @param {Mark[]} marks
 */
function signposts(camera, marks) {
  const room = new Room();
  return marks
    .filter(({ stop, at }) => stop?.isFar && room.take(at, 24))
    .map(({ at }) => {
      const isRight = at.x > camera.width / 2;
      const spot = { x: at.x + (isRight ? -14 : 14), y: at.y + 3, "text-anchor": isRight ? "end" : "start" };
      return svg("text", { class: "far", ...spot }, "off the map");
    });
}

/**
 * @param {Plan} plan
 * @param {Route} route
 * @param {{width: number, height: number}} size
 */
export function sketchOf(plan, route, size) {
  if (!route.box) return undefined;
  const camera = Object.assign(new Camera(route.box, plan.inDegrees), size);
  // Nobody can click through the stops at one place on paper, so each has its own symbol.
  const own = route.stops.map((stop) => ({ ...stop, sharesPlace: false }));
  const stops = frameTown(camera, own, SKETCH_MARGIN);
  const { legs, seen, marks, arrows } = layOutRoute(camera, { ...route, stops }, SKETCH_RADIUS);
  const scale = scaleBar(camera);
  const line = (/** @type {boolean} */ isDriven) =>
    legs
      .map((leg) => (leg.isDriven === isDriven ? `M${leg.points.map(coordinates).join("L")}` : ""))
      .join("");
  const leaders = marks
    .map(({ from, at }) => (from ? `M${coordinates(from)}L${coordinates(at)}` : ""))
    .join("");
  const dots = seen.map(({ at }) => `M${coordinates(at)}h0`).join("");
  const sketch = svg(
    "svg",
    { class: "sketch", viewBox: `0 0 ${size.width} ${size.height}` },
    svg("path", { class: "line", d: line(false), stroke: route.colour }),
    svg("path", { class: "line driven", d: line(true), stroke: route.colour }),
    svg("path", { class: "ruler", d: leaders }),
    svg("path", { class: "dots", d: dots, stroke: route.colour }),
    svg("path", { class: "ruler", d: `M8 ${size.height - 11}v4h${scale.pixels}v-4` }),
    svg("text", { x: 11, y: size.height - 11 }, scale.text),
  );
  for (const arrow of arrows) {
    const transform = `translate(${coordinates(arrow)}) rotate(${(arrow.angle * 180) / Math.PI}) scale(0.8)`;
    sketch.append(svg("polygon", { points: ARROW_OUTLINE.join(" "), transform, fill: route.colour }));
  }
  return filled(sketch, [
    ...signposts(camera, marks),
    ...marks.map(({ glyph, at, radius }) => glyphSvg(glyph, at, radius)),
  ]);
}
