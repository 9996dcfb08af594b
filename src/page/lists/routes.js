// The list of routes. The chosen one opens to show its stops.
import { byId, html, phrase } from "../common/dom.js";
import { icon, routeGlyph } from "../common/symbols.js";
import { entry, followKeys, listOf, markEntry, stopEntry } from "./entries.js";

/** @import { Page } from "../main.js" */
/** @import { Route } from "../plan/plan.js" */

/**
 * @param {Page} page
 * @param {Route} route
 */
function routeEntry({ words, choice }, route) {
  const button = entry(
    "route",
    () => choice.choose(choice.route === route && !choice.stop ? {} : { route }),
    icon(routeGlyph(route)),
    phrase("name", words.routeName(route)),
    html(
      "span",
      "when",
      phrase("flag", route.late > 0 && `${route.late} late`),
      words.clock.span(route.start, route.end),
    ),
    phrase("quiet", words.routeTotals(route)),
    phrase("flag stoppage", words.stoppage(route)),
  );
  button.setAttribute("aria-expanded", "false");
  return button;
}

/**
 * @param {Page} page
 * @param {Route} route
 * @param {HTMLElement} heading
 * @param {(route: Route) => void} print
 */
function openRoute(page, route, heading, print) {
  const printButton = html("button", "", "Print");
  printButton.tabIndex = -1;
  printButton.setAttribute("aria-label", `Print the run sheet of route ${route.id}`);
  printButton.addEventListener("click", () => print(route));
  const stops = route.stops.map((stop) => stopEntry(page, stop));
  const body = html(
    "div",
    "opened",
    html("p", "", phrase("quiet", page.words.routeDetails(route)), printButton),
    listOf(html("ol", ""), stops),
  );
  heading.after(body);
  heading.setAttribute("aria-expanded", "true");
  heading.parentElement?.scrollIntoView({
    block: body.offsetHeight > byId("route-list").clientHeight ? "start" : "nearest",
  });
  const close = () => {
    if (body.contains(document.activeElement)) heading.focus({ preventScroll: true });
    if (body.querySelector('[tabindex="0"]')) heading.tabIndex = 0;
    heading.setAttribute("aria-expanded", "false");
    body.remove();
  };
  return { route, stops, close };
}

/**
 * @param {Page} page
 * @param {(route: Route) => void} print
 */
export function showRoutes(page, print) {
  const { plan, choice } = page;
  const list = byId("route-list");
  const headings = plan.routes.map((route) => routeEntry(page, route));
  listOf(list, headings);
  if (headings.length === 0) list.append(html("li", "nothing", "This plan has no routes."));
  followKeys(list);

  /** @type {ReturnType<typeof openRoute> | undefined} */
  let opened;
  choice.listen(() => {
    const { route, stop } = choice;
    if (route !== opened?.route) {
      opened?.close();
      opened = route && openRoute(page, route, headings[route.index], print);
    }
    markEntry(list, route && (stop ? opened?.stops[route.stops.indexOf(stop)] : headings[route.index]));
  });
}
