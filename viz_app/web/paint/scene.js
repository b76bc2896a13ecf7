// One scene at one step, back to front: bubbles, arcs, cards, then labels.

import { weakened } from "../colors.js";
import { NEIGHBOUR, REACH, SMALL, STYLE } from "../theme.js";
import {
  bubbleBorder,
  drawCard,
  drawLabel,
  drawPill,
  labelSize,
  pillSize,
  traceBox,
} from "./cards.js";
import {
  along,
  besideCard,
  callout,
  cardBox,
  contains,
  hasOneLine,
  labelBox,
  overlaps,
  tieOf,
} from "./geometry.js";
import { boxRound } from "./layer.js";
import { drawArrow, drawPipe, strokePoints } from "./pipes.js";

/** @typedef {import("./layer.js").Layer} Layer */

/**
 * The chosen vertex and its descendants, as a bubble.
 * @type {(scene: Scene, state: SceneState, emphasis: Emphasis) => Group | null}
 */
function chosenSubtree({ nodes }, state, { choice, editing, nudging }) {
  const top = choice.arc === undefined ? choice.vertex : state.arcs[choice.arc]?.sums_below;
  if (editing || nudging || top == null || !state.holdings[top]) return null;
  /** @type {number[][]} */
  const children = nodes.map(() => []);
  for (const [i, node] of nodes.entries()) if (node.parent !== null) children[node.parent].push(i);
  const vertices = [top];
  for (const v of vertices) vertices.push(...children[v]);
  const arcs = vertices.slice(1).map((v) => nodes[v].parent_arc ?? 0);
  return { vertices, arcs, label: "", level: 0, role: "chosen", beside: [], column: false };
}

export class Painter {
  /**
   * @param {Brush} brush
   * @param {Scene} scene
   * @param {Layout} layout
   * @param {SceneState} state
   * @param {Emphasis} emphasis
   * @param {Choice} hover
   */
  constructor(brush, scene, layout, state, emphasis, hover) {
    this.brush = brush;
    this.scene = scene;
    this.layout = layout;
    this.state = state;
    this.emphasis = emphasis;
    this.hover = hover;
    this.subtree = chosenSubtree(scene, state, emphasis);
    /** @type {Box[]} where text stands already */
    this.taken = [];
    const { width, height } = scene;
    const { spread } = layout;
    const [w, h] = [width * spread, height * spread];
    this.frame = { x: w / 2, y: h / 2, width: w, height: h };
  }

  /** @param {Layer} layer that keeps the quiet arcs from step to step */
  paint(layer) {
    if (this.emphasis.editing) this.page();
    const groups = this.state.groups.filter((group) => group != null);
    if (this.subtree) groups.push(this.subtree);
    groups.sort((a, b) => b.level - a.level);
    for (const group of groups) (group.column ? this.column : this.bubble).call(this, group);
    const rank = (/** @type {number} */ i) =>
      this.isSingledOut(i) ? 2 : Number(this.state.arcs[i].kind !== "plain");
    const shows = (/** @type {number} */ i) =>
      !["absent", this.emphasis.hidden].includes(this.state.arcs[i].kind);
    const arcs = [...this.state.arcs.keys()].filter(shows).sort((a, b) => rank(a) - rank(b));
    const [quiet, loud] = [false, true].map((out) =>
      arcs.filter((i) => this.isSingledOut(i) === out),
    );
    const { ctx, colors, level } = this.brush;
    const marks = quiet.map((i) => ({
      id: i,
      looks: [this.state.arcs[i], this.isLeftOut(i)],
      box: boxRound(
        this.layout.paths[i],
        2 * level.pipe * Math.max(1, this.scene.edges[i].width) + 8,
      ),
      draw: (/** @type {CanvasRenderingContext2D} */ on) => this.arc(i, { ...this.brush, ctx: on }),
    }));
    layer.paint(ctx, [this.layout, colors], marks);
    for (const i of loud) this.arc(i, this.brush);
    const cards = this.cards();
    if (this.scene.bare) return;
    const dots = cards.filter((card) => card.level.name === "dots");
    const spoken = (/** @type {(typeof dots)[0]} */ dot) =>
      dot.look.named && !this.emphasis.question;
    this.names(dots.filter(spoken), "named", true);
    this.badges(cards);
    this.labels(arcs.reverse());
    if (this.named)
      this.names(
        dots.filter((dot) => !spoken(dot)),
        "name",
        false,
      );
    if (!groups.some((group) => group.label)) return;
    const tips = this.layout.paths.map((path) => along(path, 0.93)[0]);
    this.taken.push(...tips.map(([x, y]) => ({ x, y, width: 10, height: 10 })));
    for (const group of groups) this.caption(group);
  }

  /** While a question is open, only what it asks about is current. @param {number} i */
  vertexLook(i) {
    const look = this.state.vertices[i];
    const { question, predicting } = this.emphasis;
    const left = predicting && look.masked.length ? look.masked : look.left;
    const tone = question?.vertex === i && this.emphasis.asked ? "current" : this.toneOf(look);
    return left === look.left && tone === look.tone ? look : { ...look, left, tone };
  }

  /** @param {{tone: string}} look */
  toneOf({ tone }) {
    return this.emphasis.question && tone === "current" ? "" : tone;
  }

  /** @param {number} i */
  isSingledOut(i) {
    const tone = this.toneOf(this.state.arcs[i]);
    const pointed = i === this.hover.arc || i === this.emphasis.choice.arc;
    return pointed || tone === "current" || tone === "alert";
  }

  /** @param {number} i */
  isLeftOut(i) {
    const { only } = this.emphasis;
    return only.length > 0 && !only.includes(this.state.arcs[i].kind);
  }

  /** The edge of the page, beyond which no vertex can be placed. */
  page() {
    const { ctx, colors } = this.brush;
    traceBox(ctx, this.frame, 10, -1);
    ctx.strokeStyle = colors.rule;
    ctx.lineWidth = 2;
    ctx.stroke();
  }

  /** @param {Group} group */
  column({ vertices, role }) {
    const { ctx, colors } = this.brush;
    const cards = vertices.map((v) => this.layout.cards[v]);
    const sides = cards.flatMap(({ x, width }) => [x - width / 2, x + width / 2]);
    const [left, right] = [Math.min(...sides), Math.max(...sides)];
    const band = {
      ...this.frame,
      x: (left + right) / 2,
      width: right - left + STYLE.column_margin,
    };
    traceBox(ctx, band, STYLE.bubble_radius);
    ctx.fillStyle = colors[`${role}-tint`];
    ctx.fill();
  }

  /** @param {Group} group */
  bubble({ vertices, arcs, level, role }) {
    const { ctx, colors, level: sizes } = this.brush;
    const pad = Math.min(8, 3 + sizes.pipe / 4) * (1 + Math.min(level, 6));
    ctx.lineCap = "round";
    /** @type {[string, number][]} */
    const coats = [
      [bubbleBorder(role), pad + STYLE.bubble_border],
      [`${role}-tint`, pad],
    ];
    for (const [color, grow] of coats) {
      const width = sizes.pipe + 2 * grow;
      for (const i of arcs) strokePoints(this.brush, this.layout.paths[i], color, width);
      ctx.fillStyle = colors[color];
      for (const v of vertices) {
        traceBox(ctx, this.layout.cards[v], STYLE.bubble_radius, grow);
        ctx.fill();
      }
    }
    ctx.lineCap = "butt";
  }

  /** @param {number} i */
  isThin(i) {
    const [look, edge, { level }] = [this.state.arcs[i], this.scene.edges[i], this.scene];
    const bare = look.kind === "pipe" && !look.fills.length && look.tone !== "alert";
    return (
      look.kind === "plain" ||
      edge.tail === edge.head ||
      (bare && (level.name === "dots" || hasOneLine(level)))
    );
  }

  /** @type {(i: number, full: Brush) => void} */
  arc(i, full) {
    const { level } = full;
    const [look, path, edge] = [this.state.arcs[i], this.layout.paths[i], this.scene.edges[i]];
    const [width, tone] = [edge.width * level.pipe, this.toneOf(look)];
    const dense = this.scene.level.name === "dots";
    const thin = this.isThin(i);
    const strength = this.strengthOf(i, thin && dense);
    const brush = strength ? { ...full, colors: weakened(full.colors, strength) } : full;
    const halo = (thin ? 4 : width) + STYLE.halo + level.pipe / 2;
    if (tone === "current" || tone === "alert") strokePoints(brush, path, `${tone}-tint`, halo);
    if (i === this.emphasis.choice.arc) {
      strokePoints(full, path, "chosen", halo);
      strokePoints(full, path, "chosen-tint", halo - 6);
    }
    if (!thin)
      return drawPipe(
        brush,
        path,
        width,
        this.scene.bare ? { ...look, fills: [], burst: false } : look,
      );
    const color = tone === "alert" ? "alert" : this.isSingledOut(i) ? "ink" : "edge";
    drawArrow(brush, path, color, STYLE.thin_arc * level.wall);
  }

  /** In percent, or 0 for full strength. @type {(i: number, quiet: boolean) => number} */
  strengthOf(i, quiet) {
    if (this.isLeftOut(i)) return STYLE.left_out_arc;
    if (this.state.arcs[i].tone === "faint") return STYLE.faint_arc;
    if (!quiet || this.isSingledOut(i)) return 0;
    const crowd = this.scene.dense && this.state.arcs[i].kind === "plain";
    return crowd ? STYLE.thin_arc_in_a_crowd : STYLE.thin_arc_among_dots;
  }

  /** Cards with little detail open where the user is looking. An inset's dots only grow. */
  opened() {
    const { brush, scene, layout } = this;
    /** @type {Map<number, Box>} */
    const opened = new Map();
    if (brush.level.name !== "dots" && brush.level.name !== "line") return opened;
    /** @type {[Point, number][]} */
    const busy = layout.paths
      .filter((_, i) => this.isSingledOut(i))
      .flatMap((path) => [0, 0.25, 0.5, 0.75, 1].map((t) => [along(path, t)[0], NEIGHBOUR]));
    for (const [i, dot] of layout.cards.entries()) {
      const pointed = i === this.hover.vertex || i === this.emphasis.choice.vertex;
      if (!pointed && this.vertexLook(i).tone !== "current") continue;
      const card = cardBox(scene.nodes[i], SMALL, dot);
      const near = [...this.surroundings(i), ...busy];
      const grown = { ...dot, width: 14, height: 14 };
      opened.set(
        i,
        scene.bare ? grown : callout(dot, card, near, this.frame, [...opened.values()]),
      );
    }
    return opened;
  }

  /** The dots and arrowheads near a vertex, each with the price of hiding it. @param {number} v */
  surroundings(v) {
    const { cards, paths } = this.layout;
    /** @type {[Point, number][]} */
    const points = cards.map(({ x, y }) => [[x, y], 1]);
    this.scene.edges.forEach(({ tail, head }, i) => {
      if (v !== tail && v !== head) return;
      points.push(
        [paths[i][paths[i].length - 1], NEIGHBOUR],
        [points[tail + head - v][0], NEIGHBOUR],
      );
    });
    const here = { ...cards[v], width: 2 * REACH, height: 2 * REACH };
    return points.filter(([point]) => contains(here, point));
  }

  /** Returns each card as the user sees it, opened or not. */
  cards() {
    const { brush, scene, layout } = this;
    const opened = this.opened();
    /** @type {(i: number, box: Box, level: Level, ring: boolean) => void} */
    const draw = (i, box, level, ring) => {
      const look = this.vertexLook(i);
      if (ring && i === this.emphasis.choice.vertex) {
        traceBox(brush.ctx, box, STYLE.card_radius, STYLE.ring);
        brush.ctx.fillStyle = brush.colors.chosen;
        brush.ctx.fill();
      }
      if (ring && i === this.emphasis.partner) this.markPartner(box);
      const faint = look.tone === "faint" && box === layout.cards[i];
      const colors = faint ? weakened(brush.colors, STYLE.faint_card) : brush.colors;
      drawCard({ ctx: brush.ctx, level, colors }, box, scene.nodes[i], look);
    };
    for (const [i, box] of layout.cards.entries())
      if (!opened.has(i)) draw(i, box, brush.level, true);
    for (const [i, box] of opened) {
      const dot = layout.cards[i];
      if (!scene.bare) {
        strokePoints(
          brush,
          [
            [box.x, box.y],
            [dot.x, dot.y],
          ],
          "ink",
          STYLE.leader,
        );
        draw(i, dot, brush.level, false);
      }
      draw(i, box, scene.bare ? brush.level : SMALL, true);
      this.taken.push(dot);
    }
    return layout.cards.map((closed, i) => {
      const [box, level] = opened.has(i) ? [opened.get(i) ?? closed, SMALL] : [closed, brush.level];
      if (level.name !== "dots") this.taken.push(box);
      return { i, look: this.vertexLook(i), level, box };
    });
  }

  /** A dashed ring, like the chosen vertex's solid one. @param {Box} box */
  markPartner(box) {
    const { ctx, colors } = this.brush;
    traceBox(ctx, box, STYLE.card_radius, STYLE.ring);
    [ctx.strokeStyle, ctx.lineWidth] = [colors.chosen, STYLE.loud_border];
    ctx.setLineDash(STYLE.ribbon_dash);
    ctx.stroke();
    ctx.setLineDash([]);
  }

  /** @param {Box} box */
  isFree(box) {
    const { frame } = this;
    const inside = { ...frame, width: frame.width - box.width, height: frame.height - box.height };
    return contains(inside, [box.x, box.y], 2) && !this.taken.some((b) => overlaps(box, b));
  }

  /** Ties are drawn first, so that labels cover them. @param {number[]} arcs that show, front to back */
  labels(arcs) {
    const { brush, scene, layout } = this;
    const labels = arcs.flatMap((i) => this.placeLabel(i) ?? []);
    if (!labels.length) return;
    const tracks = arcs.map((i) => {
      const width = this.isThin(i) ? 0 : scene.edges[i].width * brush.level.pipe;
      return { path: layout.paths[i], width, bounds: boxRound(layout.paths[i], width / 2) };
    });
    for (const { i, box } of labels) {
      const end = tieOf(box, tracks[arcs.indexOf(i)], tracks);
      if (end) this.tie(box, end);
    }
    for (const { i, box, chips } of labels) drawLabel(brush, box, chips, scene.edges[i].stacked);
  }

  /** @type {(box: Box, end: Point) => void} */
  tie(box, [x, y]) {
    const { ctx, colors } = this.brush;
    strokePoints(
      this.brush,
      [
        [box.x, box.y],
        [x, y],
      ],
      "ink",
      STYLE.pill_border,
    );
    traceBox(ctx, { x, y, width: 2 * STYLE.tie_dot, height: 2 * STYLE.tie_dot }, STYLE.tie_dot);
    [ctx.fillStyle, ctx.strokeStyle, ctx.lineWidth] = [colors.ink, colors.page, STYLE.leader];
    ctx.fill();
    ctx.stroke();
  }

  /** @param {number} i */
  placeLabel(i) {
    const { brush, scene } = this;
    const [look, edge] = [this.state.arcs[i], scene.edges[i]];
    const needed = this.isSingledOut(i);
    const all = this.emphasis.question && look.masked.length ? look.masked : look.chips;
    const waits = look.on_demand && !needed && !this.zoomed;
    const chips = waits ? all.filter((chip) => chip[1] !== "plain") : all;
    if (!chips.length || this.isLeftOut(i) || (!needed && brush.level.name === "dots")) return;
    const size = labelSize(brush, chips, edge.stacked);
    const [path, pipe] = [this.layout.paths[i], edge.width * brush.level.pipe];
    const own = labelBox(path, edge, pipe, size);
    const settled = !edge.crowded && !needed && !this.taken.some((b) => overlaps(own, b));
    // Failing its own place, a label tries its arc's other side, then the arc itself.
    const others = () =>
      (needed ? STYLE.label_distances : [0]).flatMap((away) =>
        [edge.label_at, ...STYLE.label_places].flatMap((label_at) =>
          [edge.label_side, -edge.label_side || 1, 0].map((label_side) =>
            labelBox(path, { ...edge, label_side, label_at }, pipe + away, size),
          ),
        ),
      );
    const box = settled ? own : others().find((b) => this.isFree(b));
    if (!box) return; // a number that is half covered would read as another
    this.taken.push(box);
    return { i, box, chips };
  }

  /**
   * Draw a pill at the first free place beside one of these cards.
   * @param {Box[]} cards
   * @param {Point} first
   * @param {Chip} chip
   * @param {boolean} needed whether to draw it even with no place free
   */
  pill(cards, first, chip, needed) {
    const size = pillSize(this.brush, chip[0]);
    /** @type {Point[]} */
    const places = [first, [0, -first[1]], ...STYLE.badge_places];
    const boxes = places.flatMap((at) => cards.map((card) => besideCard(card, at, size)));
    const x = Math.min(Math.max(boxes[0].x, size[0] / 2), this.frame.width - size[0] / 2);
    const box = boxes.find((b) => this.isFree(b)) ?? (needed ? { ...boxes[0], x } : null);
    if (!box) return;
    drawPill(this.brush, box, chip);
    this.taken.push(box);
  }

  /** @param {ReturnType<Painter["cards"]>} cards */
  badges(cards) {
    const { nodes } = this.scene;
    for (const { i, look, level, box } of cards) {
      const dot = level.name === "dots";
      if (look.badge && (!dot || this.named)) {
        this.pill([box], nodes[i].badge_at, [look.badge, "badge"], !dot);
      }
      if (look.tag) this.pill([box], nodes[i].tag_at, [look.tag, "plain"], !dot);
    }
  }

  get zoomed() {
    return this.layout.spread > 1.3;
  }

  get named() {
    return this.scene.nodes.length < STYLE.named_below || this.zoomed;
  }

  /** @type {(dots: ReturnType<Painter["cards"]>, role: string, needed: boolean) => void} */
  names(dots, role, needed) {
    this.taken.push(...dots.map((dot) => dot.box));
    for (const { i, box } of dots)
      this.pill([box], [0, 1], [this.scene.nodes[i].label, role], needed);
  }

  /** @param {Group} group */
  caption({ vertices, beside, label, role }) {
    if (!label) return;
    const cards = (beside.length ? beside : vertices)
      .map((v) => this.layout.cards[v])
      .sort((a, b) => a.y - b.y || a.x - b.x);
    this.pill(cards.slice(0, 30), [0, -1], [label, role === "alert" ? "alert" : "badge"], true);
  }
}
