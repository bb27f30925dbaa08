// Moving a check to another day, by mouse, keys or a typed date, with a preview before it is saved.

import { rethrowUnlessApiError } from "../api.js";
import { notice, toast } from "../dom.js";
import { readable, sentence, toIso } from "../format.js";
import { othersAffected } from "./affected.js";
import { showApiError } from "./session.js";

/**
 * A move that is being tried, and has not been saved.
 *
 * @typedef {object} PendingMove
 * @property {object} check The check as it stands in the plan.
 * @property {"mouse" | "keys" | "field"} by How the planner is moving it.
 * @property {number} day The day that is being tried.
 * @property {object} [preview] The server's latest preview, which may be for an earlier `day`.
 * @property {string[]} [faults] Why the server gave no preview.
 * @property {boolean} isFresh Whether `preview` or `faults` is for `day` itself.
 * @property {object} [landing] The check as the preview has it, on the nearest legal day.
 * @property {object[]} others The other checks that the preview changes.
 * @property {boolean} [isSaving] Whether the move has been sent to be saved.
 */

const editOf = ({ check, day }) => ({ kind: "move", check: check.id, start: toIso(day) });

/**
 * Holds the pending move, and dispatches "change" whenever that changes.
 *
 * Only one preview is requested at a time. The next is for wherever the check is by then.
 */
export class MoveController extends EventTarget {
  /** @type {PendingMove | null} */
  pendingMove = null;
  #previewsByDay = new Map();
  #isRequesting = false;

  constructor(session) {
    super();
    this.session = session;
  }

  /** Previews the pending move again, after the plan has changed under it. */
  refresh(model) {
    const { pendingMove } = this;
    this.cancel();
    if (pendingMove && !pendingMove.isSaving) {
      this.propose(model.byId.get(pendingMove.check.id), pendingMove.day, pendingMove.by);
    }
  }

  /** Tries a check on a day, and asks the server what that would do. */
  propose(check, day, by) {
    const isSameMove =
      this.pendingMove?.check.id === check.id &&
      this.pendingMove.by === by &&
      !this.pendingMove.isSaving;
    if (isSameMove && this.pendingMove.day === day) return;
    if (!isSameMove) {
      this.pendingMove = { check, by, others: [] };
      this.#previewsByDay = new Map();
    }
    this.pendingMove.day = day;
    this.pendingMove.isFresh = false;
    if (this.#previewsByDay.has(day)) this.#setPreview(day, this.#previewsByDay.get(day), null);
    else this.#requestPreview();
    this.#announce();
  }

  /** Drops the pending move, if there is one. */
  cancel() {
    if (!this.pendingMove) return;
    this.pendingMove = null;
    this.#announce();
  }

  /** Saves the pending move, on the nearest day that keeps the rules. */
  async save() {
    const { pendingMove } = this;
    if (!pendingMove || pendingMove.isSaving) return;
    if (pendingMove.day === pendingMove.check.from) {
      this.cancel();
      return;
    }
    pendingMove.isSaving = true;
    this.#announce();
    try {
      const saved = await this.session.edit(editOf(pendingMove), { snap: true });
      if (saved?.edit.start === pendingMove.check.start && saved.snapped) {
        toast(
          notice("warning", `The check stays where it is. ${readable(sentence(saved.snapped))}`),
        );
      }
    } catch (error) {
      showApiError(error);
    }
    if (this.pendingMove === pendingMove) this.cancel();
  }

  async #requestPreview() {
    if (this.#isRequesting) return;
    const { pendingMove } = this;
    const { day } = pendingMove;
    this.#isRequesting = true;
    let preview = null;
    let faults = null;
    try {
      preview = await this.session.preview(editOf(pendingMove), { snap: true });
    } catch (error) {
      rethrowUnlessApiError(error);
      faults = error.faults;
    } finally {
      this.#isRequesting = false;
    }
    if (this.pendingMove === pendingMove && !pendingMove.isFresh) {
      if (preview) this.#previewsByDay.set(day, preview);
      this.#setPreview(day, preview, faults);
      this.#announce();
    }
    if (this.pendingMove && !this.pendingMove.isFresh && !this.pendingMove.isSaving) {
      this.#requestPreview();
    }
  }

  #setPreview(day, preview, faults) {
    const { pendingMove } = this;
    pendingMove.preview = preview;
    pendingMove.faults = faults;
    pendingMove.isFresh = day === pendingMove.day;
    pendingMove.landing = null;
    pendingMove.others = [];
    if (!preview) return;
    pendingMove.landing =
      preview.effect.checks.find((check) => check.id === pendingMove.check.id) ?? pendingMove.check;
    pendingMove.others = othersAffected(preview.effect, this.session.sheet, pendingMove.check.id);
  }

  #announce() {
    this.dispatchEvent(new Event("change"));
  }
}
