// The buttons in the top line: places to jump to, runs to step into, and a repair.
import { isTask } from "./timeline.js";

const WHY = "Why?";
const SHORT_RUN = 40; // steps; a longer one gets buttons for these
const SKIPS = { level: "Next level", hold: "Next hold", chapter: "Next Step" };

/** @param {import("./player.js").Player} player */
export function linksOf(player) {
  const { board, frame, step } = player.timeline;
  /** @type {Link[]} */
  const links = player.suspended.length ? [["Come back", () => player.leave()]] : [];
  if (frame.why) return links;
  if (isTask(frame) || (player.taskPanel.data && !player.host.rests)) return links;
  if (step === 0 && !player.suspended.length && !player.part && !board.bookmarks.length) {
    const { lesson } = player.host.exits;
    return lesson ? [/** @type {Link} */ (["Take the lesson", lesson])] : [];
  }
  if (player.repair && step === player.timeline.last && !player.suspended.length) {
    const [label, explanation] = player.repair;
    const mend = () => player.host.send?.({ op: "repair", label });
    links.push([`Repair: ${label[0].toLowerCase()}${label.slice(1)}`, mend, explanation]);
  }
  for (const [i, [label]] of frame.inner_runs.entries()) {
    const enter = () => player.frame.inner_runs[i] && player.enter(player.frame.inner_runs[i][1]);
    links.push([label, () => player.whenWhole(enter)]);
  }
  if (player.proof) links.push([WHY, () => player.run("why"), "The proof as a picture (W)"]);
  for (const [label, step] of board.bookmarks) links.push([label, () => player.jump(step)]);
  const long =
    !board.parts.length &&
    !player.resting &&
    (board.frames.length > SHORT_RUN || board.scenes[0].level.name === "dots");
  // A spent link stays, so that the next link does not slide under the pointer.
  for (const [name, label] of long ? Object.entries(SKIPS) : []) {
    if (name !== "chapter" && !board.frames.some((any) => any.landmarks.includes(name))) continue;
    links.push([label, player.timeline.next(name) === null ? null : () => player.run(name)]);
  }
  return links;
}
