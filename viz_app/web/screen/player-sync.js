// Keeps a player in step with a workspace, whether that is on a server or in a worker.

import { Player } from "../player/player.js";
import { unpack } from "../player/timeline.js";
import { sharedChannel } from "./channel.js";
import { fragmentStep, fragmentView } from "./fragment.js";

const PATIENCE_FOR_EDIT_MS = 1500;

export class WorkspaceHost {
  /**
   * @param {Element | ShadowRoot} parent
   * @param {Mounting} data
   * @param {Exits} exits
   * @param {() => void} stepped called when the user moves the player
   */
  constructor(parent, data, exits, stepped) {
    this.exits = exits;
    this.stepped = stepped;
    this.rests = data.page === "playground";
    this.channel = sharedChannel();
    this.data = data;
    this.mounted = false;
    this.patience = 0;
    this.channel.onEdit = () => this.expectEdit();
    this.obeying = false; // the player moves on the workspace's word, and not the user's
    this.player = new Player(parent, unpack(JSON.parse(data.payload)), this);
  }

  /** Keys that follow an edit are for its run. They wait for it, but not for a server that is gone. */
  expectEdit() {
    clearTimeout(this.patience);
    this.player.postponed = [];
    this.patience = setTimeout(() => {
      this.patience = 0;
      this.player.catchUp();
    }, PATIENCE_FOR_EDIT_MS);
  }

  editing() {
    return this.patience !== 0 && this.channel.waiting;
  }

  /** @param {Standing} standing */
  moved(standing) {
    const { page, run } = this.data;
    this.channel.moved({ page, run, ...standing }, !this.obeying);
    if (!this.obeying) this.stepped();
  }

  /** @param {Edit} message */
  send(message) {
    this.channel.send(message);
  }

  /** @param {Edit} message */
  scored(message) {
    this.channel.queue({ ...message, run: this.data.run });
  }

  /** @type {(data: Mounting, dark: boolean) => void} */
  update(data, dark) {
    const { player, channel } = this;
    const before = this.mounted ? this.data : null;
    const first = !before && data === this.data ? player.board : null;
    const revealed = data.reveals > channel.reveals;
    const sameRun = data.run === before?.run;
    const unheard = channel.unheardPlace(data.page);
    [this.data, this.mounted, this.obeying, channel.reveals] = [data, true, true, data.reveals];
    player.setTheme(dark);
    if (!sameRun || JSON.stringify(data.marks) !== JSON.stringify(before.marks)) {
      player.quiz.marks = channel.marks(data.run, data.marks);
    }
    const mode = unheard ?? data;
    const words = (/** @type {Mode} */ { predicting, tab, view }) => `${[predicting, tab, view]}`;
    if (!before || revealed || words(mode) !== words(before)) player.adopt(mode);
    if (!before && channel.opening && !unheard) player.view = fragmentView() ?? "network";

    [player.repair, player.nudger.data] = [data.repair, data.nudging];
    const { view } = player; // which a lecture's part is about to replace
    let step = unheard?.run === data.run ? unheard.step : data.step;
    if (!before && channel.opening && !unheard) step = fragmentStep() ?? step;
    if (sameRun && !revealed) step = player.outerStep;
    player.taskPanel.show(data.taskPanel, !channel.unheard.some(({ op }) => op === "hand"));
    const same = data.network === before?.network;
    if (data.taskPanel && !same) player.editor.on = false; // another challenge starts with its own controls
    const followed = player.editor.follow(data.editor, player.choice);
    const choice = data.taskPanel?.clicks ? player.taskPanel.choice : followed;
    const edited = same && (data.editor ?? data.taskPanel) !== null;
    const board = data.payload !== before?.payload && (first ?? unpack(JSON.parse(data.payload)));
    if (board && data.drawing === before?.drawing && step === player.outerStep) player.swap(board);
    else if (board) player.load(board, step, edited ? choice : null);
    else if (step !== player.outerStep) player.load(player.board, step, choice);
    else player.render();
    if (!before && view !== "network" && player.view === "network" && player.part)
      player.run("view");
    const { inner } = unheard?.run === data.run ? unheard : data;
    if (inner !== null && (!before || inner !== before.inner)) player.resume(inner);
    this.obeying = false;
    if (!sameRun) player.stepBeforeEditing = null;
    if (player.editor.on && !sameRun) player.jump(player.timeline.last); // an edit shows its result
    player.catchUp();
    // Scrolling needs the page laid out, which the next frame does anyway.
    if (revealed) requestAnimationFrame(() => player.root.scrollIntoView({ block: "end" }));
  }

  destroy() {
    clearTimeout(this.patience);
    this.channel.queuePlace();
    this.player.destroy();
  }
}
