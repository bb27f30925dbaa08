// One tab's connection to a plan: saving its edits, and noticing those of other tabs.

import { ApiError, get, post, rethrowUnlessApiError } from "../api.js";
import { notice, toast } from "../dom.js";

// A tab asks this often whether another has edited the plan.
const POLL_MS = 5000;
const CHANGED_ELSEWHERE = "This plan was changed in another tab";

const conflictNotice = () =>
  notice("warning", `${CHANGED_ELSEWHERE}, so your edit was not applied. You now see the latest.`);

/**
 * Sends a plan's edits to the server one at a time. `sheet` is only ever the server's response.
 *
 * It dispatches "change" when `sheet` is new, and "status" when `status` may be.
 */
export class PlanSession extends EventTarget {
  // The latest edit, undo or redo is kept as {title, effect, snapped, edit, sheetBefore}.
  lastEdit = null;
  #queue = Promise.resolve();
  #unsavedEdits = 0;
  #isOffline = false;
  #reloads = 0;

  constructor(run, sheet) {
    super();
    this.run = run;
    this.sheet = sheet;
  }

  /** Returns "offline", "saving" or "saved". */
  get status() {
    if (this.#isOffline) return "offline";
    return this.#unsavedEdits ? "saving" : "saved";
  }

  /** Saves an edit, and returns the server's response, or null if another tab came first. */
  edit(edit, { snap = false } = {}) {
    return this.#submit("edits", { edit, snap });
  }

  /** Takes back the last edit, if there is one, and returns what `edit` does. */
  undo() {
    return this.#submit("undo", {}, () => this.sheet.can_undo);
  }

  /** Makes the last undone edit again, if there is one, and returns what `edit` does. */
  redo() {
    return this.#submit("redo", {}, () => this.sheet.can_redo);
  }

  /** Returns what an edit would do, after the edits before it have been saved. */
  async preview(edit, { snap = false } = {}) {
    await this.#queue;
    return this.#trackConnection(post("preview", { run: this.run }, { edit, snap }));
  }

  /** Has the server draw its scenarios, so that the first preview is quick. */
  warm() {
    return this.#trackConnection(post("warm", { run: this.run }));
  }

  /** Reloads the plan whenever another tab has edited it, until the signal aborts. */
  watch(signal) {
    const poll = () => {
      // A failure shows in the status, and the next poll tries again.
      if (!document.hidden) this.#checkRevision(signal).catch(rethrowUnlessApiError);
    };
    const timer = setInterval(poll, POLL_MS);
    signal.addEventListener("abort", () => clearInterval(timer));
    window.addEventListener("focus", poll, { signal });
    document.addEventListener("visibilitychange", poll, { signal });
  }

  async #checkRevision(signal) {
    const wasOffline = this.#isOffline;
    const { revision } = await this.#trackConnection(get("revision", { run: this.run }));
    if (revision === this.sheet.revision || signal.aborted) return;
    const cause = wasOffline
      ? "The server is back, with a newer state of this plan"
      : CHANGED_ELSEWHERE;
    // The newer revision may be this tab's own edit, whose response is still on its way.
    await this.#enqueue(async () => {
      if (revision > this.sheet.revision) {
        await this.#reload(notice("info", `${cause}. You now see the latest.`));
      }
    });
  }

  /** Runs `work` once all that was queued before it has ended. */
  #enqueue(work) {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #submit(path, body, isPossible = () => true) {
    const reloadsBefore = this.#reloads;
    this.#unsavedEdits++;
    this.#announceStatus();
    try {
      return await this.#enqueue(() => {
        // An edit that waited through a reload was meant for the plan as it stood before.
        if (reloadsBefore !== this.#reloads) {
          toast(conflictNotice());
          return null;
        }
        return isPossible() ? this.#save(path, body) : null;
      });
    } finally {
      this.#unsavedEdits--;
      this.#announceStatus();
    }
  }

  async #save(path, body) {
    const sheetBefore = this.sheet;
    let response;
    try {
      response = await this.#trackConnection(
        post(path, { run: this.run }, { ...body, revision: sheetBefore.revision }),
      );
    } catch (error) {
      if (error.status === 0) {
        throw new ApiError(0, [
          "The server does not answer, so this edit was not saved. Earlier edits are safe.",
        ]);
      }
      if (error.status !== 409) throw error;
      await this.#reload(conflictNotice());
      return null;
    }
    const { sheet, effect, snapped, edit } = response;
    if (sheet.revision !== sheetBefore.revision) {
      const title = stepTitle(path, sheetBefore, sheet);
      this.#setSheet(sheet, { title, effect, snapped, edit, sheetBefore });
    }
    return response;
  }

  async #reload(message) {
    const sheet = await this.#trackConnection(get("board", { run: this.run }));
    this.#reloads++;
    this.#setSheet(sheet, null);
    toast(message);
  }

  #setSheet(sheet, lastEdit) {
    this.sheet = sheet;
    this.lastEdit = lastEdit;
    this.dispatchEvent(new Event("change"));
  }

  /** Awaits a request, and notes whether the server could be reached. */
  async #trackConnection(request) {
    let isOffline = false;
    try {
      return await request;
    } catch (error) {
      isOffline = error.status === 0;
      throw error;
    } finally {
      this.#isOffline = isOffline;
      this.#announceStatus();
    }
  }

  #announceStatus() {
    this.dispatchEvent(new Event("status"));
  }
}

function stepTitle(path, before, after) {
  if (path === "undo") return `Undone: ${before.history.at(-1)}`;
  if (path === "redo") return `Redone: ${after.history.at(-1)}`;
  return after.history.at(-1);
}

/** Shows an ApiError as a toast, and throws any other error. */
export function showApiError(error) {
  rethrowUnlessApiError(error);
  toast(notice("error", error.faults));
}
