// Choosing a fleet, reviewing it, and starting its plan.

import { ApiError, get, post } from "../api.js";
import { errorNotice, fill, html, notice } from "../dom.js";
import { picker } from "../files.js";
import { jobAddress, start } from "../jobs.js";
import { attempt, debounced, hint, loader, table, unbroken, waiting, words } from "../widgets.js";
import { keep, recall } from "./kept.js";
import { reviewView } from "./review.js";
import { REVIEWED, settingsForm } from "./settings.js";
import { inputAddress, opener, sources } from "./sources.js";
import { moment } from "./when.js";
import { onScreen } from "./wording.js";

const TYPING_MS = 400;
const EXAMPLE = "generated-fleet.xlsx";

export async function show(element, query, signal) {
  document.title = "New plan · hangarplan";
  fill(element, html("div", { class: "sheet" }, waiting("Loading")));
  const inputs = await get("inputs");
  if (signal.aborted) return;
  const input = inputs.find((each) => each.id === query.input);
  const content = input ? planner(element, input, signal) : chooser(element, inputs, query.input, signal);
  fill(element, html("div", { class: "sheet" }, content));
}

function chooser(page, inputs, missing, signal) {
  const columns = [
    words("File", (input) => html("a", { href: inputAddress(input) }, input.name)),
    unbroken("Uploaded", (input) => moment(input.modified)),
  ];
  return [
    html("h1", {}, "New plan"),
    hint("Start from a fleet file. You will see its errors and its due list before anything is planned."),
    missing && notice("warning", "That upload is no longer here. Choose a file again."),
    sources(page, signal),
    inputs.length > 0 && [html("h2", {}, "Earlier uploads"), table("Earlier uploads", columns, inputs, { most: 8 })],
  ];
}

function planner(page, input, signal) {
  const typed = recall(`input:${input.id}`) ?? {};
  const [place, outcome] = [html("div", { class: "review" }, waiting(`Checking ${input.name}`)), html("div")];
  const submit = html("button", { class: "primary", disabled: true }, "Start planning");
  const { form, follow, settings, job } = settingsForm(typed, html("footer", {}, outcome, submit));
  // A mended file is another input, and wants the same settings.
  const { status, openFile } = opener(page, signal, (other) => other.name === input.name && keep(`input:${other.id}`, typed));

  const ask = () => post(`inputs/${encodeURIComponent(input.id)}/review`, {}, { settings: settings() });
  const review = loader(place, signal, ask, (found) => {
    follow(found);
    submit.disabled = found.errors.length > 0;
    return reviewView(found);
  }, (error) => {
    submit.disabled = true;
    return errorNotice({ faults: error.faults.map(onScreen) });
  });
  const reviewSoon = debounced(() => signal.aborted || review(), TYPING_MS);

  form.addEventListener("input", ({ target }) => {
    keep(`input:${input.id}`, typed);
    if (!REVIEWED.includes(target.name)) return;
    place.ariaBusy = "true";
    reviewSoon();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(submit, outcome, async () => {
      const started = await start({ kind: "plan", input: input.id, ...job() }).catch((error) => {
        throw new ApiError(error.status, error.faults.map(onScreen));
      });
      keep(`job:${started.id}`, inputAddress(input));
      location.hash = jobAddress(started);
    });
  });
  review();
  return [
    html("div", { class: "spread heading" },
      html("div", {}, html("h1", {}, "New plan"), hint("From ", html("b", {}, input.name), input.name === EXAMPLE && " · generated, with invented figures")),
      html("div", { class: "row" }, picker("Upload again", openFile), html("a", { class: "button", href: "#/new" }, "Choose another file"))),
    status,
    html("div", { class: "planner" }, form, place),
  ];
}
