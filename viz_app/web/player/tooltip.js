// A tooltip gives the meaning of the term that is under the pointer or has the keyboard's focus.
import { el } from "../dom.js";

export class TermTooltip {
  /** @param {HTMLElement} slide */
  constructor(slide) {
    this.slide = slide;
    this.tip = el("div", { class: "tip", id: "term-tip", role: "tooltip", hidden: true });
    /** @type {Element | null} */
    this.term = null;
    slide.append(this.tip);
    // A term that appears under a parked pointer gets "pointerover", but must not open its tooltip.
    for (const name of ["pointermove", "pointerdown", "focusin"]) {
      slide.addEventListener(name, ({ target }) => {
        if (target !== this.tip && target !== this.term) this.show(target);
      });
    }
    for (const name of ["pointerleave", "focusout"])
      slide.addEventListener(name, () => this.hide());
  }

  /** @param {EventTarget | null} term */
  show(term) {
    this.hide();
    if (!(term instanceof HTMLElement) || !term.dataset.means) return;
    const { tip } = this;
    [this.term, tip.textContent, tip.hidden] = [term, term.dataset.means, false];
    term.setAttribute("aria-describedby", tip.id);
    const [box, all] = [term.getBoundingClientRect(), this.slide.getBoundingClientRect()];
    const below = box.bottom + tip.offsetHeight < all.bottom;
    tip.style.left = `${Math.max(0, Math.min(box.left - all.left, all.width - tip.offsetWidth - 8))}px`;
    tip.style.top = `${(below ? box.bottom : box.top - tip.offsetHeight) - all.top}px`;
  }

  /** Hide the tooltip, and return whether it was showing. */
  hide() {
    const { term } = this;
    term?.removeAttribute("aria-describedby");
    if (term) [this.term, this.tip.hidden] = [null, true];
    return term !== null;
  }
}
