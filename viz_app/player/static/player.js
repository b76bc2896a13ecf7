// The player: it owns the cursor, and shows a storyboard's frame through its parts.
import { Controls } from "./controls.js";
import { describeScene } from "./describe.js";
import { el } from "./dom.js";
import { Editor } from "./editor.js";
import { Header } from "./header.js";
import { commandFor } from "./keys.js";
import { Legend } from "./legend.js";
import { PanelView } from "./panels.js";
import { Quiz } from "./quiz.js";
import { Scrubber } from "./scrubber.js";
import { FONT, PALETTES } from "./theme.js";
import { Timeline } from "./timeline.js";
import { View } from "./view.js";

const DESCRIBE_AFTER_MS = 250;

export class Player {
  /**
   * @param {Element | ShadowRoot} parent
   * @param {Storyboard} board
   * @param {Host} host
   */
  constructor(parent, board, host) {
    this.board = board;
    this.host = host;
    this.dark = false;
    this.timeline = new Timeline(board);
    /** @type {Timeline[]} the runs that a detour will return to */
    this.suspended = [];
    /** @type {Choice} */
    this.choice = {};
    /** @type {View[]} */
    this.views = [];
    this.describing = 0;
    this.told = "";

    const refresh = () => this.render();
    const choose = (/** @type {Choice} */ choice) => this.choose(choice);
    const scored = (/** @type {Edit} */ message) => host.scored?.(message);
    this.header = new Header();
    this.panels = [new PanelView(choose, refresh), new PanelView(choose, refresh)];
    this.legend = new Legend(refresh);
    this.scrubber = new Scrubber((step) => this.jump(step));
    this.quiz = new Quiz(refresh, () => this.go(this.timeline.step + 1), scored);
    this.editor = new Editor((edit) => host.send?.(edit), choose);
    this.controls = new Controls(
      (command) => this.run(command),
      () => this.playOn(),
    );
    this.drawings = el("div", { class: "drawings" });
    this.tables = el("div", { class: "unseen" });
    this.blank = el("div", { class: "blank", popover: "manual" });
    this.blank.addEventListener("click", () => this.blank.hidePopover());
    const cards = [...this.panels, this.editor, this.quiz].map((part) => part.element);
    this.stage = el("div", { class: "stage" }, this.drawings, ...cards);
    const slide = el(
      "div",
      { class: "slide" },
      this.header.element,
      this.stage,
      el("div", { class: "underline" }, this.legend.element, this.controls.tools),
      el("div", { class: "footer" }, this.controls.transport, this.scrubber.element),
      this.tables,
    );
    const attributes = { "data-testid": "player", "aria-label": "Algorithm player" };
    this.root = el("section", { class: "player", ...attributes }, slide, this.blank);
    this.root.style.fontFamily = FONT;
    parent.append(this.root);
    this.onKey = (/** @type {KeyboardEvent} */ event) => {
      const command = this.root.isConnected && commandFor(event, this.root);
      if (command && this.quiz.takes(event.key)) return this.quiz.focus();
      if (!command || !this.run(command)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("keydown", this.onKey, true);
  }

  get colors() {
    return PALETTES[this.dark ? "dark" : "light"];
  }

  get scene() {
    return this.timeline.board.scenes[this.timeline.frame.scenes[0]];
  }

  /** @param {boolean} dark */
  setTheme(dark) {
    this.dark = dark;
    this.root.style.colorScheme = dark ? "dark" : "light";
    for (const [name, color] of Object.entries(this.colors)) {
      this.root.style.setProperty(`--${name}`, color);
    }
  }

  /** The step of the run itself, even during a detour. */
  get outerStep() {
    return (this.suspended[0] ?? this.timeline).step;
  }

  /**
   * Show another storyboard. A negative step counts from its end.
   * @param {Storyboard} board
   * @param {number} step
   * @param {Choice | null} choice to keep, with the camera, if it is the same network after an edit
   */
  load(board, step, choice) {
    this.board = board;
    this.timeline = new Timeline(board);
    [this.suspended, this.choice, this.told] = [[], choice ?? {}, ""];
    this.quiz.dismiss();
    this.controls.setPlaying(false);
    const keepCamera = choice !== null && this.scene.spots.length > 0;
    this.go(step < 0 ? this.timeline.last + 1 + step : step, keepCamera);
  }

  /** @type {(predicting: boolean, tab: string) => void} */
  adopt(predicting, tab) {
    [this.quiz.on, this.panels[0].tab] = [predicting && !this.editor.on, tab];
  }

  tellHost() {
    const standing = { step: this.outerStep, predicting: this.quiz.on, tab: this.panels[0].tab };
    const told = JSON.stringify(standing);
    if (told !== this.told) this.host.moved(standing);
    this.told = told;
  }

  /** Carry out a command, and say whether it applied. @param {string} command */
  run(command) {
    const { timeline, quiz, editor, controls } = this;
    if (this.blank.matches(":popover-open")) return !this.blank.togglePopover();
    /** @type {Record<string, (() => unknown) | false>} */
    const actions = {
      forward: () => this.forward(),
      back: () => this.jump(timeline.step - (quiz.question ? 0 : 1)),
      start: () => this.jump(0),
      end: () => this.jump(timeline.last),
      play: () => this.togglePlay(),
      blank: () => this.blank.showPopover(),
      fit: () => this.views.map((view) => view.fit()),
      present: () => this.root.requestFullscreen?.().catch(() => {}),
      fullscreen: () =>
        document.fullscreenElement ? document.exitFullscreen() : this.run("present"),
      predict: () => this.setMode(!quiz.on, false),
      edit: () => this.setMode(false, !editor.on),
      enter:
        (quiz.typed !== "" && (() => quiz.answer(quiz.typed))) ||
        (timeline.frame.detours.length > 0 && (() => this.enter(timeline.frame.detours[0][1]))),
      escape:
        (this.suspended.length > 0 && (() => this.leave())) ||
        (Object.keys(this.choice).length > 0 && (() => this.choose({}))),
      remove: editor.on && (() => editor.remove(this.choice)),
      undo: !!this.host.send && (() => editor.send({ op: "undo" })),
      redo: !!this.host.send && (() => editor.send({ op: "redo" })),
    };
    const action = actions[command];
    if (action && (command === "forward" || command === "blank")) controls.setPlaying(false);
    if (action) action();
    return Boolean(action);
  }

  /** @type {(predicting: boolean, editing: boolean) => void} */
  setMode(predicting, editing) {
    [this.quiz.on, this.editor.on, this.choice] = [predicting, editing, {}];
    if (editing) this.run("fit");
    this.jump(editing ? this.timeline.last : this.timeline.step);
  }

  forward() {
    const { timeline, quiz } = this;
    const next = timeline.board.frames[timeline.step + 1];
    if (quiz.question) return quiz.goOn();
    if (!next) return this.leave();
    const name = [...this.suspended.map((outer) => outer.step), timeline.step + 1].join("/");
    if (quiz.on && next.questions.length) return quiz.ask(next.questions, name);
    quiz.dismiss();
    this.go(timeline.step + 1);
  }

  togglePlay() {
    const start = !this.controls.playing;
    if (start && this.timeline.step === this.timeline.last) this.jump(0);
    else if (start && !this.playOn()) return;
    this.controls.setPlaying(start);
  }

  /** Playing stops at a question, at a broken check and at the end. */
  playOn() {
    this.forward();
    const { frame, step, last } = this.timeline;
    return step < last && !frame.alarm && !this.quiz.question;
  }

  /** @param {number} step */
  jump(step) {
    this.controls.setPlaying(false);
    this.quiz.dismiss();
    this.go(step);
  }

  /** @type {(step: number, keepCamera?: boolean) => void} */
  go(step, keepCamera = false) {
    const { timeline } = this;
    const [before, scenes] = [timeline.step, `${timeline.frame.scenes}`];
    timeline.seek(step);
    if (`${timeline.frame.scenes}` !== scenes) this.choice = {};
    this.render(keepCamera);
    if (timeline.step === before + 1) {
      timeline.frame.scenes.forEach((scene, i) => {
        this.views[i].pulse(timeline.frame.pulses.filter((pulse) => pulse[0] === scene));
      });
    }
  }

  /** @param {Storyboard} board */
  enter(board) {
    this.suspended.push(this.timeline);
    [this.timeline, this.choice] = [new Timeline(board), {}];
    this.jump(0);
  }

  leave() {
    const outer = this.suspended.pop();
    if (!outer) return;
    [this.timeline, this.choice] = [outer, {}];
    this.jump(outer.step);
  }

  /** Choosing the same thing again lets it go. @param {Choice} choice */
  choose(choice) {
    const again = choice.vertex === this.choice.vertex && choice.arc === this.choice.arc;
    this.choice = again && !this.editor.on ? {} : choice;
    this.render();
  }

  /** @returns {Pointing} */
  pointing() {
    return {
      click: (at, point, twice) => {
        const name = this.scene.spots[at.vertex ?? -1]?.name;
        if (this.editor.on) this.editor.click(this.choice, at, point, twice);
        else if (twice) return;
        else if (name && this.quiz.question?.options.length) this.quiz.answer(name);
        else this.choose(at);
      },
      drop: (vertex, [x, y]) => {
        if (this.editor.drawingArcs) {
          const home = this.scene.graph.nodes[vertex];
          this.views[0].place(vertex, [home.x, home.y]);
          return this.editor.join(vertex, this.views[0].vertexAt([x, y]));
        }
        for (const view of this.views) view.place(vertex, [x, y]);
        this.editor.change("move", { vertex }, { x, y });
      },
    };
  }

  render(keepCamera = false) {
    const { colors, quiz, editor, controls } = this;
    const { board, frame, states, step } = this.timeline;
    this.root.dataset.step = `${step}`;
    this.root.dataset.steps = `${board.frames.length}`;
    this.stage.dataset.scenes = `${frame.scenes.length}`;
    this.stage.dataset.panels = `${frame.panels.length}`;
    this.header.show(frame, quiz.question, this.links());

    const explaining = frame.panels.some((panes, i) => this.panels[i].wantsFocus(panes));
    const unchosen = explaining && !editor.on && !Object.keys(this.choice).length;
    const choice = unchosen && frame.focus !== null ? { vertex: frame.focus } : this.choice;
    this.panels.forEach((panel, i) => {
      const scene = frame.scenes[i] ?? frame.scenes[0];
      panel.element.hidden = !frame.panels[i];
      panel.element.inert = i === 0 && (editor.on || !quiz.element.hidden);
      const seen = { choice, pinned: this.choice, predicting: quiz.on };
      if (frame.panels[i]) panel.show(frame.panels[i], board.scenes[scene], states[scene], seen);
    });
    editor.show(this.scene, this.choice);
    this.legend.show(frame.legend, colors);
    this.scrubber.show(board, step, quiz.on);
    controls.count.textContent = `#${step}`;
    controls.edit.hidden = !editor.data;
    controls.edit.ariaPressed = `${editor.on}`;
    controls.predict.hidden = !board.frames.some((any) => any.questions.length);
    controls.predict.ariaPressed = `${quiz.on}`;

    const only = this.legend.only(frame.legend);
    const { question, on: predicting } = quiz;
    while (this.views.length > frame.scenes.length) this.views.pop()?.destroy();
    while (this.views.length < frame.scenes.length) {
      this.views.push(new View(this.pointing()));
      this.drawings.append(this.views[this.views.length - 1].element);
    }
    frame.scenes.forEach((i, k) => {
      const asked = (question?.scene ?? i) === i;
      const emphasis = { choice, editing: editor.on, only, predicting, question, asked };
      const shown = { scene: board.scenes[i], state: states[i], emphasis, colors };
      this.views[k].show(shown, keepCamera);
    });
    this.tellHost();
    clearTimeout(this.describing);
    this.describing = setTimeout(() => {
      const tables = frame.scenes.map((i) =>
        describeScene(board.scenes[i], states[i], frame.legend, predicting),
      );
      this.tables.replaceChildren(...tables.flat());
    }, DESCRIBE_AFTER_MS);
  }

  /** @returns {[string, () => void][]} */
  links() {
    const { board, frame } = this.timeline;
    /** @type {[string, () => void][]} */
    const links = this.suspended.length ? [["Come back", () => this.leave()]] : [];
    for (const [label, detour] of frame.detours) links.push([label, () => this.enter(detour)]);
    for (const [label, step] of board.bookmarks) links.push([label, () => this.jump(step)]);
    return links;
  }

  destroy() {
    removeEventListener("keydown", this.onKey, true);
    clearTimeout(this.describing);
    this.controls.setPlaying(false);
    for (const view of this.views) view.destroy();
    this.root.remove();
  }
}
