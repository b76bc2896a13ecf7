// The cards beside the drawing: tabs of lines, and charts of bars.
import { button, called, el, PHONE, refill, styled } from "../dom.js";
import { proseElement } from "../lectures/prose.js";
import { NestedBarsView } from "../paint/nested-bars.js";
import { accountOf, sumsOf } from "../paint/sums.js";

const MAX_BESIDE = 5; // lines, in a panel under the trees that leaves room for another

/** @type {(bar: Bar) => HTMLElement[]} */
function barParts(bar) {
  const percent = (/** @type {number} */ share) => `width:${100 * share}%`;
  const segments = bar.segments.map(([role, length, label]) => {
    const words = label.length <= 15 * length ? label : "";
    return el("i", { class: `fill-${role}`, style: percent(length) }, words);
  });
  const limit = el("u", { class: bar.hatched ? "hatched" : "walled", style: percent(bar.limit) });
  const badge = bar.badge ? [el("span", { class: `badge is-${bar.tone}` }, bar.badge)] : [];
  return [
    el("span", { class: "bar-label", style: `--indent:${bar.indent}` }, bar.label),
    el("span", { class: "track", "aria-hidden": true }, ...(bar.limit ? [limit] : []), ...segments),
    el("span", { class: "bar-value" }, ...styled(bar.value)),
    el("span", {}, ...badge),
  ];
}

/** A label slides along itself as its pointer does along the ruler, so it stays inside.
 * @type {(ruler: Ruler) => HTMLElement} */
function rulerElement([zones, above, below]) {
  const pointer = (/** @type {Ruler[1]} */ [at, words]) =>
    el("div", { style: `--at:${100 * at}%` }, el("span", {}, ...styled(words)));
  const stretches = zones.map(([role, start, end, words]) => {
    const style = `left:${100 * start}%;width:${100 * (end - start)}%`;
    return el("i", { class: `is-${role}`, style }, words.length <= 36 * (end - start) ? words : "");
  });
  const scale = el("p", { "aria-hidden": true }, ...stretches);
  return el("div", { class: "ruler" }, pointer(above), scale, pointer(below));
}

/** @type {(lines: Line[], masked: boolean) => HTMLElement[]} */
export function lineElements(lines, masked) {
  /** @type {HTMLElement[]} */
  const elements = [];
  for (const line of lines) {
    if (line.ruler) {
      elements.push(rulerElement(line.ruler));
      continue;
    }
    if (line.bar) {
      if (elements.at(-1)?.className !== "bars") elements.push(el("div", { class: "bars" }));
      elements.at(-1)?.append(el("div", { class: "bar" }, ...barParts(line.bar)));
      continue;
    }
    const gutter = line.gutter ? [el("b", { class: "gutter" }, line.gutter)] : [];
    const left = el("span", { style: `--indent:${line.indent}` }, ...styled(line.left));
    const value = masked && line.masked.length ? line.masked : line.right;
    const right = value.length ? [el("em", {}, ...styled(value))] : [];
    elements.push(el("div", { class: `line is-${line.tone}` }, ...gutter, left, ...right));
  }
  return elements;
}

export class PanelView {
  /**
   * @param {(choice: Choice) => void} choose
   * @param {() => void} refresh
   */
  constructor(choose, refresh) {
    this.choose = choose;
    this.refresh = refresh;
    this.tabs = el("div", { class: "tabs" });
    this.body = el("div", { tabindex: 0, role: "group" });
    this.element = el("div", { class: "panel" }, this.tabs, this.body);
    this.tab = ""; // the user's last pick, kept through frames that lack it
    this.nested_bars = new NestedBarsView(choose);
    this.chooser = el("select", { "aria-label": "Vertex or arc to explain", "data-id": "chooser" });
    this.chooser.addEventListener("change", () => choose(JSON.parse(this.chooser.value)));
    /** @type {Scene | null} */
    this.listed = null;
    this.tabsKey = "";
    /** @type {unknown[]} */
    this.drawn = [];
  }

  /** @param {Pane[]} panes */
  active(panes) {
    return panes.find((pane) => pane.tab === this.tab) ?? panes[0];
  }

  /** @param {Pane[]} [panes] */
  wantsFocus(panes) {
    return panes !== undefined && this.active(panes).follows;
  }

  /** Whether its pane needs the width of two, under the trees. @param {Pane[]} panes */
  isWide(panes) {
    const pane = this.active(panes);
    if (pane.prose.length) return pane.prose[1].wide;
    const lines = pane.lines.filter((line) => line.tone !== "faint");
    return pane.follows || pane.style === "code" || lines.length > MAX_BESIDE;
  }

  /**
   * The emphasis has the choice to explain: the user's `pinned` one, or else the step's own.
   * @type {(panes: Pane[], shown: Shown, pinned: Choice, compact: boolean, resting: boolean) => void}
   */
  show(
    panes,
    { scene, state, emphasis: { choice, predicting }, colors },
    pinned,
    compact,
    resting,
  ) {
    const pane = this.active(panes);
    this.showTabs(panes, pane);
    if (pane.follows) this.listChoices(scene, pinned);
    const { vertex = -1, arc = -1 } = choice;
    const [above, rows, caption] = pane.charts[Number(compact && !PHONE.matches)] ?? [
      pane.lines,
      [],
      [],
    ];
    const nested = pane.charts.length > 0 && !rows.length;
    const sums = caption.length || pane.follows ? sumsOf(scene, state) : null;
    if (nested && sums) this.nested_bars.show(sums, colors, vertex);
    // Equal looks are the same object, so this tells whether anything would change.
    const bars = rows.map((v) => state.bars[v]);
    const accounts = [state.vertices[vertex]?.account, state.arcs[arc]?.account];
    const run = pane.prose.length ? [] : [scene, predicting, vertex, sums, ...accounts, ...bars];
    const inputs = [pane, compact, resting, ...run];
    if (inputs.length === this.drawn.length && inputs.every((x, i) => x === this.drawn[i])) return;
    this.drawn = inputs;

    const inU = sums && state.holdings[vertex];
    const about = pane.follows ? accountOf(pane, scene, state, choice) : [];
    const children = lineElements(about.length ? about : above, predicting);
    if (pane.prose.length) children.push(proseElement(pane.prose[Number(compact)]));
    if (pane.charts.length)
      children.push(nested ? this.nested_bars.element : this.rows(rows, state, vertex, resting));
    /** @type {Styled} */
    const own =
      caption.length && inU?.shows === "S" && sums && !rows.includes(vertex)
        ? [[`${called(scene.nodes[vertex].label)}: `, "strong"], ...sums.value(vertex)]
        : caption;
    if (own.length)
      children.push(el("div", { class: "line caption" }, el("span", {}, ...styled(own))));
    this.body.className = `pane is-${pane.prose.length ? "written" : pane.style}${pane.follows ? " is-proof" : ""}`;
    this.body.setAttribute("aria-label", pane.tab);
    refill(this.body, children);
    const met = new Set(); // a term is one stop for the keyboard, however often it stands here
    for (const term of this.body.querySelectorAll("[data-means]")) {
      if (met.has(term.getAttribute("data-means"))) term.setAttribute("tabindex", "-1");
      met.add(term.getAttribute("data-means"));
    }
    const current = pane.style === "code" && this.body.querySelector(".is-current");
    if (current instanceof HTMLElement) {
      this.body.scrollTop = current.offsetTop - 0.3 * this.body.clientHeight;
    }
  }

  /** @type {(panes: Pane[], active: Pane) => void} */
  showTabs(panes, active) {
    const key = `${panes.map((pane) => pane.tab)}:${active.tab}`;
    if (key === this.tabsKey) return;
    this.tabsKey = key;
    const tabs = panes.map(({ tab }) => {
      const pick = () => {
        this.tab = tab;
        this.refresh();
      };
      return button(tab, pick, { "aria-pressed": tab === active.tab, "data-id": tab });
    });
    const chooser = active.follows ? [this.chooser] : [];
    refill(this.tabs, panes.length > 1 ? [...tabs, ...chooser] : []);
  }

  /** @type {(scene: Scene, choice: Choice) => void} */
  listChoices(scene, choice) {
    if (scene !== this.listed) {
      this.listed = scene;
      const { nodes, edges } = scene;
      /** @type {(value: Choice, words: string) => HTMLElement} */
      const option = (value, words) => el("option", { value: JSON.stringify(value) }, words);
      this.chooser.replaceChildren(
        option({}, "Follow the run"),
        ...nodes.map((node, vertex) => option({ vertex }, node.label)),
        ...edges.map((r, arc) =>
          option({ arc }, `${nodes[r.tail].label} → ${nodes[r.head].label}`),
        ),
      );
    }
    this.chooser.value = JSON.stringify(choice);
  }

  /** A resting run has a list to choose a vertex from, so its rows are only a picture to point at.
   * @type {(vertices: number[], state: SceneState, chosen: number, resting: boolean) => HTMLElement} */
  rows(vertices, state, chosen, resting) {
    const rows = vertices.flatMap((v) => {
      const bar = state.bars[v];
      if (!bar) return [];
      const pressable = { type: "button", "aria-pressed": v === chosen, "data-id": `bar-${v}` };
      const row = resting ? el("div") : el("button", pressable);
      row.className = v === chosen ? "bar is-chosen" : "bar";
      row.addEventListener("click", () => this.choose({ vertex: v }));
      row.append(...barParts(bar));
      return [row];
    });
    return el("div", { class: "bars is-chart" }, ...rows);
  }
}
