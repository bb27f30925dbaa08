// The dialog that plans again around the pins.

import { isHeavy } from "../chart/model.js";
import { field, fill, html, notice } from "../dom.js";
import { counted, date } from "../format.js";
import { jobUrl, startJob } from "../jobs.js";
import { button, choice, closeButton, dialog, hint, runAction } from "../widgets.js";

/** Opens the dialog for a session's plan. */
export function openOptimiseDialog(session) {
  const { score } = session.sheet.board;
  const pins = html("div");
  const outcome = html("div");
  const way = (value, checked) => html("input", { type: "radio", name: "way", value, checked });
  const target = score.target ? Number((100 * score.target).toFixed(2)) : null;
  const submit = html("button", { class: "primary", autofocus: true }, "Start");
  const form = html(
    "form",
    { class: "stack" },
    pins,
    html(
      "div",
      { class: "stack", role: "radiogroup", "aria-label": "How much may change" },
      choice(
        way("little", true),
        "Change as little as possible",
        "Keeps the plan if it holds, and otherwise moves few checks.",
      ),
      choice(
        way("afresh"),
        "Plan afresh around the pins",
        "Looks for the lowest cost. Any check without a pin may move.",
      ),
    ),
    html(
      "div",
      { class: "two" },
      field(
        "Reliability, %",
        html("input", {
          type: "number",
          name: "reliability",
          min: 0,
          max: 99.99,
          step: "any",
          value: target,
          placeholder: "As planned, or 95",
        }),
      ),
      field(
        "Time limit, seconds",
        html("input", { type: "number", name: "limit", min: 1, step: "any", placeholder: "None" }),
      ),
    ),
    field(
      "Name of the new plan",
      html("input", { name: "title", maxlength: 80, placeholder: "Automatic" }),
    ),
    outcome,
    html(
      "div",
      { class: "actions" },
      hint("This plan and its edits stay as they are."),
      closeButton("Cancel"),
      submit,
    ),
  );

  const pinAll = (checks) => (event) =>
    runAction(event.currentTarget, outcome, async () => {
      submit.disabled = true;
      try {
        for (const check of checks) {
          const saved = await session.edit({ kind: "pin", check: check.id });
          if (!saved) break;
        }
      } finally {
        submit.disabled = false;
        drawPins();
        submit.focus();
      }
    });
  const drawPins = () => fill(pins, pinsView(session.sheet.board.checks, pinAll));

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const { way: chosen, reliability, limit, title } = form.elements;
    runAction(submit, outcome, async () => {
      const job = await startJob({
        kind: "optimise",
        run: session.run,
        revision: session.sheet.revision,
        afresh: chosen.value === "afresh",
        reliability: reliability.value ? Number((reliability.value / 100).toFixed(6)) : undefined,
        time_limit: Number(limit.value) || undefined,
        name: title.value.trim() || undefined,
      });
      location.hash = jobUrl(job);
    });
  });
  drawPins();
  dialog("Re-optimise around the pins", form, "roomy");
}

function pinsView(checks, pinAll) {
  const pinned = checks.filter((check) => check.pinned);
  const moved = checks.filter((check) => check.was && !check.pinned);
  const movedHeavy = moved.filter(isHeavy);
  const movedAChecks = moved.filter((check) => !isHeavy(check));
  const item = (check) =>
    html(
      "li",
      {},
      html("span", {}, `${check.tail}, ${check.kind}-check ${check.label}`),
      html("span", {}, date(check.start, { weekday: true })),
    );
  const list = (label, some) =>
    html("ul", { class: "items short", "aria-label": label }, some.map(item));
  return [
    pinned.length
      ? [
          html("p", {}, `${counted(pinned.length, "pinned check")} will stay:`),
          list("Pinned checks", pinned),
        ]
      : hint("No check is pinned, so any may move. To hold one, click it in the chart and pin it."),
    movedHeavy.length > 0 &&
      html(
        "div",
        { class: "notice warning" },
        html(
          "p",
          {},
          `${counted(movedHeavy.length, "check")} that you moved ${movedHeavy.length === 1 ? "has" : "have"} no pin, and may move again.`,
        ),
        list("Moved checks with no pin", movedHeavy),
        button(movedHeavy.length === 1 ? "Pin it" : "Pin them", pinAll(movedHeavy)),
      ),
    movedAChecks.length > 0 &&
      notice(
        "warning",
        `${counted(movedAChecks.length, "A-check")} that you moved may move again: only heavy checks take a pin.`,
      ),
  ];
}
