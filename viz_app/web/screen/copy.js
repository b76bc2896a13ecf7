// Text that is ready to copy: the page's address, with its own fragment or another, or a lecture block.
import { button, el } from "../dom.js";
import { fullAddress } from "./fragment.js";

/** @type {(control: Control) => Widget} */
export function copyWidget({ label, value }) {
  const fragment = `${value}`.startsWith("#");
  const field =
    value && !fragment
      ? el("textarea", { readonly: true, "aria-label": "Lecture block", rows: 4, wrap: "off" })
      : el("input", { readonly: true, "aria-label": fragment ? "Link to the task" : "Link" });
  let given = "";
  const follow = () => {
    const words = fragment ? location.href.split("#")[0] + given : given || fullAddress();
    if (field.value !== words) [field.value, copy.textContent] = [words, label];
  };
  const write = async () => {
    follow();
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Copy the marked text"; // a page served over plain HTTP has no clipboard
    }
  };
  const copy = button(label, write);
  return {
    element: el("div", { class: "copy" }, field, copy),
    show({ value }) {
      const asked = value && !given && !fragment; // a block comes only after a press that asked to copy it
      given = `${value ?? ""}`;
      if (asked) queueMicrotask(write);
      follow();
    },
  };
}
