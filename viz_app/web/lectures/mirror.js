// A live copy of the projector's picture in another window. Clicks on its buttons are passed on.
import { el } from "../dom.js";

const REDRAW_MS = 100;

export class Mirror {
  /** @param {HTMLElement} source @param {Window} window */
  constructor(source, window) {
    this.source = source;
    this.copy = el("div");
    this.element = el("div", { class: "mirror" });
    this.element.addEventListener("click", (event) => this.forwardClick(event));
    this.stale = true;
    const markStale = () => {
      this.stale = true;
    };
    this.observer = new MutationObserver(markStale);
    const all = { subtree: true, childList: true, attributes: true, characterData: true };
    this.observer.observe(source, all);
    this.listening = new AbortController();
    for (const name of ["input", "scroll"]) {
      source.addEventListener(name, markStale, { capture: true, signal: this.listening.signal });
    }
    window.setInterval(() => this.draw(), REDRAW_MS); // No event reports a change to a canvas.
  }

  /** Refresh the presenter's copy of the projected slide and its canvases, and scale it to fit. */
  draw() {
    const { source, element } = this;
    if (this.stale || this.observer.takeRecords().length) this.clone();
    const [width, height] = [source.clientWidth, source.clientHeight];
    const scale = Math.min(element.clientWidth / width, element.clientHeight / height);
    Object.assign(this.copy.style, { width: `${width}px`, height: `${height}px`, scale });
    const canvases = this.copy.querySelectorAll("canvas");
    source.querySelectorAll("canvas").forEach((canvas, i) => {
      const ctx = canvas.width * canvas.height > 0 ? canvases[i].getContext("2d") : null;
      ctx?.clearRect(0, 0, canvas.width, canvas.height);
      ctx?.drawImage(canvas, 0, 0);
    });
  }

  clone() {
    const copy = /** @type {HTMLDivElement} */ (this.source.cloneNode(true));
    [this.copy, this.stale, copy.inert] = [copy, false, true];
    this.element.replaceChildren(copy);
    const copies = copy.querySelectorAll("*");
    this.source.querySelectorAll("*").forEach((original, i) => {
      if (original.scrollTop) copies[i].scrollTop = original.scrollTop;
      if (original instanceof HTMLSelectElement)
        Object.assign(copies[i], { value: original.value });
    });
  }

  /** Pass a click on the presenter's copy of the slide to the same button on the projector.
   * @param {MouseEvent} event */
  forwardClick({ clientX, clientY }) {
    if (this.source.querySelector(".ink.is-on")) return; // The click was a stroke of the pen.
    const [here, there] = [this.copy, this.source].map((box) => box.getBoundingClientRect());
    const scale = there.width / here.width;
    const root = /** @type {Document | ShadowRoot} */ (this.source.getRootNode());
    const [x, y] = [(clientX - here.x) * scale + there.x, (clientY - here.y) * scale + there.y];
    const target = root.elementFromPoint(x, y)?.closest("button, dialog");
    if (target instanceof HTMLElement && this.source.contains(target)) target.click();
  }

  destroy() {
    this.observer.disconnect();
    this.listening.abort();
  }
}
