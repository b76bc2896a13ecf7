// The player joins its parts, and is what a host talks to. A press travels one way through them:
// commands.js says what it does, playback.js moves the cursor, and view.js draws the result.
import { Editor } from "../editing/editor.js";
import { Nudger } from "../editing/nudger.js";
import { TaskPanel } from "../editing/task-panel.js";
import { WhatIf } from "../editing/what-if.js";
import { Lecture } from "../lectures/lecture.js";
import { InkPen } from "../lectures/pen.js";
import { Quiz } from "../panels/quiz.js";
import { Commands } from "./commands.js";
import { Cursor } from "./cursor.js";
import { Playback } from "./playback.js";
import { pointerHandlers } from "./pointer.js";
import { PlayerView } from "./view.js";

export class Player {
  /**
   * @param {Element | ShadowRoot} parent
   * @param {Storyboard} board
   * @param {Host} host may be left out if nothing needs to follow the player
   */
  constructor(parent, board, host = { moved() {}, exits: {} }) {
    const cursor = new Cursor(board);
    const send = (/** @type {Edit} */ message) => host.send?.(message);
    const choose = (/** @type {Choice} */ choice) => this.view.choose(choice);
    /** @type {Quiz} */
    const quiz = new Quiz(
      () => this.view.draw(),
      () => this.playback.show(cursor.timeline.step + 1),
      (marks) => host.progress?.saveMarks(marks),
      (amount) => {
        const start = cursor.branchStart(host, quiz.question);
        return start && host.branch ? () => host.branch?.({ ...start, amount }) : null;
      },
    );
    /** @type {import("./view.js").Controllers} */
    this.controllers = {
      quiz,
      editor: new Editor(send, choose),
      nudger: new Nudger(send, choose),
      taskPanel: new TaskPanel(send, choose),
      whatIf: new WhatIf(cursor, send, choose, (command) => this.run(command)),
      pen: new InkPen(),
    };
    this.host = host;
    this.cursor = cursor;
    this.reported = ""; // the last position that the host was told, as JSON
    /** @type {PlayerView} */
    this.view = new PlayerView(cursor, this.controllers, host, {
      run: (command) => this.run(command),
      jump: (step) => this.playback.jump(step),
      enterInnerRun: (i) => this.playback.whenReady(() => this.playback.enterInnerRun(i)),
      pointer: pointerHandlers(cursor, this.controllers, choose, () => this.view),
      onDrawn: () => this.reportPosition(),
    });
    this.playback = new Playback(cursor, quiz, this.view, () => Boolean(host.editing?.()));
    /** @type {Lecture} */
    this.lecture = new Lecture(this, (box) => new Player(box, cursor.board));
    this.commands = new Commands(this);
    parent.append(this.view.root);
    this.onKey = (/** @type {KeyboardEvent} */ event) => this.commands.onKey(event);
    // The player in the presenter's window only shows the next step, and takes no keys.
    if (parent.ownerDocument === document) addEventListener("keydown", this.onKey, true);
  }

  /** Run a player command from commands.js, such as "forward", and return whether it was handled.
   * @type {(command: string) => boolean} */
  run(command) {
    return this.commands.run(command);
  }

  /** Show a new storyboard, and tell the host page the current step even if it has not changed.
   * @type {Playback["load"]} */
  load(board, step, choice) {
    this.reported = "";
    this.playback.load(board, step, choice);
  }

  /** Report a change of step, mode or selection to the host, and update the presenter's window. */
  reportPosition() {
    const { position } = this.cursor;
    const json = JSON.stringify(position);
    if (json !== this.reported) this.host.moved(position);
    this.reported = json;
    this.lecture.presenter?.show();
  }

  destroy() {
    removeEventListener("keydown", this.onKey, true);
    this.playback.setPlaying(false);
    this.lecture.presenter?.close();
    this.view.destroy();
  }
}
