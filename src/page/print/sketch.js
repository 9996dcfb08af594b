// A route's map for its run sheet. It is SVG, since a canvas for each of hundreds of sheets would take too much memory.
import { filled, svg } from "../common/dom.js";
import { glyphSvg } from "../common/symbols.js";
import { Camera } from "../map/camera.js";
import { ARROW_OUTLINE, layOutRoute } from "../map/layout.js";
import { scaleBar } from "../map/overlays.js";

/** @import { Point } from "../plan/places.js" */
/** @import { Plan, Route } from "../plan/plan.js" */

/** @param {Point} point */
function coordinates({ x, y }) {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/**
 * @param {Plan} plan
 * @param {Route} route
 * @param {{width: number, height: number}} size
 */
export function sketchOf(plan, route, size) {
  if (!route.box) return undefined;
  const camera = Object.assign(new Camera(route.box, plan.inDegrees), size);
  camera.fit(route.box, 22);
  const { legs, seen, marks, arrows } = layOutRoute(camera, route, 7.5);
  const scale = scaleBar(camera);
  const line = legs.map((leg) => `M${leg.points.map(coordinates).join("L")}`).join("");
  const dots = seen.map(({ at }) => `M${coordinates(at)}h0`).join("");
  const sketch = svg(
    "svg",
    { class: "sketch", viewBox: `0 0 ${size.width} ${size.height}` },
    svg("path", { class: "line", d: line, stroke: route.colour }),
    svg("path", { class: "dots", d: dots, stroke: route.colour }),
    svg("path", { class: "ruler", d: `M8 ${size.height - 11}v4h${scale.pixels}v-4` }),
    svg("text", { x: 11, y: size.height - 11 }, scale.text),
  );
  for (const arrow of arrows) {
    const transform = `translate(${coordinates(arrow)}) rotate(${(arrow.angle * 180) / Math.PI}) scale(0.8)`;
    sketch.append(svg("polygon", { points: ARROW_OUTLINE.join(" "), transform, fill: route.colour }));
  }
  return filled(
    sketch,
    marks.map(({ glyph, at, radius }) => glyphSvg(glyph, at, radius)),
  );
}
