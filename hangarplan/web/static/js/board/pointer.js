// The mouse on the chart: dragging a check, panning, selecting days on a capacity strip, and
// zooming. Each gesture is an object with `move`, and with any of `click`, `drop`, `cancel` and
// `scrolls`.

import { withinHorizon } from "../chart/model.js";
import { toIso } from "../format.js";

// A click may wander this many pixels before it becomes a drag.
const CLICK_TOLERANCE = 4;
// A drag within this many pixels of an edge scrolls the chart.
const SCROLL_EDGE = 36;
// It then scrolls by at most this many pixels a frame.
const MAX_SCROLL_STEP = 30;
// A pinch comes in small steps and a wheel in large ones, so a step counts as at most this.
const MAX_WHEEL_STEP = 30;

const clamp = (value, limit) => Math.max(Math.min(value, limit), -limit);

/** Returns the gesture that moves a check. */
function dragCheckGesture(state, id, start) {
  const { mover, gantt, model } = state;
  const check = model.byId.get(id);
  const grabbedDay = gantt.viewport.dayAt(start.clientX);
  return {
    scrolls: true,
    click: () => state.goTo(id),
    move({ clientX }) {
      const day = check.from + Math.round(gantt.viewport.dayAt(clientX) - grabbedDay);
      mover.propose(state.model.byId.get(id), withinHorizon(model, day), "mouse");
    },
    drop() {
      mover.save();
      state.select(id);
    },
    cancel: () => mover.cancel(),
  };
}

/** Returns the gesture that scrolls the chart. */
function panGesture(state, start) {
  const { element } = state.gantt;
  const { scrollLeft, scrollTop } = element;
  return {
    click: () => state.select(null),
    move: ({ clientX, clientY }) =>
      element.scrollTo(scrollLeft + start.clientX - clientX, scrollTop + start.clientY - clientY),
  };
}

/** Returns the gesture that selects days on a capacity strip, for the slots panel. */
function selectDaysGesture(state, start) {
  const { gantt, model } = state;
  const dayAt = (clientX) => withinHorizon(model, Math.floor(gantt.viewport.dayAt(clientX)));
  const first = dayAt(start.clientX);
  const of = start.target.closest("[data-slots]").dataset.slots;
  let days;
  return {
    scrolls: true,
    move({ clientX }) {
      days = { from: Math.min(first, dayAt(clientX)), until: Math.max(first, dayAt(clientX)) + 1 };
      gantt.mark({ days });
    },
    drop: () => state.openSlots({ first: toIso(days.from), last: toIso(days.until - 1), of }),
    cancel: () => gantt.mark({ days: null }),
  };
}

/** Feeds the pointer's events to a gesture, from the press `start` until it is released. */
function trackGesture(state, gesture, start) {
  const { element, viewport } = state.gantt;
  const tracking = new AbortController();
  const signal = AbortSignal.any([tracking.signal, state.signal]);
  let latest = null;
  const scrollAtEdges = () => {
    if (signal.aborted) return;
    const offset = viewport.offset(latest.clientX);
    const before = element.scrollLeft;
    const depth =
      Math.min(offset - SCROLL_EDGE, 0) + Math.max(offset - viewport.width + SCROLL_EDGE, 0);
    element.scrollLeft += clamp(depth / 3, MAX_SCROLL_STEP);
    if (element.scrollLeft !== before) gesture.move(latest);
    requestAnimationFrame(scrollAtEdges);
  };
  const move = (event) => {
    if (!latest) {
      if (
        Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < CLICK_TOLERANCE
      ) {
        return;
      }
      element.setPointerCapture(event.pointerId);
      element.classList.add("dragging");
      if (gesture.scrolls) requestAnimationFrame(scrollAtEdges);
    }
    latest = event;
    gesture.move(event);
  };
  const end = (action) => {
    tracking.abort();
    element.classList.remove("dragging");
    action?.();
  };
  const escape = (event) => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    end(gesture.cancel);
  };
  window.addEventListener("pointermove", move, { signal });
  window.addEventListener("pointerup", () => end(latest ? gesture.drop : gesture.click), {
    signal,
  });
  window.addEventListener("pointercancel", () => end(gesture.cancel), { signal });
  window.addEventListener("keydown", escape, { signal, capture: true });
}

/** Sets up the mouse for a plan's chart. */
export function listenToPointer(state) {
  const { element, viewport } = state.gantt;
  element.addEventListener("pointerdown", (event) => {
    const { target } = event;
    // The element itself is hit only on its scroll bars.
    if (event.button !== 0 || target === element || target.closest(".gantt-label")) return;
    const id = target.closest("[data-check]")?.dataset.check;
    if (id) trackGesture(state, dragCheckGesture(state, id, event), event);
    else if (target.closest("[data-slots]")) {
      trackGesture(state, selectDaysGesture(state, event), event);
    } else trackGesture(state, panGesture(state, event), event);
  });
  const zoom = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const step = clamp(event.deltaY, MAX_WHEEL_STEP);
    viewport.zoomBy(Math.exp(-step / 100), Math.max(viewport.offset(event.clientX), 0));
  };
  element.addEventListener("wheel", zoom, { passive: false });
}
