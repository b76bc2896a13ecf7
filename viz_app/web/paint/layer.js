// Many marks of which few change in a step. They are kept as pixels, and only patches are repainted.
import { el } from "../dom.js";
import { overlaps } from "./geometry.js";

const MIN_MARKS = 60; // fewer are painted sooner than a layer is copied
const MAX_PATCHES = 24;

/** @type {(a: unknown[], b?: unknown[]) => boolean} */
const same = (a, b) => a.length === b?.length && a.every((part, i) => part === b[i]);

export class Layer {
  constructor() {
    this.canvas = el("canvas");
    /** @type {unknown[]} */
    this.setting = [];
    /** @type {Map<unknown, LayerMark>} */
    this.kept = new Map();
  }

  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {unknown[]} setting all else that the marks' pixels depend on
   * @param {LayerMark[]} marks back to front
   */
  paint(ctx, setting, marks) {
    const own = marks.length >= MIN_MARKS && this.canvas.getContext("2d");
    if (!own) {
      for (const mark of marks) mark.draw(ctx);
      return;
    }
    const [matrix, { width, height }] = [ctx.getTransform(), ctx.canvas];
    const patches = this.patches([...setting, `${matrix}`, width, height], marks);
    if (!patches) Object.assign(this.canvas, { width, height });
    own.save();
    if (patches) {
      own.beginPath();
      for (const box of patches) {
        const { x, y } = matrix.transformPoint(box);
        const [w, h] = [box.width, box.height].map((side) => Math.ceil(side * matrix.a));
        own.rect(Math.floor(x - w / 2), Math.floor(y - h / 2), w, h);
      }
      own.clip();
      own.clearRect(0, 0, width, height);
    }
    own.setTransform(matrix);
    for (const mark of marks) {
      if (patches?.some((patch) => overlaps(patch, mark.box)) ?? true) mark.draw(own);
    }
    own.restore();
    ctx.save();
    ctx.resetTransform();
    ctx.drawImage(this.canvas, 0, 0);
    ctx.restore();
  }

  /** Where marks have come, gone or changed since last time; null to paint them all.
   * @type {(setting: unknown[], marks: LayerMark[]) => Box[] | null} */
  patches(setting, marks) {
    const [before, stands] = [this.kept, same(setting, this.setting)];
    [this.setting, this.kept] = [setting, new Map(marks.map((mark) => [mark.id, mark]))];
    const changed = marks.filter((mark) => !same(mark.looks, before.get(mark.id)?.looks));
    const gone = [...before.values()].filter((mark) => !this.kept.has(mark.id));
    const boxes = [...changed, ...gone].map((mark) => mark.box);
    return stands && boxes.length <= MAX_PATCHES ? boxes : null;
  }
}

/** A box with this much to spare round some points. @type {(points: Point[], spare: number) => Box} */
export function boxRound(points, spare) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  const [width, height] = [right - left + 2 * spare, bottom - top + 2 * spare];
  return { x: (left + right) / 2, y: (top + bottom) / 2, width, height };
}
