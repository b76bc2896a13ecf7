// Builds the discs, rings and gate in a panel. Each run of them is one element, whose background
// repeats: see sketch.css. viz_app/exports/paint/units.py draws the same for exports.
import { el, styled } from "../dom.js";

/** Build a run of `count` discs, rings or arrows between two fractions of a row, or with 0 a bar.
 * @type {(role: string, start: number, end: number, count: number, inner?: boolean) => HTMLElement} */
export function unitsElement(role, start, end, count, inner = false) {
  const name = `units is-${role}${count ? " is-counted" : ""}${inner ? " is-inner" : ""}`;
  const style = `left:${100 * start}%;width:${100 * (end - start)}%;--count:${count}`;
  return el("i", { class: name, style });
}

/** @type {(sketch: Sketch) => HTMLElement} */
export function sketchElement([height, pieces]) {
  const children = pieces.map(([role, y, start, end, count, words, inner, fall]) => {
    const side = role === "words" ? `left:${100 * start}%` : `right:${100 - 100 * end}%`;
    const piece = words.length
      ? el("span", { style: side }, ...styled(words))
      : unitsElement(role, start, end, count, inner);
    piece.style.top = `${y}em`;
    if (fall) piece.style.setProperty("--fall", `${-fall}em`);
    piece.classList.toggle("falls", fall !== 0);
    return piece;
  });
  return el("div", { class: "sketch", style: `height:${height}em` }, ...children);
}
