// A canvas that fills its parent element, and is repainted whenever that is resized.
import { el } from "../dom.js";

export class Surface {
  /**
   * @param {string} name the element's CSS class
   * @param {() => void} repaint
   */
  constructor(name, repaint) {
    this.canvas = el("canvas");
    this.element = el("div", { class: `fitted ${name}`, "aria-hidden": true }, this.canvas);
    this.width = 0;
    this.height = 0;
    this.em = 18;
    // Reading the size while painting would lay the page out twice for each step.
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      [this.width, this.height] = [contentRect.width, contentRect.height];
      this.em = Number.parseFloat(getComputedStyle(this.element).fontSize) || 18;
      this.canvas.width = Math.round(this.width * devicePixelRatio);
      this.canvas.height = Math.round(this.height * devicePixelRatio);
      repaint();
    });
    this.observer.observe(this.element);
  }

  /** Clear the canvas and return its scaled and offset 2D context, or null if the canvas is hidden.
   * @type {(scale: number, left?: number, top?: number) => CanvasRenderingContext2D | null} */
  begin(scale, left = 0, top = 0) {
    const ctx = this.width && this.height ? this.canvas.getContext("2d") : null;
    if (!ctx) return null;
    const density = this.canvas.width / this.width;
    ctx.resetTransform();
    ctx.clearRect(0, 0, this.canvas.width, this.canvas.height);
    ctx.setTransform(density * scale, 0, 0, density * scale, density * left, density * top);
    return ctx;
  }
}
