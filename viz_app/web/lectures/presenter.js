// The presenter's window shows the projector's picture, the next step, the notes and the time.
// The projector's page builds its contents, so it needs no address and works from a file on disk.
import { button, el, plainText } from "../dom.js";
import { commandFor } from "../player/keys.js";
import { Overlay } from "../player/overlay.js";
import { Mirror } from "./mirror.js";

/** Format a duration as minutes and seconds, such as 12:05. @param {number} ms */
function formatMinutes(ms) {
  const seconds = Math.floor(ms / 1000);
  return `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, "0")}`;
}

/** Return all the CSS rules of an element's document or shadow root. @param {Element} element */
function styleSheetText(element) {
  const root = /** @type {Document | ShadowRoot} */ (element.getRootNode());
  const sheets = [...root.styleSheets, ...(root.adoptedStyleSheets ?? [])];
  return sheets.flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)).join("\n");
}

export class Presenter {
  /**
   * @param {import("./lecture.js").Lecture} lecture
   * @param {Window} window an empty window to fill
   */
  constructor(lecture, window) {
    const { cursor, view, controllers } = lecture.projector;
    const { quiz } = controllers;
    this.lecture = lecture;
    this.window = window;
    this.started = Date.now();
    this.time = el("span", { role: "timer" });
    this.partNumber = el("b");
    this.notes = el("div", { class: "notes", tabindex: 0, role: "group", "aria-label": "Notes" });
    this.mirror = new Mirror(view.root, window);
    this.overlay = new Overlay();
    this.answer = el("input", { autocomplete: "off", size: 16, "data-answer": true });
    this.answer.ariaLabel = this.answer.placeholder = "The room’s answer";
    this.answer.addEventListener("input", () => {
      quiz.input.value = this.answer.value;
      quiz.input.dispatchEvent(new Event("input")); // The mirror listens for this.
    });
    const nextBox = el("div", { inert: true });
    this.nowTitle = el("h2");
    this.nextTitle = el("h2");
    const restart = () => {
      this.started = Date.now();
      this.showTime();
    };
    const commands = { back: "Back", forward: "Forward", overview: "Overview" };
    const buttons = Object.entries(commands).map(([name, words]) =>
      button(words, () => this.run(name)),
    );
    const timer = [this.time, button("Restart the timer", restart)];
    this.element = el(
      "main",
      { class: "presenter" },
      this.overlay.element,
      el("header", {}, this.partNumber, ...buttons, this.answer, ...timer),
      el("section", {}, this.nowTitle, this.mirror.element),
      el("section", {}, this.nextTitle, nextBox),
      this.notes,
    );
    const { document } = window;
    document.head.replaceChildren(el("style", {}, styleSheetText(view.root)));
    document.title = `Presenter: ${cursor.board.title}`;
    document.body.replaceChildren(this.element);
    document.body.style.margin = "0";
    this.next = lecture.createPlayer(nextBox); // a second player, which shows the next step
    window.addEventListener("keydown", (event) => {
      const command = commandFor(event, this.element);
      if (command && quiz.acceptsKey(event.key)) return this.answer.focus();
      const entered = event.key === "Enter" && event.target === this.answer;
      if ((command || entered) && this.run(command || "enter")) event.preventDefault();
    });
    this.close = this.close.bind(this);
    addEventListener("pagehide", this.close);
    this.timer = setInterval(() => (window.closed ? this.close() : this.showTime()), 500);
  }

  /** Run a player command on the projector, but open the overview in the presenter's window.
   * @param {string} command */
  run(command) {
    if (command === "overview") {
      this.lecture.toggleOverview(this.overlay);
      return true;
    }
    if (this.overlay.close() && command === "escape") return true;
    const applied = this.lecture.projector.run(command);
    this.showAnswer(); // A wrong answer empties the field without a redraw.
    return applied;
  }

  /** Copy the quiz answer typed on the projector into the presenter's answer field. */
  showAnswer() {
    const { wantsNumber, input } = this.lecture.projector.controllers.quiz;
    [this.answer.hidden, this.answer.value] = [!wantsNumber, input.value];
  }

  showTime() {
    const clock = new Date().toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
    this.time.textContent = `${formatMinutes(Date.now() - this.started)} gone · ${clock}`;
  }

  show() {
    if (this.window.closed) return;
    const { next } = this;
    const { cursor, view, controllers } = this.lecture.projector;
    const { board, atLast } = cursor.timeline;
    const { parts } = cursor.board;
    const part = cursor.partAt(cursor.outerStep);
    this.element.style.cssText = view.root.style.cssText;
    next.view.setTheme(view.dark);
    if (next.cursor.board !== board) next.load(board, 0, null);
    next.cursor.moveAheadOf(cursor);
    next.view.draw();
    next.view.root.hidden = atLast;
    this.showAnswer();
    this.mirror.draw();
    const asking = controllers.quiz.question;
    this.nextTitle.textContent = atLast ? "This is the end" : asking ? "The answer" : "Next";
    this.nowTitle.textContent = view.blank.open ? "The projector is blank" : "On the projector";
    this.partNumber.textContent = `Part ${parts.indexOf(part ?? parts[0]) + 1} of ${parts.length}`;
    const question = asking ? [`${plainText(asking.prompt)} Answer: ${asking.explanation}`] : [];
    const notes = [...question, ...(part?.notes ?? [])];
    this.notes.replaceChildren(...notes.map((note) => el("p", {}, note)));
    this.showTime();
  }

  close() {
    clearInterval(this.timer);
    removeEventListener("pagehide", this.close);
    this.mirror.destroy();
    this.next.destroy();
    this.window.close();
  }
}
