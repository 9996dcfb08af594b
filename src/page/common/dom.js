// Making elements. Text only ever becomes a text node, so an id cannot become markup.

/** @typedef {Node | string | false | undefined} Child */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {Element} Parent
 * @param {Parent} parent
 * @param {Child[]} children
 */
export function filled(parent, children) {
  for (const child of children) if (child) parent.append(child);
  return parent;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Child[]} children
 */
export function html(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  return filled(made, children);
}

/**
 * Nothing, if there is no text.
 * @param {string} className
 * @param {string | false | undefined} text
 */
export function phrase(className, text) {
  return text && html("span", className, text);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return filled(made, children);
}

/**
 * @param {HTMLElement} target
 * @param {Record<string, () => void>} actions by the name of the key
 */
export function onKeys(target, actions) {
  target.addEventListener("keydown", (event) => {
    if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
  });
}
