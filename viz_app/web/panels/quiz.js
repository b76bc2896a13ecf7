// Predict mode: stop before a step, ask, give feedback and keep the score.

import { button, el, TOUCH } from "../dom.js";
import { judge } from "./answers.js";

const MET_BEFORE = "You have met this question, so it will not count again.";

export class Quiz {
  /**
   * @param {() => void} refresh
   * @param {() => void} advance called when a frame's last question is settled
   * @param {(message: Edit) => void} send to the workspace, where there is one
   */
  constructor(refresh, advance, send) {
    this.refresh = refresh;
    this.advance = advance;
    this.send = send;
    this.on = false;
    this.settled = false;
    /** @type {[name: string, question: Question][]} */
    this.waiting = [];
    /** @type {Marks} */
    this.marks = {};
    this.score = el("span", { class: "score" });
    this.feedback = el("p", { role: "status" });
    this.controls = el("div", { class: "answer" }); // no form: a notebook's frame may forbid them
    this.input = el("input", { autocomplete: "off", size: 9, "data-answer": true });
    this.input.ariaLabel = this.input.placeholder = "Your answer";
    this.check = button("Check", () => this.answer(this.input.value), { class: "is-main" });
    this.input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault(); // or it would also press the button that gets the focus
      this.check.click();
    });
    this.reset = button("Reset", () => this.forget(), { title: "Start the score again" });
    const heading = el(
      "div",
      { class: "quiz-title" },
      el("b", {}, "Predict"),
      this.score,
      this.reset,
    );
    this.element = el("div", { class: "panel quiz" }, heading, this.feedback, this.controls);
    this.dismiss();
  }

  /** @returns {Question | null} */
  get question() {
    return this.waiting[0]?.[1] ?? null;
  }

  get wantsNumber() {
    return this.question?.options.length === 0 && !this.settled;
  }

  get typed() {
    return this.wantsNumber ? this.input.value.trim() : "";
  }

  /** Whether a key pressed outside the answer's field is meant for it. @param {string} key */
  takes(key) {
    const fits = this.typed ? /^([\d.,/]|Backspace)$/ : /^[\d,+−-]$/;
    return this.wantsNumber && fits.test(key);
  }

  focus() {
    this.input.focus({ preventScroll: true });
  }

  /** A touch screen's keyboard would cover the picture, so it waits for a tap on the field. */
  offerFocus() {
    if (!TOUCH.matches) this.focus();
  }

  /** @type {(questions: Question[], frame: string) => void} `frame` names their step in the run */
  ask(questions, frame) {
    this.present(questions.map((question, i) => [`${frame}:${i}`, question]));
  }

  /** @param {string} typed */
  answer(typed) {
    const { question } = this;
    if (!question || this.settled) return;
    const { right, feedback } = judge(question, typed);
    if (right !== null) this.mark(right);
    if (right) return this.settle("good", "Right. ");
    const verdict = question.options.length ? `“${typed}” is not right. ` : `Not ${typed.trim()}. `;
    this.say("alert", right === null ? "" : verdict, feedback);
    this.input.value = "";
  }

  /** What a press forward does: hand in what is typed, reveal the answer, or go to the next. */
  goOn() {
    if (this.settled) this.present(this.waiting.slice(1));
    else if (this.typed) this.answer(this.typed);
    else this.reveal();
  }

  reveal() {
    if (this.question) this.mark(this.typed ? judge(this.question, this.typed).right : null);
    this.settle("strong", "Answer: ");
  }

  /** @param {boolean | null} right null if the answer was revealed */
  mark(right) {
    const [[question]] = this.waiting;
    if (question in this.marks) return;
    this.marks[question] = right;
    this.send({ op: "mark", question, right });
  }

  forget() {
    this.marks = {};
    this.send({ op: "forget-marks" });
    if (this.feedback.textContent === MET_BEFORE) this.say("", "", "");
    this.showScore();
    this.offerFocus();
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

  /** @param {Quiz["waiting"]} waiting */
  present(waiting) {
    [this.waiting, this.settled] = [waiting, false];
    const again = waiting[0][0] in this.marks;
    this.say("", "", again ? MET_BEFORE : "");
    const options = this.question?.options ?? [];
    const fields = options.length
      ? options.map((option) => button(option, () => this.answer(option)))
      : [this.input, this.check];
    this.input.value = "";
    this.controls.replaceChildren(
      ...fields,
      button("Reveal", () => this.reveal(), { class: "reveal" }),
    );
    const digits = this.question?.answers.every((answer) => /^\d+$/.test(answer));
    this.input.inputMode = digits ? "decimal" : "text";
    this.refresh();
    this.offerFocus();
  }

  /** @type {(role: string, verdict: string, words: string) => void} */
  say(role, verdict, words) {
    this.showScore();
    const said = words || verdict ? [el("b", { class: `as-${role}` }, verdict), words] : [];
    this.feedback.replaceChildren(...said);
    this.element.hidden = false;
  }

  showScore() {
    const marks = Object.values(this.marks);
    const answered = marks.filter((right) => right !== null);
    this.score.textContent = `Score: ${answered.filter(Boolean).length} of ${answered.length}`;
    this.reset.hidden = !marks.length;
  }

  dismiss() {
    this.waiting = [];
    this.element.hidden = true;
  }
}
