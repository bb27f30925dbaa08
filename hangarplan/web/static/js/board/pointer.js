// The mouse on the chart: drag a check, pan, sweep days on a capacity strip, and zoom.

import { toIso } from "../format.js";

const SLACK = 4; // pixels that a click may wander
const EDGE = 36; // within which a drag scrolls the chart

// A gesture has `click`, `move` (given the pointer's event), `drop` and `cancel`, all optional.
function dragging(desk, id, start) {
  const { mover, gantt, model } = desk;
  const [check, grabbed] = [model.byId.get(id), gantt.viewport.dayAt(start.clientX)];
  return {
    scrolls: true,
    click: () => desk.goTo(id),
    move({ clientX }) {
      const day = check.from + Math.round(gantt.viewport.dayAt(clientX) - grabbed);
      mover.propose(desk.model.byId.get(id), Math.min(Math.max(day, model.from), model.until - 1), "mouse");
    },
    drop() {
      mover.save();
      desk.select(id);
    },
    cancel: () => mover.cancel(),
  };
}

function panning(desk, start) {
  const { element } = desk.gantt;
  const { scrollLeft, scrollTop } = element;
  return {
    click: () => desk.select(null),
    move: ({ clientX, clientY }) => element.scrollTo(scrollLeft + start.clientX - clientX, scrollTop + start.clientY - clientY),
  };
}

function sweeping(desk, start) {
  const { gantt, model } = desk;
  const dayAt = (clientX) => Math.min(Math.max(Math.floor(gantt.viewport.dayAt(clientX)), model.from), model.until - 1);
  const [first, of] = [dayAt(start.clientX), start.target.closest("[data-slots]").dataset.slots];
  let days;
  return {
    scrolls: true,
    move({ clientX }) {
      days = { from: Math.min(first, dayAt(clientX)), until: Math.max(first, dayAt(clientX)) + 1 };
      gantt.mark({ days });
    },
    drop: () => desk.openSlots({ first: toIso(days.from), last: toIso(days.until - 1), of }),
    cancel: () => gantt.mark({ days: null }),
  };
}

function follow(desk, gesture, start) {
  const { element, viewport } = desk.gantt;
  const over = new AbortController();
  const signal = AbortSignal.any([over.signal, desk.signal]);
  let latest = null;
  const scrollAtEdges = () => {
    if (signal.aborted) return;
    const [offset, before] = [viewport.offset(latest.clientX), element.scrollLeft];
    const depth = Math.min(offset - EDGE, 0) + Math.max(offset - viewport.width + EDGE, 0);
    element.scrollLeft += Math.max(Math.min(depth / 3, 30), -30);
    if (element.scrollLeft !== before) gesture.move(latest);
    requestAnimationFrame(scrollAtEdges);
  };
  const move = (event) => {
    if (!latest) {
      if (Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < SLACK) return;
      element.setPointerCapture(event.pointerId);
      element.classList.add("held");
      if (gesture.scrolls) requestAnimationFrame(scrollAtEdges);
    }
    gesture.move((latest = event));
  };
  const end = (action) => {
    over.abort();
    element.classList.remove("held");
    action?.();
  };
  const escape = (event) => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    end(gesture.cancel);
  };
  window.addEventListener("pointermove", move, { signal });
  window.addEventListener("pointerup", () => end(latest ? gesture.drop : gesture.click), { signal });
  window.addEventListener("pointercancel", () => end(gesture.cancel), { signal });
  window.addEventListener("keydown", escape, { signal, capture: true });
}

export function listenToPointer(desk) {
  const { element, viewport } = desk.gantt;
  element.addEventListener("pointerdown", (event) => {
    const { target } = event;
    // The element itself is hit only on its scroll bars.
    if (event.button !== 0 || target === element || target.closest(".gantt-label")) return;
    const id = target.closest("[data-check]")?.dataset.check;
    if (id) follow(desk, dragging(desk, id, event), event);
    else follow(desk, target.closest("[data-slots]") ? sweeping(desk, event) : panning(desk, event), event);
  });
  const zoom = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    // A pinch comes in small steps, and a wheel in large ones.
    const step = Math.max(Math.min(event.deltaY, 30), -30);
    viewport.zoomBy(Math.exp(-step / 100), Math.max(viewport.offset(event.clientX), 0));
  };
  element.addEventListener("wheel", zoom, { passive: false });
}
