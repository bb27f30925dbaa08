// Elements are made here and never from markup, so that users' text stays text.

const SVG = "http://www.w3.org/2000/svg";
const TOAST_MS = 7000;

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === null || value === undefined || value === false) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    // The page's policy refuses style attributes.
    else if (name === "style") Object.assign(element.style, value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

export const html = (tag, attributes, ...children) =>
  build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS(SVG, tag), attributes, children);

export function fill(element, ...children) {
  const shown = children.flat(Infinity).filter((child) => child || child === 0);
  element.replaceChildren(...shown);
  return element;
}

export const field = (label, input) => html("label", { class: "field" }, html("span", {}, label), input);

export function notice(kind, ...lines) {
  const role = kind === "error" ? "alert" : null;
  return html("div", { class: `notice ${kind}`, role }, lines.flat().map((line) => html("p", {}, line)));
}

export const errorNotice = (error) => notice("error", error.faults ?? [error.message]);

export function toast(element) {
  fill(document.getElementById("toasts"), element);
  element.addEventListener("click", () => element.remove());
  setTimeout(() => element.remove(), TOAST_MS);
}
