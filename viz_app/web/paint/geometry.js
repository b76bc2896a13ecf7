// Computes the paths of arcs and the boxes of cards and labels. A box's x and y are its centre.
// viz_app/drawing/geometry.py must give the same results.
import { NEIGHBOUR, STYLE } from "../theme.js";

const PIECES = 16;
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** @type {(box: Box, point: Point, margin?: number) => boolean} */
export const contains = (box, [x, y], margin = 0) =>
  Math.abs(x - box.x) <= box.width / 2 + margin && Math.abs(y - box.y) <= box.height / 2 + margin;

/** @type {(a: Box, b: Box) => boolean} */
export const overlaps = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

/** @param {Level} level */
export const hasOneLine = ({ name }) => name === "line" || name === "names";

/** @type {(node: SceneNode, level: Level, at: {x: number, y: number}) => Box} */
export function cardBox(node, level, { x, y }) {
  const second = hasOneLine(level) ? 0 : node.second_line * level.small_font;
  let inside = level.name === "dots" ? 0 : Math.max(node.first_line * level.font, second);
  if (level.name === "tall") inside = node.tall_line * level.small_font;
  const width = Math.max(level.least_width, inside + 2 * level.padding);
  return { x, y, width, height: level.card_height };
}

/** @type {(edge: SceneEdge, tail: Box, head: Box) => Point[]} */
export function arcPath(edge, tail, head) {
  if (edge.tail === edge.head) return loopPath(tail, edge.shift);
  const [dx, dy] = [head.x - tail.x, head.y - tail.y];
  const length = Math.hypot(dx, dy) || 1;
  /** @type {(t: number) => Point} */
  const at = (t) => {
    const off = (edge.shift + 4 * t * (1 - t) * edge.bend) / length;
    return [tail.x + t * dx - dy * off, tail.y + t * dy + dx * off];
  };
  /** @type {(card: Box, from: number, margin: number) => number} */
  const border = (card, from, margin) => {
    let [inside, outside] = [from, 1 - from];
    for (let i = 0; i < 12; i++) {
      const middle = (inside + outside) / 2;
      if (contains(card, at(middle), margin)) inside = middle;
      else outside = middle;
    }
    return inside;
  };
  let [start, end] = [border(tail, 0, 0), border(head, 1, STYLE.tip_gap)];
  if (end <= start) [start, end] = [0.45, 0.55];
  const pieces = edge.bend ? PIECES : 1;
  return Array.from({ length: pieces + 1 }, (_, i) => at(start + ((end - start) * i) / pieces));
}

/** @type {(card: Box, number: number) => Point[]} */
function loopPath(card, number) {
  const radius = Math.min(16, card.height * 0.6) + 7 * number;
  const [x, y] = [card.x + card.width / 2, card.y - card.height / 2];
  return Array.from({ length: PIECES + 1 }, (_, i) => {
    const angle = Math.PI * (1 + (1.5 * i) / PIECES);
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** @type {(path: Point[]) => number} */
export const pathLength = (path) =>
  path.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - path[i][0], y - path[i][1]), 0);

/** Return the point a fraction of the way along a path, and the unit normal there. A fraction
 * outside 0 to 1 extends the path. @type {(path: Point[], share: number) => [Point, Point]} */
export function pointAlong(path, share) {
  const place = share * (path.length - 1);
  const i = Math.max(0, Math.min(Math.floor(place), path.length - 2));
  const [[px, py], [qx, qy], t] = [path[i], path[i + 1], place - i];
  const length = Math.hypot(qx - px, qy - py) || 1;
  return [
    [px + t * (qx - px), py + t * (qy - py)],
    [(py - qy) / length, (qx - px) / length],
  ];
}

/** @type {(path: Point[], edge: SceneEdge, pipe: number, size: Size) => Box} */
export function labelBox(path, edge, pipe, [width, height]) {
  const [[x, y], [nx, ny]] = pointAlong(path, edge.label_at);
  const across = (Math.abs(nx) * width + Math.abs(ny) * height) / 2;
  const reach = edge.label_side * (pipe / 2 + STYLE.label_gap + across);
  return { x: x + nx * reach, y: y + ny * reach, width, height };
}

/** Return the distance from a box to the nearer side of a drawn arc, or a negative if they overlap.
 * @type {(track: DrawnArc, box: Box) => number} */
function gapTo({ path, width: pipe }, { x, y, width, height }) {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 1; i < path.length; i++) {
    const [[px, py], [qx, qy]] = [path[i - 1], path[i]];
    const [dx, dy, mx, my] = [qx - px, qy - py, x - (px + qx) / 2, y - (py + qy) / 2];
    const across = Math.abs(mx) - (width + Math.abs(dx)) / 2;
    const down = Math.abs(my) - (height + Math.abs(dy)) / 2;
    if (across >= least || down >= least) continue;
    const aside = Math.abs(mx * dy - my * dx) - (width * Math.abs(dy) + height * Math.abs(dx)) / 2;
    const beyond = Math.hypot(Math.max(across, 0), Math.max(down, 0));
    least = Math.min(least, Math.max(beyond, aside / (Math.hypot(dx, dy) || 1)));
  }
  return least - pipe / 2;
}

/** Return how much nearer a label is to its own arc than to any other arc, up to a limit `enough`.
 * @type {(box: Box, own: DrawnArc, tracks: DrawnArc[], enough: number) => number} */
function clearance(box, own, tracks, enough) {
  const near = Math.max(0, gapTo(own, box));
  const reach = 2 * (near + enough);
  const round = { ...box, width: box.width + reach, height: box.height + reach };
  let least = enough;
  for (const track of tracks) {
    if (track === own || !overlaps(round, track.bounds)) continue;
    least = Math.min(least, gapTo(track, box) - near);
  }
  return least;
}

/** Return where a leader line from a label should meet its arc, or null if the label clearly
 * belongs to that arc. Points under the label or close to another arc are penalised.
 * @type {(box: Box, own: DrawnArc, tracks: DrawnArc[]) => Point | null} */
export function leaderEnd(box, own, tracks) {
  if (clearance(box, own, tracks, 2 * STYLE.label_lead) >= STYLE.label_lead) return null;
  const points = STYLE.tie_places.map((share) => pointAlong(own.path, share)[0]);
  const costs = points.map(([x, y]) => {
    const alone = clearance({ x, y, width: 0, height: 0 }, own, tracks, STYLE.tie_room);
    const hidden = contains(box, [x, y], STYLE.tie_room);
    return Math.hypot(x - box.x, y - box.y) - 9 * alone + 999 * Number(hidden);
  });
  return points[costs.indexOf(Math.min(...costs))];
}

/** @type {(card: Box, at: Point, size: Size) => Box} */
export const besideCard = (card, [across, down], [width, height]) => ({
  x: card.x + (across * card.width) / 2,
  y: card.y + down * ((card.height + height) / 2 + 3),
  width,
  height,
});

/** Return where to put the enlarged card of a vertex drawn as a dot: close by, inside the drawing,
 * and hiding little. `near` lists points, each with the cost of covering it.
 * @type {(dot: Box, card: Box, near: [Point, number][], frame: Box, taken: Box[]) => Box} */
export function calloutBox(dot, card, near, frame, taken) {
  const inside = { ...frame, width: frame.width - card.width, height: frame.height - card.height };
  let [least, best] = [Number.POSITIVE_INFINITY, dot];
  for (const away of STYLE.callout_distances) {
    for (const [across, down] of SIDES) {
      const x = dot.x + across * ((card.width + dot.width) / 2 + away);
      const box = { ...card, x, y: dot.y + down * ((card.height + dot.height) / 2 + away) };
      let cost = away / 12;
      for (const [point, price] of near) if (contains(box, point, 9)) cost += price;
      if (!contains(inside, [box.x, box.y]) || taken.some((other) => overlaps(box, other))) {
        cost += 99 * NEIGHBOUR;
      }
      if (cost < least) [least, best] = [cost, box];
    }
  }
  return best;
}

/** Return the y coordinate, at x, of the upper edge of the band that shows a tree arc.
 * @type {(bend: Ribbon["bend"], x: number) => number} */
export function wallAt([x0, y0, x1, y1], x) {
  const t = clamp((x - x0) / (x1 - x0), 0, 1);
  return y0 + (y1 - y0) * t * t * (3 - 2 * t);
}

/** @type {(path: Point[], point: Point) => number} */
export function distanceToPath(path, [x, y]) {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 1; i < path.length; i++) {
    const [px, py] = path[i - 1];
    const [dx, dy] = [path[i][0] - px, path[i][1] - py];
    const t = clamp(((x - px) * dx + (y - py) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    least = Math.min(least, Math.hypot(px + t * dx - x, py + t * dy - y));
  }
  return least;
}
