// The lecturer's own window: this step, the next, her notes and the time.
// The projector's page fills it, so it needs no address, and works from a file on disk.
import { button, el, plainText } from "./dom.js";
import { commandFor } from "./keys.js";

/** @typedef {import("./player.js").Player} Stepper */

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
    const screens = [el("div", { inert: true }), el("div", { inert: true })];
    this.nextTitle = el("h2");
    const restart = () => {
      this.started = Date.now();
      this.tick();
    };
    const steps = Object.entries({ back: "Back", forward: "Forward" }).map(([command, words]) =>
      button(words, () => player.run(command)),
    );
    this.element = el(
      "main",
      { class: "presenter" },
      el("header", {}, this.place, ...steps, this.time, button("Restart the timer", restart)),
      el("section", {}, el("h2", {}, "On the projector"), screens[0]),
      el("section", {}, this.nextTitle, screens[1]),
      this.notes,
    );
    const { document } = window;
    document.head.replaceChildren(el("style", {}, styleRound(player.root)));
    document.title = `Presenter: ${player.board.title}`;
    document.body.replaceChildren(this.element);
    document.body.style.margin = "0";
    this.copies = screens.map(copy);
    window.addEventListener("keydown", (event) => {
      const command = commandFor(event, this.element);
      if (command && player.run(command)) event.preventDefault();
    });
    this.close = this.close.bind(this);
    addEventListener("pagehide", this.close);
    this.timer = setInterval(() => (window.closed ? this.close() : this.tick()), 500);
  }

  tick() {
    const clock = new Date().toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
    this.time.textContent = `${minutes(Date.now() - this.started)} gone · ${clock}`;
  }

  show() {
    if (this.window.closed) return;
    const { player } = this;
    const { board, step, last } = player.timeline;
    const { parts } = player.board;
    const part = player.partAt(player.outerStep);
    this.element.style.cssText = player.root.style.cssText;
    this.copies.forEach((copy, ahead) => {
      copy.setTheme(player.dark);
      if (copy.board !== board) copy.load(board, 0, null);
      copy.timeline.seek(step + ahead);
      copy.part = null;
      if (!copy.enterPart() || copy.partAt(step + ahead) === player.part) {
        [copy.view, copy.choice] = [player.view, player.choice];
        copy.panels[0].tab = player.panels[0].tab;
      }
      copy.quiz.waiting = ahead ? [] : player.quiz.waiting;
      copy.quiz.on = !ahead && player.quiz.on;
      copy.render();
    });
    this.copies[1].root.hidden = step === last;
    const asking = player.quiz.question;
    this.nextTitle.textContent = step === last ? "This is the end" : asking ? "The answer" : "Next";
    const blank = player.sheets.blank.open ? " · the projector is blank" : "";
    this.place.textContent = `Part ${parts.indexOf(part ?? parts[0]) + 1} of ${parts.length}${blank}`;
    const question = asking ? [`${plainText(asking.prompt)} Answer: ${asking.explanation}`] : [];
    const notes = [...question, ...(part?.notes ?? [])];
    this.notes.replaceChildren(...notes.map((note) => el("p", {}, note)));
    this.tick();
  }

  close() {
    clearInterval(this.timer);
    removeEventListener("pagehide", this.close);
    for (const copy of this.copies.splice(0)) copy.destroy();
    this.window.close();
  }
}
