// Plays one step as cause and effect: a gate closes, discs or rings travel along an arc, and discs
// drop into rings. Each number changes as its units leave or arrive. The things that move are
// elements above the canvas, so the canvas is repainted only between these stages.
import { el } from "../dom.js";
import { STYLE } from "../theme.js";
import { pathLength } from "./geometry.js";
import { moveAlong, pulseAlong } from "./motion.js";
import { insideRing, unitBoxes } from "./piles.js";
import { gateCorners, pointBeside } from "./pipes.js";

const [GATE_MS, TRAVEL_MS, STAGGER_MS, DROP_MS] = [250, 520, 200, 260];
const MAX_PULSES = 30;
const CLOSE = 1e-9; // Two amounts this close are the same.

/** @typedef {import("./network-view.js").View} NetworkView */

export class StepMotion {
  /** Start to play the step that `view` is about to show.
   * @param {NetworkView} view @param {ShownScene} shown @param {Layout} layout @param {Moves} moves */
  constructor(view, { state, scene, colors }, layout, { pulses, replaced }) {
    this.view = view;
    this.layout = layout;
    this.scene = scene;
    this.colors = colors;
    this.final = state;
    this.pulses = pulses.slice(0, MAX_PULSES);
    this.timer = 0;
    /** What the canvas shows: this step's highlights, with the amounts that have not yet changed. */
    this.state = { ...state, vertices: [...state.vertices], arcs: [...state.arcs] };
    /** @type {Map<number, Piles>} the piles before the step, of the vertices that it changes */
    this.before = new Map();
    for (const [, kind, i, look] of replaced) {
      const old = /** @type {VertexLook} */ (look);
      if (kind === "vertices" && old?.piles && state.vertices[i].piles)
        this.before.set(i, old.piles);
    }
    const waits = this.pulses.length > 0 || [...this.before.keys()].some((v) => this.dropped(v));
    if (!waits) this.before.clear();
    for (const [, kind, i, look] of this.before.size ? replaced : []) this.holdBack(kind, i, look);
  }

  /** Keep showing an element's earlier amounts. @type {(kind: Kind, i: number, old: any) => void} */
  holdBack(kind, i, old) {
    const { vertices, arcs } = this.state;
    if (kind === "vertices" && this.before.has(i)) {
      const { piles, left, right, badge } = old;
      vertices[i] = { ...vertices[i], piles, left, right, badge };
    } else if (kind === "arcs" && this.pulses.some(([, arc]) => arc === i)) {
      const { fills, chips, burst, gate } = old;
      arcs[i] = { ...arcs[i], fills, chips, burst, gate };
    }
  }

  /** Return how much of a vertex's supply drops into rings during the step. @param {number} v */
  dropped(v) {
    const [old, now] = [this.before.get(v), this.final.vertices[v].piles];
    const more = old && now ? now[3] - old[3] : 0;
    return old && now && more > CLOSE && old[1] - now[1] > more - CLOSE ? more : 0;
  }

  /** @type {(ms: number, next: () => void) => void} */
  after(ms, next) {
    const nextStage = () => {
      this.view.overlay.replaceChildren();
      next();
      this.view.net.redraw();
    };
    this.timer = setTimeout(nextStage, ms);
  }

  start() {
    const gated = this.pulses.filter(([, arc]) => this.final.arcs[arc].gate !== null);
    for (const [, arc] of gated) this.closeGate(arc);
    if (gated.length) this.after(GATE_MS, () => this.travel());
    else if (this.pulses.length) this.after(0, () => this.travel());
    else this.after(GATE_MS, () => this.drop());
  }

  /** @param {number} arc */
  closeGate(arc) {
    const { paths, level, cards } = this.layout;
    const { tail, width } = this.scene.edges[arc];
    const gateAt = (/** @type {number} */ opening) => {
      const corners = gateCorners(paths[arc], width * level.pipe, opening, cards[tail]);
      return `polygon(${corners.map((at) => `${this.view.onScreen(at).join("px ")}px`)})`;
    };
    const gate = this.view.overlay.appendChild(el("i", { class: "closing-gate" }));
    const clipPath = [gateAt(1), gateAt(this.final.arcs[arc].gate ?? 1)];
    gate.animate({ clipPath }, { duration: GATE_MS, easing: "ease-out", fill: "both" });
  }

  travel() {
    const { state, final, layout, view } = this;
    for (const pulse of this.pulses) {
      const [, arc, chip, backward, role] = pulse;
      const { tail, head } = this.scene.edges[arc];
      const [from, to] = backward ? [head, tail] : [tail, head];
      state.arcs[arc] = { ...state.arcs[arc], gate: final.arcs[arc].gate };
      state.vertices[from] = final.vertices[from];
      const hasPiles = role && ["tall", "large", "small"].includes(layout.level.name);
      if (hasPiles) this.moveUnits(pulse, from, to);
      else if (chip[0]) {
        const way = layout.paths[arc].map((point) => view.onScreen(point));
        const look = { colors: this.colors, level: layout.level };
        pulseAlong(view.overlay, look, view.pixelScale, chip, backward ? way.reverse() : way);
      }
    }
    this.after(TRAVEL_MS + STAGGER_MS, () => this.drop());
  }

  /** Return the boxes for the last `amount` of a card's discs or rings, which come to `total`.
   * @type {(v: number, rings: boolean, total: number, amount: number) => Box[]} */
  lastBoxes(v, rings, total, amount) {
    const { cards, level } = this.layout;
    const count = this.view.countsUnits ? (this.final.vertices[v].piles?.[0] ?? 0) : 0;
    const whole = Math.max(total, amount);
    const boxes = unitBoxes(cards[v], level, rings, count, whole);
    if (count) return boxes.slice(boxes.length - Math.round(amount * count));
    const [part] = unitBoxes(cards[v], level, rings, 0, amount);
    return part ? [{ ...part, x: part.x + boxes[0].width - part.width }] : [];
  }

  /** Move discs or rings from one card, along an arc, to their places on another.
   * @type {(pulse: Pulse, from: number, to: number) => void} */
  moveUnits([, arc, , backward, role, amount], from, to) {
    const rings = role === "ring";
    const row = (/** @type {number} */ v) => {
      const [, discs = 0, empty = 0, met = 0] = this.before.get(v) ?? [];
      return rings ? empty + met : Math.abs(discs);
    };
    const starts = this.lastBoxes(from, rings, row(from), amount).reverse();
    const ends = this.lastBoxes(to, rings, row(to) + amount, amount);
    const [path, { gate }] = [this.layout.paths[arc], this.final.arcs[arc]];
    const aside = ((1 - (gate ?? 1)) / 2) * this.scene.edges[arc].width * this.layout.level.pipe;
    const lane = path.map((_, i) => pointBeside(path, i / (path.length - 1), aside));
    if (backward) lane.reverse();
    starts.forEach((start, k) => {
      const delay = starts.length > 1 ? (k * STAGGER_MS) / (starts.length - 1) : 0;
      const duration = TRAVEL_MS + (starts.length > 1 ? 0 : STAGGER_MS);
      this.moveUnit(`${role}`, start, lane, ends[k] ?? start, { delay, duration });
    });
  }

  /** @type {(role: string, start: Box, lane: Point[], end: Box, timing: KeyframeAnimationOptions) => void} */
  moveUnit(role, start, lane, end, timing) {
    const { view } = this;
    const [fill, outline] = STYLE.units[role];
    const [width, height] = [end.width, end.height].map((side) => side * view.pixelScale);
    const border = outline
      ? `inset 0 0 0 ${STYLE.ring_wall * view.pixelScale}px var(--${outline})`
      : "none";
    const shape = `width:${width}px;height:${height}px;border-radius:${width === height ? 99 : 2}px`;
    const unit = el("i", {
      class: "unit",
      style: `${shape};background:var(--${fill});box-shadow:${border}`,
    });
    /** @type {Point[]} */
    const way = [[start.x, start.y], ...lane, [end.x, end.y]];
    const path = way.map((point) => view.onScreen(point));
    // The part inside the arc is what matters, so it takes most of the time however short it is.
    const weight = lane.length
      ? Math.max(1, (2 * pathLength(way)) / (pathLength(lane) || 1) - 2)
      : 1;
    moveAlong(view.overlay.appendChild(unit), path, { ...timing, fill: "both" }, weight);
  }

  /** Land what has travelled, and let any spare discs drop into the rings beside them. */
  drop() {
    const { state, final } = this;
    [state.vertices, state.arcs] = [[...final.vertices], final.arcs];
    const dropping = [...this.before].filter(([v]) => this.dropped(v));
    for (const [v, old] of dropping) {
      const [count, discs, rings, met, gone, held] = /** @type {Piles} */ (final.vertices[v].piles);
      const amount = this.dropped(v);
      /** @type {Piles} */
      const piles = [count, discs, rings + amount, met - amount, gone, held];
      state.vertices[v] = { ...final.vertices[v], piles };
      const { cards, level } = this.layout;
      if (!["tall", "large", "small"].includes(level.name)) continue;
      const starts = this.lastBoxes(v, false, old[1], amount);
      const counted = this.view.countsUnits && count > 0;
      const filled = counted && unitBoxes(cards[v], level, true, count, met + rings, met);
      const ends = filled ? filled.slice(-starts.length) : this.lastBoxes(v, true, met, amount);
      starts.forEach((start, k) => {
        const end = insideRing(ends[k] ?? start, counted);
        this.moveUnit(held ? "held" : "supply", start, [], end, { duration: DROP_MS });
      });
    }
    if (dropping.length) this.after(DROP_MS, () => this.view.stopMotion());
    else this.view.stopMotion();
  }
}
