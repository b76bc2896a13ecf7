// A field of text that may change, with a button that copies it.
import { button, el } from "./dom.js";

/** @type {(label: string, words: () => string, block?: boolean) => {element: HTMLElement, stop: () => void}} */
export function copyBox(label, words, block = false) {
  const field = block
    ? el("textarea", { readonly: true, "aria-label": "Lecture block", rows: 4, wrap: "off" })
    : el("input", { readonly: true, "aria-label": "Link" });
  const copy = button(label, async () => {
    field.value = words();
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Press Ctrl+C"; // a page served over plain HTTP has no clipboard
    }
  });
  const follow = () => {
    if (field.value !== words()) [field.value, copy.textContent] = [words(), label];
  };
  follow();
  const timer = setInterval(follow, 300);
  return { element: el("div", { class: "share" }, field, copy), stop: () => clearInterval(timer) };
}
