// The words over the map: its key, its scale bar, and the callout of the chosen stop.
import { byId, filled, html, phrase } from "../common/dom.js";
import { GLYPHS, icon, routeGlyph, stopGlyph } from "../common/symbols.js";
import { clamp, numberText, roundStep } from "../plan/numbers.js";
import { listed } from "../plan/wording.js";

/** @import { Page } from "../main.js" */
/** @import { Camera } from "./camera.js" */

/** In pixels. */
const SHORTEST_SCALE_BAR = 50;
const CALLOUT_GAP = 20;

/** @param {Page} page */
export function showMapKey({ plan }) {
  const customer = plan.stops.find((stop) => stop.number > 0 && !stop.isDone);
  filled(byId("map-key"), [
    plan.routes.length > 0 && html("li", "", icon(routeGlyph(plan.routes[0])), "route"),
    customer && html("li", "", icon(stopGlyph(customer)), "stop"),
    plan.totals.done > 0 && html("li", "", icon(GLYPHS.done), "done"),
    plan.depots.some((stop) => !stop.isHome) && html("li", "", icon(GLYPHS.depot), "depot"),
    plan.depots.some((stop) => stop.isHome) && html("li", "", icon(GLYPHS.home), "home"),
    plan.stops.some((stop) => stop.type === "break") && html("li", "", icon(GLYPHS.break), "break"),
    plan.totals.late > 0 && html("li", "", icon(GLYPHS.late), "late"),
    plan.stopped > 0 && html("li", "", icon(GLYPHS.stopped), "stopped"),
    plan.unassigned.length > 0 && html("li", "", icon(GLYPHS.unassigned), "unassigned"),
  ]);
}

/** @param {Camera} camera */
export function scaleBar(camera) {
  const length = roundStep(SHORTEST_SCALE_BAR * camera.pixelLength());
  const inMetres = length < 1000 ? `${numberText(length)} m` : `${numberText(length / 1000)} km`;
  return { pixels: length / camera.pixelLength(), text: camera.inDegrees ? inMetres : numberText(length) };
}

/** @param {Camera} camera */
export function showScale(camera) {
  const { pixels, text } = scaleBar(camera);
  byId("scale").style.width = `${pixels}px`;
  byId("scale").textContent = text;
}

/** @param {Page} page */
export function fillCallout({ words, choice: { stop } }) {
  byId("callout").replaceChildren();
  if (!stop) return;
  filled(byId("callout"), [
    phrase("name", words.stopName(stop)),
    phrase("note", stop.note),
    phrase("", words.standing(stop)),
    phrase("quiet", listed([words.lateness(stop), words.stopDetails(stop)])),
  ]);
}

/**
 * @param {Page} page
 * @param {Camera} camera
 */
export function placeCallout({ choice }, camera) {
  const [mark, callout] = [byId("map-mark"), byId("callout")];
  const at = choice.stop?.place && camera.toPixel(choice.stop.place);
  mark.hidden = !at || !camera.shows(at, 0);
  callout.hidden = mark.hidden;
  if (!at || mark.hidden) return;
  const above = at.y - CALLOUT_GAP - callout.offsetHeight;
  const left = clamp(at.x - callout.offsetWidth / 2, 4, camera.width - callout.offsetWidth - 4);
  mark.style.transform = `translate(${at.x}px, ${at.y}px)`;
  callout.style.transform = `translate(${Math.round(left)}px, ${Math.round(above >= 48 ? above : at.y + CALLOUT_GAP)}px)`;
}
