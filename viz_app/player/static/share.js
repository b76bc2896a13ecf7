// Text that is ready to copy: this page's address, which holds the network and the step, or a block.
import { sharedChannel } from "./channel.js";
import { button, el } from "./dom.js";

/** @param {{parentElement: HTMLElement, data: {label: string, block: string | null}}} component */
export default function share({ parentElement, data: { label, block } }) {
  const words = () => block ?? sharedChannel().address();
  parentElement.querySelector(".share")?.remove();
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
  parentElement.append(el("div", { class: "share" }, field, copy));
  const follow = () => {
    if (field.value !== words()) [field.value, copy.textContent] = [words(), label];
  };
  follow();
  const timer = setInterval(follow, 300);
  return () => clearInterval(timer);
}
