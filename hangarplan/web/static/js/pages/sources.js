// The ways to get a fleet in: uploading a file, dropping one, or opening the example.

import { post, withQuery } from "../api.js";
import { fill, html } from "../dom.js";
import { acceptDrops, filePicker, uploadFile } from "../files.js";
import { button, hint, runAction, spinner } from "../widgets.js";

/** Returns the URL of the page that plans an upload. */
export const inputUrl = (input) => withQuery("#/new", { input: input.id });

/**
 * Returns functions that get an input and open its page, and a `status` element for their faults.
 */
export function inputOpener(page, signal, beforeOpening = () => {}) {
  const status = html("div");
  const open = (words, getInput) =>
    runAction(status, status, async () => {
      fill(status, spinner(words));
      const input = await getInput();
      if (signal.aborted) return;
      beforeOpening(input);
      if (location.hash === inputUrl(input)) window.dispatchEvent(new Event("hashchange"));
      else location.hash = inputUrl(input);
    });
  const openFile = (file) => open(`Uploading ${file.name}`, () => uploadFile(file));
  acceptDrops(page, signal, openFile);
  return { status, open, openFile };
}

/** Returns the two boxes that offer an upload and the example. */
export function sources(page, signal) {
  const { status, open, openFile } = inputOpener(page, signal);
  return [
    html(
      "div",
      { class: "sources" },
      html(
        "section",
        { class: "source drop" },
        html("h2", {}, "Your fleet"),
        html(
          "p",
          {},
          "Drop a workbook or a table here, with a row for each aircraft: its counters, limits and daily flying.",
        ),
        filePicker("Upload a file", openFile, { class: "primary" }),
        hint(
          "Excel or CSV. For one to fill in, run ",
          html("code", {}, "hangarplan template fleet.xlsx"),
        ),
      ),
      html(
        "section",
        { class: "source" },
        html("h2", {}, "No file to hand?"),
        html(
          "p",
          {},
          "Try it on an example fleet, with closed seasons, heavy checks and A-checks.",
        ),
        button("Open the example", () =>
          open("Generating the example", () => post("inputs/example")),
        ),
        hint("It is generated: all its figures are invented."),
      ),
    ),
    status,
  ];
}
