// A check on its way to another day, by mouse, keys or a typed date. Dispatches "change".
// One preview is in flight at a time, and the next asks for wherever the check is by then.

import { notice, toast } from "../dom.js";
import { dated, sentence, toIso } from "../format.js";
import { othersAffected } from "./affected.js";
import { complain, expected } from "./session.js";

export class Mover extends EventTarget {
  // {check, by, day, answer, faults, landing, others, isFresh (the answer is for this day), isSaving}
  trial = null;
  #answers = new Map();
  #isAsking = false;

  constructor(session) {
    super();
    this.session = session;
  }

  // What was worked out for the plan as it stood no longer holds, so a move still in hand asks again.
  renew(model) {
    const { trial } = this;
    this.cancel();
    if (trial && !trial.isSaving) this.propose(model.byId.get(trial.check.id), trial.day, trial.by);
  }

  propose(check, day, by) {
    if (this.trial?.check.id !== check.id || this.trial.by !== by || this.trial.isSaving) {
      this.trial = { check, by, others: [] };
      this.#answers = new Map();
    } else if (this.trial.day === day) return;
    Object.assign(this.trial, { day, isFresh: false });
    if (this.#answers.has(day)) this.#take(day, this.#answers.get(day));
    else this.#ask();
    this.#tell();
  }

  cancel() {
    if (!this.trial) return;
    this.trial = null;
    this.#tell();
  }

  async save() {
    const { trial } = this;
    if (!trial || trial.isSaving) return;
    if (trial.day === trial.check.from) return this.cancel();
    trial.isSaving = true;
    this.#tell();
    try {
      const answer = await this.session.edit(moveOf(trial), { snap: true });
      if (answer?.edit.start === trial.check.start && answer.snapped) {
        toast(notice("warning", `The check stays where it is. ${dated(sentence(answer.snapped))}`));
      }
    } catch (error) {
      complain(error);
    }
    if (this.trial === trial) this.cancel();
  }

  async #ask() {
    if (this.#isAsking) return;
    const [trial, day] = [this.trial, this.trial.day];
    this.#isAsking = true;
    let answer;
    try {
      answer = await this.session.preview(moveOf(trial), { snap: true });
    } catch (error) {
      expected(error);
      answer = { faults: error.faults };
    } finally {
      this.#isAsking = false;
    }
    if (this.trial === trial && !trial.isFresh) {
      if (!answer.faults) this.#answers.set(day, answer);
      this.#take(day, answer);
      this.#tell();
    }
    if (this.trial && !this.trial.isFresh && !this.trial.isSaving) this.#ask();
  }

  #take(day, { faults = null, ...answer }) {
    const { trial } = this;
    Object.assign(trial, { faults, isFresh: day === trial.day, answer: null, landing: null, others: [] });
    if (faults) return;
    trial.answer = answer;
    trial.landing = answer.effect.checks.find((check) => check.id === trial.check.id) ?? trial.check;
    trial.others = othersAffected(answer.effect, this.session.sheet.board, trial.check.id);
  }

  #tell() {
    this.dispatchEvent(new Event("change"));
  }
}

const moveOf = ({ check, day }) => ({ kind: "move", check: check.id, start: toIso(day) });
