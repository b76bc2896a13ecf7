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
    this.settled = false;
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
    this.settled = false;
    this.say("", "", "");
    this.present();
  }

  /** @param {string} typed */
  answer(typed) {
    const { question } = this;
    if (!question || this.settled) return;
    const { right, feedback } = judge(question, typed);
    if (right !== null && !this.marks.has(question)) this.marks.set(question, right);
    if (right) return this.settle("good", "Right. ");
    this.say("alert", right === null ? "" : `Not ${typed.trim()}. `, feedback);
    this.input.value = "";
  }

  /** What a press forward does: reveal the answer, or leave it for the next question. */
  goOn() {
    if (this.settled) this.ask(this.waiting.slice(1));
    else this.settle("strong", "Answer: ");
  }

  /** @type {(role: string, verdict: string) => void} */
  settle(role, verdict) {
    this.say(role, verdict, this.question?.explanation ?? "");
    // An answer stays under its own question until the user moves on, so it is not misread.
    this.settled = this.waiting.length > 1;
    const next = button("Next question", () => this.goOn(), { class: "is-main" });
    this.controls.replaceChildren(...(this.settled ? [next] : []));
    if (this.settled) return next.focus({ preventScroll: true });
    this.waiting = [];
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
      button("Reveal", () => this.goOn(), { class: "reveal" }),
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
