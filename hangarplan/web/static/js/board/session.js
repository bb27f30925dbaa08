// One tab's hold on a plan. Edits go to the server one at a time, and `sheet` is only ever its answer.
// Dispatches "change" when the sheet is new, and "status" when `status` is.

import { ApiError, get, post } from "../api.js";
import { notice, toast } from "../dom.js";

const LOOK_MS = 5000;
const ELSEWHERE = "This plan was changed in another tab";

export class Session extends EventTarget {
  last = null; // the latest step: {title, effect, snapped, sheet (the one before it)}
  #queue = Promise.resolve();
  #waiting = 0;
  #isAway = false;
  #reloads = 0;

  constructor(run, sheet) {
    super();
    Object.assign(this, { run, sheet });
  }

  get status() {
    return this.#isAway ? "away" : this.#waiting ? "saving" : "saved";
  }

  // These three give the server's answer, or null if another tab came first.
  edit = (edit, { snap = false } = {}) => this.#step("edits", { edit, snap });
  undo = () => this.#step("undo", {}, () => this.sheet.can_undo);
  redo = () => this.#step("redo", {}, () => this.sheet.can_redo);

  async preview(edit, { snap = false } = {}) {
    await this.#queue;
    return this.#reach(post("preview", { run: this.run }, { edit, snap }));
  }

  warm = () => this.#reach(post("warm", { run: this.run }));

  watch(signal) {
    // A failure shows in the status, and the next look tries again.
    const look = () => document.hidden || this.#look(signal).catch(expected);
    const timer = setInterval(look, LOOK_MS);
    signal.addEventListener("abort", () => clearInterval(timer));
    window.addEventListener("focus", look, { signal });
    document.addEventListener("visibilitychange", look, { signal });
  }

  async #look(signal) {
    const wasAway = this.#isAway;
    const { revision } = await this.#reach(get("revision", { run: this.run }));
    if (revision === this.sheet.revision || signal.aborted) return;
    const words = wasAway ? "The server is back, with a newer state of this plan" : ELSEWHERE;
    // The newer revision may be this tab's own, still on its way.
    await this.#inTurn(() => revision > this.sheet.revision && this.#reload(notice("info", `${words}. You now see the latest.`)));
  }

  #inTurn(work) {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #step(path, body, isPossible = () => true) {
    const reloads = this.#reloads;
    this.#count(1);
    try {
      return await this.#inTurn(() => {
        if (reloads === this.#reloads) return isPossible() ? this.#save(path, body) : null;
        toast(refused());
        return null;
      });
    } finally {
      this.#count(-1);
    }
  }

  async #save(path, body) {
    const before = this.sheet;
    let answer;
    try {
      answer = await this.#reach(post(path, { run: this.run }, { ...body, revision: before.revision }));
    } catch (error) {
      if (error.status === 0) throw new ApiError(0, ["The server does not answer, so this edit was not saved. Earlier edits are safe."]);
      if (error.status !== 409) throw error;
      await this.#reload(refused());
      return null;
    }
    const { sheet, effect, snapped, edit } = answer;
    if (sheet.revision !== before.revision) {
      const title = { undo: `Undone: ${before.history.at(-1)}`, redo: `Redone: ${sheet.history.at(-1)}` }[path];
      this.#show(sheet, { title: title ?? sheet.history.at(-1), effect, snapped, edit, sheet: before });
    }
    return answer;
  }

  async #reload(message) {
    const sheet = await this.#reach(get("board", { run: this.run }));
    this.#reloads++;
    this.#show(sheet, null);
    toast(message);
  }

  #show(sheet, last) {
    Object.assign(this, { sheet, last });
    this.dispatchEvent(new Event("change"));
  }

  async #reach(request) {
    let isAway = false;
    try {
      return await request;
    } catch (error) {
      isAway = error.status === 0;
      throw error;
    } finally {
      this.#isAway = isAway;
      this.#count(0);
    }
  }

  #count(step) {
    this.#waiting += step;
    this.dispatchEvent(new Event("status"));
  }
}

const refused = () => notice("warning", `${ELSEWHERE}, so your edit was not applied. You now see the latest.`);

// For `catch`: lets the server's refusals pass, and no bug.
export function expected(error) {
  if (!error.faults) throw error;
}

export function complain(error) {
  expected(error);
  toast(notice("error", error.faults));
}
