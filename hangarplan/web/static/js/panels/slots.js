// The side panel for adding, removing and reserving slots.

import { field, fill, html, notice } from "../dom.js";
import { counted, date, number, signed } from "../format.js";
import { button, createLoader, debounced, hint, runAction, select } from "../widgets.js";

const KINDS = {
  add_slots: { verb: "Add", done: "added" },
  remove_slots: { verb: "Remove", done: "removed" },
  reserve_slots: { verb: "Reserve", done: "reserved" },
};
// A change is previewed once typing has paused for this long.
const TYPING_MS = 250;

/** Draws the form, with any days that are given, and the list of the changes in force. */
export function showSlots(element, session, signal, { first, last, of } = {}) {
  const { board } = session.sheet;
  const day = (name, value) =>
    html("input", {
      type: "date",
      name,
      value,
      min: board.start,
      max: name === "first" ? board.end : null,
      required: true,
    });
  const kind = ([value, { verb }]) =>
    html(
      "label",
      {},
      html("input", { type: "radio", name: "kind", value, checked: value === "add_slots" }),
      verb,
    );
  const places = [["hangars", "Hangars"], board.lists_a_checks && ["a_slots", "A slots"]].filter(
    Boolean,
  );
  const reason = field(
    "Reserved for",
    html("input", {
      name: "reason",
      maxlength: 200,
      placeholder: "Painting, a customer’s aircraft",
    }),
  );
  const effect = html("div", { role: "status" });
  const outcome = html("div");
  const list = html("div", { tabindex: -1 });
  const submit = html("button", { class: "primary" });
  const form = html(
    "form",
    { class: "stack" },
    html(
      "div",
      { class: "segments", role: "radiogroup", "aria-label": "Change" },
      Object.entries(KINDS).map(kind),
    ),
    html(
      "div",
      { class: "two" },
      field(
        "How many",
        html("input", { type: "number", name: "count", value: 1, min: 1, required: true }),
      ),
      field("Of", select(places, { name: "of" })),
      field("First day", day("first", first)),
      field("Last day", day("last", last ?? first)),
    ),
    reason,
    effect,
    submit,
    outcome,
  );
  const { elements: fields } = form;
  if (places.some(([value]) => value === of)) fields.of.value = of;

  const edit = () => ({
    kind: fields.kind.value,
    of: fields.of.value,
    count: Number(fields.count.value),
    first: fields.first.value,
    last: fields.last.value,
    reason: reason.hidden ? "" : fields.reason.value,
  });
  const request = async () => (form.matches(":valid") ? session.preview(edit()) : null);
  const preview = createLoader(effect, signal, request, (response) =>
    response ? effectView(response.effect) : hint(incompleteFormText(fields)),
  );
  const previewSoon = debounced(preview, TYPING_MS, signal);

  function adjust() {
    reason.hidden = fields.kind.value !== "reserve_slots";
    fields.last.min = fields.first.value || board.start;
    submit.textContent = `${KINDS[fields.kind.value].verb} slots`;
  }

  function drawList() {
    const withdraw = (change) => (event) =>
      runAction(event.currentTarget, outcome, async () => {
        await session.edit({ kind: "withdraw", event: change.event });
        list.focus();
      });
    const item = (change) =>
      html(
        "li",
        {},
        html(
          "span",
          {},
          changeText(change),
          html("small", {}, `${date(change.first)} to ${date(change.last)}`),
        ),
        button("Withdraw", withdraw(change), {
          "aria-label": `Withdraw: ${changeText(change)} from ${date(change.first)}`,
        }),
      );
    const changes = session.sheet.board.slot_changes;
    fill(
      list,
      changes.length
        ? html("ul", { class: "items" }, changes.map(item))
        : hint("None. The slots are as the input gives them."),
    );
  }

  form.addEventListener("input", () => {
    adjust();
    previewSoon();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    runAction(submit, outcome, async () => {
      // The days are cleared, as a second click would double the change. If the edit was not
      // applied they stay, so that it can be tried again.
      if (await session.edit(edit())) {
        fields.first.value = "";
        fields.last.value = "";
      }
      adjust();
      preview();
    });
  });
  session.addEventListener(
    "change",
    () => {
      drawList();
      previewSoon();
    },
    { signal },
  );

  fill(element, html("div", { class: "slots" }, form, html("h3", {}, "Changes in force"), list));
  adjust();
  drawList();
  preview();
}

function incompleteFormText({ first, last, count }) {
  if (!first.value || !last.value) {
    return "Choose the days, to see what this does to cost and reliability.";
  }
  if (!first.validity.valid) return `The plan starts on ${date(first.min)}.`;
  return count.validity.valid
    ? "The last day cannot be before the first."
    : "Give a whole number of slots, from 1.";
}

function changeText({ count, of, kind, reason }) {
  return `${counted(count, of === "hangars" ? "hangar" : "A slot")} ${KINDS[kind].done}${reason ? ` for ${reason}` : ""}`;
}

function effectView({ sentence, before, after, faults }) {
  const worse = after.cost > before.cost || after.reliability < before.reliability;
  const step = after.cost - before.cost;
  return [
    notice(
      worse ? "warning" : "",
      sentence,
      html(
        "span",
        { class: "muted" },
        `Cost ${number(after.cost)} FH${Math.round(step) ? ` (${signed(step)})` : ", unchanged"}`,
      ),
    ),
    faults.length > 0 && notice("error", faults),
  ];
}
