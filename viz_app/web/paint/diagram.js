// Paints the trees view: ribbons (pipes), posts (vertices), jumps from T to U, and labels.
// viz_app/exports/paint/diagram.py must draw the same picture.

import { fadePalette } from "../colors.js";
import { LABEL_HEIGHT, PALETTES, STYLE } from "../theme.js";
import { fillBox, spansWidth, writeSpans } from "./cards.js";
import { clamp, contains, overlaps, wallAt } from "./geometry.js";
import { boundingBox } from "./layer.js";
import { fillPoints, strokePath, strokePoints } from "./pipes.js";
import { ratio, sumsOf } from "./sums.js";

const EXTRA_LABEL = /** @type {const} */ ({ kind: "label", look: "asked", rank: -1, leader: null });

/** Return the points of a line along the band that shows a tree arc, `down` pixels below its top.
 * @type {(ribbon: Ribbon, down: number) => Point[]} */
function ribbonRail({ bend, near, far }, down) {
  const level = wallAt(bend, near) === wallAt(bend, far);
  const pieces = level ? 1 : Math.min(16, Math.ceil(Math.abs(far - near) / 4) + 1);
  return Array.from({ length: pieces + 1 }, (_, i) => {
    const x = near + ((far - near) * i) / pieces;
    return [x, wallAt(bend, x) + down];
  });
}

/** @type {(pen: Pen, ribbon: Ribbon, top: number, bottom: number, color: string) => void} */
function fillBand(pen, ribbon, top, bottom, color) {
  fillPoints(pen, [...ribbonRail(ribbon, top), ...ribbonRail(ribbon, bottom).reverse()], color);
}

/** @type {(pen: Pen, lines: Point[][], color: string, width: number) => void} */
function strokeLines(pen, lines, color, width) {
  const { ctx } = pen;
  ctx.beginPath();
  for (const [first, ...rest] of lines) {
    ctx.moveTo(...first);
    for (const point of rest) ctx.lineTo(...point);
  }
  strokePath(pen, color, width);
}

/** Return the hatch lines for a tree arc's band, aligned with those of adjacent bands.
 * @type {(ribbon: Ribbon) => Point[][]} */
function ribbonHatching({ bend, near, far, width }) {
  const [left, right] = [Math.min(near, far), Math.max(near, far)];
  const [run, gap] = [0.7 * width, STYLE.hatch_gap];
  /** @type {Point[][]} */
  const lines = [];
  for (let k = Math.ceil((left - run) / gap); k < Math.ceil(right / gap); k++) {
    const [start, end] = [Math.max(left, k * gap), Math.min(right, k * gap + run)];
    const xs = [0, 1, 2, 3].map((i) => start + ((end - start) * i) / 3);
    lines.push(xs.map((x) => [x, wallAt(bend, x) + width - (x - k * gap) / 0.7]));
  }
  return lines;
}

/** @type {(pen: Pen, ribbon: Ribbon) => void} */
function drawRibbon({ ctx, colors }, ribbon) {
  const faint = ribbon.tone === "faint";
  const pen = { ctx, colors: faint ? fadePalette(colors, STYLE.faint_arc) : colors };
  const { width, near, far, bend, flow } = ribbon;
  fillBand(pen, ribbon, 0, width, ribbon.reserved ? "out-tint" : "card");
  if (ribbon.reserved && width >= STYLE.thinnest_hatched) {
    strokeLines(pen, ribbonHatching(ribbon), STYLE.hatching, 1);
  }
  if (flow) fillBand(pen, ribbon, 0, Math.min(flow, width), `${ribbon.side}-fill`);
  const spill = clamp(flow - width, 3, STYLE.most_spill);
  if (flow > width + 0.01) fillBand(pen, ribbon, width, width + spill, "alert");
  const ticks = Math.min(ribbon.count, Math.floor(Math.abs(far - near) / STYLE.tick_gap));
  if (ticks > 1) {
    const xs = Array.from({ length: ticks - 1 }, (_, k) => near + ((far - near) * (k + 1)) / ticks);
    /** @type {Point[][]} */
    const lines = xs.map((x) => [0, width].map((down) => [x, wallAt(bend, x) + down]));
    strokeLines(pen, lines, "ink!55", 1);
  }
  const wall = width >= STYLE.thinnest_hatched ? STYLE.ribbon_wall : 1;
  STYLE.walls[ribbon.shared ? "both" : ribbon.side].forEach((color, lower) => {
    const dash = color === "out-wall" ? STYLE.ribbon_dash : undefined;
    strokePoints(pen, ribbonRail(ribbon, lower * width), color, wall, dash);
  });
}

/** @type {(pen: Pen, jump: Jump) => void} */
function drawJump(pen, { points }) {
  const [way, [x, y]] = [points.slice(0, -1), points[points.length - 1]];
  const down = y > way[way.length - 1][1];
  strokePoints(pen, [...way, [x, y - 10 * Number(down)]], "held", STYLE.jump, STYLE.jump_dash);
  const [[left, top], size] = [way[0], 2 * STYLE.jump_dot];
  fillBox(pen, { x: left, y: top, width: size, height: size }, "held", STYLE.jump_dot);
  /** @type {Point[]} */
  const arrowhead = [-6, 0, 6].map((dx) => [x + dx, dx ? y - 11 : y]);
  if (down) fillPoints(pen, arrowhead, "held");
}

/** Where two labels overlap, drop the one with the higher `rank`. @param {Label[]} labels */
function dropOverlapping(labels) {
  const [shown, height] = [/** @type {(Label & Box)[]} */ ([]), LABEL_HEIGHT - 2];
  for (const label of labels.sort((a, b) => a.rank - b.rank)) {
    const box = { ...label, width: label.width - 4, height };
    if (!shown.some((other) => overlaps(box, other))) shown.push({ ...label, height });
  }
  return shown;
}

export class DiagramPainter {
  /**
   * @param {ShownScene} shown
   * @param {Choice} hover
   * @param {import("./upright.js").Upright | null} upright the rotated layout, on a phone
   */
  constructor(shown, hover, upright) {
    this.upright = upright;
    this.shown = shown;
    this.hover = hover;
    const { lit, choice } = shown.emphasis;
    this.chosen = lit ?? (choice.vertex === undefined ? [] : [choice.vertex]);
    this.sums = sumsOf(shown.scene, shown.state);
    this.diagram = /** @type {Diagram} */ (shown.scene.diagram);
    const level = shown.state.marks.flatMap((group) => group ?? []);
    const marks = upright?.marks(level) ?? level;
    /** @type {Label[]} the labels at the positions where they were last painted */
    this.placed = [];
    this.ribbons = marks.filter((mark) => mark.kind === "ribbon");
    this.posts = marks.filter((mark) => mark.kind === "post");
    this.labels = marks.filter((mark) => mark.kind === "label");
    this.jumps = marks.filter((mark) => mark.kind === "jump");
    this.glides = marks.filter((mark) => mark.kind === "glide");
  }

  /** Return a vertex's highlight style. During a question, only the vertex asked about is current.
   * @param {number | null} v */
  toneOf(v) {
    if (v === null) return "";
    const [{ question, asked }, { tone }] = [this.shown.emphasis, this.shown.state.vertices[v]];
    if (question ? asked && question.vertex === v : tone === "current") return "current";
    return tone === "alert" ? tone : "";
  }

  /** From each band, which may show a path of tree arcs, cut out the first arc that passes `test`.
   * @type {(test: (link: Diagram["links"][0]) => boolean) => Ribbon[]} */
  sections(test) {
    return this.ribbons.flatMap((ribbon) => {
      const k = this.diagram.links.slice(ribbon.first, ribbon.first + ribbon.count).findIndex(test);
      const at = (/** @type {number} */ i) =>
        ribbon.near + ((ribbon.far - ribbon.near) * i) / ribbon.count;
      return k < 0 ? [] : [{ ...ribbon, near: at(k), far: at(k + 1) }];
    });
  }

  /** Return a box at each place where the trees show a vertex, even inside a collapsed long path.
   * @type {(vertex: number) => Box[]} each box's y is its top, not its centre */
  placesOf(vertex) {
    if (vertex === this.diagram.root) return this.posts.filter((post) => post.vertex === vertex);
    return this.sections(([v]) => v === vertex).map(({ bend, far, width }) => {
      return { x: far, y: wallAt(bend, far), width: 4, height: width };
    });
  }

  /** @type {(point: Point) => Choice} */
  find(point) {
    const [x, y] = this.upright ? point.toReversed() : point;
    /** @type {(box: Box) => boolean} */
    const hits = (box) =>
      Math.abs(x - box.x) <= box.width / 2 && y >= box.y && y <= box.y + box.height;
    const names = this.placed.filter(({ vertex, look }) => vertex !== null && look !== "asked");
    const vertex =
      names.find((name) => contains({ ...name, height: LABEL_HEIGHT }, point))?.vertex ??
      this.posts.find((p) =>
        hits({ ...p, y: p.y - 3, width: 1.5 * p.width + 2, height: p.height + 6 }),
      )?.vertex;
    if (vertex !== undefined) return { vertex };
    for (const { bend, near, far, width, first, count } of this.ribbons) {
      const [share, down] = [(x - near) / (far - near), y - wallAt(bend, x)];
      if (share >= 0 && share < 1 && down >= -3 && down <= width + 3) {
        return { arc: this.diagram.links[first + Math.floor(share * count)][2] };
      }
    }
    return {};
  }

  /** @type {(ctx: CanvasRenderingContext2D, layer: import("./layer.js").Layer) => void} */
  paint(ctx, layer) {
    const [{ emphasis, colors }, { upright }] = [this.shown, this];
    const [pen, halo] = [{ ctx, colors }, STYLE.ribbon_halo];
    ctx.save();
    if (upright) ctx.transform(0, 1, 1, 0, 0, 0);
    for (const ribbon of this.ribbons) {
      const color = { current: emphasis.question ? "" : "current", alert: "alert" }[ribbon.tone];
      if (color) fillBand(pen, ribbon, -halo, ribbon.width + halo, color);
    }
    const arc = emphasis.choice.arc ?? this.hover.arc;
    for (const ribbon of arc === undefined ? [] : this.sections((link) => link[2] === arc)) {
      fillBand(pen, ribbon, -halo, ribbon.width + halo, "chosen");
    }
    const marks = this.ribbons.map((ribbon) => {
      const { near, far, bend, width, flow } = ribbon;
      /** @type {(x: number) => Point[]} */
      const ends = (x) => [0, width + flow].map((down) => [x, wallAt(bend, x) + down]);
      const draw = (/** @type {CanvasRenderingContext2D} */ on) =>
        drawRibbon({ ctx: on, colors }, ribbon);
      return { id: ribbon, looks: [], box: boundingBox([near, far].flatMap(ends), 6), draw };
    });
    if (upright) for (const mark of marks) mark.draw(ctx);
    else layer.paint(ctx, [colors], marks);
    this.drawPosts(pen);
    for (const jump of this.jumps) drawJump(pen, jump);
    ctx.restore();
    const all = [...this.labels, ...this.extraLabels(ctx)];
    const labels = upright ? upright.labels(ctx, all, this) : dropOverlapping(all);
    this.placed = labels;
    const leaders = labels.flatMap(({ x, y, leader }) => (leader ? [[[x, y], leader]] : []));
    strokeLines(pen, /** @type {Point[][]} */ (leaders), "edge", STYLE.leader);
    for (const label of labels) this.drawLabel(pen, label);
  }

  /** @param {Pen} pen */
  drawPosts(pen) {
    for (const { x, y, width, height } of this.chosen.flatMap((v) => this.placesOf(v))) {
      fillBox(pen, { x, y: y + height / 2, width, height }, "chosen", 0, 7);
    }
    for (const post of this.posts) {
      const { x, width, height } = post;
      const [y, tone] = [post.y + height / 2, this.toneOf(post.vertex)];
      if (this.holds(post)) {
        const [S, D] = [this.sums.held[post.vertex], this.sums.demand[post.vertex]];
        const [wide, inside] = [Math.min(STYLE.gauge, 2 * width + 6), Math.max(height, 4)];
        const held = Math.max(3, inside * (S > D ? 1 : ratio(S, D)));
        const fill = tone === "current" ? "current-card" : tone || "card";
        fillBox(pen, { x, y, width: wide, height: inside + 7 }, fill, 5);
        strokePath(pen, S > D ? "alert" : "out-wall", S > D ? 4 : 2);
        fillBox(pen, { x, y: y + (inside - held) / 2, width: wide - 7, height: held }, "held", 1.5);
      } else if (tone) {
        fillBox(pen, { x, y, width: Math.max(width, 8), height: Math.max(height, 8) }, tone, 0);
        strokePath(pen, "ink", 2);
      } else if (width >= 1) {
        fillBox(pen, { x, y, width, height: Math.max(height, 2) }, post.faint ? "rule" : "edge", 0);
      }
    }
  }

  /** Tell whether a vertex's bar shows S(x), solid in a ring for D(x). @param {Post} post */
  holds({ side, vertex }) {
    return side === "out" && this.sums.held[vertex] > 0;
  }

  /** Return labels with the name or flows of any vertex or arc hovered, selected or asked about.
   * @type {(ctx: CanvasRenderingContext2D) => Label[]} */
  extraLabels(ctx) {
    const { scene, state, emphasis } = this.shown;
    const { width: right, height: bottom } = this.diagram;
    /** @type {(words: Styled, at: Box, vertex: number | null) => Label} */
    const label = (words, at, vertex) => {
      const width = spansWidth(ctx, words) + 14;
      const x = this.upright ? at.x : clamp(at.x, width / 2 + 2, right - width / 2 - 2);
      const y = this.upright ? at.y : clamp(at.y - 16, 14, bottom - 14);
      return { ...EXTRA_LABEL, x, y, width, words, vertex, masked: [] };
    };
    const askedAbout = emphasis.asked && emphasis.question?.vertex;
    const vertices = [askedAbout, this.hover.vertex, emphasis.choice.vertex];
    const names = [...new Set(vertices)].flatMap((v) => {
      if (typeof v !== "number") return [];
      const places = this.placesOf(v);
      if (this.labels.filter((l) => l.vertex === v).length >= places.length) return [];
      return places.map((at) => label([[scene.nodes[v].label, "strong"]], at, v));
    });
    const arc = emphasis.choice.arc ?? this.hover.arc;
    const shares = arc === undefined ? [] : state.arcs[arc].shares;
    const middle = this.upright ? this.upright.size[1] / 2 : this.diagram.width / 2;
    const top = { x: middle, y: 0, width: 0, height: 0 }; // where it hides no name
    const sums = shares.length ? [label(shares, top, null)] : [];
    return [...names, ...sums];
  }

  /** @type {(pen: Pen, label: Label) => void} */
  drawLabel({ ctx, colors }, label) {
    const box = { ...label, height: LABEL_HEIGHT };
    const tone = this.toneOf(label.vertex);
    const [current, look] = [tone === "current", tone === "alert" ? tone : label.look];
    const chosen = label.look === "asked" || this.chosen.includes(label.vertex ?? -1);
    const pill = look === "badge" || look === "alert" ? STYLE.pills[look] : null;
    const plainFill = chosen ? "chosen-tint" : label.look === "boxed" ? "card" : "page";
    const fill = pill?.[0] ?? (current ? "current" : plainFill);
    const [radius, grow] = pill ? [LABEL_HEIGHT / 2, 0] : current || chosen ? [6, 0] : [7, -2];
    fillBox({ ctx, colors }, box, fill, radius, grow);
    if (current || chosen) strokePath({ ctx, colors }, current ? "ink" : "chosen", 2);
    const pen = { ctx, colors: current ? PALETTES.light : colors };
    const words = this.shown.emphasis.question && label.masked.length ? label.masked : label.words;
    writeSpans(pen, words, label.x, label.y, pill ? colors[pill[1]] : undefined);
  }
}
