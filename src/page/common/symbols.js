// The symbols of routes and stops, for a canvas and as SVG. A route has a shape and a number as well as its colour.
import { isDepot } from "../plan/plan.js";
import { FONT } from "./canvas.js";
import { svg } from "./dom.js";

/** @import { Point } from "../plan/places.js" */
/** @import { Route, Stop } from "../plan/plan.js" */
/** @typedef {{outline: string, fill: string, stroke: string, text?: string, ink?: string, isTicked?: boolean}} Glyph */

export const INK = "#1c2128";
export const ALARM = "#b91c1c";
export const PAPER = "#fff";
export const SPENT = "#9aa1ab";
const SPENT_FILL = "#e3e6ea";
/** Outlines are drawn about the origin, at this radius. */
const GLYPH_RADIUS = 10;
const TICK = { at: { x: 10, y: 7 }, radius: 7 };
const ROUTE_OUTLINES = [
  "M-10 0A10 10 0 1 0 10 0A10 10 0 1 0-10 0Z",
  "M-9-9H9V9H-9Z",
  "M0-12.5L12.5 0L0 12.5L-12.5 0Z",
  "M-5.5-9.5H5.5L11 0L5.5 9.5H-5.5L-11 0Z",
  "M-10-9H10V4L0 12L-10 4Z",
];

/** @type {Record<"depot" | "home" | "unassigned" | "break" | "late" | "done" | "stopped", Glyph>} */
export const GLYPHS = {
  depot: { outline: "M-10 9V-3L-3.5-9V-3L3-9V-3L10-9V9Z", fill: INK, stroke: PAPER },
  home: { outline: "M0-9L9-1H6.5V8H-6.5V-1H-9Z", fill: PAPER, stroke: INK },
  unassigned: {
    outline: "M0-4L5-9L9-5L4 0L9 5L5 9L0 4L-5 9L-9 5L-4 0L-9-5L-5-9Z",
    fill: ALARM,
    stroke: PAPER,
  },
  break: { outline: "M-7-8H-2V8H-7ZM2-8H7V8H2Z", fill: INK, stroke: PAPER },
  late: { outline: "M0-12L11 8H-11Z", fill: ALARM, stroke: PAPER, text: "!", ink: PAPER },
  done: { outline: "M-10 1L-6-3L-3 1L7-10L11-6L-3 9Z", fill: INK, stroke: PAPER },
  stopped: { outline: "M-4-10H4L10-4V4L4 10H-4L-10 4V-4ZM-6.5-2V2H6.5V-2Z", fill: ALARM, stroke: PAPER },
};

/** @type {Map<string, Path2D>} */
const glyphPaths = new Map();

/**
 * Dark enough for white text.
 * @param {string} colour as #rrggbb
 */
export function darkened(colour) {
  return `rgb(${[1, 3, 5].map((at) => Math.round(0.8 * Number.parseInt(colour.slice(at, at + 2), 16)))})`;
}

/**
 * @param {Route} route
 * @returns {Glyph}
 */
export function routeGlyph(route) {
  const outline = ROUTE_OUTLINES[route.index % ROUTE_OUTLINES.length];
  return { outline, fill: darkened(route.colour), stroke: PAPER, text: String(route.id), ink: PAPER };
}

/**
 * @param {Stop} stop
 * @returns {Glyph}
 */
export function stopGlyph(stop) {
  if (!stop.route) return GLYPHS.unassigned;
  if (isDepot(stop)) return stop.isHome ? GLYPHS.home : GLYPHS.depot;
  if (stop.type === "break") return GLYPHS.break;
  const outline = ROUTE_OUTLINES[stop.route.index % ROUTE_OUTLINES.length];
  return {
    outline,
    fill: stop.isDone ? SPENT_FILL : PAPER,
    stroke: stop.route.colour,
    text: String(stop.number || ""),
    ink: INK,
    isTicked: stop.isDone,
  };
}

/** @param {Glyph} glyph */
function glyphFont({ text = "" }) {
  return `600 ${Math.min(11.5, 26 / Math.max(1, text.length))}px ${FONT}`;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Glyph} glyph
 * @param {Point} at
 * @param {number} radius
 */
export function paintGlyph(context, glyph, at, radius) {
  const path = glyphPaths.get(glyph.outline) ?? new Path2D(glyph.outline);
  glyphPaths.set(glyph.outline, path);
  context.save();
  context.transform(radius / GLYPH_RADIUS, 0, 0, radius / GLYPH_RADIUS, at.x, at.y);
  Object.assign(context, {
    fillStyle: glyph.fill,
    strokeStyle: glyph.stroke,
    lineWidth: 3.5,
    lineJoin: "round",
  });
  context.stroke(path);
  context.fill(path);
  if (glyph.text) {
    Object.assign(context, { fillStyle: glyph.ink, font: glyphFont(glyph), textAlign: "center" });
    context.fillText(glyph.text, 0, 0.5);
  }
  if (glyph.isTicked) paintGlyph(context, GLYPHS.done, TICK.at, TICK.radius);
  context.restore();
}

/**
 * @param {Glyph} glyph
 * @param {Point} at
 * @param {number} radius
 * @returns {SVGElement}
 */
export function glyphSvg(glyph, at, radius) {
  const { outline, fill, stroke, text, ink = INK } = glyph;
  const label = text ? svg("text", { y: 0.5, fill: ink }, text) : undefined;
  label?.style.setProperty("font", glyphFont(glyph));
  const transform = `translate(${at.x} ${at.y}) scale(${radius / GLYPH_RADIUS})`;
  const tick = glyph.isTicked && glyphSvg(GLYPHS.done, TICK.at, TICK.radius);
  return svg("g", { class: "glyph", transform }, svg("path", { d: outline, fill, stroke }), label, tick);
}

/** @param {Glyph} glyph */
export function icon(glyph) {
  const attributes = { class: "icon", viewBox: "-15 -15 30 30", "aria-hidden": "true" };
  return svg("svg", attributes, glyphSvg(glyph, { x: 0, y: 0 }, GLYPH_RADIUS));
}
