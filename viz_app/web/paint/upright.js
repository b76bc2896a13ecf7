// Lays out the trees view for a phone, with T above U. The marks are scaled to fit, and the painter
// swaps their x and y. Text stays horizontal, so the labels need new positions.

import { LABEL_HEIGHT } from "../theme.js";
import { spansWidth } from "./cards.js";
import { clamp, wallAt } from "./geometry.js";

const END_ROOM = 14; // for the names of leaves
const LINK_ROOM = 26; // with this much width for each arc of the trees, every name has space
const OFFSETS = [0, -1, 1, -2, 2].flatMap((down) => [0, 1, -1].map((across) => [across, down]));

/** @typedef {import("./diagram.js").DiagramPainter} Painted */

/** @type {(a: Box, b: Box) => number} */
const sharedArea = (a, b) =>
  Math.max(0, (a.width + b.width) / 2 - Math.abs(a.x - b.x)) *
  Math.max(0, (a.height + b.height) / 2 - Math.abs(a.y - b.y));

/** Return the box that a vertex's bar, or roughly a tree arc, fills on a phone.
 * @type {(mark: Post | Ribbon) => Box} */
function uprightBox(mark) {
  if (mark.kind === "post")
    return { x: mark.y + mark.height / 2, y: mark.x, width: mark.height + 6, height: 16 };
  const [y, { width, bend }] = [(mark.near + mark.far) / 2, mark];
  return { x: wallAt(bend, y) + width / 2, y, width, height: Math.abs(mark.far - mark.near) };
}

export class Upright {
  /** @param {Diagram} diagram @param {Size} size of the upright box */
  constructor(diagram, [width, height]) {
    this.size = [width, height];
    this.along = (height - 2 * END_ROOM) / diagram.width;
    this.across = width / diagram.height;
    this.holders = new Set(); // the vertices that an arrow from T to U joins
  }

  /** Scale the trees' marks to fit a phone, and extend each arrow from T to U to its vertex's bars.
   * @type {(marks: Mark[]) => Mark[]} */
  marks(marks) {
    const posts = marks.filter((mark) => mark.kind === "post").sort((a, b) => a.y - b.y);
    /** @type {(point: Point) => Point} */
    const scale = ([x, y]) => [END_ROOM + x * this.along, y * this.across];
    /** @type {(point: Point, i: number, all: Point[]) => Point} */
    const extend = ([x, y], i, all) => {
      const lands = i === 0 || (i === all.length - 1 && y > all[i - 1][1]);
      const post = lands && posts.find((one) => Math.abs(one.x - x) < 1 && one.y >= y - 1);
      if (post) this.holders.add(post.vertex);
      return scale([x, post ? post.y - 4 : y]);
    };
    return marks.map((mark) => {
      if ("points" in mark)
        return { ...mark, points: mark.points.map(mark.kind === "jump" ? extend : scale) };
      if (mark.kind === "ribbon") {
        const [x0, y0, x1, y1] = mark.bend;
        const [near, width] = scale([mark.near, mark.width]);
        const [far, flow] = scale([mark.far, mark.flow]);
        return { ...mark, bend: [...scale([x0, y0]), ...scale([x1, y1])], near, far, width, flow };
      }
      const [x, y] = scale((mark.kind === "label" && mark.leader) || [mark.x, mark.y]);
      if (mark.kind === "label") return { ...mark, x, y };
      return { ...mark, x, y, height: mark.height * this.across };
    });
  }

  /** Return the labels that the step needs, the most important first. A step that moves nothing, or
   * asks a question, gets more. @type {(labels: Label[], on: Painted) => Label[]} */
  needed(labels, on) {
    const { links, root } = on.diagram;
    const active = on.ribbons.filter(({ tone }) => tone === "current" || tone === "alert");
    const named = [root, ...this.holders, ...active.flatMap((r) => links[r.first].slice(0, 2))];
    const few = links.length * LINK_ROOM <= this.size[0];
    const still = on.shown.emphasis.question || !on.posts.some((p) => on.toneOf(p.vertex));
    /** @type {(label: Label) => number} */
    const order = ({ vertex, rank, look }) => {
      if (rank < 0 || on.toneOf(vertex)) return 0;
      if (vertex !== null) return named.includes(vertex) ? 1 : few || still ? 3 : Infinity;
      return rank === 0 ? 2 : look === "boxed" && few && still ? 4 : Infinity;
    };
    return labels.filter((label) => order(label) < Infinity).sort((a, b) => order(a) - order(b));
  }

  /** Place each needed label where it hides least of the trees. Omit any that would cover another.
   * @type {(ctx: CanvasRenderingContext2D, labels: Label[], on: Painted) => Label[]} */
  labels(ctx, labels, on) {
    const [[right, bottom], height] = [this.size, LABEL_HEIGHT];
    const placed = /** @type {(Label & Box)[]} */ ([]);
    const pipes = on.ribbons.map((ribbon) => ({ ...uprightBox(ribbon), cost: 0.2 }));
    const bars = on.posts.map((p) => ({ ...p, ...uprightBox(p), cost: on.holds(p) ? 9 : 1 }));
    const ends = on.jumps.flatMap(({ points }) => [points[0], ...points.slice(-1)]);
    const tips = ends.map(([y, x]) => ({ x: x - 6, y, width: 12, height: 12, cost: 9 }));
    const all = [...pipes, ...bars, ...tips];
    for (const label of this.needed(labels, on)) {
      const boxed = label.look !== "plain" && label.look !== "asked";
      const jump = on.jumps.find(({ points }) => boxed && points.some(([, y]) => y === label.y));
      const words = jump ? label.words.slice(1) : label.words; // The name is at the arrow's start.
      const width = spansWidth(ctx, words) + 12;
      const gap = (/** @type {Box} */ box) =>
        Math.abs(box.x - label.y) - box.width / 2 + 9 * Math.abs(box.y - label.x);
      const own = bars.filter((bar) => bar.vertex === label.vertex);
      const lone = { x: label.y, y: jump?.points[0][0] ?? label.x, width: 0, height: 0 };
      const [at = lone] = (boxed && !jump ? [...pipes] : own).sort((a, b) => gap(a) - gap(b));
      // A label may stand on its own arc or plain bar, if enough of that stays visible.
      const fits = at.width > (boxed ? 2 : 0.5) * width;
      const things = all.filter((box) => box !== at || box.cost > 1 || !fits);
      let [best, least] = [/** @type {Box | null} */ (null), Infinity];
      for (const [across, down] of OFFSETS) {
        const x = clamp(at.x + (across * (at.width + width + 4)) / 2, width / 2, right - width / 2);
        const y = clamp(at.y + down * height, height / 2 + 1, bottom - height / 2 - 1);
        const [box, far] = [{ x, y, width, height }, 300 * across ** 2 + 900 * down ** 2];
        const cost = things.reduce((sum, thing) => sum + thing.cost * sharedArea(box, thing), far);
        if (cost < least && !placed.some((one) => sharedArea(box, one)))
          [best, least] = [box, cost];
      }
      const moved = best && at.width && Math.abs(best.y - at.y) > height / 2;
      if (best) placed.push({ ...label, ...best, words, leader: moved ? [at.x, at.y] : null });
    }
    return placed;
  }
}
