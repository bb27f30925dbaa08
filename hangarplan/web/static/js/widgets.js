// The parts that several pages share.

import { address } from "./api.js";
import { errorNotice, fill, html } from "./dom.js";
import { counted } from "./format.js";

export const runAddress = (run, more) => address("#/run", { id: run, ...more });
export const runLink = (run, text = run) => html("a", { href: runAddress(run) }, text);
export const button = (text, onclick, more) => html("button", { type: "button", onclick, ...more }, text);
export const waiting = (text) => html("p", { class: "waiting", role: "status" }, text);
export const hint = (...text) => html("p", { class: "hint" }, text);
export const tag = (text, kind = "") => html("span", { class: `tag ${kind}` }, text);
export const unseen = (text) => html("span", { class: "unseen" }, text);
export const card = (title, ...content) => html("section", { class: "card" }, html("h2", {}, title), content);

export const tile = (label, value, note) =>
  html("div", { class: "tile" }, html("dt", {}, label), html("dd", {}, html("b", {}, value), note && html("span", {}, note)));

export const select = (options, more) =>
  html("select", more, options.map(([value, text]) => html("option", { value }, text)));

export const choice = (input, title, words) =>
  html("label", { class: "choice" }, input, html("span", {}, title, words && html("small", {}, words)));

export const searchBox = (label, oninput) =>
  html("input", { type: "search", "aria-label": label, placeholder: label, oninput });

export function matches(search, ...texts) {
  const text = texts.join(" ").toLowerCase();
  return search.toLowerCase().split(/\s+/).every((word) => text.includes(word));
}

export const words = (title, cell) => ({ title, cell });
export const figure = (title, cell) => ({ title, cell, class: "number" });
export const unbroken = (title, cell) => ({ title, cell, class: "unbroken" });

// A long table shows its first rows, as thousands would stall the page.
export function table(label, columns, rows, { most = Infinity, rowClass = () => null, foot } = {}) {
  const line = (row) =>
    html("tr", { class: rowClass(row) }, columns.map((each) => html("td", { class: each.class }, each.cell(row))));
  const body = html("tbody", {}, rows.slice(0, most).map(line));
  const showAll = () => {
    fill(body, rows.map(line));
    more.remove();
    whole.focus({ preventScroll: true });
  };
  const more = rows.length > most && button(`Show all ${counted(rows.length, "row")}`, showAll, { class: "more" });
  const head = html("tr", {}, columns.map((each) => html("th", { scope: "col", class: each.class }, each.title)));
  const parts = [html("thead", {}, head), body, foot && html("tfoot", {}, line(foot))];
  const whole = html("table", { "aria-label": label, tabindex: -1 }, parts);
  return html("div", { class: "table" }, whole, more);
}

export function dialog(title, content, kind) {
  const element = html("dialog", { class: kind, "aria-label": title }, html("h2", {}, title), content);
  const close = () => element.close();
  window.addEventListener("hashchange", close);
  element.addEventListener("close", () => {
    window.removeEventListener("hashchange", close);
    element.remove();
  });
  document.body.append(element);
  element.showModal();
  return element;
}

export const closer = (text = "Close") => button(text, (event) => event.target.closest("dialog").close());

// Runs an action once at a time, with its faults shown in `place`. The control keeps the focus.
export async function attempt(control, place, action) {
  if (control.ariaDisabled === "true") return;
  control.ariaDisabled = "true";
  fill(place);
  try {
    await action();
  } catch (error) {
    if (!error.faults) throw error;
    fill(place, errorNotice(error));
  } finally {
    control.ariaDisabled = null;
  }
}

// Gives a function that asks and draws. An answer that a later question has overtaken is dropped.
export function loader(place, signal, ask, draw, failed = errorNotice) {
  let latest = 0;
  return async () => {
    const turn = ++latest;
    place.ariaBusy = "true";
    const outcome = await ask().then((answer) => ({ answer }), (error) => ({ error }));
    if (turn !== latest || signal?.aborted) return;
    place.ariaBusy = null;
    if (outcome.error && !outcome.error.faults) throw outcome.error;
    fill(place, outcome.error ? failed(outcome.error) : draw(outcome.answer));
  };
}

export function debounced(action, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}
