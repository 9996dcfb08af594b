// Starts the page. make joins the modules into one script, so no two may declare the same name, and only this one
// may use another's while it loads.
import { byId } from "./common/dom.js";
import { showHeader } from "./lists/header.js";
import { showRoutes } from "./lists/routes.js";
import { startSearch } from "./lists/search.js";
import { startTabs } from "./lists/tabs.js";
import { showUnassigned } from "./lists/unassigned.js";
import { MapView } from "./map/view.js";
import { Choice } from "./plan/choice.js";
import { readPlan } from "./plan/plan.js";
import { Wording } from "./plan/wording.js";
import { startPrinting } from "./print/sheets.js";
import { TimelineView } from "./timeline/view.js";

/** @typedef {{plan: import("./plan/plan.js").Plan, words: Wording, choice: Choice}} Page */

function startPage() {
  const plan = readPlan(JSON.parse(byId("plan").textContent ?? ""));
  const page = { plan, words: new Wording(plan), choice: new Choice() };
  document.body.classList.toggle("no-map", !plan.box);
  document.body.classList.toggle("no-timeline", !(plan.first <= plan.last));
  showHeader(page);
  startTabs(page);
  showRoutes(page, startPrinting(page));
  showUnassigned(page);
  startSearch(page);
  if (plan.box) new MapView(page, plan.box).start();
  if (plan.first <= plan.last) new TimelineView(page).start();

  page.choice.listen(() => {
    byId("spoken").textContent = page.words.describe(page.choice) ?? "All routes";
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") page.choice.choose({});
  });
}

startPage();
