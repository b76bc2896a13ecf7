// A lecturer's text. Python has chosen a size at which it fits: see exports/painting/prose.py.
import { el, plainText, styled } from "./dom.js";
import { PROSE } from "./theme.js";

/** @type {Record<string, keyof HTMLElementTagNameMap>} */
const BLOCK_TAGS = { title: "h1", heading: "h2", code: "pre" };

/** @param {Block} block */
function blockElement({ kind, text, indent, gutter, scale, gap, image }) {
  const style = `--gap:${gap};--scale:${scale};--indent:${indent * PROSE.indent}`;
  const size = image && `width:${image[1]}em;aspect-ratio:${image[1] / image[2]}`;
  const content = image
    ? el("img", { src: image[0], alt: plainText(text), style: `${size}` })
    : el(BLOCK_TAGS[kind] ?? "p", {}, ...styled(text));
  const mark = gutter ? [el("span", { class: "bullet" }, gutter)] : [];
  const item = gutter ? { role: "listitem", "aria-level": indent } : null;
  return el("div", { class: `block is-${kind}`, style, ...item }, ...mark, content);
}

/** @param {Prose} prose */
export function proseElement({ blocks, size }) {
  const style = `--size:${size / 18}em;line-height:${PROSE.leading};--script:${PROSE.script}em`;
  const element = el("div", { class: "prose", style });
  for (const block of blocks) {
    const inList = () => element.lastElementChild?.matches("[role=list]");
    if (block.gutter && !inList()) element.append(el("div", { role: "list" }));
    (block.gutter ? element.lastElementChild : element)?.append(blockElement(block));
  }
  return element;
}
