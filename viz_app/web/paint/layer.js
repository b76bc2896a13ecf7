// A pixel cache for a drawing with many marks. Only the patches round changed marks are repainted.
import { el } from "../dom.js";
import { overlaps } from "./geometry.js";

const MIN_MARKS = 60; // with fewer, painting them all is faster than copying the cache
const MAX_PATCHES = 24;

/** @type {(a: unknown[], b?: unknown[]) => boolean} */
const sameItems = (a, b) => a.length === b?.length && a.every((part, i) => part === b[i]);

export class Layer {
  constructor() {
    this.canvas = el("canvas");
    /** @type {unknown[]} */
    this.setting = [];
    /** @type {Map<unknown, LayerMark>} */
    this.painted = new Map();
  }

  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {unknown[]} setting everything else that affects the pixels; a change repaints all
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

  /** Return the areas of the canvas where shapes have changed, or null if all must be repainted.
   * @type {(setting: unknown[], marks: LayerMark[]) => Box[] | null} */
  patches(setting, marks) {
    const [before, sameSetting] = [this.painted, sameItems(setting, this.setting)];
    [this.setting, this.painted] = [setting, new Map(marks.map((mark) => [mark.id, mark]))];
    const changed = marks.filter((mark) => !sameItems(mark.looks, before.get(mark.id)?.looks));
    const gone = [...before.values()].filter((mark) => !this.painted.has(mark.id));
    const boxes = [...changed, ...gone].map((mark) => mark.box);
    return sameSetting && boxes.length <= MAX_PATCHES ? boxes : null;
  }
}

/** Return the bounding box of some points, with a margin.
 * @type {(points: Point[], margin: number) => Box} */
export function boundingBox(points, margin) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  const [width, height] = [right - left + 2 * margin, bottom - top + 2 * margin];
  return { x: (left + right) / 2, y: (top + bottom) / 2, width, height };
}
