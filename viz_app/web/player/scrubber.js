// The scrubber is the slider under the drawing. It has a segment for each chapter, such as a Step of
// the algorithm, and a tick for each frame.
import { el, update } from "../dom.js";
import { clamp } from "../paint/geometry.js";
import { chaptersOf } from "./timeline.js";

const MAX_TICKS = 40; // A longer chapter is drawn as one bar.
const TICK_LABEL_EMS = 26; // the width that the labels of a chapter's ticks may take
const MAX_TITLES = 6;
const MAX_LETTERS = 70; // for all of a lecture's titles together, as its buttons take some width
const MAX_NUMBERS = 14;

export class Scrubber {
  /** @param {(step: number) => void} go */
  constructor(go) {
    this.go = go;
    this.titles = el("div", { class: "chapters", "aria-hidden": true });
    this.track = el("div", { class: "ticks", role: "slider", tabindex: 0, "aria-label": "Step" });
    this.track.setAttribute("aria-valuemin", "0");
    this.element = el("div", { class: "scrubber" }, this.titles, this.track);
    /** @type {ReturnType<typeof chaptersOf>} */
    this.chapters = [];
    /** @type {Storyboard | null} */
    this.board = null;
    this.open = -1; // the index of the expanded chapter, which does not change during a drag
    this.dragging = false;
    this.track.addEventListener("pointerdown", (event) => {
      this.track.setPointerCapture(event.pointerId);
      this.dragging = true;
      this.seekTo(event.clientX);
    });
    this.track.addEventListener("pointermove", (e) => this.dragging && this.seekTo(e.clientX));
    this.track.addEventListener("lostpointercapture", () => {
      this.dragging = false;
      this.go(Number(this.track.getAttribute("aria-valuenow")));
    });
  }

  /** Whether the step slider has so many chapters that only the expanded one can show its title. */
  get crowded() {
    const letters = this.chapters.reduce((sum, { title }) => sum + title.length, 0);
    const inLecture = Boolean(this.board?.parts.length);
    return this.chapters.length > MAX_TITLES || (inLecture && letters > MAX_LETTERS);
  }

  /** Go to the step that the slider shows at the screen coordinate x. @param {number} x */
  seekTo(x) {
    const boxes = [...this.track.children].map((child) => child.getBoundingClientRect());
    const i = Math.max(0, boxes.filter((box) => box.left <= x).length - 1);
    const { first, ticks } = this.chapters[i];
    const tick = Math.floor(((x - boxes[i].left) / boxes[i].width) * ticks.length);
    this.go(first + clamp(tick, 0, ticks.length - 1));
  }

  /** @type {(board: Storyboard, step: number, hideAhead: boolean) => void} */
  show(board, step, hideAhead) {
    if (board !== this.board) {
      [this.board, this.chapters, this.open] = [board, chaptersOf(board.frames), -1];
    }
    const current = this.chapters.filter((chapter) => chapter.first <= step).length - 1;
    if (current !== this.open && !this.dragging) this.layOut(current);
    const { title, first, ticks } = this.chapters[current];
    this.track.setAttribute("aria-valuemax", `${board.frames.length - 1}`);
    this.track.setAttribute("aria-valuenow", `${step}`);
    this.track.setAttribute("aria-valuetext", `${title}, ${step - first + 1} of ${ticks.length}`);
    this.chapters.forEach((chapter, i) => {
      const reached = clamp(step - chapter.first, -1, chapter.ticks.length);
      const segment = /** @type {HTMLElement} */ (this.track.children[i]);
      update(segment, [reached, hideAhead], () => this.ticksOf(i, step, hideAhead));
    });
  }

  /** Lay out the step slider's chapters and titles, with one expanded. @param {number} open */
  layOut(open) {
    this.open = open;
    const { crowded } = this;
    const columns = this.chapters.map(({ title, ticks }, i) => {
      const least = `${Math.min(16, 0.47 * title.length + (i === open ? 1.1 : 0.7))}em`;
      if (i === open)
        return `minmax(${least}, ${crowded ? Math.max(3, this.chapters.length / 2) : Math.min(8, ticks.length) ** 2}fr)`;
      return crowded ? "minmax(0, 1fr)" : `minmax(${least}, ${Math.min(4, ticks.length)}fr)`;
    });
    this.element.style.setProperty("--columns", columns.join(" "));
    const numbered = this.chapters.length <= MAX_NUMBERS;
    this.element.classList.toggle("has-many", crowded);
    const gap = numbered ? 0.6 : 6 / this.chapters.length;
    this.element.style.setProperty("--between", `${gap}em`);
    const titles = this.chapters.map(({ title, first, mark }, i) => {
      const words = crowded && i !== open ? (numbered ? mark : "") : title;
      const element = el("span", { title, "aria-current": i === open }, words);
      element.addEventListener("click", () => this.go(first));
      return element;
    });
    this.titles.replaceChildren(...titles);
    this.track.replaceChildren(
      ...titles.map((_, i) => el("div", { class: i === open ? "is-open" : "" })),
    );
  }

  /** Return the slider's tick marks for a chapter's steps, or one progress bar if too many.
   * @type {(i: number, step: number, hideAhead: boolean) => HTMLElement[]} */
  ticksOf(i, step, hideAhead) {
    const { first, ticks } = this.chapters[i];
    const open = i === this.open;
    const squeezed = !open && this.crowded;
    if (ticks.length > (open ? MAX_TICKS : squeezed ? 2 : MAX_TICKS / 3)) {
      const done = clamp(step - first + 1, 0, ticks.length);
      const style = `--done:${(100 * done) / ticks.length}%`;
      const count = open ? [el("span", {}, `${done} of ${ticks.length}`)] : [];
      return [el("i", { class: "is-long", style }), ...count];
    }
    const longest = Math.max(...ticks.map((tick) => tick.length));
    const width = this.crowded ? TICK_LABEL_EMS / 2 : TICK_LABEL_EMS;
    const named = open && ticks.length * (0.58 * longest + 0.6) <= width;
    return ticks.map((tick, k) => {
      const when = first + k < step ? "past" : first + k === step ? "now" : "ahead";
      const words = named && !(hideAhead && when === "ahead") ? tick : "";
      return el("i", { class: `is-${when}` }, words);
    });
  }
}
