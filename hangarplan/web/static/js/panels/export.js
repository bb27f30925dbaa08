// The Export menu. Files are those of a stored plan, so edits are saved as a new plan first.

import { address } from "../api.js";
import { field, fill, html, notice } from "../dom.js";
import { counted } from "../format.js";
import { finish, jobAddress, start } from "../jobs.js";
import { attempt, button, closer, dialog, hint, runAddress } from "../widgets.js";

const FORMATS = [
  ["xlsx", "Excel workbook", "The schedule and its figures"],
  ["ics", "Calendar file", "For Outlook and other calendars"],
  ["report", "Report", "One web page, to send or print"],
  ["csv", "CSV table", "A row for each check"],
];

export function menu(session) {
  // One saved plan serves every export until the next edit.
  const saved = new Map();
  const note = hint();
  const item = (title, words, action) =>
    button([title, html("small", {}, words)], () => {
      toggle(false);
      opener.focus();
      action();
    }, { role: "menuitem", tabindex: -1 });
  const items = [
    ...FORMATS.map(([format, title, words]) => item(title, words, () => exportAs(session, format, saved))),
    item("Save as a new plan", "With your edits, scored in full", () => saveAs(session)),
  ];
  const list = html("div", { class: "menu-list", role: "menu", "aria-label": "Export", hidden: true, tabindex: -1 }, items, note);
  const opener = button("Export", () => toggle(list.hidden), { class: "menu-button", "aria-haspopup": "menu", "aria-expanded": "false" });

  function toggle(opens) {
    list.hidden = !opens;
    opener.ariaExpanded = String(opens);
    if (!opens) return;
    const { changed, revision } = session.sheet;
    note.hidden = !changed;
    fill(note, saved.has(revision) ? `Your edits are in ${saved.get(revision)}.` : "To export your edits, they are first saved as a new plan.");
    items[0].focus();
  }

  function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step && (event.key !== "Escape" || list.hidden)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!step) opener.focus();
    if (!step || list.hidden) toggle(Boolean(step));
    else items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
  }

  const onfocusout = (event) => element.contains(event.relatedTarget) || toggle(false);
  // Safari gives a pressed button no focus, which would close the menu before the click.
  const onmousedown = (event) => event.preventDefault();
  const element = html("div", { class: "menu", onkeydown, onfocusout, onmousedown }, opener, list);
  return element;
}

function download(run, format) {
  html("a", { href: address("api/export", { run, format }), download: true }).click();
}

async function exportAs(session, format, saved) {
  const { changed, revision, history } = session.sheet;
  if (!changed || saved.has(revision)) return download(changed ? saved.get(revision) : session.run, format);
  const words = hint(`Saving this plan with its ${counted(history.length, "edit")} as a new plan. The download follows.`);
  const [status, actions] = [html("div"), html("div", { class: "actions" }, closer())];
  dialog("Export with your edits", [words, status, actions]);
  await attempt(status, status, async () => {
    const job = await finish(await start({ kind: "save", run: session.run, revision }), status);
    saved.set(revision, job.run);
    download(job.run, format);
    words.remove();
    fill(status, notice("success", `Saved as ${job.run}, and downloaded.`));
    actions.append(html("a", { class: "button primary", href: runAddress(job.run) }, "Open the saved plan"));
  });
}

function saveAs(session) {
  const name = html("input", { maxlength: 80, placeholder: "Automatic" });
  const [outcome, submit] = [html("div"), html("button", { class: "primary" }, "Save")];
  const onsubmit = (event) => {
    event.preventDefault();
    attempt(submit, outcome, async () => {
      const job = await start({ kind: "save", run: session.run, revision: session.sheet.revision, name: name.value.trim() || undefined });
      location.hash = jobAddress(job);
    });
  };
  dialog("Save as a new plan", html("form", { class: "stack", onsubmit },
    hint("The dates stay exactly as you have them. The new plan gets its own report and stress tests."),
    field("Name of the new plan", name), outcome, html("div", { class: "actions" }, closer("Cancel"), submit)));
}
