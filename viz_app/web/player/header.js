// Above the drawing: where we are, places to jump to, and the step's one sentence.
import { button, el, plainText, styled, update } from "../dom.js";
import { FONT } from "../theme.js";

const SENTENCE_SIZES = [30, 27, 24, 21, 18]; // pixels of a 1280×720 slide
const REMARK_SIZE = 22; // at which Python has found that it fits in two lines
const SENTENCE_WIDTH = 1236;
const STACKED_SIDES = /** @type {Record<string, string>} */ ({
  left: "Upper run: ",
  right: "Lower run: ",
});

export class Header {
  constructor() {
    this.subtitle = el("div", { class: "subtitle" });
    this.links = el("div", { class: "links" });
    this.facts = el("div", { class: "facts" });
    this.sentence = el("p", { class: "sentence", "aria-live": "polite", "aria-atomic": true });
    this.hint = el("div", { class: "for-keys as-muted" }, "Press → to start, or ? for all keys");
    this.line = el("div", { class: "topline" }, this.subtitle, this.hint, this.links, this.facts);
    this.element = el("div", { class: "header" }, this.line, this.sentence);
    this.ruler = el("canvas").getContext("2d");
    /** @type {Styled | null} */
    this.said = null;
    this.stacked = false;
    /** @type {Link[]} */
    this.actions = [];
  }

  /** A lecturer's remark takes the sentence's place, and the sentence moves up a line.
   * @type {(frame: Frame, question: Question | null, links: Link[], stacked: boolean) => void} */
  show(frame, question, links, stacked) {
    /** @type {(spans: Styled) => HTMLElement[]} */
    const sided = (spans) =>
      styled(spans.map(([own, ...rest]) => [(stacked && STACKED_SIDES[rest[0]]) || own, ...rest]));
    const remark = !question && frame.remark.length > 0;
    const alarm = question ? "" : (frame.alarm?.[0] ?? "");
    const [subtitle, facts] = remark ? [frame.sentence, []] : [frame.subtitle, frame.facts];
    this.element.classList.toggle("has-alarm", alarm !== "");
    this.element.classList.toggle("has-remark", remark);
    update(this.subtitle, alarm || [subtitle, stacked], () =>
      alarm ? [el("span", { class: "alarm", role: "alert" }, alarm)] : sided(subtitle),
    );
    update(this.facts, facts, () => styled(facts));
    this.actions = links;
    update(
      this.links,
      links.map(([label, action, title]) => [label, !action, title]),
      () =>
        links.map(([label, action, title = ""], i) => {
          const link = button(label, () => this.actions[i][1]?.(), { "data-id": label });
          return Object.assign(link, { disabled: !action, title });
        }),
    );
    const spans = question?.prompt ?? (remark ? frame.remark : frame.sentence);
    const line = !frame.prose && frame.why?.[0][frame.why[1] - 1]; // for a screen reader
    if (spans === this.said && stacked === this.stacked && !line) return;
    [this.said, this.stacked] = [line ? null : spans, stacked];
    const unseen = (/** @type {string} */ words) => el("span", { class: "unseen" }, words);
    const before = remark ? [unseen(`${plainText(frame.sentence)} `)] : [];
    const after = line ? [unseen(`. ${plainText(line.left)} ${plainText(line.right)}`)] : [];
    this.sentence.replaceChildren(el("span", {}, ...before, ...sided(spans), ...after));
    this.sentence.style.setProperty("--size", `${this.sizeOf(spans, remark) / 18}em`);
  }

  /** The largest size at which it fits on one line; the smallest may wrap.
   * @type {(spans: Styled, remark: boolean) => number} */
  sizeOf(spans, remark) {
    const { ruler } = this;
    let ems = 0;
    for (const span of spans) {
      if (!ruler) break;
      ruler.font = `${span[1] ? "bold " : ""}100px ${span[2] === "code" ? "monospace" : FONT}`;
      ems += span[4]?.[0] ?? ruler.measureText(plainText([span])).width / 100;
    }
    const size = SENTENCE_SIZES.find((size) => size * ems <= SENTENCE_WIDTH) ?? 18;
    return remark ? Math.max(size, REMARK_SIZE) : size;
  }
}
