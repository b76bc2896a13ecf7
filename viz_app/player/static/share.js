// Shows this page's address, which holds the network and the step, ready to copy.
import { sharedChannel } from "./channel.js";
import { button, el } from "./dom.js";

/** @param {{parentElement: HTMLElement}} component */
export default function share({ parentElement }) {
  parentElement.querySelector(".share")?.remove();
  const field = el("input", { readonly: true, "aria-label": "Link" });
  const copy = button("Copy link", async () => {
    field.value = sharedChannel().address();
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
    const address = sharedChannel().address();
    if (field.value !== address) [field.value, copy.textContent] = [address, "Copy link"];
  };
  follow();
  const timer = setInterval(follow, 300);
  return () => clearInterval(timer);
}
