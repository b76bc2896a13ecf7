// Animations. Each moving object is a separate element, so no drawing has to be repainted.

import { el } from "../dom.js";
import { drawPill, pillSize } from "./cards.js";

const PULSE_MS = 720;
const GLIDE_MS = 700;
const MAX_GLIDING_NAMES = 30;
const MAX_GLIDING = 150;

export const mayMove = () => !matchMedia("(prefers-reduced-motion: reduce)").matches;

/** @param {Point} point */
const keyframeAt = ([x, y]) => ({ transform: `translate(${x}px, ${y}px) translate(-50%, -50%)` });

/** Animate a label, such as an amount of flow, along a path given in the overlay's coordinates.
 * @type {(overlay: HTMLElement, look: Omit<Brush, "ctx">, scale: number, chip: Chip, path: Point[]) => void} */
export function pulseAlong(overlay, look, scale, chip, path) {
  const canvas = el("canvas", { class: "pulse" });
  const ctx = mayMove() && canvas.getContext("2d");
  if (!ctx) return;
  const brush = { ...look, ctx };
  const [width, height] = pillSize(brush, chip[0]);
  const pixelScale = scale * devicePixelRatio;
  [canvas.width, canvas.height] = [Math.ceil(width * pixelScale), Math.ceil(height * pixelScale)];
  canvas.style.width = `${width * scale}px`;
  ctx.scale(pixelScale, pixelScale);
  drawPill(brush, { x: width / 2, y: height / 2, width, height }, chip);
  overlay.append(canvas);
  moveAlong(canvas, path, { duration: PULSE_MS }).onfinish = () => canvas.remove();
}

/** Animate an element along a path. All but its first and last legs take `weight` times as long.
 * @type {(element: HTMLElement, path: Point[], timing: KeyframeAnimationOptions, weight?: number) => Animation} */
export function moveAlong(element, path, timing, weight = 1) {
  let length = 0;
  const lengths = path.map(([x, y], i) => {
    const leg = i && Math.hypot(x - path[i - 1][0], y - path[i - 1][1]);
    length += i > 1 && i < path.length - 1 ? weight * leg : leg;
    return length;
  });
  const stops = path.map((point, i) => ({
    ...keyframeAt(point),
    offset: lengths[i] / (length || 1),
  }));
  return element.animate(stops, { easing: "ease-in-out", ...timing });
}

/** @typedef {{element: HTMLElement, placesOf: (vertex: number) => Point[]}} VertexView */

/** Switch views by calling `change`, and animate the vertices from their old to new positions.
 * @type {(overlay: HTMLElement, scene: Scene, views: () => VertexView[], change: () => void) => void} */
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
    for (const path of starts.flatMap((start) => after[i].map((end) => [start, end]))) {
      const glider = overlay.appendChild(el("b", { class: "glider" }, name));
      const stops = path.map(([x, y]) => keyframeAt([x - left, y - top]));
      glider.animate(stops, timing).onfinish = () => glider.remove();
    }
  });
  for (const { element } of views()) element.animate({ opacity: [0, 0.1, 1] }, timing);
}
