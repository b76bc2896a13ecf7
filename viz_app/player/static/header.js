// Above the drawing: where we are, places to jump to, and the step's one sentence.
import { button, el, plainText, styled, update } from "./dom.js";
import { FONT } from "./theme.js";

const SENTENCE_SIZES = [30, 27, 24, 21, 18]; // pixels of a 1280×720 slide
const SENTENCE_WIDTH = 1236;
const STACKED_SIDES = /** @type {Record<string, string>} */ ({ left: "Above: ", right: "Below: " });

export class Header {
  constructor() {
    this.kicker = el("div", { class: "kicker" });
    this.links = el("div", { class: "links" });
    this.facts = el("div", { class: "facts" });
    this.sentence = el("p", { class: "sentence", "aria-live": "polite", "aria-atomic": true });
    const line = el("div", { class: "topline" }, this.kicker, this.links, this.facts);
    this.element = el("div", { class: "header" }, line, this.sentence);
    this.ruler = el("canvas").getContext("2d");
    /** @type {Styled | null} */
    this.said = null;
    this.stacked = false;
    /** @type {[string, () => void][]} */
    this.actions = [];
  }

  /** @type {(frame: Frame, question: Question | null, links: [string, () => void][], stacked: boolean) => void} */
  show(frame, question, links, stacked) {
    const alarm = question ? "" : (frame.alarm?.[0] ?? "");
    update(this.kicker, alarm || frame.kicker, () =>
      alarm ? [el("span", { class: "alarm", role: "alert" }, alarm)] : styled(frame.kicker),
    );
    update(this.facts, frame.facts, () => styled(frame.facts));
    this.actions = links;
    update(this.links, links, () =>
      links.map(([label], i) => button(label, () => this.actions[i][1](), { "data-id": label })),
    );
    const spans = question?.prompt ?? frame.sentence;
    if (spans === this.said && stacked === this.stacked) return;
    [this.said, this.stacked] = [spans, stacked];
    /** @type {Styled} */
    const words = spans.map(([own, role]) => [(stacked && STACKED_SIDES[role]) || own, role]);
    this.sentence.replaceChildren(el("span", {}, ...styled(words)));
    this.sentence.style.setProperty("--size", `${this.sizeOf(spans) / 18}em`);
  }

  /** The largest size at which it fits on one line; the smallest may wrap.
   * @type {(spans: Styled) => number} */
  sizeOf(spans) {
    const { ruler } = this;
    let ems = 0;
    for (const span of spans) {
      if (!ruler) break;
      ruler.font = `${span[1] ? "bold " : ""}100px ${FONT}`;
      ems += ruler.measureText(plainText([span])).width / 100;
    }
    return SENTENCE_SIZES.find((size) => size * ems <= SENTENCE_WIDTH) ?? 18;
  }
}
