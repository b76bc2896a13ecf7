// The cursor holds the user's position in a storyboard, and the rules for changing that position.
// It uses no DOM and draws nothing: playback.js moves it, and view.js draws what it points to.
import { secondView, Timeline } from "./timeline.js";

/**
 * A run that is suspended while the user steps through another run nested in it.
 * @typedef {object} OuterRun
 * @property {Timeline} timeline
 * @property {Choice} choice the choice to restore when the user returns
 * @property {boolean} forProof whether the run inside it is a proof's picture
 */

export class Cursor {
  /** @param {Storyboard} board */
  constructor(board) {
    this.board = board; // the outermost storyboard, even during an inner run
    this.timeline = new Timeline(board); // the run that is on screen
    /** @type {OuterRun[]} outermost first */
    this.outerRuns = [];
    /** @type {Part | null} the part of a lecture whose settings have been applied */
    this.part = null;
    /** @type {Choice} the vertex or arc that the user has chosen */
    this.choice = {};
    this.view = "network"; // the view asked for, which some steps lack
    this.tabs = ["", ""]; // the tab last picked in each panel, which some steps lack
    this.layers = { isolated: "", hiding: false }; // the state of the legend's switches
    this.predicting = false;
    this.editing = false;
    /** @type {Cursor | null} where the user left off for a detour, such as What if… or a challenge */
    this.suspended = null;
  }

  /** The current step number in the main run, even while an inner run is on screen. */
  get outerStep() {
    return (this.outerRuns[0]?.timeline ?? this.timeline).step;
  }

  get inInnerRun() {
    return this.outerRuns.length > 0;
  }

  /** Whether the player is showing an illustrated proof, which the user opened with "Why?". */
  get inProof() {
    return Boolean(this.outerRuns.at(-1)?.forProof);
  }

  /** Whether the player is at the last step of the main run, and not in a nested one. */
  get atEnd() {
    return this.timeline.atLast && !this.inInnerRun;
  }

  get hasChoice() {
    return Object.keys(this.choice).length > 0;
  }

  /** The current step's frame, with the selected view's drawing and legend. @returns {Frame} */
  get frame() {
    const { frame } = this.timeline;
    if (!frame.other || this.view === "network" || this.editing) return frame;
    return { ...frame, scenes: [frame.other[1]], legend: frame.other[2] };
  }

  /** The first network drawn at this step, if there is one. @returns {Scene | undefined} */
  get scene() {
    return this.timeline.board.scenes[this.frame.scenes[0]];
  }

  /** Whether T and U are drawn in place of the network. Editing always shows the network. */
  get inTrees() {
    const { frame, board } = this.timeline;
    const hasTrees = frame.in_trees && board.scenes[frame.scenes[0]].diagram !== null;
    return this.view !== "network" && hasTrees && !this.editing;
  }

  /** Whether another view, such as the trees or the residual network, replaces the network. */
  get inSecondView() {
    return this.inTrees || this.frame !== this.timeline.frame;
  }

  /** The name of the run's second view, such as "trees"; in a lecture, of this step's. */
  get secondView() {
    const { frame, board } = this.timeline;
    return (this.part ? [frame] : board.frames).map(secondView).find(Boolean);
  }

  /** Whether the drawing is the user's own network, which an edit or a drag may change. */
  get showsOwnNetwork() {
    return !this.inInnerRun && this.frame.scenes[0] === 0;
  }

  /** The content of the open tab in each side panel at the current step. Choosing a vertex of the
   * network opens Routes, unless another tab was picked or a lecturer's text is open. */
  get openPanes() {
    const { panels } = this.timeline.frame;
    const chosen = this.choice.vertex !== undefined && !this.inTrees && !this.editing;
    /** @type {(panes: Pane[]) => Pane} */
    const usual = (panes) =>
      (chosen && panes[0].tab === "Checks" && panes.find(({ routes }) => routes)) || panes[0];
    return panels.map((panes, i) => panes.find(({ tab }) => tab === this.tabs[i]) ?? usual(panes));
  }

  /** The Routes tab, if this step has one and its supply can be followed on the drawing. */
  get routesPane() {
    const panes = this.inTrees || this.editing ? [] : this.frame.panels.flat();
    return panes.find(({ routes }) => routes);
  }

  /** The player's step, modes and selection, in the form that is saved. An open proof is omitted.
   * @returns {PlayerPosition} */
  get position() {
    const runs = [...this.outerRuns.map(({ timeline }) => timeline), this.timeline];
    if (this.inProof) runs.pop();
    const { nodes = [], edges = [] } = this.scene ?? {};
    const { vertex = -1, arc = -1 } = this.choice;
    const ends = edges[arc] ? [edges[arc].tail, edges[arc].head] : [vertex];
    const chosen = ends.map((v) => nodes[v]?.name ?? "").join(" → ");
    const mode = { predicting: this.predicting, tab: this.tabs[0], view: this.view };
    return {
      ...mode,
      step: this.outerStep,
      last: runs[0].atLast,
      inner: runs[1]?.step ?? null,
      chosen,
    };
  }

  /** Return where What if… would begin, or null if this step shows no run that can be branched.
   * While the user is `asked` how much a vertex sends, it begins at that vertex's turn.
   * @type {(host: Pick<Host, "mayBranch">, asked?: Question | null) => BranchStart | null} */
  branchStart({ mayBranch }, asked = null) {
    const { part, view, outerRuns } = this;
    const at = this.outerStep + Number(Boolean(asked?.most_sent));
    if (this.suspended || this.editing || outerRuns.length > Number(this.inProof)) return null;
    if (!part) return mayBranch ? { step: at, view, link: null, amount: null } : null;
    const frames = this.board.frames.slice(part.first, at + 1);
    const step = frames.findLast(({ run_step }) => run_step !== null)?.run_step ?? null;
    if (!part.link || step === null || !this.frame.scenes.length) return null;
    return { step, view, link: part.link, amount: null };
  }

  /** Remember the whole position, so that the player can show a detour and then come back. */
  suspend() {
    this.suspended = Object.assign(new Cursor(this.board), this);
    [this.tabs, this.layers] = [["", ""], { ...this.layers, isolated: "" }];
  }

  resume() {
    Object.assign(this, this.suspended);
  }

  /** Restore the saved quiz mode, open tab and view of the player. @param {Mode} mode */
  restoreMode({ predicting, tab, view }) {
    [this.predicting, this.tabs[0], this.view] = [predicting && !this.editing, tab, view];
  }

  /** Return whether a step is loaded. A run's preview has only one step. @param {number} step */
  hasStep(step) {
    return this.board.preview_step === null || this.board.preview_step === step;
  }

  /** Return the part of the lecture that a step belongs to, or null. @param {number} step */
  partAt(step) {
    return this.board.parts.findLast((part) => part.first <= step) ?? null;
  }

  /** Move to the start of a new storyboard. @type {(board: Storyboard, choice: Choice) => void} */
  load(board, choice) {
    [this.board, this.timeline, this.outerRuns] = [board, new Timeline(board), []];
    [this.choice, this.part] = [choice, null];
  }

  /** Swap in another storyboard of the same run, keeping the step. @param {Storyboard} board */
  replaceBoard(board) {
    const { step } = this.timeline;
    [this.board, this.timeline] = [board, new Timeline(board)];
    this.timeline.seek(step);
  }

  /** Move to a step, and return whether it is in a new part of a lecture. @param {number} step */
  moveTo(step) {
    const scenes = `${this.frame.scenes}`;
    this.timeline.seek(step);
    if (`${this.frame.scenes}` !== scenes) this.choice = {};
    this.editing &&= this.showsOwnNetwork;
    return this.enterPart();
  }

  /** On reaching a new part of a lecture, apply its view and quiz settings, and return true. A part
   * always starts as it was written, whatever the user did in the one before. */
  enterPart() {
    const part = this.partAt(this.outerStep);
    if (!part || part === this.part) return false;
    [this.part, this.view, this.predicting, this.tabs[0]] = [part, part.view, part.asks, ""];
    [this.layers.isolated, this.choice] = ["", part.arc === null ? {} : { arc: part.arc }];
    return true;
  }

  /** Show a step as another cursor would, but with the quiz off, for the presenter's preview.
   * @type {(other: Cursor, step: number) => void} */
  previewFor(other, step) {
    this.timeline.seek(step);
    this.part = null;
    if (!this.enterPart() || this.partAt(step) === other.part) {
      [this.view, this.choice, this.tabs[0]] = [other.view, other.choice, other.tabs[0]];
    }
    this.predicting = false;
  }

  /** Suspend the current run, and start a run inside it. @param {Storyboard} board */
  enter(board, forProof = false) {
    this.outerRuns.push({ timeline: this.timeline, choice: forProof ? this.choice : {}, forProof });
    [this.timeline, this.choice, this.editing] = [new Timeline(board), {}, false];
  }

  /** Leave an inner run for the run that contains it. Return false if no inner run was open. */
  leave() {
    const outer = this.outerRuns.pop();
    if (outer) [this.timeline, this.choice] = [outer.timeline, outer.choice];
    return outer !== undefined;
  }

  /** @type {(predicting: boolean, editing: boolean) => void} */
  setMode(predicting, editing) {
    [this.predicting, this.editing, this.choice] = [predicting, editing, {}];
  }

  /** Switch between the network and the second view, such as the trees. Return the step to
   * show: the first from here on that has the new view, or else the last one that does. */
  switchView() {
    const { step, board } = this.timeline;
    const leaving = this.inSecondView;
    [this.view, this.editing] = [leaving ? "network" : (this.secondView ?? "network"), false];
    if (leaving) return step;
    const next = board.frames.findIndex((frame, i) => i >= step && secondView(frame));
    return next < 0 ? board.frames.findLastIndex(secondView) : next;
  }

  /** Select a vertex or an arc. Selecting it again deselects it, unless `sticky` or editing.
   * @type {(choice: Choice, sticky: boolean) => void} */
  choose(choice, sticky) {
    const again = choice.vertex === this.choice.vertex && choice.arc === this.choice.arc;
    this.choice = again && !this.editing && !sticky ? {} : choice;
  }

  /** Toggle a legend entry that hides or isolates one kind of arc. @param {LegendKey} key */
  toggleLayer({ hides, arc }) {
    const { layers } = this;
    if (hides) layers.hiding = !layers.hiding;
    else layers.isolated = layers.isolated === arc ? "" : (arc ?? "");
  }
}
