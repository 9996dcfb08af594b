// Finding a customer by its id or note, or a route by its vehicle. Enter goes through the matches, a whole id first.
import { byId } from "../common/dom.js";

/** @import { Page } from "../main.js" */
/** @import { Target } from "../plan/choice.js" */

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
 * @param {Page} page
 * @param {string} query
 * @returns {Target[]}
 */
function matchesOf({ plan, words }, query) {
  const found = [
    ...plan.customers.map((stop) => ({ stop, names: [stop.id, stop.note].map(plain) })),
    ...plan.routes.map((route) => ({ route, names: [route.vehicle, words.vehicleName(route)].map(plain) })),
  ].filter(({ names }) => names.some((name) => name.includes(query)));
  return found.sort((a, b) => Number(b.names[0] === query) - Number(a.names[0] === query));
}

/** @param {Page} page */
export function startSearch(page) {
  const input = /** @type {HTMLInputElement} */ (byId("query"));
  let turn = 0;
  input.addEventListener("input", () => {
    turn = 0;
    byId("matches").textContent = "";
  });
  byId("search").addEventListener("submit", (event) => {
    event.preventDefault();
    if (!plain(input.value)) return;
    const matches = matchesOf(page, plain(input.value));
    const place = turn++ % matches.length;
    byId("matches").textContent = matches.length > 0 ? `${place + 1} of ${matches.length}` : "none";
    if (matches.length > 0) page.choice.choose(matches[place]);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === input) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
