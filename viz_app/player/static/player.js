// The player: it owns the cursor, and shows a storyboard's frame through its parts.
import { Controls } from "./controls.js";
import { describeScene, describeTrees } from "./describe.js";
import { el, setData } from "./dom.js";
import { Drawings } from "./drawings.js";
import { Editor } from "./editor.js";
import { Header } from "./header.js";
import { commandFor } from "./keys.js";
import { Legend } from "./legend.js";
import { glide } from "./motion.js";
import { PanelView } from "./panels.js";
import { Quiz } from "./quiz.js";
import { Scrubber } from "./scrubber.js";
import { FONT, PALETTES, TREES_LEGEND } from "./theme.js";
import { Timeline } from "./timeline.js";

const DESCRIBE_AFTER_MS = 250;
const SHORT_RUN = 40; // steps; a longer one gets buttons for these
const SKIPS = { level: "Next level", hold: "Next hold", chapter: "Next Step" };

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
    this.view = "network";
    /** @type {number | null} to return to, unless an edit changes the run */
    this.stepBeforeEditing = null;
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
    this.drawings = new Drawings(this.pointing());
    this.gliders = el("div", { class: "gliders", "aria-hidden": true });
    this.tables = el("div", { class: "unseen" });
    this.blank = el("div", { class: "blank", popover: "manual" });
    this.blank.addEventListener("click", () => this.blank.hidePopover());
    const cards = [...this.panels, this.editor, this.quiz].map((part) => part.element);
    const { networks, trees, insets } = this.drawings.boxes;
    this.stage = el("div", { class: "stage" }, networks, ...cards, trees, insets);
    const slide = el(
      "div",
      { class: "slide" },
      this.header.element,
      this.stage,
      el("div", { class: "underline" }, this.legend.element, this.controls.tools),
      el("div", { class: "footer" }, this.controls.transport, this.scrubber.element),
      this.tables,
      this.gliders,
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

  /** @param {Mode} mode */
  adopt({ predicting, tab, view }) {
    [this.quiz.on, this.panels[0].tab, this.view] = [predicting && !this.editor.on, tab, view];
  }

  /** Editing is done on the network, and so is any frame that the trees have no part in. */
  get inTrees() {
    return this.view === "trees" && this.timeline.frame.in_trees && !this.editor.on;
  }

  switchView() {
    const { frames } = this.timeline.board;
    const change = () => {
      [this.view, this.editor.on] = [this.inTrees ? "network" : "trees", false];
      if (this.view === "network" || this.timeline.frame.in_trees) this.render();
      else this.jump(frames.findLastIndex((frame) => frame.in_trees));
    };
    glide(this.gliders, this.scene, () => this.drawings.main, change);
  }

  /** @param {string} landmark */
  skipTo(landmark) {
    const step = this.timeline.next(landmark);
    if (step === null) return;
    this.timeline.seek(step - 1); // so that the step's own amounts are seen to move
    this.jump(step);
  }

  tellHost() {
    const mode = { predicting: this.quiz.on, tab: this.panels[0].tab, view: this.view };
    const inner = this.suspended.length ? this.timeline.step : null;
    const standing = { ...mode, step: this.outerStep, inner };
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
      fit: () => this.drawings.networks.map((view) => view.fit()),
      present: () => this.root.requestFullscreen?.().catch(() => {}),
      fullscreen: () =>
        document.fullscreenElement ? document.exitFullscreen() : this.run("present"),
      view: this.scene.diagram !== null && (() => this.switchView()),
      hold: () => this.skipTo("hold"),
      level: () => this.skipTo("level"),
      chapter: () => this.skipTo("chapter"),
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
    const { step, last } = this.timeline;
    const back = step === last ? (this.stepBeforeEditing ?? step) : step;
    this.stepBeforeEditing = editing ? step : null;
    this.jump(editing ? last : back);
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
    if (timeline.step === before + 1) this.drawings.pulse(timeline.frame);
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
          this.drawings.networks[0].place(vertex, [home.x, home.y]);
          return this.editor.join(vertex, this.drawings.networks[0].vertexAt([x, y]));
        }
        for (const view of this.drawings.networks) view.place(vertex, [x, y]);
        this.editor.change("move", { vertex }, { x, y });
      },
    };
  }

  render(keepCamera = false) {
    const { colors, quiz, editor, controls, legend, inTrees } = this;
    const { board, frame, states, step } = this.timeline;
    const view = inTrees ? "trees" : "network";
    setData(this.root, { step, steps: board.frames.length, view });
    const wide = inTrees && this.panels[0].isWide(frame.panels[0]);
    setData(this.stage, { scenes: frame.scenes.length, panels: frame.panels.length, wide });
    this.stage.classList.toggle("is-trees", inTrees);
    const explaining = frame.panels.some((panes, i) => this.panels[i].wantsFocus(panes));
    const unchosen = explaining && !editor.on && !Object.keys(this.choice).length;
    const choice = unchosen && frame.focus !== null ? { vertex: frame.focus } : this.choice;
    const { question, on: predicting } = quiz;
    const layers = { only: legend.only(frame.legend), hidden: legend.hidden(frame.legend) };
    const scenes = frame.scenes.map((i) => {
      const asked = (question?.scene ?? i) === i;
      const emphasis = { choice, editing: editor.on, ...layers, predicting, question, asked };
      return { scene: board.scenes[i], state: states[i], emphasis, colors };
    });
    // Canvases first: painting one after the page has changed would lay the page out twice.
    this.drawings.show(scenes, inTrees, keepCamera);
    for (const [i, panel] of [...this.panels.entries()].reverse()) {
      const panes = frame.panels[i];
      if (panes) panel.show(panes, scenes[i] ?? scenes[0], this.choice, inTrees);
      panel.element.toggleAttribute("hidden", !panes);
      panel.element.toggleAttribute("inert", i === 0 && (editor.on || !quiz.element.hidden));
    }
    editor.show(this.scene, this.choice);
    this.header.show(frame, quiz.question, this.links(), inTrees);
    legend.show(inTrees ? TREES_LEGEND : frame.legend, colors);
    this.scrubber.show(board, step, quiz.on);
    const hasTrees = board.scenes.some((scene) => scene.diagram);
    controls.show(step, inTrees, [
      [controls.trees, hasTrees, inTrees],
      [controls.edit, editor.data !== null, editor.on],
      [controls.predict, board.frames.some((any) => any.questions.length), quiz.on],
    ]);
    this.tellHost();
    clearTimeout(this.describing);
    this.describing = setTimeout(() => {
      const parts = scenes.flatMap(({ scene, state }) => [
        ...(inTrees ? describeTrees(scene, state, predicting) : []),
        ...describeScene(scene, state, frame.legend, predicting),
      ]);
      this.tables.replaceChildren(...parts);
    }, DESCRIBE_AFTER_MS);
  }

  /** @returns {[string, () => void][]} */
  links() {
    const { board, frame } = this.timeline;
    /** @type {[string, () => void][]} */
    const links = this.suspended.length ? [["Come back", () => this.leave()]] : [];
    for (const [label, detour] of frame.detours) links.push([label, () => this.enter(detour)]);
    for (const [label, step] of board.bookmarks) links.push([label, () => this.jump(step)]);
    for (const [name, label] of board.frames.length > SHORT_RUN ? Object.entries(SKIPS) : []) {
      if (this.timeline.next(name) !== null) links.push([label, () => this.run(name)]);
    }
    return links;
  }

  destroy() {
    removeEventListener("keydown", this.onKey, true);
    clearTimeout(this.describing);
    this.controls.setPlaying(false);
    this.drawings.destroy();
    this.root.remove();
  }
}
