// The presenter's window shows the projector's picture, the next step, the notes and the time.
// The projector's page builds its contents, so it needs no address and works from a file on disk.
import { button, el, plainText } from "../dom.js";
import { TaskPanel } from "../editing/task-panel.js";
import { WhatIf } from "../editing/what-if.js";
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
    const { quiz, pen } = controllers;
    this.lecture = lecture;
    this.window = window;
    this.started = Date.now();
    this.time = el("span", { role: "timer" });
    this.partNumber = el("b");
    this.notes = el("div", { class: "notes", tabindex: 0, role: "group", "aria-label": "Notes" });
    this.mirror = new Mirror(view.root, window);
    pen.listen(this.mirror.element, () => this.mirror.copy);
    // The mirror passes on only clicks, so the controls for dragging and typing are made again here.
    const send = (/** @type {Edit} */ message) => view.host.send?.(message);
    const choose = (/** @type {Choice} */ choice) => view.choose(choice);
    this.whatIf = new WhatIf(cursor, send, choose, (command) => {
      controllers.whatIf.revealed = this.whatIf.revealed;
      this.run(command);
    });
    this.taskPanel = new TaskPanel(send, choose);
    const remote = el("div", { class: "player remote" }, this.whatIf.element);
    remote.append(this.taskPanel.formulaLine);
    // Once a rule is entered, the keys go back to the lecture.
    this.taskPanel.formulaLine.addEventListener("keyup", ({ key, target }) => {
      if (key === "Enter") /** @type {HTMLElement} */ (target).blur();
    });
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
    const commands = { back: "Back", forward: "Forward", overview: "Overview", pen: "Pen" };
    const buttons = Object.entries(commands).map(([name, words]) =>
      button(words, () => this.run(name)),
    );
    this.overviewButton = buttons[2];
    const timer = [this.time, button("Restart the timer", restart)];
    this.element = el(
      "main",
      { class: "presenter" },
      this.overlay.element,
      el("header", {}, this.partNumber, ...buttons, this.answer, ...timer),
      el("section", {}, this.nowTitle, this.mirror.element, remote),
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
      if (command && this.whatIf.takesKey(event.key)) return;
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
    if (command === "overview" && !this.lecture.projector.cursor.suspended) {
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

  /** Preview what the next press will show on the projector, and return a title for it. */
  showNext() {
    const { next } = this;
    const { cursor, view, controllers } = this.lecture.projector;
    const { board, atLast } = cursor.timeline;
    // After the end of a proof or a detour, the projector goes back to the step that it left.
    const left = atLast ? (cursor.outerRuns.at(-1) ?? cursor.suspended)?.timeline : undefined;
    const shown = left?.board ?? board;
    next.view.root.hidden = (atLast && !left) || shown.preview_step !== null;
    next.view.setTheme(view.dark);
    if (shown.preview_step === null) {
      if (next.cursor.board !== shown) next.load(shown, 0, null);
      next.cursor.previewFor(cursor, left?.step ?? cursor.timeline.step + 1);
      next.view.draw();
    }
    if (!atLast) return controllers.quiz.question ? "The answer" : "Next";
    if (cursor.inInnerRun) return "Next: back to the run";
    return left ? "Backspace returns to the lecture" : "This is the end";
  }

  /** Bring this window's own controls for What if… and for a student's rule up to date. */
  showControls() {
    const { whatIf, taskPanel } = this.lecture.projector.controllers;
    this.whatIf.setData(whatIf.data, whatIf.nudger.data);
    this.whatIf.revealed = whatIf.revealed;
    this.whatIf.show(false);
    if (taskPanel.data !== this.taskPanel.data)
      this.taskPanel.show(taskPanel.data, taskPanel.settled);
    this.showAnswer();
  }

  show() {
    if (this.window.closed) return;
    const { cursor, view, controllers } = this.lecture.projector;
    const home = cursor.suspended ?? cursor;
    const { parts } = home.board;
    const part = home.partAt(home.outerStep);
    this.element.style.cssText = view.root.style.cssText;
    this.nextTitle.textContent = this.showNext();
    this.showControls();
    this.overviewButton.disabled = cursor.suspended !== null;
    this.mirror.draw();
    const asking = controllers.quiz.question;
    this.nowTitle.textContent = view.blank.open ? "The projector is blank" : "On the projector";
    this.partNumber.textContent = `Part ${parts.indexOf(part ?? parts[0]) + 1} of ${parts.length}`;
    const question = asking ? [`${plainText(asking.prompt)} Answer: ${asking.explanation}`] : [];
    const ending = controllers.whatIf.data?.ending;
    const notes = [...question, ...(ending ? [ending] : []), ...(part?.notes ?? [])];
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
