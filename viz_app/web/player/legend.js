// The legend draws its samples with the scene's own code. Some entries are switches that filter arcs.
import { button, el, update } from "../dom.js";
import { bubbleBorder, drawPill, fillBox } from "../paint/cards.js";
import { drawUnit } from "../paint/piles.js";
import { drawArrow, drawPipe, strokePath } from "../paint/pipes.js";
import { SMALL, STYLE } from "../theme.js";

/** @typedef {import("./cursor.js").Cursor["layers"]} Layers */

const LEGEND_EMS = 47; // A wider legend, as for two methods side by side, may need two rows.

/** Draw the small picture for a legend entry.
 * @type {(key: LegendKey, colors: Palette) => HTMLElement} */
function legendSample(key, colors) {
  const [width, height, resolution] = [key.arc || key.fill ? 32 : key.unit ? 16 : 27, 26, 4];
  const style = `width:${width / 18}em`;
  if (key.fill) return el("i", { class: "hatched", style });
  const canvas = el("canvas", { width: resolution * width, height: resolution * height, style });
  const ctx = canvas.getContext("2d");
  if (!ctx) return canvas;
  ctx.scale(resolution, resolution);
  const brush = { ctx, colors, level: { ...SMALL, wall: 2.6 } };
  /** @type {Point[]} */
  const path = [
    [0, 13],
    [width, 13],
  ];
  const box = { x: width / 2, y: 13, width: 24, height: 23 };
  if (key.arc === "plain") drawArrow(brush, path, "edge", 1.8);
  else if (key.arc === "out") drawArrow(brush, path, "out-wall", 2.2, true);
  else if (key.unit)
    drawUnit(brush, { ...box, width: key.unit === "gate" ? 10 : 14, height: 14 }, key.unit);
  else if (key.arc) {
    drawPipe(brush, path, 13, { kind: key.arc, fills: [], burst: false }, true);
  } else if (key.group) {
    fillBox(brush, { ...box, height: 20 }, `${key.group}-tint`, 8);
    strokePath(brush, bubbleBorder(key.group), STYLE.bubble_border);
  } else drawPill(brush, box, ["n", key.chip ?? "plain"]);
  return canvas;
}

/** Return the kinds of arc that the legend is set to show (empty for all), and any kind it hides.
 * @type {(keys: LegendKey[], layers: Layers) => Pick<Emphasis, "only" | "hidden">} */
export const arcFilter = (keys, { isolated, hiding }) => ({
  only: keys.find((key) => key.arc === isolated)?.isolates ?? [],
  hidden: (hiding && keys.find((key) => key.hides)?.arc) || null,
});

export class Legend {
  /** @param {(key: LegendKey) => void} toggle */
  constructor(toggle) {
    this.toggle = toggle;
    this.element = el("div", { class: "legend", role: "group", "aria-label": "Legend and layers" });
  }

  /** Show the legend. In the Playground's view of a finished run (`resting`), its entries cannot be
   * clicked to filter arcs, unless a filter is already on.
   * @type {(keys: LegendKey[], layers: Layers, colors: Palette, resting: boolean) => void} */
  show(keys, layers, colors, resting) {
    const { element } = this;
    const plain = resting && !layers.isolated && !layers.hiding;
    update(element, [keys, layers, colors.page, plain], () =>
      keys.map((key) => {
        const isSwitch = !plain && (key.isolates.length || key.hides);
        const entry = isSwitch ? this.switchFor(key, layers) : el("span");
        entry.append(legendSample(key, colors), key.words);
        return entry;
      }),
    );
    const ems = keys.reduce((sum, key) => sum + 3 + 0.47 * key.words.length, 0);
    element.classList.remove("is-tight", "is-long");
    // Measuring forces a layout, so only a legend that may not fit is measured.
    const excess = ems <= LEGEND_EMS ? 0 : element.scrollWidth / element.clientWidth;
    if (!(excess <= 1)) element.classList.add(excess < 1.1 ? "is-tight" : "is-long");
  }

  /** @type {(key: LegendKey, layers: Layers) => HTMLElement} */
  switchFor(key, { isolated, hiding }) {
    return button("", () => this.toggle(key), {
      "aria-pressed": key.hides ? hiding : isolated === key.arc,
      title: key.hides ? "Hide these arcs" : "Show alone",
      "data-id": key.words,
    });
  }
}
