// The Export menu. Its files are those of a stored plan, so edits are first saved as a new plan.

import { withQuery } from "../api.js";
import { field, fill, html, notice } from "../dom.js";
import { counted } from "../format.js";
import { awaitJob, jobUrl, startJob } from "../jobs.js";
import { button, closeButton, dialog, hint, runAction, runUrl } from "../widgets.js";

const FORMATS = [
  ["xlsx", "Excel workbook", "The schedule and its figures"],
  ["ics", "Calendar file", "For Outlook and other calendars"],
  ["report", "Report", "One web page, to send or print"],
  ["csv", "CSV table", "A row for each check"],
];

/** Returns the menu with its button. */
export function exportMenu(session) {
  // One saved plan serves every export until the next edit.
  const savedRuns = new Map();
  const note = hint();
  const item = (title, words, action) =>
    button(
      [title, html("small", {}, words)],
      () => {
        toggle(false);
        menuButton.focus();
        action();
      },
      { role: "menuitem", tabindex: -1 },
    );
  const items = [
    ...FORMATS.map(([format, title, words]) =>
      item(title, words, () => exportAs(session, format, savedRuns)),
    ),
    item("Save as a new plan", "With your edits, scored in full", () => saveAs(session)),
  ];
  const list = html(
    "div",
    { class: "menu-list", role: "menu", "aria-label": "Export", hidden: true, tabindex: -1 },
    items,
    note,
  );
  const menuButton = button("Export", () => toggle(list.hidden), {
    class: "menu-button",
    "aria-haspopup": "menu",
    "aria-expanded": "false",
  });

  function toggle(opens) {
    list.hidden = !opens;
    menuButton.ariaExpanded = String(opens);
    if (!opens) return;
    const { changed, revision } = session.sheet;
    note.hidden = !changed;
    fill(
      note,
      savedRuns.has(revision)
        ? `Your edits are in ${savedRuns.get(revision)}.`
        : "To export your edits, they are first saved as a new plan.",
    );
    items[0].focus();
  }

  function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const closes = event.key === "Escape" && !list.hidden;
    if (!step && !closes) return;
    event.preventDefault();
    event.stopPropagation();
    if (closes) {
      menuButton.focus();
      toggle(false);
    } else if (list.hidden) {
      toggle(true);
    } else {
      items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
    }
  }

  const onfocusout = (event) => {
    if (!element.contains(event.relatedTarget)) toggle(false);
  };
  // Safari gives a pressed button no focus, which would close the menu before the click.
  const onmousedown = (event) => event.preventDefault();
  const element = html(
    "div",
    { class: "menu", onkeydown, onfocusout, onmousedown },
    menuButton,
    list,
  );
  return element;
}

function download(run, format) {
  html("a", { href: withQuery("api/export", { run, format }), download: true }).click();
}

async function exportAs(session, format, savedRuns) {
  const { changed, revision, history } = session.sheet;
  if (!changed || savedRuns.has(revision)) {
    download(changed ? savedRuns.get(revision) : session.run, format);
    return;
  }
  const words = hint(
    `Saving this plan with its ${counted(history.length, "edit")} as a new plan. The download follows.`,
  );
  const status = html("div");
  const actions = html("div", { class: "actions" }, closeButton());
  dialog("Export with your edits", [words, status, actions]);
  await runAction(status, status, async () => {
    const job = await awaitJob(
      await startJob({ kind: "save", run: session.run, revision }),
      status,
    );
    savedRuns.set(revision, job.run);
    download(job.run, format);
    words.remove();
    fill(status, notice("success", `Saved as ${job.run}, and downloaded.`));
    actions.append(
      html("a", { class: "button primary", href: runUrl(job.run) }, "Open the saved plan"),
    );
  });
}

function saveAs(session) {
  const name = html("input", { maxlength: 80, placeholder: "Automatic" });
  const outcome = html("div");
  const submit = html("button", { class: "primary" }, "Save");
  const onsubmit = (event) => {
    event.preventDefault();
    runAction(submit, outcome, async () => {
      const job = await startJob({
        kind: "save",
        run: session.run,
        revision: session.sheet.revision,
        name: name.value.trim() || undefined,
      });
      location.hash = jobUrl(job);
    });
  };
  dialog(
    "Save as a new plan",
    html(
      "form",
      { class: "stack", onsubmit },
      hint(
        "The dates stay exactly as you have them. The new plan gets its own report and stress tests.",
      ),
      field("Name of the new plan", name),
      outcome,
      html("div", { class: "actions" }, closeButton("Cancel"), submit),
    ),
  );
}
