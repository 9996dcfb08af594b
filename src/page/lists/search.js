// Finding a customer by its id or note. Enter goes through the matches, a whole id first.
import { byId } from "../common/dom.js";

/** @import { Page } from "../main.js" */
/** @import { Stop } from "../plan/plan.js" */

/**
 * Without case and accents.
 * @param {string | undefined} text
 */
function plain(text = "") {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .trim()
    .toLowerCase();
}

/**
 * @param {Stop[]} customers
 * @param {string} query
 */
function matchesOf(customers, query) {
  const isWhole = (/** @type {Stop} */ stop) => plain(stop.id) === query;
  const found = customers.filter(
    (stop) => plain(stop.id).includes(query) || plain(stop.note).includes(query),
  );
  return found.filter(isWhole).concat(found.filter((stop) => !isWhole(stop)));
}

/** @param {Page} page */
export function startSearch({ plan, choice }) {
  const input = /** @type {HTMLInputElement} */ (byId("query"));
  const customers = plan.stops.filter((stop) => stop.number > 0 || !stop.route);
  let turn = 0;
  input.addEventListener("input", () => {
    turn = 0;
    byId("matches").textContent = "";
  });
  byId("search").addEventListener("submit", (event) => {
    event.preventDefault();
    if (!plain(input.value)) return;
    const matches = matchesOf(customers, plain(input.value));
    const place = turn++ % matches.length;
    byId("matches").textContent = matches.length > 0 ? `${place + 1} of ${matches.length}` : "none";
    if (matches.length > 0) choice.choose({ stop: matches[place] });
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === input) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
