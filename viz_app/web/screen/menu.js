// A button that opens a box, until Escape or a click elsewhere. On a phone the box is a sheet.
import { button, el } from "../dom.js";

export class Menu {
  /**
   * @param {string} title
   * @param {HTMLElement} content
   * @param {(open: boolean) => void} toggled
   */
  constructor(title, content, toggled) {
    this.toggled = toggled;
    this.button = button(title, () => this.toggle(Boolean(this.box.hidden)), { class: "opens" });
    const done = el("button", { type: "button", class: "done" }, "Close");
    this.box = el("div", { class: "menu", role: "group", "aria-label": title }, content, done);
    this.element = el(
      "div",
      { class: `has-menu for-${title.toLowerCase()}` },
      this.button,
      this.box,
    );
    [this.box.hidden, this.button.ariaExpanded] = [true, "false"];
    // Close also closes a menu round this one.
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
    this.toggled(open);
  }

  /** @param {boolean} offered */
  offer(offered) {
    this.element.hidden = !offered;
    if (!offered) this.toggle(false);
  }
}
