// Shows a proof beside the network: rows of discs and rings, and one more line at each press.
// Exports draw the same picture: see viz_app/exports/why.py and viz_app/exports/paint/why.py.
import { el } from "../dom.js";
import { proseElement } from "../lectures/prose.js";
import { unitBoxes } from "../paint/piles.js";
import { proofLinesFor, ratio, sumsOf } from "../paint/sums.js";
import { STYLE } from "../theme.js";
import { lineElements } from "./panels.js";
import { sketchElement } from "./sketch.js";

const [GATHER_MS, GATHER_STAGGER_MS] = [700, 300];
const SKETCH_ROW = 1.3;
const STRIP_UNITS = /** @type {Record<string, string>} */ ({ gathered: "held", excess: "owed" });

/** @typedef {{lines: Line[], subject: Choice}} Proof */

/** Return the illustrated proof about the selected vertex or arc, or else about the vertex that
 * this step processes. Return null if neither has such a proof.
 * @type {(frame: Frame, scene: Scene, state: SceneState, choice: Choice) => Proof | null} */
export function proofFor({ panels, focus }, scene, state, choice) {
  const pane = panels.flat().find(({ follows }) => follows);
  for (const subject of pane ? [choice, { vertex: focus ?? -1 }] : []) {
    const lines = proofLinesFor(/** @type {Pane} */ (pane), scene, state, subject);
    if (lines.length) return { lines, subject };
  }
  return null;
}

/** Return a storyboard that reveals a proof one line per step, to play inside the current run.
 * @type {(timeline: import("../player/timeline.js").Timeline, proof: Proof) => Storyboard} */
export function proofBoard({ board, frame, step }, { lines: [title, ...lines], subject }) {
  const changes = board.frames.slice(0, step + 1).flatMap((earlier) => earlier.changes);
  const { vertex = null, arc = null } = subject;
  /** @type {Frame[]} */
  const frames = lines.map(({ gutter }, k) => ({
    ...frame,
    ...{ chapter: "The proof’s lines", tick: gutter, mark: "", why: [lines, k + 1, vertex, arc] },
    ...{ subtitle: frame.sentence, sentence: title.left, facts: [], remark: [], prose: null },
    ...{ panels: [], changes: k ? [] : changes, pulses: [], questions: [] },
    ...{ inner_runs: [], landmarks: [], focus: null, alarm: null, in_trees: false, other: null },
  }));
  const unused = { bookmarks: [], parts: [], codes: [], preview_step: null };
  return { title: "Why?", scenes: board.scenes, frames, for_students: false, ...unused };
}

/** Return the network's looks with the proof's subtree shaded, or its arc and ends current.
 * @type {(scene: Scene, state: SceneState, why: Why) => SceneState} */
export function markedForProof(scene, state, [, , vertex, arc]) {
  const vertices = state.vertices.map((look, i) => {
    return { ...look, shaded: i === vertex, named: look.named || i === vertex };
  });
  if (arc === null) return { ...state, vertices };
  /** @type {<Look extends {tone: string}>(look: Look, current: boolean) => Look} */
  const toned = (look, current) =>
    look.tone === "alert" ? look : { ...look, tone: current ? "current" : "" };
  const { tail, head } = scene.edges[arc];
  const arcs = state.arcs.map((look, i) => toned(look, i === arc));
  return { ...state, arcs, vertices: vertices.map((v, i) => toned(v, i === tail || i === head)) };
}

/** Lay out the strips of the lines shown so far, on a scale that has room for every line's.
 * @type {(why: Why) => Sketch} */
export function proofSketch([lines, shown]) {
  const strips = lines.flatMap((line) => line.strips);
  const ends = [0n, ...strips.flatMap(([, , start, end]) => [BigInt(start), BigInt(end)])];
  ends.sort((a, b) => Number(a - b));
  const rows = [...new Set(strips.map(([, row]) => row))].sort();
  const [low, span] = [ends[0], ends[ends.length - 1] - ends[0]];
  const [fewest, most] = STYLE.proof_places.map(BigInt);
  const counted = strips[0][6] && span <= most;
  const length = counted && span < fewest ? fewest : span;
  /** @type {Sketch[1]} */
  const pieces = [];
  for (const [name, row, start, end, left, right] of lines
    .slice(0, shown)
    .flatMap((l) => l.strips)) {
    const [y, amount] = [rows.indexOf(row) * STYLE.proof_row, Number(BigInt(end) - BigInt(start))];
    const [a, b] = [start, end].map((at) => ratio(BigInt(at) - low, length)).sort((p, q) => p - q);
    if (left.length) pieces.push(["words", y, 0, 1, 0, left, false, 0]);
    if (right.length) pieces.push(["words-before", y, 0, 1, 0, right, false, 0]);
    if (name === "post") pieces.push([name, y + SKETCH_ROW, a - 0.005, a + 0.005, 0, [], false, 0]);
    else if (amount > 0 || (amount && name !== "excess")) {
      const role = amount < 0 ? "owed" : (STRIP_UNITS[name] ?? name);
      const count = counted ? Math.abs(amount) : 0;
      pieces.push([role, y + SKETCH_ROW, a, b, count, [], name === "gathered", 0]);
    }
  }
  return [rows.length * STYLE.proof_row, pieces];
}

/** Return the supply held in x's subtree as parcels, each with its box in the browser's window.
 * With `counted`, each parcel is one disc, and otherwise it is all that one vertex holds.
 * @type {(network: import("../paint/network-view.js").View, x: number, counted: boolean) => {box: Box, amount: bigint}[]} */
function heldParcels(network, x, counted) {
  const [{ shown, pixelScale }, layout] = [network, network.currentLayout()];
  if (!shown || !layout) return [];
  const [{ scene, state }, { cards, level }] = [shown, layout];
  const [sums, { left, top }] = [sumsOf(scene, state), network.overlay.getBoundingClientRect()];
  return state.holdings.flatMap((holding, v) => {
    const held = BigInt(holding?.held ?? 0);
    if (held <= 0n || !sums.isAncestor(x, v)) return [];
    const [count = 0, discs = 0] = state.vertices[v].piles ?? [];
    const hasPiles = ["tall", "large", "small"].includes(level.name);
    const boxes = hasPiles
      ? unitBoxes(cards[v], level, false, network.countsUnits ? count : 0, discs)
      : [];
    return Array.from({ length: counted ? Number(held) : 1 }, (_, k) => {
      const { width, height, ...at } = boxes[k] ?? boxes[0] ?? { ...cards[v], width: 9, height: 9 };
      const [x, y] = network.onScreen([at.x, at.y]);
      const box = {
        x: left + x,
        y: top + y,
        width: width * pixelScale,
        height: height * pixelScale,
      };
      return { box, amount: counted ? 1n : held };
    });
  });
}

export class ProofView {
  constructor() {
    this.element = el("div", { class: "why", hidden: true });
    this.overlay = el("div", { class: "gliders", "aria-hidden": true });
    /** @type {Frame | null} */
    this.shown = null;
    /** @type {Animation[]} */
    this.animations = [];
  }

  /** Show a step's illustrated proof, if any. A lecturer's question replaces the proof's text.
   * @param {Frame} frame */
  show(frame) {
    const { why, prose } = frame;
    for (const animation of this.animations.splice(0)) animation.finish();
    if (frame === this.shown || !(why || this.shown?.why)) return;
    [this.shown, this.element.hidden] = [frame, !why];
    if (!why) return this.element.replaceChildren();
    const [lines, shown] = why;
    const claims = lineElements(lines);
    claims.forEach((claim, k) => {
      claim.classList.toggle("is-now", k === shown - 1);
      claim.classList.toggle("is-ahead", k >= shown);
    });
    const words = prose ? proseElement(prose) : el("div", { class: "claims" }, ...claims);
    this.element.classList.toggle("is-wide", Boolean(prose?.wide));
    this.element.replaceChildren(sketchElement(proofSketch(why)), words);
  }

  /** If the current line puts a subtree's held discs into rings, move them there from their cards.
   * @param {import("../paint/network-view.js").View} network */
  gather(network) {
    const { why, prose } = this.shown ?? {};
    const run = this.element.querySelector(".is-held.is-inner");
    if (!why || prose || !run) return;
    const [lines, shown, vertex] = why;
    if (vertex === null || !lines[shown - 1].strips.some(([role]) => role === "gathered")) return;
    const counted = getComputedStyle(run, "::before").display === "none"; // sketch.css decides
    const parcels = heldParcels(network, vertex, counted);
    const all = parcels.reduce((sum, { amount }) => sum + amount, 0n);
    const [row, origin] = [run, this.overlay].map((element) => element.getBoundingClientRect());
    const keyframe = (/** @type {Box} */ { x, y, width, height }) => ({
      transform: `translate(${x - origin.x}px, ${y - origin.y}px) translate(-50%, -50%)`,
      ...{ width: `${width}px`, height: `${height}px`, opacity: 1 },
    });
    const duration = GATHER_MS + GATHER_STAGGER_MS;
    let left = row.left;
    parcels.forEach(({ box, amount }, k) => {
      const [length, height] = [row.width * ratio(amount, all), 0.6 * row.height];
      const [x, y] = [left + length / 2, row.top + row.height / 2];
      const end = keyframe({ x, y, width: counted ? height : length, height });
      const wait = (k * GATHER_STAGGER_MS) / parcels.length / duration;
      const unit = this.overlay.appendChild(
        el("i", { class: `gathered${counted ? " is-disc" : ""}` }),
      );
      const way = [keyframe(box), { ...keyframe(box), offset: wait, easing: "ease-in-out" }];
      const animation = unit.animate(
        [...way, { ...end, offset: wait + GATHER_MS / duration }, end],
        duration,
      );
      animation.onfinish = () => unit.remove();
      this.animations.push(animation);
      left += length;
    });
    for (const landed of this.element.querySelectorAll(".is-inner, .is-inner + .is-owed"))
      this.animations.push(landed.animate({ opacity: [0, 0] }, duration));
  }
}
