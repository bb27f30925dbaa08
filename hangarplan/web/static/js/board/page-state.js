// The state that the parts of a plan's page share: the plan, the chart, and what the planner has
// chosen to see.

import { withQuery } from "../api.js";
import { Gantt } from "../chart/gantt.js";
import { layoutOf } from "../chart/layouts.js";
import { isHeavy, modelOf } from "../chart/model.js";
import { notice, toast } from "../dom.js";
import { MoveController } from "./move-controller.js";
import { showApiError } from "./session.js";

export const VIEWS = { aircraft: "By aircraft", hangar: "By hangar", figures: "Key figures" };
export const NO_FILTER = { tails: "", type: "", atRisk: false };

/**
 * Holds the view, the filter and the selection. It dispatches "view" for a new view or filter, and
 * "side" when the side panel has another subject.
 */
export class PageState extends EventTarget {
  // While the slots panel is open, this holds the days that it was opened with.
  slots = null;
  #position;

  constructor(session, query, signal) {
    super();
    const remembered = JSON.parse(sessionStorage.getItem(`board:${session.run}`)) ?? {};
    this.session = session;
    this.signal = signal;
    this.mover = new MoveController(session);
    this.gantt = new Gantt(signal);
    this.model = modelOf(session.sheet.board);
    this.view = Object.hasOwn(VIEWS, query.view) ? query.view : "aircraft";
    this.selectedId = query.check;
    this.filter = { ...NO_FILTER, aChecks: true, order: "tail", ...remembered.filter };
    this.hasOverview = remembered.hasOverview ?? true;
    this.#position = remembered.position;
    this.mover.addEventListener("change", () =>
      this.gantt.mark({ pendingMove: this.mover.pendingMove }),
    );
    this.gantt.addEventListener("moved", () => {
      this.#position = this.gantt.position;
      this.#remember();
    });
    session.addEventListener("change", () => {
      this.model = modelOf(session.sheet.board);
      this.gantt.mark({ days: null });
      this.draw();
      this.mover.refresh(this.model);
    });
  }

  /** Returns the selected check, or null. */
  get selected() {
    return this.model.byId.get(this.selectedId) ?? null;
  }

  /** Draws the chart. One that was hidden has lost its scroll position, and needs it restored. */
  draw({ restorePosition = false } = {}) {
    if (this.view === "figures") return;
    this.gantt.mark({ selected: this.selected });
    this.gantt.show(
      this.model,
      layoutOf(this.model, this.view, this.filter),
      restorePosition ? this.#position : null,
    );
  }

  /** Switches to one of the VIEWS. */
  setView(view) {
    const wasHidden = this.view === "figures";
    this.view = view;
    this.mover.cancel();
    this.#announce("view");
    this.draw({ restorePosition: wasHidden });
    if (this.selected && view !== "figures" && !wasHidden) this.gantt.reveal(this.selected);
  }

  /** Changes some fields of the filter. */
  setFilter(changes) {
    Object.assign(this.filter, changes);
    this.#announce("view");
    this.draw();
  }

  /** Selects the check with this id, or none for null. */
  select(id) {
    if (!this.mover.pendingMove?.isSaving) this.mover.cancel();
    if (id === this.selectedId && !this.slots) return;
    this.selectedId = id;
    this.slots = null;
    this.gantt.mark({ selected: this.selected, days: null });
    this.#announce("side");
  }

  /** Selects a check and scrolls to it, and lifts any filter that hides it. */
  goTo(id) {
    this.select(id);
    if (!this.gantt.layout.rowOf.has(id)) {
      this.setFilter({ ...NO_FILTER, aChecks: this.filter.aChecks || !isHeavy(this.selected) });
    }
    this.gantt.reveal(this.selected);
  }

  /** Opens the slots panel, with any of `first`, `last` and `of` filled in. */
  openSlots(days = {}) {
    this.mover.cancel();
    this.slots = days;
    this.#announce("side");
  }

  /** Closes the slots panel. */
  closeSlots() {
    this.slots = null;
    this.gantt.mark({ days: null });
    this.#announce("side");
  }

  /** Sets whether the side panel shows the overview while nothing is selected. */
  setOverview(isShown) {
    this.hasOverview = isShown;
    this.#announce("side");
  }

  /** Pins or unpins the selected check. */
  togglePin() {
    const check = this.selected;
    if (!isHeavy(check)) {
      toast(notice("info", "Only heavy checks can be pinned."));
      return;
    }
    this.session
      .edit({ kind: check.pinned ? "unpin" : "pin", check: check.id })
      .catch(showApiError);
  }

  /** Puts the state into the URL and the tab's storage, and dispatches the event. */
  #announce(name) {
    if (this.signal.aborted) return;
    const query = {
      id: this.session.run,
      check: this.selected?.id,
      view: this.view === "aircraft" ? null : this.view,
    };
    history.replaceState(null, "", withQuery("#/run", query));
    this.#remember();
    this.dispatchEvent(new Event(name));
  }

  #remember() {
    const { filter, hasOverview } = this;
    sessionStorage.setItem(
      `board:${this.session.run}`,
      JSON.stringify({ filter, hasOverview, position: this.#position }),
    );
  }
}
