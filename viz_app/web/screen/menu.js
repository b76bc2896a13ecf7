// A drop-down menu, closed by Escape or a click elsewhere. On a phone it opens as a bottom sheet.
import { button, el } from "../dom.js";

export class Menu {
  /**
   * @param {string} title
   * @param {HTMLElement} content
   * @param {(open: boolean) => void} onToggle
   */
  constructor(title, content, onToggle) {
    this.onToggle = onToggle;
    this.button = button(title, () => this.toggle(Boolean(this.box.hidden)), { class: "opens" });
    const done = el("button", { type: "button", class: "done" }, "Close");
    this.box = el("div", { class: "menu", role: "group", "aria-label": title }, content, done);
    const classes = `has-menu for-${title.toLowerCase()}`;
    this.element = el("div", { class: classes }, this.button, this.box);
    [this.box.hidden, this.button.ariaExpanded] = [true, "false"];
    // The click bubbles, so the Close button of a nested menu closes this one too.
    this.box.addEventListener("click", ({ target }) => {
      if (target instanceof Element && target.matches(".done")) this.toggle(false);
    });
    for (const name of ["pointerdown", "focusin"]) {
      addEventListener(name, (event) => {
        if (!event.composedPath().includes(this.element)) this.toggle(false);
      });
    }
    this.element.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || this.box.hidden) return;
      this.toggle(false);
      this.button.focus();
    });
  }

  /** @param {boolean} open */
  toggle(open) {
    if (open !== this.box.hidden) return;
    [this.box.hidden, this.button.ariaExpanded] = [!open, `${open}`];
    this.onToggle(open);
  }

  /** @param {boolean} available */
  setAvailable(available) {
    this.element.hidden = !available;
    if (!available) this.toggle(false);
  }
}
