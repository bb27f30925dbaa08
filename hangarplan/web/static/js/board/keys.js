// The keyboard. Undo, redo, pin and Esc work anywhere on the page, and the other keys on the chart.

import { withinHorizon } from "../chart/model.js";
import { DAYS_IN_WEEK } from "../format.js";
import { showApiError } from "./session.js";

const ACROSS = { ArrowLeft: -1, ArrowRight: 1 };
const DOWN = { ArrowUp: -1, ArrowDown: 1 };
const ZOOM = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };

// The overview lists these keys with their uses.
export const KEY_HELP = [
  ["Drag a check", "move it, and see the effect"],
  ["Arrows", "go from check to check"],
  ["Shift ← →", "move a day; with Ctrl, a week"],
  ["Enter, Esc", "save or cancel the move"],
  ["P", "pin or unpin"],
  ["Ctrl+wheel, + −", "zoom"],
  ["Ctrl+Z", "undo; with Shift, redo"],
];

/** Returns the check that an arrow key leads to. With none selected, that is the first in view. */
function neighbour({ gantt, selected }, key) {
  const { layout, viewport, element } = gantt;
  const rows = layout.rows.filter((row) => row.checks.length);
  const nearest = (row, day) =>
    row?.checks.reduce((a, b) => (Math.abs(b.from - day) < Math.abs(a.from - day) ? b : a));
  const row = layout.rowOf.get(selected?.id);
  if (!row) {
    return nearest(
      rows.find((each) => each.top >= element.scrollTop),
      viewport.left,
    );
  }
  if (key in ACROSS) return row.checks[row.checks.indexOf(selected) + ACROSS[key]];
  return nearest(rows[rows.indexOf(row) + DOWN[key]], selected.from);
}

/**
 * Moves the selected check, unsaved until Enter, so that it can pass days on which it may not
 * start.
 */
function nudge({ mover, gantt, model, selected }, days) {
  const from = mover.pendingMove?.by === "keys" ? mover.pendingMove.day : selected.from;
  const day = withinHorizon(model, from + days);
  gantt.reveal({ ...selected, from: day, until: day + 1 });
  mover.propose(selected, day, "keys");
}

/** Acts on a key that is pressed on the chart, and returns whether the key had a meaning there. */
function handleChartKey(state, event) {
  const { key, shiftKey, altKey } = event;
  const hasCtrl = event.ctrlKey || event.metaKey;
  if (altKey || state.mover.pendingMove?.by === "mouse") return false;
  if (key in ACROSS && shiftKey && state.selected) {
    nudge(state, ACROSS[key] * (hasCtrl ? DAYS_IN_WEEK : 1));
    return true;
  }
  if (hasCtrl) return false;
  if (key in ACROSS || key in DOWN) {
    const next = neighbour(state, key);
    if (next) state.goTo(next.id);
    return true;
  }
  if (key === "Enter") {
    state.mover.save();
    return true;
  }
  if (key in ZOOM) {
    state.gantt.viewport.zoomBy(ZOOM[key]);
    return true;
  }
  return false;
}

/** Acts on the keys that work anywhere on the page: Esc, undo, redo and pin. */
function handlePageKey(state, event) {
  if (document.querySelector("dialog[open]")) return;
  const { session, mover } = state;
  const key = event.key?.toLowerCase();
  const hasCtrl = event.ctrlKey || event.metaKey;
  const isTyping = event.target.matches(
    "textarea, input:not([type=checkbox], [type=radio], [type=date])",
  );
  if (key === "escape" && !isTyping) {
    if (mover.pendingMove) mover.cancel();
    else if (state.slots) state.closeSlots();
    else state.select(null);
  } else if (hasCtrl && (key === "z" || key === "y") && !isTyping) {
    event.preventDefault();
    const saving = key === "y" || event.shiftKey ? session.redo() : session.undo();
    saving.catch(showApiError);
  } else if (
    key === "p" &&
    !hasCtrl &&
    !event.repeat &&
    !event.target.matches("input, select, textarea")
  ) {
    if (state.selected && state.view !== "figures" && !mover.pendingMove) state.togglePin();
  }
}

/** Sets up the keyboard for a plan's page. */
export function listenToKeys(state) {
  state.gantt.element.addEventListener("keydown", (event) => {
    if (handleChartKey(state, event)) event.preventDefault();
  });
  window.addEventListener("keydown", (event) => handlePageKey(state, event), {
    signal: state.signal,
  });
}
