// The browser's line to the workspace, which is in Python: see viz_app/workspace/messages.py.
// Messages go up in order, and are repeated until they are heard. The link and a backup come down,
// and are kept in the address's fragment and in this tab's storage. No request carries either.
import { fragmentStep, fragmentValue, fragmentView, fullAddress, setFragment } from "./fragment.js";

const FIRST_REPEAT_MS = 2000;
const STORAGE_KEY = "feasible-flow";
const CONTROL = "a, button, input, select, label, summary, [role], [data-testid=stSlider]";
// A rerun would close a dialog, and withdraw a button's file.
const FRAGILE = "[role=dialog], [data-testid=stDownloadButton]";

/** @returns {{token?: string | null, backup?: string, unheard?: Message[]}} */
function readStorage() {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}");
  } catch {
    return {};
  }
}

const addressed = () => ({
  token: fragmentValue("n"),
  page: fragmentValue("page"),
  lecture: fragmentValue("lecture"),
  step: fragmentStep(),
  view: fragmentView(),
});

class Channel {
  constructor() {
    const { token = null, backup = null, unheard = [] } = readStorage();
    this.backup = backup;
    /** @type {Message[]} */
    this.unheard = token === fragmentValue("n") ? unheard.filter((m) => m.op !== "arrive") : [];
    /** @type {Place | null} where the player stands, if the workspace has not been told */
    this.untold = null;
    /** @type {Receipt | null} */
    this.receipt = null;
    /** @type {((outbox: Outbox) => void) | null} */
    this.transmit = null;
    this.repeat = 0;
    this.unsent = false;
    this.reveals = 0;
    /** @type {Record<string, string | null>} the player's step and view, for the address */
    this.shown = {};
    if (backup || location.hash) this.arrive();
    this.listen();
  }

  /** Steps and answers wait until the user turns to a control, which reruns the page anyway. */
  listen() {
    const turned = (/** @type {Event} */ { target }) => {
      if (target instanceof Element && target.closest(CONTROL) && !target.closest(FRAGILE)) {
        this.flush();
      }
    };
    for (const name of ["pointerdown", "click", "keydown"]) {
      document.addEventListener(name, turned, true);
    }
    addEventListener("pagehide", () => this.queuePlace());
    addEventListener("hashchange", ({ oldURL, newURL }) => {
      // Going back to another page brings its old fragment along, which is no link.
      if (oldURL.split("#")[0] !== newURL.split("#")[0]) return;
      this.send({ op: "link", ...addressed() });
    });
  }

  arrive() {
    this.unheard.unshift({
      op: "arrive",
      ...addressed(),
      backup: this.backup,
      id: `${Math.random()}`,
    });
  }

  /** Whether the address names something that the workspace has yet to open. */
  get opening() {
    return this.unheard.some(({ op }) => op === "arrive" || op === "link");
  }

  /** The last word on a page's place that the workspace has not heard. @param {string} page */
  unheardPlace(page) {
    const places = [...this.unheard.filter(({ op }) => op === "place"), this.untold];
    return /** @type {Place | undefined} */ (places.findLast((place) => place?.page === page));
  }

  /** A run's marks, with the answers that the workspace has not heard.
   * @type {(run: string, heard: Marks) => Marks} */
  marks(run, heard) {
    let marks = { ...heard };
    for (const { op, question, right } of this.unheard.filter((message) => message.run === run)) {
      if (op === "forget-marks") marks = {};
      if (op === "mark") marks = { [`${question}`]: right === null ? null : !!right, ...marks };
    }
    return marks;
  }

  /** @type {(place: Place, byUser: boolean) => void} */
  moved(place, byUser) {
    this.shown = { step: `${place.step}`, view: place.view === "network" ? null : place.view };
    if (byUser) this.untold = place;
    // An open popover may offer a file, which must have this step.
    if (document.querySelector("[data-testid=stPopoverBody]")) this.flush();
    this.writeAddress();
  }

  queuePlace() {
    const place = this.untold;
    this.untold = null;
    if (place) this.queue({ op: "place", ...place });
  }

  /** @param {Edit} message to go with the next that is sent */
  queue(message) {
    this.unheard.push({ ...message, id: `${Math.random()}` });
    this.unsent = true;
    this.store();
  }

  flush() {
    this.queuePlace();
    if (this.unsent) this.post(FIRST_REPEAT_MS);
  }

  /** @param {Edit} message */
  send(message) {
    this.queuePlace();
    this.queue(message);
    this.flush();
  }

  /** A server that has just restarted misses the first message. @param {number} patience */
  post(patience) {
    clearTimeout(this.repeat);
    if (!this.unheard.length || !this.transmit) return;
    this.unsent = false;
    this.transmit({ patience, messages: [...this.unheard] });
    this.repeat = setTimeout(() => this.post(2 * patience), patience);
  }

  /** @type {(receipt: Receipt, transmit: (outbox: Outbox) => void) => void} */
  receive(receipt, transmit) {
    const before = this.receipt;
    [this.receipt, this.transmit] = [receipt, transmit];
    this.unheard.splice(0, this.unheard.findIndex(({ id }) => id === receipt.heard) + 1);
    const waits = (/** @type {Message} */ { op }) => ["place", "mark", "forget-marks"].includes(op);
    if (this.unheard.every(waits)) clearTimeout(this.repeat);
    if (receipt.session !== before?.session) {
      if (before && !this.opening) this.arrive(); // the server has restarted under this page
      this.post(FIRST_REPEAT_MS);
    }
    if (!this.opening) this.backup = receipt.backup;
    this.store();
    this.writeAddress();
  }

  writeAddress() {
    if (this.opening || !this.receipt) return;
    const { token: n, page, lecture } = this.receipt;
    setFragment({ n, page, lecture, ...this.shown });
  }

  address() {
    return fullAddress();
  }

  store() {
    const { backup, unheard, opening, receipt } = this;
    const token = opening ? fragmentValue("n") : receipt?.token;
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ token, backup, unheard }));
    } catch {
      // Storage is full or turned off. The address still has the network and the step.
    }
  }
}

/** Streamlit gives each component a module of its own, so they meet on the window. */
export function sharedChannel() {
  const holder = /** @type {{feasibleFlowChannel?: Channel}} */ (globalThis);
  holder.feasibleFlowChannel ??= new Channel();
  return holder.feasibleFlowChannel;
}
