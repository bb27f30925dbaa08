// The chart. It scrolls natively, and holds elements only for the rows and days near those in view.

import { fill, html, svg } from "../dom.js";
import { axis, tiersOf } from "./axis.js";
import { backdrop } from "./backdrop.js";
import { STRIPS, capacity, mostSlots } from "./capacity.js";
import { boxOf, elementId } from "./marks.js";
import { overlay } from "./overlay.js";
import { rowElement } from "./row.js";
import { LABELS, Viewport } from "./viewport.js";

const SPARE_ROWS = 130; // pixels drawn above and below the view
const SPARE_DAYS = 400; // and to its sides
const KEYS = "Arrow keys go from check to check. Shift and an arrow move one, Enter saves the move, and P pins.";

// Dispatches "moved" when it has been scrolled or zoomed.
export class Gantt extends EventTarget {
  #frame = null;
  #drawn = new Map();
  #marks = {};
  #waiting = 0;
  #head = html("div", { class: "gantt-head" });
  #backdrop = svg("svg", { class: "gantt-layer", "aria-hidden": "true" });
  #rows = html("div");
  #overlay = svg("svg", { class: "gantt-layer gantt-overlay", "aria-hidden": "true" });
  #body = html("div", { class: "gantt-body" }, this.#backdrop, html("div", { class: "gantt-margin" }), this.#rows, this.#overlay);
  #content = html("div", { class: "gantt-content" }, this.#head, this.#body);
  element = html("div", { class: "gantt", tabindex: 0, role: "application", "aria-label": `The plan's calendar. ${KEYS}` }, this.#content);
  viewport = new Viewport(this.element, () => this.#rescale());

  constructor(signal) {
    super();
    this.element.style.setProperty("--labels", `${LABELS}px`);
    this.element.addEventListener("scroll", () => this.#drawSoon());
    const observer = new ResizeObserver(() => this.model && this.element.clientWidth && requestAnimationFrame(() => this.viewport.refit()));
    observer.observe(this.element);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  // `where` is a `position` to go back to.
  show(model, layout, where = null) {
    const { viewport } = this;
    const { scale, left, top } = where ?? this.position;
    Object.assign(this, { model, layout });
    const days = model.board.days.working.length;
    viewport.from = model.from - Math.ceil(days * 0.005);
    viewport.until = model.from + days + Math.ceil(days * 0.03);
    this.#body.style.minHeight = `${layout.height}px`;
    this.#drawHead({ ...viewport, until: viewport.from }, [[], []]);
    viewport.place(scale, left);
    this.element.scrollTop = top;
    this.#draw();
  }

  get position() {
    const { fitted, scale, left } = this.viewport;
    return { scale: fitted ? 0 : scale, left, top: this.element.scrollTop };
  }

  // Any of the selected check, a trial, and a span of days.
  mark(marks) {
    Object.assign(this.#marks, marks);
    if (this.#frame) this.#drawOverlay();
  }

  // On the screen; null if the filter hides it.
  rectangleOf(check) {
    const row = this.layout.rowOf.get(check.id);
    if (!row) return null;
    const [body, box] = [this.#body.getBoundingClientRect(), boxOf(this.viewport, row, check)];
    return new DOMRect(body.left + LABELS + box.x, body.top + row.top, box.width, row.height);
  }

  reveal(check) {
    const [row, { element, viewport }] = [this.layout.rowOf.get(check.id), this];
    if (!row) return;
    // The side panel may have opened just now.
    if (viewport.fitted && viewport.scale !== viewport.widest) viewport.refit();
    const [x, room] = [viewport.x(check.from) - element.scrollLeft, element.clientHeight - this.#head.offsetHeight];
    const width = (check.until - check.from) * viewport.scale;
    if (x + width < 12 || x > viewport.width - 24) viewport.place(viewport.scale, check.from, viewport.width / 3);
    const y = row.top - element.scrollTop;
    if (y < -2 * row.height || y > room + row.height) element.scrollTop = row.top - room / 2;
    else element.scrollTop += Math.min(y, 0) + Math.max(y + row.height - room, 0);
    this.#draw();
  }

  #rescale() {
    this.#content.style.width = `${Math.floor(LABELS + this.viewport.x(this.viewport.until))}px`;
    this.#frame = null;
    this.#drawSoon();
  }

  #drawSoon() {
    this.#waiting ||= requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    cancelAnimationFrame(this.#waiting);
    this.#waiting = 0;
    if (!this.element.clientWidth) return;
    const { scrollTop, clientHeight } = this.element;
    const { left, width, scale, x, from, until } = this.viewport;
    const right = Math.min(left + width / scale, until);
    // A new scale is seldom the last, so it draws only what shows.
    const [spare, spareRows] = this.#frame ? [SPARE_DAYS / scale, SPARE_ROWS] : [0, 0];
    if (!this.#frame || left < this.#frame.from || right > this.#frame.until) {
      this.#frame = { scale, x, from: Math.max(Math.floor(left - spare), from), until: Math.min(Math.ceil(right + spare), until) };
      const tiers = tiersOf(this.#frame);
      this.#drawHead(this.#frame, tiers);
      fill(this.#backdrop, backdrop(this.#frame, this.model, tiers));
      fill(this.#rows, !this.layout.rows.length && html("p", { class: "gantt-empty" }, "No aircraft fits the filter."));
      this.#drawn.clear();
      this.#drawOverlay();
    }
    this.#drawRows(scrollTop - spareRows, scrollTop + clientHeight + spareRows);
    this.dispatchEvent(new Event("moved"));
  }

  #drawRows(top, bottom) {
    for (const row of this.layout.rows) {
      const isNear = row.top + row.height > top && row.top < bottom;
      if (isNear && !this.#drawn.has(row)) this.#drawn.set(row, this.#rows.appendChild(rowElement(this.#frame, row)));
      if (!isNear && this.#drawn.has(row)) {
        this.#drawn.get(row).remove();
        this.#drawn.delete(row);
      }
    }
  }

  #drawHead(frame, tiers) {
    const strip = ([of, height]) =>
      html(
        "div",
        { class: "gantt-strip", "data-slots": of, style: { height: `${height}px` } },
        html("div", { class: "gantt-label" }, STRIPS[of], html("span", {}, `0 to ${mostSlots(this.model, of)}`)),
        svg("svg", { class: "gantt-marks", role: "img", "aria-label": `${STRIPS[of]} used and offered, by day` }, capacity(frame, this.model, of, height - 1)),
      );
    const times = html("div", { class: "gantt-axis" }, html("div", { class: "gantt-label" }, this.layout.caption), axis(tiers, this.viewport));
    fill(this.#head, times, this.layout.strips.map(strip));
  }

  #drawOverlay() {
    const { selected } = this.#marks;
    if (selected) this.element.setAttribute("aria-activedescendant", elementId(selected.id));
    else this.element.removeAttribute("aria-activedescendant");
    fill(this.#overlay, overlay(this.#frame, this.layout, this.#marks));
  }
}
