// Draws Lemma 1 as nested bars: one for each vertex of U, as tall as D(x) and filled with S(x).
// viz_app/exports/paint/nested_bars.py must draw the same picture.

import { colorOf } from "../colors.js";
import { STYLE } from "../theme.js";
import { fillBox, spansWidth, writeSpans } from "./cards.js";
import { ratio } from "./sums.js";
import { Surface } from "./surface.js";

/** @typedef {import("./sums.js").Sums} Sums */

const CELL_LINE = 21;

/** @type {(ctx: CanvasRenderingContext2D, name: string, room: number) => string} */
function truncateName(ctx, name, room) {
  const fits = (/** @type {string} */ words) => spansWidth(ctx, [[words, "strong"]]) <= room;
  const letters = [...name];
  if (fits(name)) return name;
  while (letters.length && !fits(`${letters.join("")}…`)) letters.pop();
  return `${letters.join("")}…`;
}

/** @type {(pen: Pen, sums: Sums, size: Size, chosen: number) => void} */
export function paintNestedBars(pen, sums, [width, height], chosen) {
  const { ctx, colors } = pen;
  const { cells, cell_width } = sums.scene.nested_bars;
  const across = cell_width * width;
  const rule = across >= STYLE.narrowest_ruled_cell ? STYLE.cell_rule : 0;
  /** Fill and outline the top fraction `share(x)` of each vertex x's bar in Lemma 1's chart.
   * @type {(fill: string, line: string, thickness: number, share: (x: number) => number) => void} */
  const drawCells = (fill, line, thickness, share) => {
    ctx.beginPath();
    for (const [x, , left, top, tall] of cells) {
      if (share(x)) ctx.rect(left * width, top * height, across, tall * height * share(x));
    }
    [ctx.fillStyle, ctx.strokeStyle] = [colorOf(colors, fill || "card"), colors[line]];
    ctx.lineWidth = thickness || 1;
    if (fill) ctx.fill();
    if (thickness) ctx.stroke();
  };
  const { held: S, demand: D } = sums;
  drawCells(STYLE.cell_fill, "out-wall", rule, () => 1);
  drawCells("held", "card", rule, (x) => (S[x] > 0n && S[x] <= D[x] ? ratio(S[x], D[x]) : 0));
  drawCells("alert", "card", rule, (x) => Number(S[x] > 0n && S[x] > D[x]));
  drawCells("", "ink", STYLE.tight_rule, (x) => Number(D[x] > 0n && D[x] <= S[x]));
  drawCells("", "chosen", 4, (x) => Number(x === chosen));
  for (const [x, , left, top, tall] of across >= 24 ? cells : []) {
    const name = truncateName(ctx, sums.scene.nodes[x].label, across - 4);
    const value = sums.value(x);
    /** @type {Styled[]} */
    const fitting = name.slice(0, 2).includes("…") ? [] : [[[name, "strong"]]];
    if (spansWidth(ctx, value) <= across - 4) fitting.push(value);
    const rows = fitting.slice(0, Math.max(0, Math.floor((tall * height - 2) / CELL_LINE)));
    const filled = S[x] > 0n ? tall * height * Math.min(1, ratio(S[x], D[x])) : 0;
    const fitsUnderFill = filled + 2 + rows.length * CELL_LINE <= tall * height;
    for (const [i, words] of rows.entries()) {
      const wide = spansWidth(ctx, words) + 2;
      const cx = left * width + across / 2;
      const cy = top * height + (fitsUnderFill ? filled : 0) + 2 + (i + 0.5) * CELL_LINE;
      fillBox(pen, { x: cx, y: cy - 0.5, width: wide, height: CELL_LINE - 1 }, "card", 4);
      writeSpans(pen, words, cx, cy);
    }
  }
}

export class NestedBarsView {
  /** @param {(choice: Choice) => void} choose */
  constructor(choose) {
    this.surface = new Surface("nested-bars", () => this.paint());
    this.element = this.surface.element;
    /** @type {[Sums, Palette, number] | null} */
    this.shown = null;
    this.element.addEventListener("click", (event) => {
      const vertex = this.vertexAt(event);
      if (vertex !== undefined) choose({ vertex });
    });
    this.element.addEventListener("mousemove", (event) => {
      this.element.title = this.shown?.[0].scene.nodes[this.vertexAt(event) ?? -1]?.name ?? "";
    });
  }

  /** @param {MouseEvent} event */
  vertexAt({ offsetX, offsetY }) {
    const nested_bars = this.shown?.[0].scene.nested_bars;
    const [px, py] = [offsetX / this.surface.width, offsetY / this.surface.height];
    return nested_bars?.cells.findLast(([, , x, y, tall]) => {
      return x <= px && px <= x + nested_bars.cell_width && y <= py && py <= y + tall;
    })?.[0];
  }

  /** @type {(...shown: [Sums, Palette, number]) => void} */
  show(...shown) {
    if (shown.every((part, i) => part === this.shown?.[i])) return;
    this.shown = shown;
    this.paint();
  }

  paint() {
    const { width, height, em } = this.surface;
    const scale = em / 18;
    const ctx = this.shown && this.surface.begin(scale, 2, 2);
    if (!ctx || !this.shown) return;
    const [sums, colors, chosen] = this.shown;
    paintNestedBars({ ctx, colors }, sums, [(width - 4) / scale, (height - 4) / scale], chosen);
  }
}
