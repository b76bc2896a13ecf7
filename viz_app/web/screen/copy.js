// A field with a copy button. It holds a link to this page, a link to a task, or a lecture block.
import { button, el } from "../dom.js";
import { fullAddress } from "./fragment.js";

/** @type {(control: Control) => Widget} */
export function copyWidget({ label, value }) {
  const fragment = `${value}`.startsWith("#");
  const field =
    value && !fragment
      ? el("textarea", { readonly: true, "aria-label": "Lecture block", rows: 4, wrap: "off" })
      : el("input", { readonly: true, "aria-label": fragment ? "Link to the task" : "Link" });
  let content = "";
  const refresh = () => {
    const words = fragment ? location.href.split("#")[0] + content : content || fullAddress();
    if (field.value !== words) [field.value, copy.textContent] = [words, label];
  };
  const copyText = async () => {
    refresh();
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Copy the marked text"; // plain HTTP has no clipboard access
    }
  };
  const copy = button(label, copyText);
  return {
    element: el("div", { class: "copy" }, field, copy),
    show({ value }) {
      // A lecture block arrives only after the user has pressed a button to copy it.
      const asked = value && !content && !fragment;
      content = `${value ?? ""}`;
      if (asked) queueMicrotask(copyText);
      refresh();
    },
  };
}
