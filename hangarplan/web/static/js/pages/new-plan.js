// The page for a new plan: choosing a fleet, reviewing it, and starting the search.

import { ApiError, get, post } from "../api.js";
import { errorNotice, fill, html, notice } from "../dom.js";
import { filePicker } from "../files.js";
import { jobUrl, startJob } from "../jobs.js";
import {
  createLoader,
  debounced,
  hint,
  nowrapColumn,
  runAction,
  spinner,
  table,
  textColumn,
} from "../widgets.js";
import { withFieldNames } from "./field-names.js";
import { reviewView } from "./review.js";
import { REVIEWED_FIELDS, settingsForm } from "./settings.js";
import { inputOpener, inputUrl, sources } from "./sources.js";
import { readStored, store } from "./storage.js";
import { timeText } from "./times.js";

// The input is reviewed again once typing has paused for this long.
const TYPING_MS = 400;
// The server gives its generated fleet this name.
const EXAMPLE_NAME = "generated-fleet.xlsx";

/** Draws the settings and the review of the upload `query.input`, or else the choice of a file. */
export async function show(element, query, signal) {
  document.title = "New plan · hangarplan";
  fill(element, html("div", { class: "content" }, spinner("Loading")));
  const inputs = await get("inputs");
  if (signal.aborted) return;
  const input = inputs.find((each) => each.id === query.input);
  const content = input
    ? settingsView(element, input, signal)
    : fileChoiceView(element, inputs, query.input, signal);
  fill(element, html("div", { class: "content" }, content));
}

function fileChoiceView(page, inputs, missing, signal) {
  const columns = [
    textColumn("File", (input) => html("a", { href: inputUrl(input) }, input.name)),
    nowrapColumn("Uploaded", (input) => timeText(input.modified)),
  ];
  return [
    html("h1", {}, "New plan"),
    hint(
      "Start from a fleet file. You will see its errors and its due list before anything is planned.",
    ),
    missing && notice("warning", "That upload is no longer here. Choose a file again."),
    sources(page, signal),
    inputs.length > 0 && [
      html("h2", {}, "Earlier uploads"),
      table("Earlier uploads", columns, inputs, { maxRows: 8 }),
    ],
  ];
}

function settingsView(page, input, signal) {
  const typed = readStored(`input:${input.id}`) ?? {};
  const place = html("div", { class: "review" }, spinner(`Checking ${input.name}`));
  const outcome = html("div");
  const submit = html("button", { class: "primary", disabled: true }, "Start planning");
  const { form, applyReview, showField, settings, job } = settingsForm(
    typed,
    html("footer", {}, outcome, submit),
  );
  // A corrected file is a new upload under the same name, and it gets the same settings.
  const { status, openFile } = inputOpener(page, signal, (other) => {
    if (other.name === input.name) store(`input:${other.id}`, typed);
  });

  const request = () =>
    post(`inputs/${encodeURIComponent(input.id)}/review`, {}, { settings: settings() });
  const review = createLoader(
    place,
    signal,
    request,
    (found) => {
      applyReview(found);
      submit.disabled = found.errors.length > 0;
      return reviewView(found, showField);
    },
    (error) => {
      submit.disabled = true;
      return errorNotice({ faults: error.faults.map(withFieldNames) });
    },
  );
  const reviewSoon = debounced(review, TYPING_MS, signal);

  form.addEventListener("input", ({ target }) => {
    store(`input:${input.id}`, typed);
    if (!REVIEWED_FIELDS.includes(target.name)) return;
    place.ariaBusy = "true";
    reviewSoon();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    runAction(submit, outcome, async () => {
      const started = await startJob({ kind: "plan", input: input.id, ...job() }).catch((error) => {
        throw new ApiError(error.status, error.faults.map(withFieldNames));
      });
      store(`job:${started.id}`, inputUrl(input));
      location.hash = jobUrl(started);
    });
  });
  review();
  return [
    html(
      "div",
      { class: "spread heading" },
      html(
        "div",
        {},
        html("h1", {}, "New plan"),
        hint(
          "From ",
          html("b", {}, input.name),
          input.name === EXAMPLE_NAME && " · generated, with invented figures",
        ),
      ),
      html(
        "div",
        { class: "row" },
        filePicker("Upload again", openFile),
        html("a", { class: "button", href: "#/new" }, "Choose another file"),
      ),
    ),
    status,
    html("div", { class: "planner" }, form, place),
  ];
}
