// What the lists share: an entry for a stop, marking the chosen one, and the keys.
import { filled, html, onKeys, phrase } from "../common/dom.js";
import { icon, stopGlyph } from "../common/symbols.js";
import { clamp } from "../plan/numbers.js";

/** @import { Page } from "../main.js" */
/** @import { Stop } from "../plan/plan.js" */

const MOST_ENTRIES_LAID_OUT = 300;

/**
 * @param {string} className
 * @param {() => void} choose
 * @param {import("../common/dom.js").Child[]} children
 */
export function entry(className, choose, ...children) {
  const button = html("button", `entry ${className}`, ...children);
  button.tabIndex = -1;
  button.addEventListener("click", choose);
  return button;
}

/**
 * @param {Page} page
 * @param {Stop} stop
 */
export function stopEntry({ words, choice }, stop) {
  return entry(
    stop.isDone ? "stop done" : "stop",
    () => choice.choose({ stop }),
    icon(stopGlyph(stop)),
    phrase("name", words.stopName(stop)),
    html(
      "span",
      "when",
      phrase("flag", words.lateness(stop)),
      stop.route ? words.clock.time(stop.start) : words.reason(stop),
    ),
    phrase("note", stop.note),
    phrase("quiet", words.stopDetails(stop)),
  );
}

/**
 * @param {HTMLElement} list
 * @param {HTMLElement[]} buttons
 */
export function listOf(list, buttons) {
  list.classList.toggle("lazy", buttons.length > MOST_ENTRIES_LAID_OUT);
  return filled(
    list,
    buttons.map((button) => html("li", "", button)),
  );
}

/**
 * Tab visits one button of a list, so that it can get past a thousand routes.
 * @param {HTMLElement} list
 * @param {HTMLElement} button
 */
function makeTabStop(list, button) {
  list.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
  button.tabIndex = 0;
}

/**
 * @param {HTMLElement} list
 * @param {HTMLElement | undefined} button
 */
export function markEntry(list, button) {
  list.querySelector("[aria-current]")?.removeAttribute("aria-current");
  if (!button) return;
  button.setAttribute("aria-current", "true");
  makeTabStop(list, button);
  button.scrollIntoView({ block: "nearest" });
}

/**
 * The arrows move through a list. A stop is chosen as it is reached, and a route with Enter.
 * @param {HTMLElement} list
 */
export function followKeys(list) {
  const move = (/** @type {number} */ by) => () => {
    const buttons = [...list.querySelectorAll("button")];
    const now = buttons.indexOf(/** @type {HTMLButtonElement} */ (document.activeElement));
    const next = buttons[clamp(now + by, 0, buttons.length - 1)];
    makeTabStop(list, next);
    next.focus();
    if (next.classList.contains("stop")) next.click();
  };
  onKeys(list, { ArrowDown: move(1), ArrowUp: move(-1), Home: move(-Infinity), End: move(Infinity) });
  list.querySelector("button")?.setAttribute("tabindex", "0");
}
