// The plan's name, state and commands; its key numbers and verdict; and what it breaks.

import { address } from "../api.js";
import { fill, html } from "../dom.js";
import { counted, dated, period, sentence } from "../format.js";
import { menu as exportMenu } from "../panels/export.js";
import { open as optimise } from "../panels/optimise.js";
import { scoreTiles } from "./scores.js";
import { complain } from "./session.js";

const HEADLINE = 140; // letters that the header has room for

function headline([first = "", second = ""]) {
  const both = dated(`${first} ${second}`);
  return both.length <= HEADLINE ? both : dated(first);
}

function statusWords({ status, sheet }) {
  if (status === "away") return "✗ No server";
  if (status === "saving") return "Saving…";
  return sheet.history.length ? `✓ ${counted(sheet.history.length, "edit")} saved` : "No edits";
}

function originLinks({ run, sheet: { origin } }) {
  if (!origin) return null;
  return html(
    "span",
    { class: "board-origin" },
    html("a", { href: address("#/run", { id: origin }), title: origin }, "Earlier plan"),
    html("a", { href: address("#/compare", { old: origin, new: run }) }, "Compare with it"),
  );
}

function faultBar(faults) {
  if (!faults.length) return null;
  const [first, ...rest] = faults.map((fault) => dated(sentence(fault)));
  const head = [html("b", {}, `✗ Breaks ${counted(faults.length, "commitment")} or ${faults.length > 1 ? "rules" : "rule"}: `), first];
  if (!rest.length) return html("div", { class: "board-alarm", role: "alert" }, head);
  return html("details", { class: "board-alarm", role: "alert" }, html("summary", {}, head), html("ul", {}, rest.map((fault) => html("li", {}, fault))));
}

export function header(desk) {
  const { session, mover } = desk;
  const { board } = session.sheet;
  const button = (text, onclick, more) => html("button", { type: "button", onclick, ...more }, text);
  const undo = button("Undo", () => session.undo().catch(complain));
  const redo = button("Redo", () => session.redo().catch(complain), { title: "Ctrl+Shift+Z" });
  const status = html("span", { role: "status" });
  const [scores, verdict, faults] = [html("dl", { class: "scores" }), html("p", { class: "board-verdict" }), html("div")];
  const away = html("div", { class: "board-alarm", role: "alert" }, html("b", {}, "The server does not answer. "), "Edits cannot be saved until it is started again. This page will notice.");

  const showStatus = () => {
    if (status.textContent !== statusWords(session)) fill(status, statusWords(session));
    status.className = `board-status ${session.status}`;
    away.hidden = session.status !== "away";
  };
  const showScores = () => {
    const effect = mover.trial?.answer?.effect;
    fill(scores, effect ? scoreTiles(effect.before, effect.after) : scoreTiles(session.sheet.board.score));
    scores.dataset.trial = !effect ? "none" : mover.trial.isFresh ? "fresh" : "stale";
  };
  const showSheet = () => {
    const { can_undo, can_redo, history, board } = session.sheet;
    Object.assign(undo, { disabled: !can_undo, title: can_undo ? `Ctrl+Z: ${dated(history.at(-1) ?? "")}` : "Ctrl+Z" });
    redo.disabled = !can_redo;
    fill(verdict, headline(board.headline)).title = dated(board.verdict.join("\n"));
    fill(faults, faultBar(board.faults));
    showScores();
    showStatus();
  };
  session.addEventListener("change", showSheet);
  session.addEventListener("status", showStatus);
  mover.addEventListener("change", showScores);
  showSheet();

  const source = `${board.name}, ${period(board.start, board.end)}`;
  return html(
    "header",
    { class: "board-header" },
    html(
      "div",
      { class: "board-title" },
      html("h1", { title: session.run }, session.run),
      html("span", { class: "board-source", title: source }, source),
      originLinks(session),
      html("div", { class: "board-commands" }, status, undo, redo, button("Slots", () => desk.openSlots()), exportMenu(session), button("Re-optimise", () => optimise(session), { class: "primary" })),
    ),
    html("div", { class: "board-numbers" }, scores, verdict),
    away,
    faults,
  );
}
