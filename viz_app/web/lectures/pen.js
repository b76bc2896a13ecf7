// The pen draws over the slide with a mouse, a finger or a stylus. The next step clears the ink.
import { svgElement } from "../dom.js";

export class InkPen {
  constructor() {
    this.on = false;
    const box = { viewBox: "0 0 1 1", preserveAspectRatio: "none" };
    this.element = svgElement("svg", { class: "ink", ...box, "aria-hidden": "true" });
    /** @type {unknown[]} identifies the step that the ink belongs to */
    this.step = [];
    this.listen(this.element, () => this.element);
  }

  toggle() {
    this.on = !this.on;
    this.element.classList.toggle("is-on", this.on);
    this.element.replaceChildren();
  }

  /** Clear the ink if the player has moved. @param {import("../player/timeline.js").Timeline} at */
  follow({ board, step }) {
    if (board !== this.step[0] || step !== this.step[1]) this.element.replaceChildren();
    this.step = [board, step];
  }

  /** Draw the strokes that begin on an element. `slide` returns the picture of the slide under it.
   * @type {(surface: Element, slide: () => Element) => void} */
  listen(surface, slide) {
    /** @type {Map<number, Element>} the stroke of each pointer that is down */
    const strokes = new Map();
    const point = (/** @type {PointerEvent} */ { clientX, clientY }) => {
      const { x, y, width, height } = slide().getBoundingClientRect();
      return `${((clientX - x) / width).toFixed(4)} ${((clientY - y) / height).toFixed(4)}`;
    };
    const on = (/** @type {string} */ name, /** @type {(event: PointerEvent) => void} */ handle) =>
      surface.addEventListener(name, (event) => handle(/** @type {PointerEvent} */ (event)));
    on("pointerdown", (event) => {
      if (!this.on || event.button) return;
      const stroke = svgElement("path", { d: `M${point(event)}l0 0` });
      strokes.set(event.pointerId, stroke);
      this.element.append(stroke);
      surface.setPointerCapture(event.pointerId);
      event.preventDefault();
    });
    on("pointermove", (event) => {
      const stroke = strokes.get(event.pointerId);
      stroke?.setAttribute("d", `${stroke.getAttribute("d")}L${point(event)}`);
    });
    on("lostpointercapture", ({ pointerId }) => strokes.delete(pointerId));
  }
}
