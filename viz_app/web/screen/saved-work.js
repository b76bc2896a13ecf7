// The user's saved work: one table of JSON entries in localStorage, shared by all tabs of a site.
// An entry's key starts with its kind:
//
//   network, lecture, draft   written by Python: see viz_app/documents/saved_work.py
//   progress                  the rules and challenges: see viz_app/documents/progress.py
//   lesson, marks             the place in a lecture, and the score in a lecture or a run
//   code, version             the student's program, and its earlier versions
//   typed                     the text in a field whose button has not been pressed yet
//   tab                       where a tab stood, and its unsent messages: see tab-record.js
import { download, el } from "../dom.js";
import { migrate } from "./migration.js";
import { readStored, withStorage, writeStored } from "./storage.js";

const WORK_VERSION = 2;
const PREFIX = `feasible-flow/${WORK_VERSION}/`;
const UNSAVED_KEY = "feasible-flow-unsaved"; // in sessionStorage, which may still have room
const FORGET_KEY = "feasible-flow-forget"; // Writing it tells the other tabs to start afresh.
const MERGED_KINDS = ["progress", "lesson", "marks"]; // A change to these has only some fields.
const CAUSES = /** @type {Record<string, string>} */ ({
  QuotaExceededError: ", because this browser’s storage is full",
  SecurityError: ", because this browser’s storage is turned off",
});
const FORGET_QUESTION =
  "Delete all your networks, lectures, sheets, code and progress from this browser? " +
  "This cannot be undone.";

/** @type {(key: string) => string} */
const kindOf = (key) => key.split(" ")[0];

/** Return whether an entry holds anything that the user made, and not only a tab's position.
 * @type {(key: string, value: any) => boolean} */
const isWork = (key, value) => value !== null && (kindOf(key) !== "tab" || value.unsent === true);

/** @type {(place: import("./storage.js").Store) => string[]} */
const storedKeys = (place) => withStorage(place, Object.keys) ?? [];

class SavedWork {
  constructor() {
    /** @type {Map<string, any>} the changes that could not be stored; null removes an entry */
    this.unsaved = new Map(readStored("sessionStorage", UNSAVED_KEY) ?? []);
    /** @type {((key: string) => void)[]} called when another tab, or a file, changes an entry */
    this.watchers = [];
    this.warning = el("b");
    this.alert = el("p", { class: "not-saved", role: "alert", hidden: true }, this.warning);
    this.forgotten = false;
    this.askedToPersist = false;
    addEventListener("storage", ({ key, newValue }) => {
      if (key === FORGET_KEY && newValue) this.startAfresh();
      if (key?.startsWith(PREFIX)) this.notify(key.slice(PREFIX.length));
    });
    addEventListener("beforeunload", (event) => {
      if ([...this.unsaved].some((entry) => isWork(...entry))) event.preventDefault();
    });
    this.save({});
    migrate((entries) => this.add(entries));
  }

  /** @param {string} key */
  notify(key) {
    for (const watcher of this.watchers) watcher(key);
  }

  /** Return an entry's value, or null if there is none. @type {(key: string) => any} */
  get(key) {
    return this.unsaved.has(key) ? this.unsaved.get(key) : readStored("localStorage", PREFIX + key);
  }

  /** Return the entries whose keys match a pattern. @type {(pattern: RegExp) => Record<string, any>} */
  entries(pattern) {
    const stored = storedKeys("localStorage").filter((key) => key.startsWith(PREFIX));
    const keys = [...stored.map((key) => key.slice(PREFIX.length)), ...this.unsaved.keys()];
    const found = keys.filter((key) => pattern.test(key)).map((key) => [key, this.get(key)]);
    return Object.fromEntries(found.filter(([, value]) => value !== null));
  }

  /** Store some changes, with any that failed before, and return whether all of them are stored.
   * If not, the page says so, and keeps them until there is room.
   * @param {Entries} changes */
  save(changes) {
    if (this.forgotten) return false;
    const { unsaved } = this;
    for (const [key, value] of Object.entries(changes)) {
      const merges = value !== null && MERGED_KINDS.includes(kindOf(key));
      unsaved.set(key, merges ? { ...this.get(key), ...value } : value);
      if (isWork(key, value)) this.askToPersist();
    }
    const failedKinds = new Set();
    let cause = "";
    // Removals come last, because an old version must stay until the new one is stored.
    for (const [key, value] of [...unsaved].sort(([, a], [, b]) => +(a === null) - +(b === null))) {
      if (value === null && failedKinds.has(kindOf(key))) continue;
      try {
        if (value === null) localStorage.removeItem(PREFIX + key);
        else localStorage.setItem(PREFIX + key, JSON.stringify(value));
        unsaved.delete(key);
      } catch (error) {
        failedKinds.add(kindOf(key));
        cause = CAUSES[/** @type {Error} */ (error).name] ?? "";
      }
    }
    if (unsaved.size) writeStored("sessionStorage", UNSAVED_KEY, [...unsaved]);
    else withStorage("sessionStorage", (storage) => storage.removeItem(UNSAVED_KEY));
    const words = unsaved.size ? `Your work is not being saved${cause}.` : "";
    if (words !== this.warning.textContent) this.warning.textContent = words;
    this.alert.hidden = !words;
    return !unsaved.size;
  }

  /** Ask the browser to keep the storage. Safari otherwise clears it after seven unused days. */
  askToPersist() {
    if (!this.askedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.askedToPersist = true;
  }

  /** Download all the work as one file. This needs no server. */
  saveToFile() {
    const entries = Object.entries(this.entries(/^/)).filter((entry) => isWork(...entry));
    const file = { "feasible-flow saved work": WORK_VERSION, entries: Object.fromEntries(entries) };
    download({ name: "my-work.json", type: "application/json" }, JSON.stringify(file));
  }

  /** Add entries from a file or an older store, replacing no work. Return whether all are stored.
   * @param {Record<string, any>} entries */
  add(entries) {
    /** @type {Entries} */
    const changes = {};
    const programs = Object.values(this.entries(/^(code|version)/));
    for (const [key, value] of Object.entries(entries)) {
      const own = this.get(key);
      if (own === null || kindOf(key) === "lesson") changes[key] = value;
      else if (MERGED_KINDS.includes(kindOf(key))) changes[key] = { ...value, ...own };
      else if (key === "code" && !programs.includes(value))
        changes[`version ${Date.now()}`] = value;
    }
    const stored = this.save(changes);
    for (const key of Object.keys(changes)) this.notify(key);
    return stored;
  }

  /** Delete all the work from this browser and its open tabs, if the user confirms. */
  forget() {
    if (!confirm(FORGET_QUESTION)) return;
    this.startAfresh();
    writeStored("localStorage", FORGET_KEY, true);
    withStorage("localStorage", (storage) => storage.removeItem(FORGET_KEY));
  }

  startAfresh() {
    this.forgotten = true;
    this.unsaved.clear();
    for (const place of /** @type {const} */ (["localStorage", "sessionStorage"])) {
      const ours = storedKeys(place).filter((key) => key.startsWith("feasible-flow"));
      for (const key of ours) window[place].removeItem(key);
    }
    history.replaceState(null, "", location.href.split("#")[0]);
    location.reload();
  }
}

/** Return the page's saved work. It is global, as Streamlit components share no modules. */
export function savedWork() {
  const holder = /** @type {{feasibleFlowWork?: SavedWork}} */ (globalThis);
  holder.feasibleFlowWork ??= new SavedWork();
  return holder.feasibleFlowWork;
}
