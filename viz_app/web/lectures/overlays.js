// What can cover the slide: the list of keys, a lecture's overview or QR code, and the blank screen.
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
  ["+  −", "In the Playground: change the chosen vertex’s import"],
  ["O  N", "In a lecture: the overview, and the presenter’s window"],
  ["1  2  3  C", "In a lecture: answer a question, and show this step’s QR code"],
  ["Enter  Esc", "Into a run inside this one, and back"],
  ["Click", "Choose a vertex or an arc. Point at a term for its meaning."],
];

export const CODE = "Open this on your phone";
const NO_SITE =
  "This lecture names no course site. Give its address with --site, or as site: in the front matter.";

export class Sheets {
  constructor() {
    this.element = el("div", { class: "sheet", role: "group", hidden: true });
    this.blank = el("dialog", { class: "blank", "aria-label": "Blank screen" });
    this.blank.addEventListener("click", () => this.blank.close());
    this.open = "";
  }

  close() {
    const was = this.open;
    if (was) [this.open, this.element.hidden] = ["", true];
    return was;
  }

  /** @type {(title: string, content: HTMLElement) => void} */
  toggle(title, content) {
    if (this.close() === title) return;
    [this.open, this.element.hidden] = [title, false];
    const close = button("Close", () => this.close(), { title: "Esc" });
    this.element.setAttribute("aria-label", title);
    this.element.replaceChildren(el("header", {}, el("h2", {}, title), close), content);
    /** @type {HTMLElement} */ (content.querySelector("[aria-current=true]") ?? close).focus();
  }

  keys() {
    const rows = KEY_LIST.flatMap(([keys, does]) => [
      el("dt", {}, ...keys.split("  ").map((key) => el("kbd", {}, key))),
      el("dd", {}, does),
    ]);
    this.toggle("Keys", el("dl", {}, ...rows));
  }

  /** @param {Storyboard["codes"][0] | undefined} code */
  code(code) {
    if (!code) return this.toggle("No QR code", el("p", {}, NO_SITE));
    const [address, src] = code;
    const words = el("p", {}, address.replace("https://", ""));
    const picture = el("img", { src, alt: `QR code for ${address}` });
    this.toggle(CODE, el("div", { class: "code" }, picture, words));
  }

  /** @type {(parts: Part[], now: Part | null, go: (step: number) => void) => void} */
  overview(parts, now, go) {
    const entries = parts.map((part, i) => {
      const attributes = { "aria-current": part === now, title: part.title };
      const entry = button(
        el("b", {}, `${i + 1}  ${part.title}`),
        () => go(part.first),
        attributes,
      );
      entry.append(el("span", {}, part.about || "Text"));
      return entry;
    });
    this.toggle("Overview", el("div", { class: "overview" }, ...entries));
  }
}
