// The keyboard: undo anywhere on the page, and the rest on the chart.

import { complain } from "./session.js";

const ACROSS = { ArrowLeft: -1, ArrowRight: 1 };
const DOWN = { ArrowUp: -1, ArrowDown: 1 };
const ZOOM = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };

export const KEYS = [
  ["Drag a check", "move it, and see the effect"],
  ["Arrows", "go from check to check"],
  ["Shift ← →", "move a day; with Ctrl, a week"],
  ["Enter, Esc", "save or cancel the move"],
  ["P", "pin or unpin"],
  ["Ctrl+wheel, + −", "zoom"],
  ["Ctrl+Z", "undo; with Shift, redo"],
];

function neighbour({ gantt, selected }, key) {
  const { layout, viewport, element } = gantt;
  const rows = layout.rows.filter((row) => row.checks.length);
  const nearest = (row, day) => row?.checks.reduce((a, b) => (Math.abs(b.from - day) < Math.abs(a.from - day) ? b : a));
  const row = layout.rowOf.get(selected?.id);
  if (!row) return nearest(rows.find((each) => each.top >= element.scrollTop), viewport.left);
  if (key in ACROSS) return row.checks[row.checks.indexOf(selected) + ACROSS[key]];
  return nearest(rows[rows.indexOf(row) + DOWN[key]], selected.from);
}

// The move is only tried until Enter, so that a check can be walked over days it may not start on.
function nudge({ mover, gantt, model, selected }, days) {
  const from = mover.trial?.by === "keys" ? mover.trial.day : selected.from;
  const day = Math.min(Math.max(from + days, model.from), model.until - 1);
  gantt.reveal({ ...selected, from: day, until: day + 1 });
  mover.propose(selected, day, "keys");
}

function onChart(desk, event) {
  const { key, shiftKey, altKey } = event;
  const command = event.ctrlKey || event.metaKey;
  if (altKey || desk.mover.trial?.by === "mouse") return;
  if (key in ACROSS && shiftKey && desk.selected) nudge(desk, ACROSS[key] * (command ? 7 : 1));
  else if (command) return;
  else if (key in ACROSS || key in DOWN) {
    const next = neighbour(desk, key);
    if (next) desk.goTo(next.id);
  } else if (key === "Enter") desk.mover.save();
  else if (key in ZOOM) desk.gantt.viewport.zoomBy(ZOOM[key]);
  else return;
  event.preventDefault();
}

function onPage(desk, event) {
  if (document.querySelector("dialog[open]")) return;
  const { session, mover } = desk;
  const [key, command] = [event.key?.toLowerCase(), event.ctrlKey || event.metaKey];
  const isTyping = event.target.matches("textarea, input:not([type=checkbox], [type=radio], [type=date])");
  if (key === "escape" && !isTyping) {
    if (mover.trial) mover.cancel();
    else if (desk.slots) desk.closeSlots();
    else desk.select(null);
  } else if (command && (key === "z" || key === "y") && !isTyping) {
    event.preventDefault();
    (key === "y" || event.shiftKey ? session.redo() : session.undo()).catch(complain);
  } else if (key === "p" && !command && !event.repeat && !event.target.matches("input, select, textarea")) {
    if (desk.selected && desk.view !== "figures" && !mover.trial) desk.togglePin();
  }
}

export function listenToKeys(desk) {
  desk.gantt.element.addEventListener("keydown", (event) => onChart(desk, event));
  window.addEventListener("keydown", (event) => onPage(desk, event), { signal: desk.signal });
}
