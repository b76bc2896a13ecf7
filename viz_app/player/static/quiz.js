// Predict mode: stop before a step, ask, give feedback and keep the score.
import { judge } from "./answers.js";
import { button, el } from "./dom.js";

export class Quiz {
  /**
   * @param {() => void} refresh
   * @param {() => void} advance called when a frame's last question is settled
   */
  constructor(refresh, advance) {
    this.refresh = refresh;
    this.advance = advance;
    this.on = false;
    /** @type {Question[]} */
    this.waiting = [];
    /** @type {Map<Question, boolean>} only the first answer to each question counts */
    this.marks = new Map();
    this.score = el("span", { class: "score" });
    this.feedback = el("p", { role: "status" });
    this.controls = el("form", { class: "answer" });
    this.input = el("input", { "aria-label": "Your answer", autocomplete: "off", size: 7 });
    this.controls.addEventListener("submit", (event) => {
      event.preventDefault();
      this.answer(this.input.value);
    });
    const heading = el("div", { class: "quiz-title" }, el("b", {}, "Predict"), this.score);
    this.element = el("div", { class: "panel quiz" }, heading, this.feedback, this.controls);
    this.dismiss();
  }

  /** @returns {Question | null} */
  get question() {
    return this.waiting[0] ?? null;
  }

  /** @param {Question[]} questions */
  ask(questions) {
    this.waiting = [...questions];
    this.say("", "", "");
    this.present();
  }

  /** @param {string} typed */
  answer(typed) {
    const { question } = this;
    if (!question) return;
    const { right, feedback } = judge(question, typed);
    if (right !== null && !this.marks.has(question)) this.marks.set(question, right);
    if (right) return this.settle("good", "Right. ");
    this.say("alert", right === null ? "" : `Not ${typed.trim()}. `, feedback);
    this.input.select();
  }

  reveal() {
    this.settle("strong", "Answer: ");
  }

  /** @type {(role: string, verdict: string) => void} */
  settle(role, verdict) {
    this.say(role, verdict, this.waiting.shift()?.explanation ?? "");
    if (this.question) return this.present();
    this.controls.replaceChildren();
    this.advance();
  }

  present() {
    const options = this.question?.options ?? [];
    const fields = options.length
      ? options.map((option) => button(option, () => this.answer(option)))
      : [this.input, el("button", { class: "is-main" }, "Check")];
    this.input.value = "";
    this.controls.replaceChildren(
      ...fields,
      button("Reveal", () => this.reveal(), { class: "reveal" }),
    );
    this.refresh();
    this.input.focus({ preventScroll: true });
  }

  /** @type {(role: string, verdict: string, words: string) => void} */
  say(role, verdict, words) {
    const right = [...this.marks.values()].filter(Boolean).length;
    this.score.textContent = `Score: ${right} of ${this.marks.size}`;
    this.feedback.replaceChildren(el("b", { class: `as-${role}` }, verdict), words);
    this.element.hidden = false;
  }

  dismiss() {
    this.waiting = [];
    this.element.hidden = true;
  }
}
