// The header of a plan's page: its name, commands, key figures and verdict, and any warning or
// broken rule.

import { withQuery } from "../api.js";
import { fill, html } from "../dom.js";
import { counted, period, readable, sentence } from "../format.js";
import { exportMenu } from "../panels/export.js";
import { openOptimiseDialog } from "../panels/optimise.js";
import { button, runUrl } from "../widgets.js";
import { scoreTiles } from "./scores.js";
import { showApiError } from "./session.js";

// The header has room for this many characters of the verdict.
const HEADLINE_LENGTH = 140;

/** Returns the first two sentences if they fit, or else the first. */
function headline([first = "", second = ""]) {
  const both = readable(`${first} ${second}`);
  return both.length <= HEADLINE_LENGTH ? both : readable(first);
}

function statusText({ status, sheet }) {
  if (status === "offline") return "✗ No server";
  if (status === "saving") return "Saving…";
  return sheet.history.length ? `✓ ${counted(sheet.history.length, "edit")} saved` : "No edits";
}

function originLinks({ run, sheet: { origin } }) {
  if (!origin) return null;
  return html(
    "span",
    { class: "board-origin" },
    html("a", { href: runUrl(origin), title: origin }, "Earlier plan"),
    html("a", { href: withQuery("#/compare", { old: origin, new: run }) }, "Compare with it"),
  );
}

function faultBar(faults) {
  if (!faults.length) return null;
  const [first, ...rest] = faults.map((fault) => readable(sentence(fault)));
  const head = [
    html(
      "b",
      {},
      `✗ Breaks ${counted(faults.length, "commitment")} or ${faults.length > 1 ? "rules" : "rule"}: `,
    ),
    first,
  ];
  if (!rest.length) return html("div", { class: "board-alert", role: "alert" }, head);
  return html(
    "details",
    { class: "board-alert", role: "alert" },
    html("summary", {}, head),
    html(
      "ul",
      {},
      rest.map((fault) => html("li", {}, fault)),
    ),
  );
}

/** Returns the banner of all that could make a date late, or null if there is nothing. */
function warningBanner(warnings) {
  if (!warnings.length) return null;
  const lines = warnings.map((warning) => html("li", {}, readable(warning)));
  return html(
    "div",
    { class: "board-warning", role: "alert" },
    html("b", {}, "! Check this plan before you rely on it. "),
    warnings.length > 1 ? html("ul", {}, lines) : readable(warnings[0]),
  );
}

/** Returns the header, which keeps itself up to date. */
export function header(state) {
  const { session, mover } = state;
  const { board, warning } = session.sheet;
  const undo = button("Undo", () => session.undo().catch(showApiError));
  const redo = button("Redo", () => session.redo().catch(showApiError), { title: "Ctrl+Shift+Z" });
  const status = html("span", { role: "status" });
  const scores = html("dl", { class: "scores" });
  const verdict = html("p", { class: "board-verdict" });
  const faults = html("div");
  const banner = html("div");
  const offlineAlert = html(
    "div",
    { class: "board-alert", role: "alert" },
    html("b", {}, "The server does not answer. "),
    "Edits cannot be saved until it is started again. This page will notice.",
  );

  const showStatus = () => {
    if (status.textContent !== statusText(session)) fill(status, statusText(session));
    status.className = `board-status ${session.status}`;
    offlineAlert.hidden = session.status !== "offline";
  };
  const showScores = () => {
    const effect = mover.pendingMove?.preview?.effect;
    fill(
      scores,
      effect ? scoreTiles(effect.before, effect.after) : scoreTiles(session.sheet.board.score),
    );
    if (effect) scores.dataset.preview = mover.pendingMove.isFresh ? "fresh" : "stale";
    else scores.dataset.preview = "none";
  };
  const showSheet = () => {
    const { can_undo, can_redo, history, board } = session.sheet;
    undo.disabled = !can_undo;
    undo.title = can_undo ? `Ctrl+Z: ${readable(history.at(-1) ?? "")}` : "Ctrl+Z";
    redo.disabled = !can_redo;
    // The warning has its own banner, and would leave no room here for the verdict.
    fill(verdict, headline(board.headline.filter((each) => each !== warning)));
    verdict.title = readable(board.verdict.join("\n"));
    fill(banner, warningBanner(board.warnings));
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
    banner,
    html(
      "div",
      { class: "board-title" },
      html("h1", { title: session.run }, session.run),
      html("span", { class: "board-source", title: source }, source),
      originLinks(session),
      html(
        "div",
        { class: "board-commands" },
        status,
        undo,
        redo,
        button("Slots", () => state.openSlots()),
        exportMenu(session),
        button("Re-optimise", () => openOptimiseDialog(session), { class: "primary" }),
      ),
    ),
    html("div", { class: "board-numbers" }, scores, verdict),
    offlineAlert,
    faults,
  );
}
