// The Gantt chart. It scrolls natively, and has elements only for the rows and days near those in
// view.

import { fill, html, svg } from "../dom.js";
import { axis, tiersOf } from "./axis.js";
import { backdrop } from "./backdrop.js";
import { capacityStrip, maxSlots, STRIP_TITLES } from "./capacity.js";
import { boxOf, elementId } from "./marks.js";
import { overlay } from "./overlay.js";
import { rowElement } from "./row.js";
import { LABEL_WIDTH, Viewport } from "./viewport.js";

// This many pixels are drawn above and below the view, so that a short scroll draws nothing.
const OVERSCAN_Y = 130;
// This many are drawn to each side of it.
const OVERSCAN_X = 400;
const KEY_HELP =
  "Arrow keys go from check to check. Shift and an arrow move one, Enter saves the move, and P pins.";

/** Draws a model in a layout, and dispatches "moved" when it has been scrolled or zoomed. */
export class Gantt extends EventTarget {
  #frame = null;
  #rowElements = new Map();
  #marks = {};
  #animationFrame = 0;
  #head = html("div", { class: "gantt-head" });
  #backdrop = svg("svg", { class: "gantt-layer", "aria-hidden": "true" });
  #rows = html("div");
  #overlay = svg("svg", { class: "gantt-layer gantt-overlay", "aria-hidden": "true" });
  #body = html(
    "div",
    { class: "gantt-body" },
    this.#backdrop,
    html("div", { class: "gantt-margin" }),
    this.#rows,
    this.#overlay,
  );
  #content = html("div", { class: "gantt-content" }, this.#head, this.#body);
  element = html(
    "div",
    {
      class: "gantt",
      tabindex: 0,
      role: "application",
      "aria-label": `The plan's calendar. ${KEY_HELP}`,
    },
    this.#content,
  );
  viewport = new Viewport(this.element, () => this.#rescale());

  constructor(signal) {
    super();
    this.element.style.setProperty("--labels", `${LABEL_WIDTH}px`);
    this.element.addEventListener("scroll", () => this.#drawSoon());
    const observer = new ResizeObserver(() => {
      if (this.model && this.element.clientWidth) {
        requestAnimationFrame(() => this.viewport.refit());
      }
    });
    observer.observe(this.element);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  /** Draws a plan at a `position` from earlier, or else where the chart stands. */
  show(model, layout, position = null) {
    const { viewport } = this;
    const { scale, left, top } = position ?? this.position;
    this.model = model;
    this.layout = layout;
    const days = model.board.days.working.length;
    viewport.from = model.from - Math.ceil(days * 0.005);
    viewport.until = model.from + days + Math.ceil(days * 0.03);
    this.#body.style.minHeight = `${layout.height}px`;
    // The head is drawn empty first, so that it has its height when the chart is scrolled.
    this.#drawHead({ ...viewport, until: viewport.from }, [[], []]);
    viewport.place(scale, left);
    this.element.scrollTop = top;
    this.#draw();
  }

  /** Returns the zoom and the scroll position, as plain data for `show`. */
  get position() {
    const { fitted, scale, left } = this.viewport;
    return { scale: fitted ? 0 : scale, left, top: this.element.scrollTop };
  }

  /** Changes any of the overlay's marks: `selected`, `pendingMove` and a span of `days`. */
  mark(marks) {
    Object.assign(this.#marks, marks);
    if (this.#frame) this.#drawOverlay();
  }

  /** Returns where a check is in the window, or null if the filter hides it. */
  rectangleOf(check) {
    const row = this.layout.rowOf.get(check.id);
    if (!row) return null;
    const body = this.#body.getBoundingClientRect();
    const box = boxOf(this.viewport, row, check);
    return new DOMRect(body.left + LABEL_WIDTH + box.x, body.top + row.top, box.width, row.height);
  }

  /** Scrolls so that a check is in view. */
  reveal(check) {
    const { element, viewport } = this;
    const row = this.layout.rowOf.get(check.id);
    if (!row) return;
    // The side panel may have opened just now.
    if (viewport.fitted && viewport.scale !== viewport.minScale) viewport.refit();
    const x = viewport.x(check.from) - element.scrollLeft;
    const visibleHeight = element.clientHeight - this.#head.offsetHeight;
    const width = (check.until - check.from) * viewport.scale;
    if (x + width < 12 || x > viewport.width - 24) {
      viewport.place(viewport.scale, check.from, viewport.width / 3);
    }
    const y = row.top - element.scrollTop;
    if (y < -2 * row.height || y > visibleHeight + row.height) {
      element.scrollTop = row.top - visibleHeight / 2;
    } else element.scrollTop += Math.min(y, 0) + Math.max(y + row.height - visibleHeight, 0);
    this.#draw();
  }

  #rescale() {
    this.#content.style.width = `${Math.floor(LABEL_WIDTH + this.viewport.x(this.viewport.until))}px`;
    this.#frame = null;
    this.#drawSoon();
  }

  #drawSoon() {
    this.#animationFrame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    cancelAnimationFrame(this.#animationFrame);
    this.#animationFrame = 0;
    if (!this.element.clientWidth) return;
    const { scrollTop, clientHeight } = this.element;
    const { left, width, scale, x, from, until } = this.viewport;
    const right = Math.min(left + width / scale, until);
    // A zoom passes through many scales, so at a new one only what is in view is drawn.
    const overscanDays = this.#frame ? OVERSCAN_X / scale : 0;
    const overscanY = this.#frame ? OVERSCAN_Y : 0;
    if (!this.#frame || left < this.#frame.from || right > this.#frame.until) {
      this.#frame = {
        scale,
        x,
        from: Math.max(Math.floor(left - overscanDays), from),
        until: Math.min(Math.ceil(right + overscanDays), until),
      };
      const tiers = tiersOf(this.#frame);
      this.#drawHead(this.#frame, tiers);
      fill(this.#backdrop, backdrop(this.#frame, this.model, tiers));
      fill(
        this.#rows,
        !this.layout.rows.length &&
          html("p", { class: "gantt-empty" }, "No aircraft fits the filter."),
      );
      this.#rowElements.clear();
      this.#drawOverlay();
    }
    this.#drawRows(scrollTop - overscanY, scrollTop + clientHeight + overscanY);
    this.dispatchEvent(new Event("moved"));
  }

  #drawRows(top, bottom) {
    for (const row of this.layout.rows) {
      const isNear = row.top + row.height > top && row.top < bottom;
      if (isNear && !this.#rowElements.has(row)) {
        this.#rowElements.set(row, this.#rows.appendChild(rowElement(this.#frame, row)));
      }
      if (!isNear && this.#rowElements.has(row)) {
        this.#rowElements.get(row).remove();
        this.#rowElements.delete(row);
      }
    }
  }

  #drawHead(frame, tiers) {
    const strip = ([of, height]) =>
      html(
        "div",
        { class: "gantt-strip", "data-slots": of, style: { height: `${height}px` } },
        html(
          "div",
          { class: "gantt-label" },
          STRIP_TITLES[of],
          html("span", {}, `0 to ${maxSlots(this.model, of)}`),
        ),
        svg(
          "svg",
          {
            class: "gantt-marks",
            role: "img",
            "aria-label": `${STRIP_TITLES[of]} used and offered, by day`,
          },
          capacityStrip(frame, this.model, of, height - 1),
        ),
      );
    const times = html(
      "div",
      { class: "gantt-axis" },
      html("div", { class: "gantt-label" }, this.layout.caption),
      axis(tiers, this.viewport),
    );
    fill(this.#head, times, this.layout.strips.map(strip));
  }

  #drawOverlay() {
    const { selected } = this.#marks;
    if (selected) this.element.setAttribute("aria-activedescendant", elementId(selected.id));
    else this.element.removeAttribute("aria-activedescendant");
    fill(this.#overlay, overlay(this.#frame, this.layout, this.#marks));
  }
}
