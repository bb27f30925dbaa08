// The ways to get a fleet in: upload a file, drop one, or open the example.

import { address, post } from "../api.js";
import { fill, html } from "../dom.js";
import { acceptDrops, picker, send } from "../files.js";
import { attempt, button, hint, waiting } from "../widgets.js";

export const inputAddress = (input) => address("#/new", { input: input.id });

// Gives the place for faults, and a function that opens the input that an action brings.
export function opener(page, signal, before = () => {}) {
  const status = html("div");
  const open = (words, getInput) =>
    attempt(status, status, async () => {
      fill(status, waiting(words));
      const input = await getInput();
      if (signal.aborted) return;
      before(input);
      if (location.hash === inputAddress(input)) window.dispatchEvent(new Event("hashchange"));
      else location.hash = inputAddress(input);
    });
  const openFile = (file) => open(`Uploading ${file.name}`, () => send(file));
  acceptDrops(page, signal, openFile);
  return { status, open, openFile };
}

export function sources(page, signal) {
  const { status, open, openFile } = opener(page, signal);
  return [
    html("div", { class: "sources" },
      html("section", { class: "source drop" },
        html("h2", {}, "Your fleet"),
        html("p", {}, "Drop a workbook or a table here, with a row for each aircraft: its counters, limits and daily flying."),
        picker("Upload a file", openFile, { class: "primary" }),
        hint("Excel or CSV. For one to fill in, run ", html("code", {}, "hangarplan template fleet.xlsx"))),
      html("section", { class: "source" },
        html("h2", {}, "No file to hand?"),
        html("p", {}, "Try it on an example fleet, with closed seasons, heavy checks and A-checks."),
        button("Open the example", () => open("Generating the example", () => post("inputs/example"))),
        hint("It is generated: all its figures are invented."))),
    status,
  ];
}
