// What each key, button and clicker press does. keys.js turns a key press into a command's name.
import { proofBoard } from "../panels/why.js";
import { commandFor } from "./keys.js";

/** @import { Player } from "./player.js" */

// These commands may move the cursor, so they are postponed while playback is waiting.
const MOVING_COMMANDS =
  /^(forward|back|start|end|play|view|hold|level|chapter|enter|why|predict|edit|follow|what-if|erase)$/;
// Every other command closes the overlay first. "type" stands for any unassigned character.
const KEEPS_OVERLAY = ["keys", "overview", "code", "type", "redraw"];

export class Commands {
  /** @param {Pick<Player, "cursor" | "playback" | "view" | "lecture" | "controllers" | "host">} parts */
  constructor(parts) {
    this.parts = parts;
  }

  /** Run the player command, if any, that is bound to a key pressed anywhere on the page.
   * @param {KeyboardEvent} event */
  onKey(event) {
    const { root } = this.parts.view;
    const { quiz, whatIf } = this.parts.controllers;
    const command = root.isConnected && commandFor(event, root);
    if (command && quiz.acceptsKey(event.key)) return quiz.focus();
    if (!command || whatIf.takesKey(event.key) || !this.run(command)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Run a player command, and return whether it was handled.
   * @type {(command: string) => boolean} */
  run(command) {
    const { playback, view, lecture } = this.parts;
    if (view.blank.open) {
      view.blank.close();
      return true;
    }
    if (command.startsWith("option")) return lecture.pickOption(command.slice(-1));
    if (this.uncover(command)) return true;
    if (playback.waiting && MOVING_COMMANDS.test(command)) {
      playback.whenReady(() => this.run(command));
      return true;
    }
    const action = this.actions()[command];
    if (action) action();
    return Boolean(action);
  }

  /** Close any overlay or tooltip before a command runs, and return whether to skip the command.
   * @param {string} command */
  uncover(command) {
    const { overlay, tooltip } = this.parts.view;
    // A QR code covers a question, so the press that removes it must not reveal the answer.
    const coversQuestion = this.parts.lecture.showsQrCode;
    const closed = !KEEPS_OVERLAY.includes(command) && overlay.close();
    if (command === "escape") return closed || tooltip.hide();
    return command === "forward" && coversQuestion;
  }

  /** Map each player command's name to its function, or to false if it is currently unavailable.
   * @returns {Record<string, (() => unknown) | false>} */
  actions() {
    const { cursor, playback, view, lecture, controllers, host } = this.parts;
    const { quiz, editor, whatIf, pen } = controllers;
    const { nudger } = view;
    const start = cursor.branchStart(host, quiz.question);
    const goBack = cursor.suspended !== null && (() => host.send?.({ op: "return" }));
    const inLecture = cursor.board.parts.length > 0;
    return {
      forward: () => {
        playback.setPlaying(false);
        playback.forward();
      },
      back: () => playback.back(),
      start: () => playback.jump(0),
      end: () => playback.jump(cursor.timeline.last),
      resume: () => playback.jump(host.progress?.step ?? 0),
      hold: () => playback.skipTo("hold"),
      level: () => playback.skipTo("level"),
      chapter: () => playback.skipTo("chapter"),
      play: () => playback.togglePlay(),
      speed: () => playback.nextSpeed(),
      enter:
        (quiz.typed !== "" && (() => quiz.answer(quiz.typed))) ||
        (cursor.frame.inner_runs.length > 0 && (() => playback.enterInnerRun(0))),
      leave: () => playback.leave(),
      escape:
        (pen.on && (() => this.run("pen"))) ||
        (cursor.inInnerRun && (() => playback.leave())) ||
        (cursor.hasChoice && !whatIf.data && (() => view.choose({}))) ||
        goBack,
      return: goBack,
      "what-if": () => {
        playback.setPlaying(false);
        if (start) return host.branch?.(start);
        if (!whatIf.data) return;
        if (!whatIf.data.changed && !whatIf.element.hidden) return this.run("return");
        whatIf.folded = !whatIf.element.hidden;
        playback.leaveAll();
        playback.jump(cursor.timeline.step);
      },
      turn: () => playback.jump(whatIf.offeredTurn ?? cursor.timeline.step),
      redraw: () => view.draw(true),
      pen: () => {
        pen.toggle();
        view.draw(true);
      },
      why: () => {
        const { proof } = view;
        if (cursor.inProof) playback.leave();
        else if (proof) playback.enter(proofBoard(cursor.timeline, proof), true);
      },
      view: !!cursor.secondView && (() => view.animateViewChange(() => playback.switchView())),
      predict: () => playback.setMode(!cursor.predicting, false),
      edit: () => {
        playback.leaveAll();
        if (!cursor.editing) view.fitCamera();
        playback.setMode(false, !cursor.editing);
      },
      more: nudger.vertex !== null && (() => nudger.nudge(1)),
      less: nudger.vertex !== null && (() => nudger.nudge(-1)),
      remove: cursor.editing && (() => editor.remove(cursor.choice)),
      erase: cursor.editing ? () => editor.remove(cursor.choice) : goBack,
      undo: !!host.send && (() => host.send?.({ op: "undo" })),
      redo: !!host.send && (() => host.send?.({ op: "redo" })),
      follow: () => view.followSupply(),
      fit: () => view.fitCamera(),
      present: () => view.enterFullScreen(),
      fullscreen: () =>
        document.fullscreenElement ? document.exitFullscreen() : view.enterFullScreen(),
      blank: () => {
        playback.setPlaying(false);
        view.blank.showModal();
        lecture.presenter?.show();
      },
      keys: () => view.overlay.toggleKeys(),
      overview: inLecture && (() => lecture.toggleOverview(view.overlay)),
      code: inLecture && (() => lecture.toggleQrCode()),
      presenter:
        (cursor.suspended ?? cursor).board.parts.length > 0 && (() => lecture.openPresenter()),
      playground: host.exits.playground ?? false,
    };
  }
}
