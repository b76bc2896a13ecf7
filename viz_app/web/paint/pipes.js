// Draws lines and arcs on a canvas. An arc is a thin arrow, or a pipe with bands of flow inside.
import { colorOf } from "../colors.js";
import { STYLE } from "../theme.js";
import { contains, pathLength, pointAlong } from "./geometry.js";

/** @type {(ctx: CanvasRenderingContext2D, points: Point[]) => void} */
function tracePoints(ctx, points) {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
}

/** @type {(pen: Pen, color: string, width: number, dash?: number[]) => void} */
export function strokePath({ ctx, colors }, color, width, dash) {
  ctx.strokeStyle = colorOf(colors, color);
  ctx.lineWidth = width;
  if (dash) ctx.setLineDash(dash);
  ctx.stroke();
  if (dash) ctx.setLineDash([]);
}

/** @type {(pen: Pen, points: Point[], color: string, width: number, dash?: number[]) => void} */
export function strokePoints(pen, points, color, width, dash) {
  tracePoints(pen.ctx, points);
  strokePath(pen, color, width, dash);
}

/** @type {(pen: Pen, points: Point[], color: string) => void} */
export function fillPoints({ ctx, colors }, points, color) {
  tracePoints(ctx, points);
  ctx.fillStyle = colorOf(colors, color);
  ctx.fill();
}

/** @type {(path: Point[], share: number, offset: number) => Point} */
export function pointBeside(path, share, offset) {
  const [[x, y], [nx, ny]] = pointAlong(path, share);
  return [x + nx * offset, y + ny * offset];
}

/** @type {(brush: Brush, path: Point[], color: string, thickness: number, dashed?: boolean) => void} */
export function drawArrow(brush, path, color, thickness, dashed = false) {
  const dash = dashed ? STYLE.wall_dash.map((n) => n * thickness) : undefined;
  const size = 3 + 4.5 * thickness;
  const neck = 1 - Math.min(0.6, size / (pathLength(path) || 1));
  const shaft = path.filter((_, i) => i / (path.length - 1) < neck);
  strokePoints(brush, [...shaft, pointBeside(path, neck, 0)], color, thickness, dash);
  const [left, right] = [pointBeside(path, neck, -size / 2), pointBeside(path, neck, size / 2)];
  fillPoints(brush, [left, pointBeside(path, 1, 0), right], color);
}

/** Draw an arc as a pipe with its flow inside. `headless` omits the arrowhead, for the legend.
 * @type {(brush: Brush, path: Point[], width: number, look: Pick<ArcLook, "kind" | "fills" | "burst">, headless?: boolean) => void} */
export function drawPipe(brush, path, width, look, headless = false) {
  const { ctx, level } = brush;
  const length = pathLength(path) || 1;
  const neck = headless ? 1 : 1 - Math.min(0.5, (5 + 0.55 * width) / length);
  const start = headless ? 0 : -Math.min(width, level.card_height / 2) / length; // under the card
  const inner = path.map((_, i) => i / (path.length - 1)).filter((t) => t > 0 && t < neck);
  const shares = [start, ...inner, neck];
  /** @type {(across: number) => Point[]} a line along the pipe; 0 and 1 are its walls */
  const rail = (across) => shares.map((t) => pointBeside(path, t, (0.5 - across) * width));
  /** @type {(from: number, to: number) => Point[]} */
  const band = (from, to) => [...rail(from), ...rail(to).reverse()];

  fillPoints(brush, band(0, 1), "card");
  const inset = level.wall / 2 / width;
  for (const [role, from, to] of look.fills) {
    const thickness = Math.max((to - from) * (1 - 2 * inset), Math.min(0.4, 2.5 / width));
    const a = Math.min(inset + from * (1 - 2 * inset), 1 - inset - thickness);
    fillPoints(brush, band(a, a + thickness), role === "reserve" ? "out-tint" : `${role}-fill`);
    if (role !== "reserve") continue;
    const [near, far] = [(0.5 - a) * width, (0.5 - a - thickness) * width];
    const slant = (0.8 * thickness * width) / length;
    ctx.beginPath();
    for (let t = start; t + slant < neck; t += (4 + level.wall) / length) {
      ctx.moveTo(...pointBeside(path, t, near));
      ctx.lineTo(...pointBeside(path, t + slant, far));
    }
    strokePath(brush, STYLE.hatching, STYLE.hatch_line * level.wall);
  }
  if (look.burst) drawBurst(brush, path, width, neck);
  STYLE.walls[look.kind].forEach((color, side) => {
    const dash = color === "out-wall" ? STYLE.wall_dash.map((n) => n * level.wall) : undefined;
    const wall = (color === "edge" ? STYLE.grey_wall : 1) * level.wall;
    strokePoints(brush, rail(side), color, wall, dash);
    if (headless) return;
    const wing = pointBeside(path, neck, (side ? -1 : 1) * (0.65 * width + 2.5));
    const notch = pointBeside(path, neck, side ? 0.4 : -0.4);
    fillPoints(brush, [notch, wing, pointBeside(path, 1, 0)], color);
  });
}

/** Return the outline of a gate that leaves a share of a pipe's width open. It stands at the first
 * place that is clear of the card at the pipe's tail.
 * @type {(path: Point[], width: number, opening: number, card: Box) => Point[]} */
export function gateCorners(path, width, opening, card) {
  const [thickness, overhang] = STYLE.gate;
  const [near, far] = [(0.5 - opening) * width, -0.5 * width - overhang];
  /** @type {(along: number, aside: number) => Point} */
  const at = (along, aside) => pointBeside(path, along / (pathLength(path) || 1), aside);
  const places = STYLE.gate_places;
  const start =
    places.find((along) => !contains(card, at(along, far))) ?? places[places.length - 1];
  return [at(start, near), at(start + thickness, near), at(start + thickness, far), at(start, far)];
}

/** @type {(brush: Brush, path: Point[], width: number, neck: number) => void} */
function drawBurst(brush, path, width, neck) {
  const teeth = 2 * Math.max(2, Math.round((neck * pathLength(path)) / 14));
  for (const side of [-1, 1]) {
    const edge = Array.from({ length: teeth + 1 }, (_, i) =>
      pointBeside(path, (neck * i) / teeth, side * (width / 2 + (i % 2) * (3 + 0.2 * width))),
    );
    fillPoints(brush, edge, "alert");
  }
}
