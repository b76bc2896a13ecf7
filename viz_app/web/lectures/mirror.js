// A live copy of the projector's picture, in another window. Its buttons work.
import { el } from "../dom.js";

const REDRAW_MS = 100;

export class Mirror {
  /** @param {HTMLElement} source @param {Window} window */
  constructor(source, window) {
    this.source = source;
    this.copy = el("div");
    this.element = el("div", { class: "mirror" });
    this.element.addEventListener("click", (event) => this.press(event));
    this.stale = true;
    const spoil = () => {
      this.stale = true;
    };
    this.observer = new MutationObserver(spoil);
    const all = { subtree: true, childList: true, attributes: true, characterData: true };
    this.observer.observe(source, all);
    this.listening = new AbortController();
    for (const name of ["input", "scroll"]) {
      source.addEventListener(name, spoil, { capture: true, signal: this.listening.signal });
    }
    window.setInterval(() => this.draw(), REDRAW_MS); // a canvas changes without a word
  }

  draw() {
    const { source, element } = this;
    if (this.stale || this.observer.takeRecords().length) this.clone();
    const [width, height] = [source.clientWidth, source.clientHeight];
    const scale = Math.min(element.clientWidth / width, element.clientHeight / height);
    Object.assign(this.copy.style, { width: `${width}px`, height: `${height}px`, scale });
    const canvases = this.copy.querySelectorAll("canvas");
    source.querySelectorAll("canvas").forEach((canvas, i) => {
      const pen = canvas.width * canvas.height > 0 ? canvases[i].getContext("2d") : null;
      pen?.clearRect(0, 0, canvas.width, canvas.height);
      pen?.drawImage(canvas, 0, 0);
    });
  }

  clone() {
    const copy = /** @type {HTMLDivElement} */ (this.source.cloneNode(true));
    [this.copy, this.stale, copy.inert] = [copy, false, true];
    this.element.replaceChildren(copy);
    const twins = copy.querySelectorAll("*");
    this.source.querySelectorAll("*").forEach((own, i) => {
      if (own.scrollTop) twins[i].scrollTop = own.scrollTop;
      if (own instanceof HTMLSelectElement) Object.assign(twins[i], { value: own.value });
    });
  }

  /** @param {MouseEvent} event */
  press({ clientX, clientY }) {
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
