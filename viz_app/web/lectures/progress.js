// A student's progress, in the browser's saved work: the place in each lecture, the parts that are
// done, and the score. Only a host that names the lecture or the run stores any.
import { savedWork } from "../screen/saved-work.js";

export class Progress {
  /**
   * @param {string} lecture the lecture's name, or "" if the player shows a single run
   * @param {string} scored the name under which the score is stored
   */
  constructor(lecture, scored) {
    this.work = savedWork();
    this.lessonKey = `lesson ${lecture}`;
    this.marksKey = `marks ${scored}`;
  }

  /** @returns {Marks} */
  get marks() {
    return { ...this.work.get(this.marksKey) };
  }

  /** Store the result of a question. With null, start the score again. @param {Marks | null} marks */
  saveMarks(marks) {
    this.work.save({ [this.marksKey]: marks });
  }

  /** @returns {Record<string, number | boolean>} */
  get lesson() {
    return { ...this.work.get(this.lessonKey) };
  }

  /** Return the step at which the student left the lecture, or 0. */
  get step() {
    return Number(this.lesson.step) || 0;
  }

  /** Return the index of the part at which to offer to continue, or 0. Only the first part offers.
   * @param {import("../player/cursor.js").Cursor} cursor */
  partToResume({ board: { parts }, part, inInnerRun }) {
    const step = part === parts[0] && !inInnerRun ? this.step : 0;
    return step && parts.findLastIndex(({ first }) => first <= step);
  }

  /** Record that the student has moved between two steps. A part is done once it is stepped out of.
   * @type {(cursor: import("../player/cursor.js").Cursor, before: number) => void} */
  recordMove(cursor, before) {
    const { board, outerStep: step } = cursor;
    const [from, to] = [before, step].map((k) => board.parts.findLastIndex((p) => p.first <= k));
    if (to < 0 || step === before) return;
    const [forward, atEnd] = [step === before + 1, step === board.frames.length - 1];
    const changes = {
      ...(to > 0 && { step }), // The first part offers to continue, so it must not be the place.
      ...(forward && to > from && { [`done ${from}`]: true }),
      ...(forward && atEnd && { [`done ${to}`]: true }),
    };
    this.work.save({ [this.lessonKey]: changes });
  }
}
