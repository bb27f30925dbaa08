// The side panel: the slots form, else the selected check, else the overview.

import { fill, html } from "../dom.js";
import { show as showSlots } from "../panels/slots.js";
import * as checkPanel from "./check-panel.js";
import * as overview from "./overview.js";

function subjectOf(desk) {
  const { selected, slots, session } = desk;
  if (slots) {
    const show = (element, _, signal) => showSlots(element, session, signal, slots);
    return { key: slots, title: "Slots", show, close: () => desk.closeSlots() };
  }
  if (desk.view === "figures") return null;
  if (selected) {
    const note = `${selected.kind}-check ${selected.label}, ${desk.model.byTail.get(selected.tail).type}`;
    return { key: selected.id, title: selected.tail, note, show: checkPanel.show, close: () => desk.select(null) };
  }
  return desk.hasOverview ? { key: overview, title: "Overview", show: overview.show, close: () => desk.setOverview(false) } : null;
}

export function sidePanel(desk) {
  const element = html("aside", { class: "board-side", "aria-label": "Details" });
  let [shown, leaving] = [null, new AbortController()];
  const draw = () => {
    const subject = subjectOf(desk);
    element.hidden = !subject;
    if (subject?.key === shown) return;
    leaving.abort();
    [shown, leaving] = [subject?.key, new AbortController()];
    if (!subject) return void fill(element);
    const body = html("div", { class: "side-body" });
    const close = html("button", { type: "button", "aria-label": "Close the panel", onclick: subject.close }, "×");
    fill(element, html("div", { class: "side-head" }, html("h2", {}, subject.title, subject.note && html("small", {}, ` ${subject.note}`)), close), body);
    subject.show(body, desk, AbortSignal.any([leaving.signal, desk.signal]));
  };
  desk.addEventListener("side", draw);
  desk.addEventListener("view", draw);
  draw();
  return element;
}
