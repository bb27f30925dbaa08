// Which days are in view, and how wide a day is.

export const LABELS = 148; // the width of the rows' labels
export const ZOOMS = { Years: 0, Months: 4.5, Weeks: 15, Days: 40 }; // pixels a day; 0 fits all
const CLOSEST = 72;
const GLIDE_MS = 180;

export class Viewport {
  scale = 1;
  fitted = true;
  from = 0;
  until = 1;
  #exact = null;
  #glide = 0;

  // `resized` must lay the content out for the new scale, before it can be scrolled.
  constructor(scroller, resized) {
    Object.assign(this, { scroller, resized });
  }

  get width() {
    return Math.max(this.scroller.clientWidth - LABELS, 100);
  }

  get widest() {
    return Math.min(this.width / (this.until - this.from), CLOSEST);
  }

  // The browser rounds its scroll position, which would make a long zoom drift.
  get left() {
    const { scrollLeft } = this.scroller;
    return this.#exact?.scrollLeft === scrollLeft ? this.#exact.day : this.from + scrollLeft / this.scale;
  }

  get zoomName() {
    if (this.fitted) return "Years";
    const distance = (name) => Math.abs(Math.log((ZOOMS[name] || this.widest) / this.scale));
    return Object.keys(ZOOMS).sort((a, b) => distance(a) - distance(b))[0];
  }

  x = (day) => (day - this.from) * this.scale;
  offset = (clientX) => clientX - this.scroller.getBoundingClientRect().left - LABELS;
  dayAt = (clientX) => this.left + this.offset(clientX) / this.scale;

  // Puts `day` at `offset` pixels from the labels.
  place(scale, day, offset = 0) {
    this.scale = Math.min(Math.max(scale, this.widest), CLOSEST);
    this.fitted = this.scale === this.widest;
    const last = this.until - this.width / this.scale;
    const left = Math.max(Math.min(day - offset / this.scale, last), this.from);
    this.resized();
    this.scroller.scrollLeft = this.x(left);
    this.#exact = { scrollLeft: this.scroller.scrollLeft, day: left };
  }

  refit() {
    this.place(this.fitted ? 0 : this.scale, this.left);
  }

  zoomBy(factor, offset = this.width / 2) {
    cancelAnimationFrame(this.#glide);
    this.place(this.scale * factor, this.left + offset / this.scale, offset);
  }

  // Ends with `day` in the middle.
  glide(scale, day) {
    cancelAnimationFrame(this.#glide);
    const [began, old, offset] = [performance.now(), this.scale, (day - this.left) * this.scale];
    const ratio = Math.max(scale, this.widest) / old;
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const step = () => {
      const done = still ? 1 : Math.min((performance.now() - began) / GLIDE_MS, 1);
      this.place(done < 1 ? old * ratio ** done : scale, day, offset + (this.width / 2 - offset) * done);
      if (done < 1) this.#glide = requestAnimationFrame(step);
    };
    step();
  }
}
