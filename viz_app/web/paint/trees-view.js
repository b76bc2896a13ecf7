// Shows a scene's two trees on a canvas, and handles the pointer and animated amounts.

import { el, PHONE, sceneTitle } from "../dom.js";
import { SMALL } from "../theme.js";
import { DiagramPainter } from "./diagram.js";
import { Layer } from "./layer.js";
import { pulseAlong } from "./motion.js";
import { Surface } from "./surface.js";
import { Upright } from "./upright.js";

const UPRIGHT_WIDTH = 460; // a phone's width, in the diagram's pixels
const LEAST_SCALE = 0.78; // keeps the labels' 18-pixel font at 14 pixels or more

export class TreesView {
  /** @param {PointerHandlers} pointing */
  constructor(pointing) {
    this.heading = el("div", { class: "scene-title" });
    this.surface = new Surface("diagram", () => this.painter && this.show(this.painter.shown));
    this.overlay = el("div", { class: "overlay" });
    this.surface.element.append(this.overlay);
    this.element = el("div", { class: "scene" }, this.heading, this.surface.element);
    /** @type {DiagramPainter | null} */
    this.painter = null;
    this.ribbons = new Layer();
    const { canvas } = this.surface;
    canvas.addEventListener("click", (event) => pointing.click(this.find(event), [0, 0], false));
    canvas.addEventListener("mousemove", (event) => this.setHover(this.find(event)));
    canvas.addEventListener("mouseleave", () => this.setHover({}));
  }

  /** The scale and the left and top offsets that fit the drawing of T and U to the canvas.
   * @returns {[number, number, number]} */
  get fit() {
    const { width, height } = this.surface;
    if (PHONE.matches) return [Math.max(LEAST_SCALE, width / UPRIGHT_WIDTH), 0, 0];
    const { width: wide = 1, height: tall = 1 } = this.painter?.diagram ?? {};
    const scale = Math.min(width / wide, height / tall);
    return [scale, (width - scale * wide) / 2, (height - scale * tall) / 2];
  }

  /** @type {(point: Point) => Point} */
  onCanvas([x, y]) {
    const [scale, left, top] = this.fit;
    return this.painter?.upright ? [scale * y, scale * x] : [left + scale * x, top + scale * y];
  }

  /** @param {MouseEvent} event */
  find({ offsetX, offsetY }) {
    const [scale, left, top] = this.fit;
    return this.painter?.find([(offsetX - left) / scale, (offsetY - top) / scale]) ?? {};
  }

  /** @param {Choice} hover */
  setHover(hover) {
    const { painter } = this;
    if (!painter || (hover.vertex === painter.hover.vertex && hover.arc === painter.hover.arc))
      return;
    painter.hover = hover;
    this.surface.canvas.style.cursor = Object.keys(hover).length ? "pointer" : "";
    this.paint();
  }

  /** @param {ShownScene} shown */
  show(shown) {
    const same = shown.scene === this.painter?.shown.scene;
    if (!same) this.heading.replaceChildren(...sceneTitle(shown.scene));
    const [{ width, height }, [scale], { diagram }] = [this.surface, this.fit, shown.scene];
    const upright =
      PHONE.matches && diagram && new Upright(diagram, [width / scale, height / scale]);
    this.painter = new DiagramPainter(shown, (same && this.painter?.hover) || {}, upright || null);
    this.paint();
    this.overlay.replaceChildren();
  }

  paint() {
    const ctx = this.painter && this.surface.begin(...this.fit);
    if (ctx) this.painter?.paint(ctx, this.ribbons);
  }

  pulse() {
    if (!this.painter) return;
    const look = { colors: this.painter.shown.colors, level: SMALL };
    for (const { points, chip } of this.painter.glides) {
      const path = points.map((point) => this.onCanvas(point));
      pulseAlong(this.overlay, look, this.fit[0], chip, path);
    }
  }

  /** Return a vertex's positions in the browser window, one for each of T and U that contains it.
   * @type {(vertex: number) => Point[]} */
  placesOf(vertex) {
    const { left, top, width, height } = this.surface.element.getBoundingClientRect();
    if (this.painter && this.surface.width !== width) {
      Object.assign(this.surface, { width, height }); // the resize observer has not run yet
      this.show(this.painter.shown);
    }
    return (this.painter?.placesOf(vertex) ?? []).map((post) => {
      const [x, y] = this.onCanvas([post.x, post.y + post.height / 2]);
      return [left + x, top + y];
    });
  }

  destroy() {
    this.surface.observer.disconnect();
    this.element.remove();
  }
}
