// What the parts of the page share: the plan, the chart, and what the planner has chosen to see.
// Dispatches "view" for a new view or filter, and "side" when the side panel has another subject.

import { address } from "../api.js";
import { Gantt } from "../chart/gantt.js";
import { layoutOf } from "../chart/layouts.js";
import { isHeavy, modelOf } from "../chart/model.js";
import { notice, toast } from "../dom.js";
import { Mover } from "./mover.js";
import { complain } from "./session.js";

export const VIEWS = { aircraft: "By aircraft", hangar: "By hangar", figures: "Key figures" };
export const NO_FILTER = { tails: "", type: "", atRisk: false };

export class Desk extends EventTarget {
  slots = null; // the days that the slots panel opened with, while it is open
  #position;

  constructor(session, query, signal) {
    super();
    const kept = JSON.parse(sessionStorage.getItem(`board:${session.run}`)) ?? {};
    Object.assign(this, { session, signal, mover: new Mover(session), gantt: new Gantt(signal) });
    this.model = modelOf(session.sheet.board);
    this.view = Object.hasOwn(VIEWS, query.view) ? query.view : "aircraft";
    this.selectedId = query.check;
    this.filter = { ...NO_FILTER, aChecks: true, order: "tail", ...kept.filter };
    this.hasOverview = kept.hasOverview ?? true;
    this.#position = kept.position;
    this.mover.addEventListener("change", () => this.gantt.mark({ trial: this.mover.trial }));
    this.gantt.addEventListener("moved", () => {
      this.#position = this.gantt.position;
      this.#keep();
    });
    session.addEventListener("change", () => {
      this.model = modelOf(session.sheet.board);
      this.gantt.mark({ days: null });
      this.draw();
      this.mover.renew(this.model);
    });
  }

  get selected() {
    return this.model.byId.get(this.selectedId) ?? null;
  }

  // A chart that is hidden forgets its position.
  draw({ returning = false } = {}) {
    if (this.view === "figures") return;
    this.gantt.mark({ selected: this.selected });
    this.gantt.show(this.model, layoutOf(this.model, this.view, this.filter), returning ? this.#position : null);
  }

  setView(view) {
    const returning = this.view === "figures";
    this.view = view;
    this.mover.cancel();
    this.#changed("view");
    this.draw({ returning });
    if (this.selected && view !== "figures" && !returning) this.gantt.reveal(this.selected);
  }

  setFilter(changes) {
    Object.assign(this.filter, changes);
    this.#changed("view");
    this.draw();
  }

  select(id) {
    if (!this.mover.trial?.isSaving) this.mover.cancel();
    if (id === this.selectedId && !this.slots) return;
    Object.assign(this, { selectedId: id, slots: null });
    this.gantt.mark({ selected: this.selected, days: null });
    this.#changed("side");
  }

  // Selects it, and lifts any filter that hides it.
  goTo(id) {
    this.select(id);
    if (!this.gantt.layout.rowOf.has(id)) this.setFilter({ ...NO_FILTER, aChecks: this.filter.aChecks || !isHeavy(this.selected) });
    this.gantt.reveal(this.selected);
  }

  openSlots(days = {}) {
    this.mover.cancel();
    this.slots = days;
    this.#changed("side");
  }

  closeSlots() {
    this.slots = null;
    this.gantt.mark({ days: null });
    this.#changed("side");
  }

  setOverview(isShown) {
    this.hasOverview = isShown;
    this.#changed("side");
  }

  togglePin() {
    const check = this.selected;
    if (!isHeavy(check)) return toast(notice("info", "Only heavy checks can be pinned."));
    this.session.edit({ kind: check.pinned ? "unpin" : "pin", check: check.id }).catch(complain);
  }

  #changed(name) {
    if (this.signal.aborted) return;
    const query = { id: this.session.run, check: this.selected?.id, view: this.view === "aircraft" ? null : this.view };
    history.replaceState(null, "", address("#/run", query));
    this.#keep();
    this.dispatchEvent(new Event(name));
  }

  #keep() {
    const { filter, hasOverview } = this;
    sessionStorage.setItem(`board:${this.session.run}`, JSON.stringify({ filter, hasOverview, position: this.#position }));
  }
}
