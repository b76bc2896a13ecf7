// A canvas that fills its box, and is painted in the pixels of a 1280×720 slide.
import { el } from "../dom.js";

export class Surface {
  /**
   * @param {string} name its class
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

  /** A cleared context, or null while it is out of sight.
   * @type {(scale: number, left?: number, top?: number) => CanvasRenderingContext2D | null} */
  begin(scale, left = 0, top = 0) {
    const ctx = this.width && this.height ? this.canvas.getContext("2d") : null;
    const sharp = this.canvas.width / this.width;
    ctx?.resetTransform();
    ctx?.clearRect(0, 0, this.canvas.width, this.canvas.height);
    ctx?.setTransform(sharp * scale, 0, 0, sharp * scale, sharp * left, sharp * top);
    return ctx;
  }
}
