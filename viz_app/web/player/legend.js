// The legend. Its samples are drawn by the scene's own code, and a tree's entry shows it alone.

import { button, el, update } from "../dom.js";
import { bubbleBorder, drawPill, traceBox } from "../paint/cards.js";
import { drawArrow, drawPipe } from "../paint/pipes.js";
import { SMALL, STYLE } from "../theme.js";

const ROOM = 53; // ems; two methods side by side can have more to explain, and get two rows

/** @type {(key: LegendKey, colors: Palette) => HTMLElement} */
function sample(key, colors) {
  const [width, height, sharp] = [key.arc ? 32 : 27, 26, 4];
  const style = `width:${width / 18}em`;
  const canvas = el("canvas", { width: sharp * width, height: sharp * height, style });
  const ctx = canvas.getContext("2d");
  if (!ctx) return canvas;
  ctx.scale(sharp, sharp);
  const brush = { ctx, colors, level: { ...SMALL, wall: 2.6 } };
  /** @type {Point[]} */
  const path = [
    [0, 13],
    [width, 13],
  ];
  if (key.arc === "plain") drawArrow(brush, path, "edge", 1.8);
  else if (key.arc) drawPipe(brush, path, 13, { kind: key.arc, fills: [], burst: false }, true);
  else if (key.group) {
    traceBox(ctx, { x: width / 2, y: 13, width: 24, height: 20 }, 8);
    ctx.fillStyle = colors[`${key.group}-tint`];
    ctx.strokeStyle = colors[bubbleBorder(key.group)];
    ctx.lineWidth = STYLE.bubble_border;
    ctx.fill();
    ctx.stroke();
  } else
    drawPill(brush, { x: width / 2, y: 13, width: 24, height: 23 }, ["n", key.chip ?? "plain"]);
  return canvas;
}

export class Legend {
  /** @param {() => void} refresh */
  constructor(refresh) {
    this.refresh = refresh;
    this.element = el("div", { class: "legend", role: "group", "aria-label": "Legend and layers" });
    this.alone = "";
    this.hiding = false;
  }

  /** The kinds of arc to show, or none for all. @param {LegendKey[]} keys */
  only(keys) {
    return keys.find((key) => key.arc === this.alone)?.isolates ?? [];
  }

  /** The kind of arc to take away, if any. @param {LegendKey[]} keys */
  hidden(keys) {
    return (this.hiding && keys.find((key) => key.hides)?.arc) || null;
  }

  /** @type {(keys: LegendKey[], colors: Palette, plain: boolean) => void} `plain` has no buttons */
  show(keys, colors, plain) {
    plain &&= !this.alone && !this.hiding;
    update(this.element, [keys, this.alone, this.hiding, colors.page, plain], () =>
      this.entries(keys, colors, plain),
    );
    const ems = keys.reduce((sum, key) => sum + 3 + 0.47 * key.words.length, 0);
    const { element } = this;
    element.classList.remove("is-long");
    // Measuring costs a layout, so it is only for a legend that may not fit.
    const fits = ems <= ROOM || (element.clientWidth && element.scrollWidth <= element.clientWidth);
    element.classList.toggle("is-long", !fits);
  }

  /** @type {(keys: LegendKey[], colors: Palette, plain: boolean) => HTMLElement[]} */
  entries(keys, colors, plain) {
    return keys.map((key) => {
      const toggle = () => {
        if (key.hides) this.hiding = !this.hiding;
        else this.alone = this.alone === key.arc ? "" : (key.arc ?? "");
        this.refresh();
      };
      const attributes = {
        "aria-pressed": key.hides ? this.hiding : this.alone === key.arc,
        title: key.hides ? "Hide these arcs" : "Show alone",
        "data-id": key.words,
      };
      const switches = !plain && (key.isolates.length || key.hides);
      const entry = switches ? button("", toggle, attributes) : el("span");
      entry.append(sample(key, colors), key.words);
      return entry;
    });
  }
}
