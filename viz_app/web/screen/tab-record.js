// A tab's record has its workspace's backup, and the messages that Python has not acknowledged.
// The tab keeps its own record for a reload. A copy in the saved work lets a new tab continue.
import { savedWork } from "./saved-work.js";
import { readStored, writeStored } from "./storage.js";

const RECORD_KEY = "feasible-flow";

/** @type {(record: any) => boolean} */
const isRecord = (record) => Array.isArray(record?.unheard);

export class TabRecords {
  constructor() {
    this.work = savedWork();
    /** @type {TabRecord | null} */
    const own = readStored("sessionStorage", RECORD_KEY);
    const stored = Object.entries(this.work.entries(/^tab /)).filter(([, one]) => isRecord(one));
    stored.sort(([, a], [, b]) => a.time - b.time);
    this.sameTab = isRecord(own);
    this.key = `tab ${Math.random()}`;
    /** @type {TabRecord | null} the record that this tab continues from */
    this.latest = this.sameTab ? own : (stored.at(-1)?.[1] ?? null);
    const unsent = stored.filter(([, record]) => record.unsent);
    /** @type {TabRecord[]} the records of other tabs that closed before their work was sent */
    this.unsent = unsent.map(([, one]) => one).filter(({ time }) => time !== this.latest?.time);
    this.taken = unsent.map(([key]) => key); // These are removed once Python has had them.
    this.written = "";
  }

  /** Store this tab's record if it has changed, in place of any that hold no unsent work.
   * @type {(record: Omit<TabRecord, "time">, arrived: boolean) => void} */
  write(fields, arrived) {
    const [json, record] = [JSON.stringify([fields, arrived]), { ...fields, time: Date.now() }];
    if (json === this.written || this.work.forgotten) return;
    this.written = json;
    const replaced = Object.entries(this.work.entries(/^tab /))
      .filter(([key, other]) => !other.unsent || (arrived && this.taken.includes(key)))
      .map(([key]) => [key, null]);
    writeStored("sessionStorage", RECORD_KEY, record);
    this.work.save({ ...Object.fromEntries(replaced), [this.key]: record });
  }
}
