// Making DOM elements. They are never made from markup, so that a user's text stays text.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
// A toast stays this long, unless it is clicked.
const TOAST_MS = 7000;

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === null || value === undefined || value === false) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    // The page's Content-Security-Policy refuses style attributes.
    else if (name === "style") Object.assign(element.style, value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

/** Returns an HTML element, with attributes such as `onclick` added as listeners. */
export const html = (tag, attributes, ...children) =>
  build(document.createElement(tag), attributes, children);

/** Returns an SVG element, made as `html` makes one. */
export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);

/** Replaces an element's children, flattening arrays and leaving out null, false and "". */
export function fill(element, ...children) {
  const shown = children.flat(Infinity).filter((child) => child || child === 0);
  element.replaceChildren(...shown);
  return element;
}

/** Returns an input with its label above it. */
export const field = (label, input) =>
  html("label", { class: "field" }, html("span", {}, label), input);

/**
 * Returns a coloured box of a kind such as "error" or "warning", with a paragraph for each line.
 */
export function notice(kind, ...lines) {
  const role = kind === "error" ? "alert" : null;
  return html(
    "div",
    { class: `notice ${kind}`, role },
    lines.flat().map((line) => html("p", {}, line)),
  );
}

/** Returns a notice with the faults of an ApiError, or the message of any other error. */
export const errorNotice = (error) => notice("error", error.faults ?? [error.message]);

/** Shows an element at the foot of the window for a while, in place of any earlier one. */
export function toast(element) {
  fill(document.getElementById("toasts"), element);
  element.addEventListener("click", () => element.remove());
  setTimeout(() => element.remove(), TOAST_MS);
}
