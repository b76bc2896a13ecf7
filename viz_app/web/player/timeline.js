// A timeline holds the state of a storyboard's scenes at one step, and can seek to any other.

/** Decode a storyboard from payload.py's JSON. @type {(payload: string) => Storyboard} */
export function unpack(payload) {
  /** @type {any[]} */
  const values = [];
  for (const entry of JSON.parse(payload)) {
    if (entry === null || typeof entry !== "object") values.push(entry);
    else if (Array.isArray(entry)) values.push(entry.map((i) => values[i]));
    else {
      const [[keys, items]] = Object.entries(entry);
      /** @type {string[]} */
      const names = values[Number(keys)];
      values.push(Object.fromEntries(names.map((name, k) => [name, values[items[k]]])));
    }
  }
  return values[values.length - 1];
}

export class Timeline {
  /** @param {Storyboard} board */
  constructor(board) {
    this.board = board;
    this.last = board.frames.length - 1;
    this.step = -1;
    /** @type {SceneState[]} */
    this.states = board.scenes.map(() => ({
      vertices: [],
      arcs: [],
      groups: [],
      bars: [],
      holdings: [],
      marks: [],
    }));
    /** @type {Change[][]} what each applied frame replaced, so that going back is exact */
    this.undo = [];
    this.seek(0);
  }

  get frame() {
    return this.board.frames[this.step];
  }

  /** The looks that the current step has replaced. */
  get replaced() {
    return this.undo.at(-1) ?? [];
  }

  get atLast() {
    return this.step === this.last;
  }

  /** Return the next step with the given tag, or null. "chapter" finds the next chapter's start.
   * @param {string} name */
  findNext(name) {
    const { frames } = this.board;
    for (let step = this.step + 1; step <= this.last; step++) {
      const { chapter, landmarks } = frames[step];
      if (name === "chapter" ? chapter !== this.frame.chapter : landmarks.includes(name))
        return step;
    }
    return null;
  }

  /** Apply or undo changes to the drawing until it shows step `wanted`, or the nearest step.
   * @param {number} wanted */
  seek(wanted) {
    const target = Math.max(0, Math.min(this.last, wanted));
    while (this.step < target) {
      this.step += 1;
      this.undo.push(this.frame.changes.map((change) => this.apply(change)).reverse());
    }
    for (; this.step > target; this.step -= 1) {
      for (const change of this.undo.pop() ?? []) this.apply(change);
    }
  }

  /** Change the appearance of one item in a drawing, and return the change that undoes this.
   * @type {(change: Change) => Change} */
  apply([scene, kind, element, look]) {
    /** @type {unknown[]} */
    const looks = this.states[scene][kind];
    const before = looks[element] ?? null;
    looks[element] = look;
    return [scene, kind, element, before];
  }
}

/** Split a run into chapters of consecutive frames with the same title. @param {Frame[]} frames */
export function chaptersOf(frames) {
  /** @type {{title: string, mark: string, first: number, ticks: string[]}[]} */
  const chapters = [];
  frames.forEach((frame, step) => {
    if (chapters.at(-1)?.title !== frame.chapter) {
      chapters.push({ title: frame.chapter, mark: frame.mark, first: step, ticks: [] });
    }
    chapters.at(-1)?.ticks.push(frame.tick);
  });
  return chapters;
}

/** Return the name of a step's second view, such as "trees", if any. @param {Frame} frame */
export const secondView = ({ in_trees, other }) => (in_trees ? "trees" : other?.[0]);

/** Return whether a step shows a challenge's goal, or the verdict on a student's own rule.
 * @param {Frame} frame */
export const isTask = ({ panels }) => panels[0]?.[0].style === "task";
