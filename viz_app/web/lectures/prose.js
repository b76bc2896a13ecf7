// A lecturer's text. Python has chosen a size at which it fits: see exports/painting/prose.py.
import { el, plainText, styled } from "../dom.js";
import { PROSE } from "../theme.js";

/** @type {Record<string, keyof HTMLElementTagNameMap>} */
const BLOCK_TAGS = { title: "h1", heading: "h2", code: "pre" };

/** @param {Block} block */
function contentOf(block) {
  const { kind, text, gutter, image, challenge } = block;
  const mark = gutter ? [el("span", { class: "bullet" }, gutter)] : [];
  if (kind === "option") {
    const words = el("span", {}, ...styled(text));
    return [el("button", { type: "button", "data-option": gutter }, ...mark, " ", words)];
  }
  if (kind === "head")
    return [...mark, el("div", { class: "table" }, el("table", {}, rowOf(block)))];
  if (image) {
    const style = `width:${image[1]}em;aspect-ratio:${image[1] / image[2]}`;
    return [...mark, el("img", { src: image[0], alt: plainText(text), style })];
  }
  // The last span says where the challenge is. The style shows the button, or else the words.
  const attributes = { type: "button", class: "is-main", "data-challenge": challenge };
  const link = challenge ? [el("button", attributes, ...styled(text.slice(0, -1)))] : [];
  return [...mark, ...link, el(BLOCK_TAGS[kind] ?? "p", {}, ...styled(text))];
}

/** @param {Block} block */
function rowOf({ kind, entries }) {
  const cells = entries.map(([text, anchor, width]) => {
    const style = `--width:${width}em;text-align:${["left", "center", "right"][2 * anchor]}`;
    return el(kind === "head" ? "th" : "td", { style }, ...styled(text));
  });
  return el("tr", {}, ...cells);
}

/** @param {Prose} prose */
export function proseElement({ blocks, size, height, answered }) {
  const [across, down] = PROSE.cell_pad;
  const pads = `--pad:${PROSE.option_pad}em;--cell-pad:${down}em ${across}em`;
  const lengths = `--size:${size / 18}em;--height:${height / size}em;${pads}`;
  const element = el("div", { class: "prose", style: `${lengths};line-height:${PROSE.leading}` });
  element.classList.toggle("is-answered", answered);
  if (blocks.some(({ kind }) => kind === "option")) element.ariaLive = "polite";
  for (const block of blocks) {
    const { kind, gap, scale, indent } = block;
    if (kind === "row") {
      [...element.querySelectorAll("table")].at(-1)?.append(rowOf(block));
      continue;
    }
    const style = `--gap:${gap};--scale:${scale};--indent:${indent * PROSE.indent}`;
    const item = block.gutter && kind !== "option" && { role: "listitem", "aria-level": indent };
    const inList = element.lastElementChild?.matches("[role=list]");
    if (item && !inList) element.append(el("div", { role: "list" }));
    const own = el("div", { class: `block is-${kind}`, style, ...item }, ...contentOf(block));
    (item ? element.lastElementChild : element)?.append(own);
  }
  return element;
}

/** Show a wrong option's feedback. Says whether the option settles an open question instead.
 * @param {Element} option its button */
export function tryOption(option) {
  const feedback = option.parentElement?.nextElementSibling;
  if (!feedback || option.closest(".is-answered")) return false;
  if (feedback.matches(".is-right")) return true;
  feedback.classList.add("is-tried");
  feedback.scrollIntoView({ block: "nearest" });
  return false;
}
