// Shows a scene on a vis-network canvas, and handles zoom, pan, the pointer and animated amounts.
import { el, PHONE, sceneTitle } from "../dom.js";
import { SMALL } from "../theme.js";
import { arcPath, cardBox, contains, distanceToPath, overlaps } from "./geometry.js";
import { Layer } from "./layer.js";
import { Painter } from "./scene.js";
import { StepMotion } from "./step-motion.js";
import { limitOffset, scrollsPage, wheelFactor } from "./zoom.js";

const LEAST_DISC_SCALE = 0.78; // On a smaller drawing, a disc would be under 8 pixels wide.
const SMALL_SCREEN_SCALE = 0.6; // A smaller drawing, as on a phone, has its cards enlarged
const READABLE_SCALE = 0.82; // to this scale, if there is room.

/** Return the factor by which a small drawing's gaps can shrink, so that its cards can be drawn
 * larger. Return 1 if that would not make them easier to read.
 * @type {(scene: Scene, fitScale: number) => number} */
function crowding(scene, fitScale) {
  const { nodes, level, bare } = scene;
  const canShrink = level.font > SMALL.font && !bare && fitScale < SMALL_SCREEN_SCALE;
  for (let k = fitScale / READABLE_SCALE; canShrink && k < SMALL.font / level.font; k += 0.03) {
    const cards = nodes.map((node) => cardBox(node, SMALL, { x: k * node.x, y: k * node.y }));
    const roomy = cards.map((card) => ({
      ...card,
      width: card.width + 28,
      height: card.height + 28,
    }));
    const apart = roomy.every((a, i) => roomy.slice(i + 1).every((b) => !overlaps(a, b)));
    const inside = cards.every(({ x, width }) => width / 2 + 3 <= Math.min(x, k * scene.width - x));
    if (apart && inside) return k;
  }
  return 1;
}

/** @type {(a: Scene, b: Scene) => boolean} */
function haveSameLayout(...scenes) {
  const [a, b] = scenes.map((s) =>
    JSON.stringify([s.level, s.nodes, s.edges, s.card_zoom, s.title]),
  );
  return a === b;
}

export class View {
  /** @param {PointerHandlers} pointing */
  constructor(pointing) {
    this.heading = el("div", { class: "scene-title" });
    this.surface = el("div", { class: "surface" });
    this.overlay = el("div", { class: "overlay" });
    const picture = el("div", { class: "picture", "aria-hidden": true });
    picture.append(this.surface, this.overlay);
    this.element = el("div", { class: "scene" }, this.heading, picture);
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.net = new vis.Network(this.surface, { nodes: this.nodes, edges: this.edges }, {});
    this.zoomAbout = this.net.interactionHandler.zoom.bind(this.net.interactionHandler);
    this.surface.firstElementChild?.removeAttribute("tabindex");
    /** @type {ShownScene | null} */
    this.shown = null;
    /** @type {Layout | null} */
    this.layout = null;
    /** @type {Choice} */
    this.hover = {};
    this.arcs = new Layer();
    /** @type {StepMotion | null} */
    this.motion = null;
    this.fitScale = 0;
    this.hitTimer = 0;
    this.fitting = false;
    this.panned = false;
    this.followed = -1;
    this.size = [0, 0];
    this.listen(pointing);
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(picture);
  }

  /** @param {PointerHandlers} pointing */
  listen(pointing) {
    const { net } = this;
    net.on("afterDrawing", (ctx) => this.paint(ctx));
    net.on("zoom", () => {
      this.invalidateLayout();
      pointing.cameraMoved();
    });
    // vis-network would zoom out without limit, and by the same amount for every wheel event.
    net.interactionHandler.zoom = (scale, at) => this.zoomTo(scale, at);
    this.surface.addEventListener("wheel", (event) => this.onWheel(event), {
      capture: true,
      passive: false,
    });
    net.on("dragging", ({ nodes }) => {
      this.panned ||= !nodes.length && !this.surface.classList.contains("scrolls");
      this.invalidateLayout();
      pointing.cameraMoved();
    });
    /** @type {(pointer: {clientX: number, clientY: number}) => number | undefined} */
    const vertexUnder = ({ clientX, clientY }) => {
      const { left, top } = this.surface.getBoundingClientRect();
      return net.getNodeAt({ x: clientX - left, y: clientY - top });
    };
    const pressed = (/** @type {PointerEvent} */ event) => {
      if (pointing.grab(vertexUnder(event), event)) event.stopPropagation();
    };
    this.surface.addEventListener("pointerdown", pressed, true);
    // A swipe from a vertex drags it. The browser would take it for scrolling, and cancel the drag.
    const touched = (/** @type {TouchEvent} */ event) => {
      if (vertexUnder(event.touches[0]) !== undefined && !this.shown?.scene.bare)
        event.preventDefault();
    };
    this.surface.addEventListener("touchstart", touched, { passive: false });
    // vis-network does not notice a cancelled drag, and would continue it at the next touch.
    this.surface.addEventListener("pointercancel", () => {
      net.interactionHandler.drag.dragging = false;
      net.unselectAll();
    });
    net.on("dragEnd", ({ nodes }) => {
      net.unselectAll();
      if (!nodes.length) return;
      const { x, y } = net.getPosition(nodes[0]);
      pointing.drop(nodes[0], [x, y]);
    });
    for (const name of ["click", "doubleClick"]) {
      net.on(name, ({ pointer }) => {
        net.unselectAll(); // a selected node would be dragged along with the next pan
        const { x, y } = pointer.canvas;
        pointing.click(this.find(pointer.DOM), [x, y], name === "doubleClick");
      });
    }
    this.surface.addEventListener("mousemove", (event) => {
      if (!event.buttons) this.setHover(this.find({ x: event.offsetX, y: event.offsetY }));
    });
    this.surface.addEventListener("mouseleave", () => this.setHover({}));
  }

  /**
   * @param {ShownScene} shown
   * @param {boolean} keepCamera whether a new scene is the old one after an edit
   */
  show(shown, keepCamera) {
    const before = this.shown?.scene;
    const { scene } = shown;
    const changed = scene !== before && !(keepCamera && before && haveSameLayout(before, scene));
    if (changed && JSON.stringify(before?.graph) !== JSON.stringify(scene.graph)) {
      [this.shown, this.layout] = [null, null]; // vis-network repaints while it is half loaded
      if (before?.bare !== scene.bare) this.net.setOptions(scene.graph.options);
      this.edges.clear();
      this.nodes.remove(this.nodes.getIds().slice(scene.nodes.length));
      this.nodes.update(scene.graph.nodes); // not `moveNode`, which repaints for each one
      this.edges.add(scene.graph.edges);
      if (!keepCamera) [this.fitScale, this.panned] = [0, false];
    }
    this.shown = shown;
    this.stopMotion();
    if (!changed) {
      this.followCurrent();
      const layout = shown.moves && this.fitScale && this.currentLayout();
      if (layout && shown.moves) this.motion = new StepMotion(this, shown, layout, shown.moves);
      this.net.redraw();
      return this.motion?.start();
    }
    this.heading.replaceChildren(...sceneTitle(scene));
    [this.layout, this.hover] = [null, {}];
    if (this.size[0] && scene.nodes.length)
      this.fitCamera(this.size); // vis-network repaints in the next frame
    else this.resize();
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.surface;
    if (!this.shown || !width || !height) return;
    this.fitCamera([width, height]);
    this.net.redraw();
  }

  /** Refit the network to a new canvas size, keeping the zoom and pan. @param {number[]} size */
  fitCamera([width, height]) {
    if (!this.shown) return;
    this.stopMotion();
    const { scene } = this.shown;
    const zoom = this.fitScale ? this.net.getScale() / this.fitScale : 1;
    const middle = { x: scene.width / 2, y: scene.height / 2 };
    const position = this.fitScale ? this.net.getViewPosition() : middle;
    this.fitScale = Math.min(width / scene.width, height / scene.height);
    this.fitting = true; // each of these calls would paint
    if (`${this.size}` !== `${[width, height]}`) this.net.setSize(`${width}px`, `${height}px`);
    this.net.moveTo({ position, scale: zoom * this.fitScale });
    [this.size, this.layout] = [[width, height], null];
    this.sizeNodes();
    this.fitting = false;
  }

  /** @param {WheelEvent} event */
  onWheel(event) {
    event.stopPropagation();
    // An event that cannot be cancelled belongs to a scroll of the page that is under way.
    if (this.shown?.scene.bare || !event.cancelable) return;
    const scale = this.net.getScale();
    if (scale <= this.fitScale && scrollsPage(event)) return;
    event.preventDefault();
    this.zoomTo(scale * wheelFactor(event), { x: event.offsetX, y: event.offsetY });
  }

  /** Zoom about a point of the canvas. Zooming out ends at Fit, with the drawing in the middle.
   * @type {(wanted: number, at: vis.XY) => void} */
  zoomTo(wanted, at) {
    const { net, fitScale, shown } = this;
    const [old, scale] = [net.getScale(), Math.max(fitScale, wanted)];
    if (!shown || scale === old) return;
    const before = net.getViewPosition();
    if (scale === fitScale) this.panned = false;
    this.zoomAbout(scale, at);
    if (scale > old) return;
    const after = net.getViewPosition();
    /** @type {(axis: "x" | "y", middle: number, side: number) => number} */
    const limited = (axis, middle, side) => {
      const hidden = [old, scale].map((one) => side / fitScale - side / one);
      return middle + limitOffset([before[axis] - middle, after[axis] - middle], hidden);
    };
    const x = limited("x", shown.scene.width / 2, this.size[0]);
    const y = limited("y", shown.scene.height / 2, this.size[1]);
    net.moveTo({ position: { x, y }, scale });
  }

  get zoomed() {
    return this.fitScale > 0 && this.net.getScale() > 1.01 * this.fitScale;
  }

  fit() {
    this.panned = false;
    this.fitScale = 0;
    this.resize();
  }

  /** @type {(vertex: number, point: Point) => void} */
  place(vertex, [x, y]) {
    this.net.moveNode(vertex, x, y);
    this.invalidateLayout();
  }

  /** @param {Point} point */
  vertexAt([x, y]) {
    const { cards = [], spread = 1 } = this.currentLayout() ?? {};
    return cards.findIndex((card) => contains(card, [x * spread, y * spread], 12));
  }

  invalidateLayout() {
    this.layout = null;
    this.stopMotion();
    clearTimeout(this.hitTimer);
    this.hitTimer = setTimeout(() => this.sizeNodes(), 80);
  }

  /** Return the vertices' boxes and the arcs' paths at the current zoom. The boxes grow with the
   * zoom up to their true size. Beyond that, only the gaps between them grow. */
  currentLayout() {
    if (!this.layout && this.shown) {
      const { scene } = this.shown;
      const [scale, least] = [this.net.getScale(), crowding(scene, this.fitScale || 1)];
      const spread = Math.max(least, scale / Math.max(1, this.fitScale));
      const small = least < 1 || (scene.card_zoom > 1 && spread >= scene.card_zoom);
      const level = small ? SMALL : scene.level;
      const cards = scene.nodes.map((node, i) => {
        const { x, y } = this.net.getPosition(i);
        return cardBox(node, level, { x: x * spread, y: y * spread });
      });
      const wider = level.pipe / scene.level.pipe;
      const paths = scene.edges.map((edge) => {
        const shift = edge.tail === edge.head ? edge.shift : edge.shift * wider;
        const lane = { ...edge, shift, bend: edge.bend * spread };
        return arcPath(lane, cards[edge.tail], cards[edge.head]);
      });
      const spare = least < 1 ? (this.size[1] / this.fitScale - scene.height) * spread : 0;
      this.layout = { level, spread, cards, paths, spare, bars: scale / spread < LEAST_DISC_SCALE };
    }
    return this.layout;
  }

  /** Resize vis-network's invisible nodes to match the drawn vertices, so that clicks hit them. */
  sizeNodes() {
    const layout = this.currentLayout();
    if (!layout) return;
    const boxes = layout.cards.map(({ width, height }, id) => ({
      id,
      ...this.net.getPosition(id),
      widthConstraint: (width + 4) / layout.spread,
      heightConstraint: (height + 4) / layout.spread,
    }));
    this.nodes.update(boxes);
    // On a phone the drawing fills the width, so until it is zoomed a swipe must scroll the page.
    const scrolls = PHONE.matches && this.net.getScale() < 1.05 * this.fitScale;
    if (scrolls !== this.surface.classList.contains("scrolls")) {
      this.surface.classList.toggle("scrolls", scrolls);
      this.net.setOptions({ interaction: { dragView: !scrolls && !this.shown?.scene.bare } });
    }
  }

  /** @type {(ctx: CanvasRenderingContext2D) => void} */
  paint(ctx) {
    const layout = !this.fitting && this.currentLayout();
    if (!layout || !this.shown || !this.fitScale) return;
    ctx.save();
    ctx.scale(1 / layout.spread, 1 / layout.spread);
    ctx.textBaseline = "alphabetic";
    const shown = this.motion ? { ...this.shown, state: this.motion.state } : this.shown;
    new Painter(ctx, shown, layout, this.hover).paint(this.arcs);
    ctx.restore();
  }

  /** @type {(at: {x: number, y: number}) => Choice} */
  find(at) {
    const vertex = this.net.getNodeAt(at);
    const layout = this.currentLayout();
    if (vertex !== undefined) return { vertex };
    if (!layout?.paths.length) return {};
    const { x, y } = this.net.DOMtoCanvas(at);
    const { spread, paths, level } = layout;
    const distances = paths.map((path, i) =>
      this.shown?.state.arcs[i].kind === "absent"
        ? Infinity
        : distanceToPath(path, [x * spread, y * spread]),
    );
    const least = Math.min(...distances);
    return least <= level.pipe / 2 + 4 ? { arc: distances.indexOf(least) } : {};
  }

  /** @param {Choice} hover */
  setHover(hover) {
    if (hover.vertex === this.hover.vertex && hover.arc === this.hover.arc) return;
    this.hover = hover;
    const node = this.shown?.scene.nodes[hover.vertex ?? -1];
    this.surface.title = node && node.name !== node.label ? node.name : "";
    this.surface.style.cursor = node || hover.arc !== undefined ? "pointer" : "";
    this.net.redraw();
  }

  /** The size on the screen of one pixel of a card or an arc. */
  get pixelScale() {
    return this.net.getScale() / (this.layout?.spread ?? 1);
  }

  /** Whether the cards show discs and rings one by one, where the run has few enough. */
  get countsUnits() {
    return this.layout?.level.name === "tall" && !this.layout.bars;
  }

  /** Convert a point of the layout to the overlay's coordinates. @type {(point: Point) => Point} */
  onScreen([x, y]) {
    const spread = this.layout?.spread ?? 1;
    return this.onCanvas({ x: x / spread, y: y / spread });
  }

  /** @type {(at: vis.XY) => Point} */
  onCanvas(at) {
    const { x, y } = this.net.canvasToDOM(at);
    return [x, y];
  }

  /** Return a vertex's position in the browser window. @type {(vertex: number) => Point[]} */
  placesOf(vertex) {
    if (!this.fitScale) this.resize();
    const { left, top } = this.surface.getBoundingClientRect();
    const [x, y] = this.onCanvas(this.net.getPosition(vertex));
    return [[left + x, top + y]];
  }

  /** While zoomed in, keep the current vertex in sight, unless the user has panned. */
  followCurrent() {
    const scale = this.net.getScale();
    const current = this.shown?.state.vertices.findIndex((look) => look.tone === "current") ?? -1;
    if (this.panned || current < 0 || current === this.followed || scale < 1.05 * this.fitScale)
      return;
    this.followed = current;
    const [position, centre] = [this.net.getPosition(current), this.net.getViewPosition()];
    const [width, height] = this.size.map((side) => (0.6 * side) / scale);
    if (!contains({ ...centre, width, height }, [position.x, position.y])) {
      this.net.moveTo({ position, scale });
    }
  }

  /** Outline the current vertex until the next paint, which is far quicker than that paint.
   * @param {SceneState} [state] */
  highlight(state) {
    this.stopMotion();
    const card =
      this.layout?.cards[state?.vertices.findIndex(({ tone }) => tone === "current") ?? -1];
    if (!card) return;
    const [left, top] = this.onScreen([card.x - card.width / 2, card.y - card.height / 2]);
    const [width, height] = [card.width, card.height].map((side) => side * this.pixelScale);
    const style = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
    this.overlay.append(el("i", { class: "next-card", style }));
  }

  /** Finish the step that is being played, if any. The next paint shows its end state. */
  stopMotion() {
    clearTimeout(this.motion?.timer);
    this.motion = null;
    this.overlay.replaceChildren();
  }

  destroy() {
    this.stopMotion();
    clearTimeout(this.hitTimer);
    this.observer.disconnect();
    this.net.destroy();
    this.element.remove();
  }
}
