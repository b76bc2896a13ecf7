// The buttons in the header's top line: steps to jump to, inner runs to enter, and a repair.
import { isTask } from "./timeline.js";

const SHORT_RUN = 40; // A run with more steps than this gets the buttons in SKIPS.
const SKIPS = { level: "Next level", hold: "Next hold", chapter: "Next phase" };

/**
 * Return the buttons to show above the drawing at the current step, such as "Why?".
 * @param {import("./cursor.js").Cursor} cursor
 * @param {{repair: PlayerData["repair"], resting: boolean, byHand: boolean, branch: "" | "open" | "folded", hasProof: () => boolean}} offers
 * @param {Pick<Host, "exits" | "send">} host
 * @param {import("./view.js").ViewActions} actions
 */
export function headerLinks(cursor, offers, host, { run, jump, enterInnerRun }) {
  const { timeline, inInnerRun } = cursor;
  const { board, frame } = timeline;
  /** @type {Link[]} */
  const links = inInnerRun ? [["Come back", () => run("leave")]] : [];
  if (cursor.suspended && offers.branch !== "open") {
    const place = offers.branch ? "original" : "lecture";
    links.push([`Back to the ${place}`, () => run("return"), "Backspace"]);
  }
  if (frame.why || isTask(frame) || offers.byHand) return links;
  for (const [i, [label]] of frame.inner_runs.entries())
    links.push([label, () => enterInnerRun(i)]);
  if (
    timeline.step === 0 &&
    !cursor.suspended &&
    !inInnerRun &&
    !cursor.part &&
    !board.bookmarks.length
  ) {
    if (host.exits.lesson) links.push(["Take the lesson", host.exits.lesson]);
    return links;
  }
  if (offers.repair && cursor.atEnd) {
    const [label, explanation] = offers.repair;
    const repair = () => host.send?.({ op: "repair", label });
    links.push([`Repair: ${label[0].toLowerCase()}${label.slice(1)}`, repair, explanation]);
  }
  if (offers.hasProof()) links.push(["Why?", () => run("why"), "The proof as a picture (W)"]);
  if (cursor.routesPane) links.push(["Follow the supply", () => run("follow")]);
  if (offers.branch) return links; // "First break" would tell the room how a branch ends.
  for (const [label, step] of board.bookmarks) links.push([label, () => jump(step)]);
  if (board.parts.length || offers.resting) return links;
  if (board.frames.length <= SHORT_RUN && board.scenes[0].level.name !== "dots") return links;
  // A link with nowhere left to go is disabled. Removing it would slide another under the pointer.
  for (const [name, label] of Object.entries(SKIPS)) {
    if (name !== "chapter" && !board.frames.some((any) => any.landmarks.includes(name))) continue;
    links.push([label, timeline.findNext(name) === null ? null : () => run(name)]);
  }
  return links;
}
