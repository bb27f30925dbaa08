// The side panel, which shows the slots form, or else the selected check, or else the overview.

import { fill, html } from "../dom.js";
import { showSlots } from "../panels/slots.js";
import * as checkPanel from "./check-panel.js";
import * as overview from "./overview.js";

/** Returns what the panel should show, or null. It is drawn anew only when the `key` changes. */
function subjectOf(state) {
  const { selected, slots, session } = state;
  if (slots) {
    const show = (element, _, signal) => showSlots(element, session, signal, slots);
    return { key: slots, title: "Slots", show, close: () => state.closeSlots() };
  }
  if (state.view === "figures") return null;
  if (selected) {
    const note = `${selected.kind}-check ${selected.label}, ${state.model.byTail.get(selected.tail).type}`;
    return {
      key: selected.id,
      title: selected.tail,
      note,
      show: checkPanel.show,
      close: () => state.select(null),
    };
  }
  return state.hasOverview
    ? {
        key: overview,
        title: "Overview",
        show: overview.show,
        close: () => state.setOverview(false),
      }
    : null;
}

/** Returns the side panel, which follows the selection. */
export function sidePanel(state) {
  const element = html("aside", { class: "board-side", "aria-label": "Details" });
  let shownKey = null;
  let currentSubject = new AbortController();
  const draw = () => {
    const subject = subjectOf(state);
    element.hidden = !subject;
    if (subject?.key === shownKey) return;
    currentSubject.abort();
    shownKey = subject?.key;
    currentSubject = new AbortController();
    if (!subject) {
      fill(element);
      return;
    }
    const body = html("div", { class: "side-body" });
    const close = html(
      "button",
      { type: "button", "aria-label": "Close the panel", onclick: subject.close },
      "×",
    );
    fill(
      element,
      html(
        "div",
        { class: "side-head" },
        html("h2", {}, subject.title, subject.note && html("small", {}, ` ${subject.note}`)),
        close,
      ),
      body,
    );
    subject.show(body, state, AbortSignal.any([currentSubject.signal, state.signal]));
  };
  state.addEventListener("side", draw);
  state.addEventListener("view", draw);
  draw();
  return element;
}
