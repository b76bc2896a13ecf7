// Text that is ready to copy: this page's address, which holds the network and the step, or a block.
import { sharedChannel } from "./channel.js";
import { copyBox } from "./copy.js";

/** @param {{parentElement: HTMLElement, data: {label: string, block: string | null}}} component */
export default function share({ parentElement, data: { label, block } }) {
  const { element, stop } = copyBox(label, () => block ?? sharedChannel().address(), !!block);
  parentElement.querySelector(".share")?.remove();
  parentElement.append(element);
  return stop;
}
