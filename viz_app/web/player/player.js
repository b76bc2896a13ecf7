// The player: it owns the cursor, and shows a storyboard's frame through its parts.

import { el, PHONE, setColors, setData } from "../dom.js";
import { Editor } from "../editing/editor.js";
import { Nudger } from "../editing/nudger.js";
import { TaskPanel } from "../editing/task-panel.js";
import { CODE, Sheets } from "../lectures/overlays.js";
import { Presenter } from "../lectures/presenter.js";
import { proseElement, tryOption } from "../lectures/prose.js";
import { glide } from "../paint/motion.js";
import { PanelView } from "../panels/panels.js";
import { Quiz } from "../panels/quiz.js";
import { proofFor, WhyView, whyBoard } from "../panels/why.js";
import { PALETTES, PROSE, TREES_LEGEND } from "../theme.js";
import { Controls } from "./controls.js";
import { describeScene, describeTrees } from "./describe.js";
import { Drawings } from "./drawings.js";
import { Header } from "./header.js";
import { commandFor } from "./keys.js";
import { Legend } from "./legend.js";
import { linksOf } from "./links.js";
import { Scrubber } from "./scrubber.js";
import { Terms } from "./terms.js";
import { isTask, secondView, Timeline } from "./timeline.js";

const DESCRIBE_AFTER_MS = 250;
const NO_WINDOW = "The browser has blocked it. Allow pop-up windows for this page, and try again.";
// These wait while the player is `held`.
const STEPPING_ON =
  /^(forward|back|start|end|play|view|hold|level|chapter|enter|why|predict|edit)$/;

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
    /** @type {Timeline[]} the runs that an inner run will return to */
    this.suspended = [];
    /** @type {Choice} */
    this.choice = {};
    /** @type {Choice | null} to return to, while a proof's picture is the inner run */
    this.choiceBeforeWhy = null;
    this.view = "network";
    /** @type {number | null} to return to, unless an edit changes the run */
    this.stepBeforeEditing = null;
    /** @type {Part | null} of a lecture, which it has been set for */
    this.part = null;
    /** @type {Presenter | null} */
    this.presenter = null;
    /** @type {Prose | null} */
    this.prose = null;
    /** @type {Mounting["repair"]} to offer beside the verdict */
    this.repair = null;
    /** @type {(() => unknown)[]} what the user has asked for while it was held */
    this.postponed = [];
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
    this.nudger = new Nudger((edit) => host.send?.(edit), choose);
    this.taskPanel = new TaskPanel((message) => host.send?.(message));
    for (const name of ["focusin", "focusout"]) {
      this.taskPanel.flows.addEventListener(name, () =>
        queueMicrotask(() => this.root.isConnected && this.choose(this.taskPanel.choice)),
      );
    }
    this.controls = new Controls(
      (command) => this.run(command),
      () => this.playOn(),
      host,
    );
    this.drawings = new Drawings(this.pointing());
    this.gliders = el("div", { class: "gliders", "aria-hidden": true });
    this.tables = el("div", { class: "unseen" });
    this.sheets = new Sheets();
    this.sheets.blank.addEventListener("close", () => this.presenter?.show());
    this.written = el("div", { class: "written", hidden: true });
    this.why = new WhyView();
    const cards = [...this.panels, this.editor, this.quiz, this.taskPanel].map(
      (part) => part.element,
    );
    const { networks, trees, insets } = this.drawings.boxes;
    this.stage = el("div", { class: "stage" }, networks, ...cards, trees, insets);
    this.middle = el(
      "div",
      { class: "middle" },
      this.stage,
      this.why.element,
      this.written,
      this.legend.element,
    );
    const { transport, extras } = this.controls;
    this.slide = el(
      "div",
      { class: "slide" },
      this.sheets.element,
      this.taskPanel.line,
      this.header.element,
      this.middle,
      this.controls.tools,
      el("div", { class: "footer" }, transport, this.nudger.element, this.scrubber.element, extras),
      this.tables,
      this.gliders,
    );
    this.slide.classList.toggle("has-playground", Boolean(host.exits.challenge));
    this.middle.addEventListener("click", ({ target }) => {
      const pressed = /** @type {Element} */ (target).closest("button");
      if (pressed?.dataset.challenge) host.exits.challenge?.(pressed.dataset.challenge);
      else if (pressed?.dataset.option && tryOption(pressed)) this.run("forward");
    });
    this.terms = new Terms(this.slide);
    const attributes = { "data-testid": "player", "aria-label": "Algorithm player" };
    this.root = el("section", { class: "player", ...attributes }, this.slide, this.sheets.blank);
    parent.append(this.root);
    this.onKey = (/** @type {KeyboardEvent} */ event) => {
      const command = this.root.isConnected && commandFor(event, this.root);
      if (command && this.quiz.takes(event.key)) return this.quiz.focus();
      if (!command || !this.run(command)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    if (parent.ownerDocument === document) addEventListener("keydown", this.onKey, true);
  }

  get colors() {
    return PALETTES[this.dark ? "dark" : "light"];
  }

  /** @returns {Scene | undefined} none on a text slide */
  get scene() {
    return this.timeline.board.scenes[this.frame.scenes[0]];
  }

  /** @param {boolean} dark */
  setTheme(dark) {
    this.dark = dark;
    setColors(this.root, dark);
  }

  /** See `rests` in Host. */
  get resting() {
    const { timeline, quiz, scrubber } = this;
    const ended = timeline.step === timeline.last && !this.suspended.length;
    return Boolean(this.host.rests) && ended && !quiz.on && !scrubber.dragging;
  }

  /** Whether a step must wait: for the whole run, or for the answer to an edit. */
  get held() {
    return this.board.only !== null || Boolean(this.host.editing?.());
  }

  /** The step of the run itself, even during an inner run. */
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
    [this.suspended, this.choice, this.told, this.part] = [[], choice ?? {}, "", null];
    this.choiceBeforeWhy = null;
    if (!choice) this.middle.scrollTop = 0;
    this.quiz.dismiss();
    this.controls.setPlaying(false);
    const keepCamera = choice !== null && Boolean(this.scene?.nodes.length);
    const { last } = this.timeline;
    const wanted = step < 0 ? last + 1 + step : Math.min(step, last);
    if (wanted !== (board.only ?? wanted)) this.postponed.unshift(() => this.jump(wanted));
    this.go(board.only ?? wanted, keepCamera);
  }

  /** The same run, in place of a preview of it. Nothing on screen changes. @param {Storyboard} board */
  swap(board) {
    const { step } = this.timeline;
    if (step !== (board.only ?? step)) return;
    [this.board, this.timeline] = [board, new Timeline(board)];
    this.timeline.seek(step);
    this.render(true);
  }

  /** Do it now, or else when it is no longer held. @param {() => unknown} action */
  whenWhole(action) {
    this.postponed.push(action);
    this.catchUp();
  }

  catchUp() {
    while (!this.held && this.postponed.length) this.postponed.shift()?.();
  }

  /** @param {Mode} mode */
  adopt({ predicting, tab, view }) {
    [this.quiz.on, this.panels[0].tab, this.view] = [predicting && !this.editor.on, tab, view];
  }

  /** @param {number} step */
  partAt(step) {
    return this.board.parts.findLast((part) => part.first <= step) ?? null;
  }

  /** Each part of a lecture starts as it was written, whatever was done in the one before. */
  enterPart() {
    const part = this.partAt(this.outerStep);
    if (!part || part === this.part) return false;
    [this.part, this.view, this.quiz.on, this.panels[0].tab] = [part, part.view, part.asks, ""];
    [this.legend.alone, this.choice] = ["", part.arc === null ? {} : { arc: part.arc }];
    return true;
  }

  /** @param {Sheets} sheets the projector's, or the presenter's */
  overview(sheets) {
    sheets.overview(this.board.parts, this.part, (step) => {
      while (this.suspended.length) this.leave();
      for (const one of [sheets, this.sheets]) one.close();
      this.jump(step);
    });
  }

  openPresenter() {
    if (this.presenter?.window.closed === false) return this.presenter.window.focus();
    this.presenter?.close();
    const opened = open("", "", "popup,width=1200,height=700");
    if (!opened) return this.sheets.toggle("No presenter’s window", el("p", {}, NO_WINDOW));
    const copy = (/** @type {Element} */ box) =>
      new Player(box, this.board, { moved() {}, exits: {} });
    this.presenter = new Presenter(this, opened, copy);
  }

  /** Editing is done on the network, and so is any frame that the trees have no part in. */
  get inTrees() {
    const { frame, board } = this.timeline;
    const drawn = frame.in_trees && board.scenes[frame.scenes[0]].diagram !== null;
    return this.view !== "network" && drawn && !this.editor.on;
  }

  /** The step's frame, with the scene and the legend of the view that is on. @returns {Frame} */
  get frame() {
    const { frame } = this.timeline;
    if (!frame.other || this.view === "network" || this.editor.on) return frame;
    return { ...frame, scenes: [frame.other[1]], legend: frame.other[2] };
  }

  /** The run's second view; in a lecture, this step's. */
  get second() {
    const { frame, board } = this.timeline;
    return (this.part ? [frame] : board.frames).map(secondView).find(Boolean);
  }

  /** Whether the drawing is the user's own network, which an edit or a drag may change. */
  get showsOwn() {
    return !this.suspended.length && this.frame.scenes[0] === 0;
  }

  /** A step that lacks the second view gives way to the next that has it, or else the last. */
  switchView() {
    const { scene, second } = this;
    const change = () => {
      const { step, board } = this.timeline;
      const on = this.inTrees || this.frame !== this.timeline.frame;
      [this.view, this.editor.on] = [on ? "network" : (second ?? "network"), false];
      const next = board.frames.findIndex((frame, i) => i >= step && secondView(frame));
      if (on || next === step) this.render();
      else this.jump(next < 0 ? board.frames.findLastIndex(secondView) : next);
    };
    if (scene && second === "trees") glide(this.gliders, scene, () => this.drawings.main, change);
    else change();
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
    const runs = [...this.suspended, this.timeline].slice(0, this.choiceBeforeWhy ? -1 : undefined);
    const inner = runs[1]?.step ?? null;
    const { nodes = [], edges = [] } = this.scene ?? {};
    const { vertex = -1, arc = -1 } = this.choice;
    const ends = edges[arc] ? [edges[arc].tail, edges[arc].head] : [vertex];
    const chosen = ends.map((v) => nodes[v]?.name ?? "").join(" → ");
    const standing = { ...mode, step: this.outerStep, inner, chosen };
    const told = JSON.stringify(standing);
    if (told !== this.told) this.host.moved(standing);
    this.told = told;
  }

  /** Carry out a command, and say whether it applied. @param {string} command */
  run(command) {
    const { timeline, quiz, editor, controls, sheets, board } = this;
    if (sheets.blank.open) {
      sheets.blank.close();
      return true;
    }
    if (command.startsWith("option")) {
      const option = this.middle.querySelector(`[data-option="${command.at(-1)}"]`);
      if (!(option instanceof HTMLElement && option.offsetParent)) return false;
      sheets.close();
      option.click();
      return true;
    }
    // A QR code covers a question, so the press that takes it away must not reveal the answer.
    const closed = ["keys", "overview", "code", "type"].includes(command) ? "" : sheets.close();
    if (closed && (command === "escape" || (closed === CODE && command === "forward"))) return true;
    if (command === "escape" && this.terms.hide()) return true;
    if (this.held && STEPPING_ON.test(command)) {
      this.whenWhole(() => this.run(command));
      return true;
    }
    /** @type {Record<string, (() => unknown) | false>} */
    const actions = {
      forward: () => this.forward(),
      back: () =>
        this.choiceBeforeWhy && !timeline.step
          ? this.leave()
          : this.jump(timeline.step - (quiz.question ? 0 : 1)),
      start: () => this.jump(0),
      end: () => this.jump(timeline.last),
      play: () => this.togglePlay(),
      blank: () => sheets.blank.showModal(),
      keys: () => sheets.keys(),
      overview: board.parts.length > 0 && (() => this.overview(sheets)),
      code: board.parts.length > 0 && (() => sheets.code(board.codes[this.outerStep])),
      presenter: board.parts.length > 0 && (() => this.openPresenter()),
      playground: this.host.exits.playground ?? false,
      fit: () => {
        for (const view of this.drawings.networks) view.fit();
        controls.fit.hidden = true;
      },
      present: () => this.root.requestFullscreen?.().catch(() => {}),
      fullscreen: () =>
        document.fullscreenElement ? document.exitFullscreen() : this.run("present"),
      view: Boolean(this.second) && (() => this.switchView()),
      hold: () => this.skipTo("hold"),
      level: () => this.skipTo("level"),
      chapter: () => this.skipTo("chapter"),
      predict: () => this.setMode(!quiz.on, false),
      edit: () => {
        while (this.suspended.length) this.leave();
        this.setMode(false, !editor.on);
      },
      enter:
        (quiz.typed !== "" && (() => quiz.answer(quiz.typed))) ||
        (timeline.frame.inner_runs.length > 0 &&
          (() => this.enter(timeline.frame.inner_runs[0][1]))),
      why: () => (this.choiceBeforeWhy ? this.leave() : this.explain()),
      escape:
        (this.suspended.length > 0 && (() => this.leave())) ||
        (Object.keys(this.choice).length > 0 && (() => this.choose({}))),
      more: this.nudger.vertex !== null && (() => this.nudger.press(1)),
      less: this.nudger.vertex !== null && (() => this.nudger.press(-1)),
      remove: editor.on && (() => editor.remove(this.choice)),
      undo: !!this.host.send && (() => editor.send({ op: "undo" })),
      redo: !!this.host.send && (() => editor.send({ op: "redo" })),
    };
    const action = actions[command];
    if (action && (command === "forward" || command === "blank")) controls.setPlaying(false);
    if (action) action();
    if (command === "blank" || command === "presenter") this.presenter?.show();
    return Boolean(action);
  }

  /** @type {(predicting: boolean, editing: boolean) => void} */
  setMode(predicting, editing) {
    [this.quiz.on, this.editor.on, this.choice] = [predicting, editing, {}];
    if (editing) this.run("fit");
    this.middle.scrollTop = 0;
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
    if (quiz.on && next.questions.length) {
      if (PHONE.matches) this.middle.scrollTop = 0; // the picture and the answer's box are there
      return quiz.ask(next.questions, name);
    }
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

  /** @type {(step: number) => void} */
  jump(step) {
    if (step !== (this.board.only ?? step)) return this.whenWhole(() => this.jump(step));
    this.controls.setPlaying(false);
    this.quiz.dismiss();
    this.go(step);
  }

  /** @type {(step: number, keepCamera?: boolean) => void} */
  go(step, keepCamera = false) {
    const { timeline } = this;
    const [before, scenes] = [timeline.step, `${this.frame.scenes}`];
    timeline.seek(step);
    if (`${this.frame.scenes}` !== scenes) this.choice = {};
    this.editor.on &&= this.showsOwn;
    if (this.enterPart()) this.middle.scrollTop = 0;
    this.render(keepCamera);
    if (timeline.step === before + 1) this.drawings.pulse(this.frame);
  }

  /** @param {Storyboard} board */
  enter(board) {
    this.suspended.push(this.timeline);
    [this.timeline, this.choice, this.editor.on] = [new Timeline(board), {}, false];
    this.jump(0);
  }

  /** The proof with a picture that this step has: for the user's choice, or else for its own. */
  get proof() {
    const { frame, board, states } = this.timeline;
    const [i] = frame.scenes;
    const hidden = this.quiz.question || this.editor.on || isTask(frame);
    const nudging = this.resting && !this.panels[0].wantsFocus(frame.panels[0]);
    return hidden || nudging ? null : proofFor(frame, board.scenes[i], states[i], this.choice);
  }

  explain() {
    const { proof } = this;
    if (!proof) return;
    this.choiceBeforeWhy = this.choice;
    this.middle.scrollTop = 0;
    this.enter(whyBoard(this.timeline.frame, proof));
  }

  /** Go back into this step's inner_run. @type {(step: number) => void} */
  resume(step) {
    if (this.board.only !== null) return this.whenWhole(() => this.resume(step));
    const [inner_run] = this.timeline.frame.inner_runs;
    if (!inner_run || this.suspended.length) return;
    this.enter(inner_run[1]);
    this.jump(step);
  }

  leave() {
    const outer = this.suspended.pop();
    if (!outer) return;
    [this.timeline, this.choice, this.choiceBeforeWhy] = [outer, this.choiceBeforeWhy ?? {}, null];
    this.jump(outer.step);
  }

  /** Choosing the same thing again lets it go. @param {Choice} choice */
  choose(choice) {
    const again = choice.vertex === this.choice.vertex && choice.arc === this.choice.arc;
    this.choice = again && !this.editor.on && !this.taskPanel.takesClicks ? {} : choice;
    this.render();
  }

  /** @returns {Pointing} */
  pointing() {
    return {
      click: (at, point, twice) => {
        const name = this.scene?.nodes[at.vertex ?? -1]?.name;
        if (this.editor.on) this.editor.click(this.choice, at, point, twice);
        else if (twice) return;
        else if (this.taskPanel.takesClicks) this.taskPanel.click(at);
        else if (name && this.quiz.question?.options.length) this.quiz.answer(name);
        else this.choose(at);
      },
      grab: (vertex, press) => {
        const own = vertex === this.nudger.vertex;
        if (own) this.nudger.drag(press, () => this.choose({}));
        return own;
      },
      cameraMoved: () => this.controls.fit.toggleAttribute("hidden", !this.drawings.offCentre),
      drop: (vertex, [x, y]) => {
        if (this.editor.drawingArcs && this.scene) {
          const home = this.scene.graph.nodes[vertex];
          this.drawings.networks[0].place(vertex, [home.x, home.y]);
          return this.editor.join(vertex, this.drawings.networks[0].vertexAt([x, y]));
        }
        for (const view of this.drawings.networks) view.place(vertex, [x, y]);
        if (this.showsOwn) this.editor.change("move", { vertex }, { x, y });
      },
    };
  }

  render(keepCamera = false) {
    const { colors, quiz, editor, controls, legend, inTrees, resting } = this;
    const { board, states, step } = this.timeline;
    const { frame, second } = this;
    const view = (inTrees || frame !== this.timeline.frame) && second ? second : "network";
    setData(this.root, { step, steps: board.frames.length, view, whole: this.board.only === null });
    const proof = Boolean(frame.panels[1]?.[0].follows); // beside a lecturer's text
    const wide = inTrees && !proof && (!frame.panels[1] || this.panels[0].isWide(frame.panels[0]));
    const written = Boolean(frame.panels[0]?.[0].prose.length); // a question must not cover it
    const counts = { scenes: frame.scenes.length, panels: frame.panels.length };
    const task = isTask(frame) && quiz.element.hidden === true;
    this.slide.classList.toggle("is-task", task);
    if (this.scene) setData(this.stage, { ...counts, wide: wide && !task, proof, written, task });
    this.taskPanel.element.hidden =
      !this.taskPanel.data ||
      frame.why !== null ||
      (Boolean(this.host.rests) && (!task || editor.on));
    this.slide.classList.toggle("is-resting", resting);
    this.slide.classList.toggle("is-asking", quiz.on);
    this.showProse(frame);
    this.slide.classList.toggle("is-text", !frame.scenes.length && !frame.why);
    this.slide.classList.toggle("is-why", frame.why !== null);
    this.why.show(frame);
    this.terms.hide();
    this.stage.classList.toggle("is-trees", inTrees);
    const explaining = frame.panels.some((panes, i) => this.panels[i].wantsFocus(panes));
    const unchosen = explaining && !editor.on && !Object.keys(this.choice).length;
    const choice = unchosen && frame.focus !== null ? { vertex: frame.focus } : this.choice;
    const { question, on: predicting } = quiz;
    this.nudger.show(this.scene, this.choice, resting && !editor.on);
    const nudges = {
      nudging: this.nudger.vertex !== null && !explaining,
      partner: this.nudger.partner,
    };
    const layers = { only: legend.only(frame.legend), hidden: legend.hidden(frame.legend) };
    const scenes = frame.scenes.map((i) => {
      const asked = (question?.scene ?? i) === i;
      const emphasis = {
        choice,
        editing: editor.on,
        ...nudges,
        ...layers,
        predicting,
        question,
        asked,
      };
      return { scene: board.scenes[i], state: states[i], emphasis, colors };
    });
    // Canvases first: painting one after the page has changed would lay the page out twice.
    this.drawings.show(scenes, inTrees, keepCamera);
    for (const [i, panel] of [...this.panels.entries()].reverse()) {
      const panes = frame.panels[i];
      if (panes) panel.show(panes, scenes[i] ?? scenes[0], this.choice, inTrees, resting);
      panel.element.toggleAttribute("hidden", !panes);
      panel.element.toggleAttribute(
        "inert",
        i === Number(written || task) && (editor.on || !quiz.element.hidden),
      );
    }
    if (this.scene) editor.show(this.scene, this.choice);
    this.header.show(frame, quiz.question, linksOf(this), inTrees !== PHONE.matches);
    // On a phone, buttons that come and go above the drawing would move it.
    const { links, line } = this.header;
    const below = PHONE.matches && scenes.length === 1;
    if (below !== (links.parentElement === this.middle)) {
      if (below) this.middle.append(links);
      else line.lastElementChild?.before(links);
    }
    this.header.hint.hidden =
      step > 0 || !this.timeline.last || this.part !== null || !this.showsOwn;
    this.scrubber.show(board, step, quiz.on);
    controls.nameView(second);
    const asking = (/** @type {Frame} */ any) =>
      any.questions.length > 0 && (!board.parts.length || any.chapter === frame.chapter);
    const editable = editor.data !== null && !this.suspended.length;
    const ended = step === this.timeline.last && !this.suspended.length;
    controls.show(step, ended, [
      [controls.fit, this.drawings.offCentre],
      [controls.begin, resting && step > 0],
      [controls.play, !resting],
      [controls.count, !this.choiceBeforeWhy],
      [controls.full, document.fullscreenEnabled && !resting && !this.taskPanel.data],
      [controls.overview, this.part !== null],
      [controls.presenter, this.part !== null && !this.board.for_students],
      [
        controls.playground,
        !!this.host.exits.playground && this.part === (this.board.parts.at(-1) ?? null),
      ],
      [controls.trees, second !== undefined, view !== "network"],
      [controls.edit, editor.on || (editable && Boolean(this.host.rests)), editor.on],
      [controls.predict, !resting && board.frames.some(asking), quiz.on],
    ]);
    legend.show(inTrees ? TREES_LEGEND : frame.legend, colors, resting); // in the room that is left
    this.tellHost();
    this.presenter?.show();
    clearTimeout(this.describing);
    this.describing = setTimeout(() => {
      const parts = scenes.flatMap(({ scene, state }) => [
        ...(inTrees ? describeTrees(scene, state, predicting) : []),
        ...describeScene(scene, state, frame.legend, predicting),
      ]);
      this.tables.replaceChildren(...parts);
    }, DESCRIBE_AFTER_MS);
  }

  /** A text slide, or the band under two scenes. @param {Frame} frame */
  showProse({ prose: own, scenes, why }) {
    const prose = why ? null : own; // a proof's picture shows its question itself
    if (prose === this.prose) return;
    [this.prose, this.written.hidden] = [prose, !prose];
    this.slide.style.setProperty("--band", `${((prose?.height ?? 0) + PROSE.band_margin) / 18}em`);
    this.slide.classList.toggle("has-band", prose !== null && scenes.length > 0);
    this.written.classList.toggle(
      "is-centred",
      scenes.length > 0 || prose?.blocks[0].kind === "title",
    );
    this.written.replaceChildren(...(prose ? [proseElement(prose)] : []));
  }

  destroy() {
    removeEventListener("keydown", this.onKey, true);
    clearTimeout(this.describing);
    this.controls.setPlaying(false);
    this.presenter?.close();
    this.drawings.destroy();
    this.root.remove();
  }
}
