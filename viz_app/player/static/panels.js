// The cards beside the drawing: tabs of lines, and charts of bars.
import { button, el, refill, styled } from "./dom.js";

/** @type {(pane: Pane) => boolean} */
const followsChoice = (pane) => pane.about.length + pane.otherwise.length > 0;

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
    el("span", { class: "bar-label" }, bar.label),
    el("span", { class: "track", "aria-hidden": true }, ...(bar.limit ? [limit] : []), ...segments),
    el("span", { class: "bar-value" }, ...styled(bar.value)),
    el("span", {}, ...badge),
  ];
}

/** @type {(lines: Line[], slots: Record<string, Styled>, masked: boolean) => HTMLElement[]} */
function lineElements(lines, slots, masked) {
  /** @type {HTMLElement[]} */
  const elements = [];
  for (const line of lines) {
    if (line.bar) {
      if (elements.at(-1)?.className !== "bars") elements.push(el("div", { class: "bars" }));
      elements.at(-1)?.append(el("div", { class: "bar" }, ...barParts(line.bar)));
      continue;
    }
    const gutter = line.gutter ? [el("b", { class: "gutter" }, line.gutter)] : [];
    const left = el("span", { style: `--indent:${line.indent}` }, ...styled(line.left, slots));
    const value = masked && line.masked.length ? line.masked : line.right;
    const right = value.length ? [el("em", {}, ...styled(value, slots))] : [];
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
    this.expanded = false;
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

  /** @param {Pane[]} panes */
  wantsFocus(panes) {
    return followsChoice(this.active(panes));
  }

  /**
   * `choice` is what the pane explains: the user's `pinned` one, or else the step's own.
   * @type {(panes: Pane[], scene: Scene, state: SceneState, seen: {choice: Choice, pinned: Choice, predicting: boolean}) => void}
   */
  show(panes, scene, state, { choice, pinned, predicting }) {
    const pane = this.active(panes);
    this.showTabs(panes, pane);
    if (followsChoice(pane)) this.listChoices(scene, pinned);
    // Equal looks are the same object, so this tells whether anything would change.
    const { vertex = -1, arc = -1 } = choice;
    const bars = (this.expanded && pane.rest ? pane.all_bars : pane.bars).map((v) => state.bars[v]);
    const inputs = [
      pane,
      scene,
      predicting,
      vertex,
      arc,
      state.bars[vertex],
      state.arcs[arc],
      ...bars,
    ];
    if (inputs.length === this.drawn.length && inputs.every((x, i) => x === this.drawn[i])) return;
    this.drawn = inputs;
    const bar = state.bars[vertex];
    /** @type {Record<string, Styled>} */
    const slots = bar ? { "chosen-name": [[bar.label, "strong"]], "chosen-value": bar.value } : {};
    const children = lineElements(this.linesOf(pane, state, choice), slots, predicting);
    if (pane.bars.length) children.push(...this.chart(pane, state, choice));
    this.body.className = `pane is-${pane.style}`;
    this.body.setAttribute("aria-label", pane.tab);
    refill(this.body, children);
    const current = pane.style === "code" && this.body.querySelector(".is-current");
    if (current instanceof HTMLElement) {
      this.body.scrollTop = current.offsetTop - 0.3 * this.body.clientHeight;
    }
  }

  /** @type {(pane: Pane, state: SceneState, choice: Choice) => Line[]} */
  linesOf(pane, state, { vertex, arc }) {
    if (!followsChoice(pane)) return pane.lines;
    const about = pane.about.find(([v]) => v === vertex)?.[1];
    const general = state.bars[vertex ?? -1] ? pane.otherwise : [];
    const lines = state.arcs[arc ?? -1]?.account ?? about ?? general;
    return lines.length ? lines : pane.lines;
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
    const chooser = followsChoice(active) ? [this.chooser] : [];
    refill(this.tabs, panes.length > 1 ? [...tabs, ...chooser] : []);
  }

  /** @type {(scene: Scene, choice: Choice) => void} */
  listChoices(scene, choice) {
    if (scene !== this.listed) {
      this.listed = scene;
      const { spots, routes } = scene;
      /** @type {(value: Choice, words: string) => HTMLElement} */
      const option = (value, words) => el("option", { value: JSON.stringify(value) }, words);
      this.chooser.replaceChildren(
        option({}, "Follow the run"),
        ...spots.map((spot, vertex) => option({ vertex }, spot.label)),
        ...routes.map((r, arc) =>
          option({ arc }, `${spots[r.tail].label} → ${spots[r.head].label}`),
        ),
      );
    }
    this.chooser.value = JSON.stringify(choice);
  }

  /** @type {(pane: Pane, state: SceneState, choice: Choice) => HTMLElement[]} */
  chart(pane, state, { vertex = -1 }) {
    let shown = this.expanded && pane.all_bars.length ? pane.all_bars : pane.bars;
    const extra = !shown.includes(vertex) && pane.all_bars.includes(vertex);
    if (extra) shown = [...shown, vertex];
    const rows = shown.flatMap((v) => {
      const bar = state.bars[v];
      if (!bar) return [];
      const row = button("", () => this.choose({ vertex: v }), {
        class: "bar",
        "aria-pressed": v === vertex,
        "data-id": `bar-${v}`,
      });
      row.append(...barParts(bar));
      return [row];
    });
    const chart = el("div", { class: "bars is-chart" }, ...rows);
    if (!pane.rest) return [chart];
    const toggle = () => {
      this.expanded = !this.expanded;
      this.refresh();
    };
    const words = this.expanded ? "Show fewer" : extra ? "Show all" : `${pane.rest} · show all`;
    return [chart, button(words, toggle, { class: "more", "data-id": "more" })];
  }
}
