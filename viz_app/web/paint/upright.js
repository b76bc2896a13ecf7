// Lays out the trees view for a phone, with T above U. The marks are scaled to fit, and the painter
// swaps their x and y. Text stays horizontal, so the labels need new positions.

import { LABEL_HEIGHT } from "../theme.js";
import { clamp, wallAt } from "./geometry.js";

const END_ROOM = 14; // for the names of leaves
const SIDE_ROOM = 0.04; // the fraction of the width that is kept for labels beside the pipes
const MOVES = [0, 1, -1, 2, -2]; // the offsets, in rows, that a label tries in order to avoid another

export class Upright {
  /** @param {Diagram} diagram @param {Size} size of the upright box */
  constructor(diagram, [width, height]) {
    this.size = [width, height];
    this.along = (height - 2 * END_ROOM) / diagram.width;
    this.across = ((1 - SIDE_ROOM) * width) / diagram.height;
    this.margin = (SIDE_ROOM * width) / 2;
  }

  /** Scale a point to fit a phone, without swapping x and y. @type {(point: Point) => Point} */
  scalePoint([x, y]) {
    return [END_ROOM + x * this.along, this.margin + y * this.across];
  }

  /** Scale the shapes of the trees' drawing to fit a phone. Names sit on the vertices' bars there,
   * so the arrows from T to U are extended to reach the bars. @type {(marks: Mark[]) => Mark[]} */
  marks(marks) {
    const posts = marks.filter((mark) => mark.kind === "post");
    /** @type {(end: Point) => Point} */
    const extendToPost = ([x, y]) => {
      const below = posts.filter((post) => Math.abs(post.x - x) < 1 && post.y >= y - 1);
      return [x, below.length ? Math.min(...below.map((post) => post.y)) : y];
    };
    return marks.map((mark) => {
      if (mark.kind !== "jump") return this.scaleMark(mark);
      const points = mark.points.map((point, i, all) => {
        const lands = i === 0 || (i === all.length - 1 && point[1] > all[i - 1][1]);
        return lands ? extendToPost(point) : point;
      });
      return this.scaleMark({ ...mark, points });
    });
  }

  /** @type {(mark: Mark) => Mark} */
  scaleMark(mark) {
    const { across } = this;
    if (mark.kind === "ribbon") {
      const [x0, y0, x1, y1] = mark.bend;
      const [near, far] = [mark.near, mark.far].map((x) => this.scalePoint([x, 0])[0]);
      /** @type {Ribbon["bend"]} */
      const bend = [...this.scalePoint([x0, y0]), ...this.scalePoint([x1, y1])];
      return { ...mark, bend, near, far, width: mark.width * across, flow: mark.flow * across };
    }
    if ("points" in mark) return { ...mark, points: mark.points.map((p) => this.scalePoint(p)) };
    const [x, y] = this.scalePoint([mark.x, mark.y]);
    if (mark.kind === "post") return { ...mark, x, y, height: mark.height * across };
    return { ...mark, x, y, leader: mark.leader && this.scalePoint(mark.leader) };
  }

  /** Place the trees' labels for a phone: swap x and y, move them apart, and omit any with no room.
   * @type {(labels: Label[], ribbons: Ribbon[], posts: Post[]) => Label[]} */
  labels(labels, ribbons, posts) {
    const [width, height] = this.size;
    /** @type {Label[]} */
    const placed = [];
    // Names come first, since they must stay beside their posts.
    const order = (/** @type {Label} */ one) => one.rank - 9 * Number(one.vertex !== null);
    for (const label of labels.toSorted((a, b) => order(a) - order(b))) {
      const [across, along] = this.anchor(label, ribbons, posts);
      const x = clamp(across, label.width / 2, width - label.width / 2);
      const free = (/** @type {number} */ y) =>
        Math.abs(y - height / 2) <= (height - LABEL_HEIGHT) / 2 + 1 &&
        placed.every(
          (other) =>
            Math.abs(x - other.x) >= (label.width + other.width) / 2 - 4 ||
            Math.abs(y - other.y) >= LABEL_HEIGHT - 3,
        );
      const moves = label.rank > 1 ? MOVES.slice(0, 3) : MOVES;
      const rowHeight = label.rank > 1 ? 8 : LABEL_HEIGHT - 2;
      const y = moves.map((rows) => along + rows * rowHeight).find(free);
      /** @type {Point | null} */
      const leader = label.leader && [label.leader[1], label.leader[0]];
      if (y !== undefined) placed.push({ ...label, x, y, leader });
    }
    return placed;
  }

  /** Return a label's preferred position on a phone: on its vertex, or else on or beside its arc.
   * @type {(label: Label, ribbons: Ribbon[], posts: Post[]) => Point} */
  anchor(label, ribbons, posts) {
    const { x, y, width, vertex } = label;
    const [post] = posts
      .filter((one) => one.vertex === vertex)
      .sort((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x));
    if (post) return [post.y + post.height / 2, post.x];
    const [nearest, ...others] = ribbons
      .filter(({ near, far }) => (x - near) * (x - far) <= 0)
      .map(({ bend, width, near, far }) => {
        const top = wallAt(bend, x);
        const off = Math.abs(y - top - width / 2) - width / 2;
        return { top, width, length: Math.abs(far - near), off };
      })
      .sort((a, b) => a.off - b.off);
    // On a short pipe, a label and the two names would hide all that is in it.
    if (nearest?.off <= 0 && nearest.length < 3 * LABEL_HEIGHT && width > nearest.width / 3) {
      const sides = [nearest.top + nearest.width + width / 2 + 3, nearest.top - width / 2 - 3];
      const clear = (/** @type {number} */ at) =>
        at + width / 2 <= this.size[0] &&
        others.every(
          (pipe) => Math.abs(at - pipe.top - pipe.width / 2) > (width + pipe.width) / 2 + 20,
        );
      return [sides.find(clear) ?? y, x];
    }
    if (!nearest || nearest.off <= 0)
      return [y < this.margin + LABEL_HEIGHT * this.across ? 0 : y, x];
    if (nearest.off > LABEL_HEIGHT * this.across) return [y, x];
    return [y < nearest.top ? nearest.top - width / 2 : nearest.top + nearest.width + width / 2, x];
  }
}
