// On a small screen, the lists and the timeline take turns beside the map.
import { byId } from "../common/dom.js";

/** @import { Page } from "../main.js" */

/** @param {Page} page */
export function startTabs({ choice }) {
  const tabs = [...byId("tabs").querySelectorAll("button")];
  const show = (/** @type {string} */ name) => {
    document.body.dataset.tab = name;
    for (const tab of tabs) tab.setAttribute("aria-pressed", String(tab.value === name));
  };
  for (const tab of tabs) tab.addEventListener("click", () => show(tab.value));
  show("routes");
  choice.listen(() => {
    if (choice.stop && !choice.route) show("unassigned");
    else if (choice.route && document.body.dataset.tab === "unassigned") show("routes");
  });
}
