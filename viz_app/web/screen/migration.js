// Moves work from the separate stores of format 1 into the table that saved-work.js describes.
import { readStored, withStorage, writeStored } from "./storage.js";

/** @typedef {[name: string, text: string, files: Record<string, string>]} OldLecture */

/** Any key will do for a network, a lecture or a draft, as Python gives each its proper one.
 * @type {(kind: string, value: object) => [string, object]} */
const newEntry = (kind, value) => [`${kind} ${Math.random()}`, value];

/** @type {(token: string, number: number) => [string, object]} */
const networkEntry = (token, number) => newEntry("network", { token, number, earlier: [] });

/** @type {(lecture: OldLecture) => object} */
const lectureValue = ([name, text, files]) => ({ name, text, files });

/** For each old key in localStorage, a function from its text to the new entries.
 * @type {Record<string, (text: string) => [string, unknown][]>} */
const OLD_STORES = {
  "feasible-flow-sheets": (text) => JSON.parse(text).reverse().map(networkEntry),
  "feasible-flow-logbook": (text) => [["progress", JSON.parse(text)]],
  "feasible-flow-code": (text) => [["code", text]],
  "feasible-flow-code-versions": (text) =>
    JSON.parse(text).map((/** @type {string[]} */ [time, code]) => [`version ${time}`, code]),
};

/** Split an old tab's record into the new entries, and the record that remains.
 * @type {(record: TabRecord) => [entries: [string, unknown][], record: TabRecord]} */
function splitOldRecord(record) {
  const {
    shelf,
    marks,
    drafts: [pasted, drafts] = ["", []],
    ...backup
  } = JSON.parse(`${record.backup}`);
  /** @type {OldLecture[]} */
  const lectures = backup.lectures.pop();
  const names = lectures.map(([name]) => name);
  for (const { op, run, question, right } of record.unheard) {
    if (op === "forget-marks") marks[`${run}`] = {};
    if (op === "mark") marks[`${run}`] = { [`${question}`]: right, ...marks[`${run}`] };
  }
  const entries = [
    ...shelf.map((/** @type {[string, number]} */ [token, number]) => networkEntry(token, number)),
    ...lectures.map((lecture) => newEntry("lecture", lectureValue(lecture))),
    ...drafts.map((/** @type {OldLecture} */ draft) =>
      newEntry("draft", {
        target: names.includes(draft[0]) ? draft[0] : "",
        ...lectureValue(draft),
      }),
    ),
    ...(pasted ? [newEntry("draft", { target: null, ...lectureValue(["", pasted, {}]) })] : []),
    ...Object.entries(marks).map(([run, value]) => [`marks ${run}`, value]),
  ];
  backup.earlier_lectures = backup.earlier_lectures?.map(lectureValue);
  const unheard = record.unheard.filter(
    ({ op }) => !/^(mark|forget-marks|sheets|logbook)$/.test(op),
  );
  return [entries, { ...record, backup: JSON.stringify(backup), unheard, time: Date.now() }];
}

/** Move the old stores into the saved work. One that is damaged is left where it is.
 * @param {(changes: Entries) => boolean} save stores entries, and returns whether it could */
export function migrate(save) {
  for (const [key, convert] of Object.entries(OLD_STORES)) {
    withStorage("localStorage", (storage) => {
      const text = storage.getItem(key);
      if (text !== null && save(Object.fromEntries(convert(text)))) storage.removeItem(key);
    });
  }
  withStorage("sessionStorage", () => {
    const old = readStored("sessionStorage", "feasible-flow");
    if (!old?.backup || old.time) return;
    const [entries, record] = splitOldRecord({ unheard: [], ...old });
    save(Object.fromEntries(entries));
    writeStored("sessionStorage", "feasible-flow", record);
  });
}
