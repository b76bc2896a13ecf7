// An overlay covers the slide with the list of keys, a lecture's overview, a QR code or a message.
import { button, el } from "../dom.js";

const KEY_LIST = [
  ["→  ↓  PageDown  Space", "Forward"],
  ["←  ↑  PageUp", "Back"],
  ["Home  End", "First and last step"],
  ["F5  F", "Full screen"],
  ["B  .", "Blank the screen, and back"],
  ["P", "Play and pause"],
  ["T", "The network, or the method’s second view, such as its trees"],
  ["H  L  S", "On to the next hold, level of the tree, or Step"],
  ["W", "Why? This step’s proof as a picture, and back"],
  ["Q", "Predict: be asked before each step"],
  ["I  Backspace", "What if…: change the run at this step, and go back to the original"],
  ["D", "Draw over the slide, and put the pen away"],
  ["+  −", "In the Playground or What if…: change the chosen vertex’s import"],
  ["O  N", "In a lecture: the overview, and the presenter’s window"],
  ["1  2  3  C", "In a lecture: answer a question, and show this step’s QR code"],
  ["Enter  Esc", "Into a run inside this one, and back"],
  ["Click", "Choose a vertex or an arc. Point at a term for its meaning."],
];

export class Overlay {
  constructor() {
    this.element = el("div", { class: "sheet", role: "group", hidden: true });
    this.title = ""; // empty while the overlay is closed
  }

  /** Close the overlay, and return whether it was open. */
  close() {
    const wasOpen = this.title !== "";
    if (wasOpen) [this.title, this.element.hidden] = ["", true];
    return wasOpen;
  }

  /** Cover the slide with a titled overlay, or close the overlay if it already has that title.
   * @type {(title: string, content: HTMLElement) => void} */
  toggle(title, content) {
    if (this.title === title) return void this.close();
    [this.title, this.element.hidden] = [title, false];
    const close = button("Close", () => this.close(), { title: "Esc" });
    this.element.setAttribute("aria-label", title);
    this.element.replaceChildren(el("header", {}, el("h2", {}, title), close), content);
    /** @type {HTMLElement} */ (content.querySelector("[aria-current=true]") ?? close).focus();
  }

  toggleKeys() {
    const rows = KEY_LIST.flatMap(([keys, effect]) => [
      el("dt", {}, ...keys.split("  ").map((key) => el("kbd", {}, key))),
      el("dd", {}, effect),
    ]);
    this.toggle("Keys", el("dl", {}, ...rows));
  }
}
