// The quiz asks a step's questions in Predict mode, gives feedback and keeps the score.
import { button, el, TOUCH } from "../dom.js";
import { amountToTry, judge } from "./answers.js";

const MET_BEFORE = "You have met this question, so it will not count again.";

export class Quiz {
  /**
   * @param {() => void} refresh
   * @param {() => void} advance called when a frame's last question is answered or revealed
   * @param {(marks: Marks | null) => void} save stores a new mark, or with null removes them all
   * @param {(amount: string) => (() => void) | null} trial returns an action that runs an amount
   */
  constructor(refresh, advance, save, trial) {
    this.trial = trial;
    this.refresh = refresh;
    this.advance = advance;
    this.save = save;
    this.settled = false; // whether the question on screen is finished, and another follows
    /** @type {[name: string, question: Question][]} the current question and those after it */
    this.waiting = [];
    /** @type {Marks} */
    this.marks = {};
    this.score = el("span", { class: "score" });
    this.feedback = el("p", { role: "status" });
    this.controls = el("div", { class: "answer" }); // A notebook's frame may forbid a form.
    // It has no `inputmode`, because an iPhone's number pads lack the minus sign and the slash.
    this.input = el("input", { autocomplete: "off", size: 9, "data-answer": true });
    this.input.ariaLabel = this.input.placeholder = "Your answer";
    this.check = button("Check", () => this.answer(this.input.value), { class: "is-main" });
    this.input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault(); // Otherwise Enter would also press the button that gets the focus.
      this.check.click();
    });
    this.reset = button("Reset", () => this.resetScore(), { title: "Start the score again" });
    const title = el("b", {}, "Predict");
    const heading = el("div", { class: "quiz-title" }, title, this.score, this.reset);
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

  /** Return whether a key pressed elsewhere on the page should go to the quiz's answer field.
   * @param {string} key */
  acceptsKey(key) {
    const fits = this.typed ? /^([\d.,/]|Backspace)$/ : /^[\d,+−-]$/;
    return this.wantsNumber && fits.test(key);
  }

  focus() {
    this.input.focus({ preventScroll: true });
  }

  /** Focus the quiz's answer field, unless an on-screen keyboard would then cover the drawing. */
  offerFocus() {
    if (!TOUCH.matches) this.focus();
  }

  /** Start asking a step's quiz questions. Their results are recorded under `stepPath`.
   * @type {(questions: Question[], stepPath: string) => void} */
  ask(questions, stepPath) {
    this.present(questions.map((question, i) => [`${stepPath}:${i}`, question]));
  }

  /** Check the student's answer to the current question, record the result and show feedback.
   * @param {string} typed */
  answer(typed) {
    const { question } = this;
    if (!question || this.settled) return;
    const { right, feedback } = judge(question, typed);
    if (right !== null) this.mark(right);
    if (right) return this.settle("good", "Right. ");
    const verdict = question.options.length ? `“${typed}” is not right. ` : `Not ${typed.trim()}. `;
    this.showFeedback("alert", right === null ? "" : verdict, feedback);
    this.input.value = "";
    const amount = amountToTry(question, typed);
    const tryIt = amount === null ? null : this.trial(amount);
    if (tryIt) this.feedback.append(" ", button("Try it", tryIt));
  }

  /** Advance the quiz: show the next question, check the typed answer, or else reveal it. */
  proceed() {
    if (this.settled) this.present(this.waiting.slice(1));
    else if (this.typed) this.answer(this.typed);
    else this.reveal();
  }

  reveal() {
    if (this.question) this.mark(this.typed ? judge(this.question, this.typed).right : null);
    this.settle("strong", "Answer: ");
  }

  /** Record whether the student's first answer to a question was right, or null if it was revealed.
   * @param {boolean | null} right */
  mark(right) {
    const [[question]] = this.waiting;
    if (question in this.marks) return;
    this.marks[question] = right;
    this.save({ [question]: right });
  }

  resetScore() {
    this.marks = {};
    this.save(null);
    if (this.feedback.textContent === MET_BEFORE) this.showFeedback("", "", "");
    this.showScore();
    this.offerFocus();
  }

  /** Show the current question's explanation. If no more questions follow, advance the run a step.
   * @type {(role: string, verdict: string) => void} */
  settle(role, verdict) {
    this.showFeedback(role, verdict, this.question?.explanation ?? "");
    // An answer stays under its own question until the user moves on, so it is not misread.
    this.settled = this.waiting.length > 1;
    const next = button("Next question", () => this.proceed(), { class: "is-main" });
    this.controls.replaceChildren(...(this.settled ? [next] : []));
    if (this.settled) return next.focus({ preventScroll: true });
    this.waiting = [];
    this.advance();
  }

  /** Ask the first of some quiz questions, and queue the rest. @param {Quiz["waiting"]} waiting */
  present(waiting) {
    [this.waiting, this.settled] = [waiting, false];
    const again = waiting[0][0] in this.marks;
    this.showFeedback("", "", again ? MET_BEFORE : "");
    const options = this.question?.options ?? [];
    const fields = options.length
      ? options.map((option) => button(option, () => this.answer(option)))
      : [this.input, this.check];
    this.input.value = "";
    const reveal = button("Reveal", () => this.reveal(), { class: "reveal" });
    this.controls.replaceChildren(...fields, reveal);
    this.refresh();
    this.offerFocus();
  }

  /** @type {(role: string, verdict: string, words: string) => void} */
  showFeedback(role, verdict, words) {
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
