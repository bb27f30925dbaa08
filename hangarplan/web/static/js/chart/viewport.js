// The chart's horizontal zoom and scroll: which days are in view, and how wide a day is.

// The rows' labels are this many pixels wide.
export const LABEL_WIDTH = 148;
// A scale is in pixels a day, and 0 fits the whole plan.
export const ZOOMS = { Years: 0, Months: 4.5, Weeks: 15, Days: 40 };
// No zoom goes beyond this scale.
const MAX_SCALE = 72;
// A zoom from the toolbar takes this long.
const ZOOM_ANIMATION_MS = 180;

/** Maps the days `from` and `until` onto an element that scrolls. */
export class Viewport {
  scale = 1;
  fitted = true;
  from = 0;
  until = 1;
  #exactLeft = null;
  #animationFrame = 0;

  /** `resized` must lay the content out for a new scale, as only then can it be scrolled. */
  constructor(scroller, resized) {
    this.scroller = scroller;
    this.resized = resized;
  }

  /** Returns the pixels in view beside the labels. */
  get width() {
    return Math.max(this.scroller.clientWidth - LABEL_WIDTH, 100);
  }

  /** Returns the scale at which the whole plan fits. */
  get minScale() {
    return Math.min(this.width / (this.until - this.from), MAX_SCALE);
  }

  /**
   * Returns the day at the left edge. The browser's rounded position would make a long zoom drift.
   */
  get left() {
    const { scrollLeft } = this.scroller;
    return this.#exactLeft?.scrollLeft === scrollLeft
      ? this.#exactLeft.day
      : this.from + scrollLeft / this.scale;
  }

  /** Returns the name of the nearest of the ZOOMS. */
  get zoomName() {
    if (this.fitted) return "Years";
    const distance = (name) => Math.abs(Math.log((ZOOMS[name] || this.minScale) / this.scale));
    return Object.keys(ZOOMS).sort((a, b) => distance(a) - distance(b))[0];
  }

  /** Returns a day's position in the content. */
  x = (day) => (day - this.from) * this.scale;

  /** Returns how far a position in the window lies to the right of the labels. */
  offset = (clientX) => clientX - this.scroller.getBoundingClientRect().left - LABEL_WIDTH;

  /** Returns the day, with its fraction, at a position in the window. */
  dayAt = (clientX) => this.left + this.offset(clientX) / this.scale;

  /** Sets the scale, and scrolls `day` to `offset` pixels from the labels. */
  place(scale, day, offset = 0) {
    this.scale = Math.min(Math.max(scale, this.minScale), MAX_SCALE);
    this.fitted = this.scale === this.minScale;
    const last = this.until - this.width / this.scale;
    const left = Math.max(Math.min(day - offset / this.scale, last), this.from);
    this.resized();
    this.scroller.scrollLeft = this.x(left);
    this.#exactLeft = { scrollLeft: this.scroller.scrollLeft, day: left };
  }

  /** Adapts to a new width of the element. */
  refit() {
    this.place(this.fitted ? 0 : this.scale, this.left);
  }

  /** Multiplies the scale, and keeps the day at `offset` where it is. */
  zoomBy(factor, offset = this.width / 2) {
    cancelAnimationFrame(this.#animationFrame);
    this.place(this.scale * factor, this.left + offset / this.scale, offset);
  }

  /** Animates to a scale, with `day` in the middle at the end. */
  glide(scale, day) {
    cancelAnimationFrame(this.#animationFrame);
    const began = performance.now();
    const old = this.scale;
    const offset = (day - this.left) * this.scale;
    const ratio = Math.max(scale, this.minScale) / old;
    const reducesMotion = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const step = () => {
      const done = reducesMotion ? 1 : Math.min((performance.now() - began) / ZOOM_ANIMATION_MS, 1);
      this.place(
        done < 1 ? old * ratio ** done : scale,
        day,
        offset + (this.width / 2 - offset) * done,
      );
      if (done < 1) this.#animationFrame = requestAnimationFrame(step);
    };
    step();
  }
}
