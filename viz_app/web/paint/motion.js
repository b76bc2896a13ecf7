// What is seen to move. Each moving thing is an element of its own, so no drawing is repainted.

import { el } from "../dom.js";
import { drawPill, pillSize } from "./cards.js";

const PULSE_MS = 750;
const GLIDE_MS = 700;
const MAX_GLIDING_NAMES = 30;
const MAX_GLIDING = 150;

const mayMove = () => !matchMedia("(prefers-reduced-motion: reduce)").matches;

/** @param {Point} point */
const stopAt = ([x, y]) => ({ transform: `translate(${x}px, ${y}px) translate(-50%, -50%)` });

/**
 * Slide a chip along some points of an overlay.
 * @type {(overlay: HTMLElement, look: Omit<Brush, "ctx">, scale: number, chip: Chip, way: Point[]) => void}
 */
export function pulseAlong(overlay, look, scale, chip, way) {
  const canvas = el("canvas", { class: "pulse" });
  const ctx = mayMove() && canvas.getContext("2d");
  if (!ctx) return;
  const brush = { ...look, ctx };
  const [width, height] = pillSize(brush, chip[0]);
  const sharp = scale * devicePixelRatio;
  [canvas.width, canvas.height] = [Math.ceil(width * sharp), Math.ceil(height * sharp)];
  canvas.style.width = `${width * scale}px`;
  ctx.scale(sharp, sharp);
  drawPill(brush, { x: width / 2, y: height / 2, width, height }, chip);
  overlay.append(canvas);
  let length = 0;
  const lengths = way.map(([x, y], i) => {
    length += i && Math.hypot(x - way[i - 1][0], y - way[i - 1][1]);
    return length;
  });
  const stops = way.map((point, i) => ({ ...stopAt(point), offset: lengths[i] / (length || 1) }));
  canvas.animate(stops, { duration: PULSE_MS, easing: "ease-in-out" }).onfinish = () =>
    canvas.remove();
}

/** @typedef {{element: HTMLElement, placesOf: (vertex: number) => Point[]}} Placing */

/**
 * Call `change`, and show each vertex go from its places in the views before it to those after.
 * @type {(overlay: HTMLElement, scene: Scene, views: () => Placing[], change: () => void) => void}
 */
export function glide(overlay, { nodes }, views, change) {
  if (!mayMove()) return change();
  const stride = Math.ceil(nodes.length / MAX_GLIDING);
  const vertices = [...nodes.keys()].filter((v) => v % stride === 0);
  const places = () => views().flatMap((view) => vertices.map((v) => view.placesOf(v)));
  const before = places();
  change();
  const [after, { left, top }] = [places(), overlay.getBoundingClientRect()];
  overlay.replaceChildren();
  const timing = { duration: GLIDE_MS, easing: "ease-in-out" };
  before.forEach((starts, i) => {
    const name =
      nodes.length <= MAX_GLIDING_NAMES ? nodes[vertices[i % vertices.length]].label : "";
    for (const way of starts.flatMap((start) => after[i].map((end) => [start, end]))) {
      const glider = overlay.appendChild(el("b", { class: "glider" }, name));
      const stops = way.map(([x, y]) => stopAt([x - left, y - top]));
      glider.animate(stops, timing).onfinish = () => glider.remove();
    }
  });
  for (const { element } of views()) element.animate({ opacity: [0, 0.1, 1] }, timing);
}
