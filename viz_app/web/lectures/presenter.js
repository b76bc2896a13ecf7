// The lecturer's own window: what the projector shows, the next step, her notes and the time.
// The projector's page fills it, so it needs no address, and works from a file on disk.
import { button, el, plainText } from "../dom.js";
import { commandFor } from "../player/keys.js";
import { Mirror } from "./mirror.js";
import { Sheets } from "./overlays.js";

/** @typedef {import("../player/player.js").Player} Stepper */

/** @param {number} ms */
function minutes(ms) {
  const seconds = Math.floor(ms / 1000);
  return `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, "0")}`;
}

/** @param {Element} element */
function styleRound(element) {
  const root = /** @type {Document | ShadowRoot} */ (element.getRootNode());
  const sheets = [...root.styleSheets, ...(root.adoptedStyleSheets ?? [])];
  return sheets.flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)).join("\n");
}

export class Presenter {
  /**
   * @param {Stepper} player
   * @param {Window} window an empty one
   * @param {(parent: Element) => Stepper} copy makes a player that only shows
   */
  constructor(player, window, copy) {
    this.player = player;
    this.window = window;
    this.started = Date.now();
    this.time = el("span", { role: "timer" });
    this.place = el("b");
    this.notes = el("div", { class: "notes", tabindex: 0, role: "group", "aria-label": "Notes" });
    this.mirror = new Mirror(player.root, window);
    this.sheets = new Sheets();
    this.answer = el("input", { autocomplete: "off", size: 16, "data-answer": true });
    this.answer.ariaLabel = this.answer.placeholder = "The room’s answer";
    this.answer.addEventListener("input", () => {
      player.quiz.input.value = this.answer.value;
      player.quiz.input.dispatchEvent(new Event("input")); // for the mirror
    });
    const ahead = el("div", { inert: true });
    this.nowTitle = el("h2");
    this.nextTitle = el("h2");
    const restart = () => {
      this.started = Date.now();
      this.tick();
    };
    const commands = { back: "Back", forward: "Forward", overview: "Overview" };
    const buttons = Object.entries(commands).map(([name, words]) =>
      button(words, () => this.run(name)),
    );
    const timer = [this.time, button("Restart the timer", restart)];
    this.element = el(
      "main",
      { class: "presenter" },
      this.sheets.element,
      el("header", {}, this.place, ...buttons, this.answer, ...timer),
      el("section", {}, this.nowTitle, this.mirror.element),
      el("section", {}, this.nextTitle, ahead),
      this.notes,
    );
    const { document } = window;
    document.head.replaceChildren(el("style", {}, styleRound(player.root)));
    document.title = `Presenter: ${player.board.title}`;
    document.body.replaceChildren(this.element);
    document.body.style.margin = "0";
    this.next = copy(ahead);
    window.addEventListener("keydown", (event) => {
      const command = commandFor(event, this.element);
      if (command && player.quiz.takes(event.key)) return this.answer.focus();
      const entered = event.key === "Enter" && event.target === this.answer;
      if ((command || entered) && this.run(command || "enter")) event.preventDefault();
    });
    this.close = this.close.bind(this);
    addEventListener("pagehide", this.close);
    this.timer = setInterval(() => (window.closed ? this.close() : this.tick()), 500);
  }

  /** Only the overview opens here. Other commands go to the projector. @param {string} command */
  run(command) {
    if (command === "overview") {
      this.player.overview(this.sheets);
      return true;
    }
    if (this.sheets.close() && command === "escape") return true;
    const applied = this.player.run(command);
    this.showAnswer(); // a wrong answer empties the field, with no new picture
    return applied;
  }

  showAnswer() {
    const { wantsNumber, input } = this.player.quiz;
    [this.answer.hidden, this.answer.value] = [!wantsNumber, input.value];
  }

  tick() {
    const clock = new Date().toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
    this.time.textContent = `${minutes(Date.now() - this.started)} gone · ${clock}`;
  }

  show() {
    if (this.window.closed) return;
    const { player, next } = this;
    const { board, step, last } = player.timeline;
    const { parts } = player.board;
    const part = player.partAt(player.outerStep);
    this.element.style.cssText = player.root.style.cssText;
    next.setTheme(player.dark);
    if (next.board !== board) next.load(board, 0, null);
    next.timeline.seek(step + 1);
    next.part = null;
    if (!next.enterPart() || next.partAt(step + 1) === player.part) {
      [next.view, next.choice] = [player.view, player.choice];
      next.panels[0].tab = player.panels[0].tab;
    }
    next.quiz.on = false;
    next.render();
    next.root.hidden = step === last;
    this.showAnswer();
    this.mirror.draw();
    const asking = player.quiz.question;
    this.nextTitle.textContent = step === last ? "This is the end" : asking ? "The answer" : "Next";
    this.nowTitle.textContent = player.sheets.blank.open
      ? "The projector is blank"
      : "On the projector";
    this.place.textContent = `Part ${parts.indexOf(part ?? parts[0]) + 1} of ${parts.length}`;
    const question = asking ? [`${plainText(asking.prompt)} Answer: ${asking.explanation}`] : [];
    const notes = [...question, ...(part?.notes ?? [])];
    this.notes.replaceChildren(...notes.map((note) => el("p", {}, note)));
    this.tick();
  }

  close() {
    clearInterval(this.timer);
    removeEventListener("pagehide", this.close);
    this.mirror.destroy();
    this.next.destroy();
    this.window.close();
  }
}
