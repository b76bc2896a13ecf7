// The browser's connection to the Python workspace: see viz_app/workspace/tabs.py.
// Messages are sent in order, and resent until they are acknowledged. Each reply is a new screen,
// with a link that is written to the URL fragment and a backup that goes into this tab's storage.
import {
  fragmentStep,
  fragmentValue,
  fragmentView,
  isOwnAddress,
  newHistoryEntry,
  setFragment,
} from "./fragment.js";
import { readStored, writeStored } from "./storage.js";

const FIRST_RESEND_MS = 2000;
const STORAGE_KEY = "feasible-flow";
const SHEETS_KEY = "feasible-flow-sheets"; // shared by all tabs, since links often open a new one
const TEACHER_KEY = "feasible-flow-teacher"; // from the URL that the app prints for a lecture
const MAX_SHEETS = 20;
const PROGRESS_KEY = "feasible-flow-logbook"; // shared by tabs: see viz_app/documents/progress.py

/** Return whether the user must wait for Python's reply to a message. @param {Edit} message */
const isUrgent = ({ op, open }) =>
  op === "options" ? open === true : !/^(place|mark|forget-marks|sheets|logbook)$/.test(op);

/** @returns {string[]} the link tokens of the saved homework sheets, newest first */
const storedSheets = () => readStored("localStorage", SHEETS_KEY) ?? [];

/** @returns {Record<string, string>} */
const storedProgress = () => ({ ...readStored("localStorage", PROGRESS_KEY) });

const sheetsMessage = () => ({ op: "sheets", tokens: storedSheets() });
const progressMessage = () => ({ op: "logbook", entries: storedProgress() });

/** Move the teacher's access key from the URL, which the class can see, into this tab's storage. */
function takeTeacherKey() {
  const key = fragmentValue("teacher");
  if (key) {
    writeStored("sessionStorage", TEACHER_KEY, key);
    setFragment({ teacher: null });
  }
  return key;
}

function isReloadOrBack() {
  const [entry] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  return entry?.type === "reload" || entry?.type === "back_forward";
}

class Channel {
  /** @param {string | null} firstPage the page of a URL that names none; null in the app */
  constructor(firstPage) {
    this.firstPage = firstPage;
    /** @type {{token?: string | null, backup?: string, unheard?: Message[]}} */
    const { token = null, backup, unheard = [] } = readStored("sessionStorage", STORAGE_KEY) ?? {};
    this.backup = backup ?? null;
    this.hadWork = token !== null;
    // After a reload or Back, this tab wrote the URL itself, unless it is a link not yet opened.
    const own = isReloadOrBack() && !unheard.some((m) => /^(arrive|link)$/.test(m.op) && !m.own);
    /** @type {Message[]} the messages that the workspace has not acknowledged */
    this.unheard = unheard.filter(
      ({ op }) =>
        (own || token === fragmentValue("n")) &&
        !/^(arrive|link|sheets|logbook|options|teacher)$/.test(op),
    );
    /** @type {Place | null} the player's position, if it has not been queued yet */
    this.unqueuedPlace = null;
    /** @type {ScreenData | null} */
    this.screen = null;
    /** @type {((outbox: Outbox) => void) | null} */
    this.transmit = null;
    /** @type {(screen: ScreenData) => void} */
    this.onScreen = () => {};
    /** @type {(waiting: boolean) => void} */
    this.onWaiting = () => {};
    this.onEdit = () => {};
    this.wholeDrawing = ""; // the key of the drawing whose whole storyboard has arrived
    this.dragging = false;
    this.resendTimer = 0;
    this.unsent = false;
    /** @type {Message | null} the last urgent message that was sent, until it is answered */
    this.awaited = null;
    /** @type {Whole | null} a whole storyboard that arrived before its screen */
    this.earlyWhole = null;
    this.reveals = 0;
    /** @type {Record<string, string | null>} the player's step and view, for the address */
    this.shown = {};
    this.queueArrival(own);
    this.listen();
  }

  listen() {
    addEventListener("pagehide", () => this.queuePlace());
    // A page restored from the back/forward cache may be older than the tab's backup.
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
    addEventListener("storage", ({ key }) => {
      if (key === SHEETS_KEY) this.send(sheetsMessage());
      if (key === PROGRESS_KEY) this.send(progressMessage());
    });
    addEventListener("hashchange", ({ oldURL, newURL }) => {
      // Going back to another page restores its old fragment, which must not be opened as a link.
      if (oldURL.split("#")[0] !== newURL.split("#")[0]) return;
      const key = takeTeacherKey();
      if (key) return this.send({ op: "teacher", key });
      const address = this.readAddress();
      const switchedPage = isOwnAddress() && address.page && address.page !== this.receipt?.on;
      this.send(switchedPage ? { op: "visit", page: address.page } : { op: "link", ...address });
    });
  }

  get receipt() {
    return this.screen?.receipt ?? null;
  }

  readAddress() {
    const [token, step] = [fragmentValue("n"), fragmentStep()];
    const resumes = this.firstPage !== null && token === null && step === null;
    return {
      token,
      step,
      page: fragmentValue("page") ?? (resumes ? null : this.firstPage),
      challenge: fragmentValue("challenge"),
      lecture: fragmentValue("lecture"),
      view: fragmentView(),
      resumes_page: resumes,
    };
  }

  /** Queue the messages that ask Python to restore the user's saved work and open the URL's link.
   * @param {boolean} own whether this tab wrote the URL itself */
  queueArrival(own) {
    const arrival = { op: "arrive", ...this.readAddress(), own, backup: this.backup };
    const key = takeTeacherKey() ?? readStored("sessionStorage", TEACHER_KEY);
    const first = [
      ...(storedSheets().length ? [sheetsMessage()] : []),
      ...(Object.keys(storedProgress()).length ? [progressMessage()] : []),
      ...(this.backup || location.hash ? [arrival] : []),
      ...(key ? [{ op: "teacher", key }] : []),
    ];
    this.unheard.unshift(...first.map((message) => ({ ...message, id: `${Math.random()}` })));
  }

  /** Whether Python has yet to open the network or page that the URL names. */
  get opening() {
    return this.unheard.some(({ op }) => op === "arrive" || op === "link");
  }

  /** Whether the default network is on screen, and a saved or linked one is about to replace it. */
  get resuming() {
    const arrival = this.unheard.find(({ op }) => op === "arrive");
    const named = arrival?.token || arrival?.challenge || fragmentValue("page");
    return Boolean(arrival && (this.hadWork || named));
  }

  /** Whether the user is waiting for a reply from Python. */
  get waiting() {
    return this.unheard.some(isUrgent);
  }

  /** Return the player's latest position on a page, if Python has not acknowledged it yet.
   * @param {string} page */
  unheardPlace(page) {
    const places = [...this.unheard.filter(({ op }) => op === "place"), this.unqueuedPlace];
    return /** @type {Place | undefined} */ (places.findLast((place) => place?.page === page));
  }

  /** Return a run's quiz results: those that Python has, plus any that it has not yet acknowledged.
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
    if (byUser) this.unqueuedPlace = place;
    this.writeAddress();
  }

  queuePlace() {
    const place = this.unqueuedPlace;
    this.unqueuedPlace = null;
    if (place) this.queue({ op: "place", ...place });
  }

  /** Queue a message for Python without sending it. It replaces an unsent one from the same drag.
   * @param {Edit} message */
  queue(message) {
    if (this.unsent && message.gesture && message.gesture === this.unheard.at(-1)?.gesture) {
      this.unheard.pop();
    }
    this.unheard.push({ ...message, id: `${Math.random()}` });
    this.unsent = true;
    if (!message.held) this.store();
  }

  /** Send the queued messages to Python. While a reply is due, hold them to send as one batch. */
  flush() {
    this.queuePlace();
    if (this.unsent && !this.awaited) this.post(FIRST_RESEND_MS);
  }

  /** @param {Edit} message */
  send(message) {
    this.dragging = message.held === true;
    if (message.op !== "drawing" && isUrgent(message)) this.onEdit();
    this.queuePlace();
    this.queue(message);
    this.flush();
  }

  /** Ask Python to resend the storyboard, which it omitted because this page once had it. */
  requestStoryboard() {
    if (!this.waiting) this.send({ op: "drawing" });
  }

  /** Drop messages that Python failed on, to avoid resending them. @param {Message[]} messages */
  discard(messages) {
    this.unheard = this.unheard.filter((message) => !messages.includes(message));
    this.awaited = null;
    this.store();
    this.post(FIRST_RESEND_MS);
  }

  /** Send Python all unacknowledged messages, and retry after `patience` ms, doubling the delay
   * each time, since a server that has just restarted misses the first. @param {number} patience */
  post(patience) {
    clearTimeout(this.resendTimer);
    this.onWaiting(this.waiting);
    if (!this.unheard.length || !this.transmit) return;
    [this.unsent, this.awaited] = [false, this.unheard.findLast(isUrgent) ?? null];
    this.transmit({ patience, messages: [...this.unheard], has: this.wholeDrawing });
    this.resendTimer = setTimeout(() => this.post(2 * patience), patience);
  }

  /** @param {(screen: ScreenData) => void} show is called with the screen now, and at each change */
  watch(show) {
    this.onScreen = show;
    if (this.screen) show(this.screen);
    this.onWaiting(this.waiting);
  }

  /** @type {(screen: ScreenData, transmit: (outbox: Outbox) => void) => void} */
  receive(screen, transmit) {
    const [before, receipt] = [this.receipt, /** @type {Receipt} */ (screen.receipt)];
    [this.screen, this.transmit] = [screen, transmit];
    const lastHeard = this.unheard.findIndex(({ id }) => id === receipt.heard);
    const heard = this.unheard.splice(0, lastHeard + 1);
    // A task panel button can switch pages. In the app, Streamlit adds the history entry itself.
    const switchedPage =
      before && before.on !== receipt.on && heard.some(({ op }) => op === "hand");
    if (switchedPage && this.firstPage) newHistoryEntry();
    if (!this.waiting) clearTimeout(this.resendTimer);
    const restarted = receipt.session !== before?.session;
    if (restarted && before && !this.opening) this.queueArrival(true);
    if (!this.opening) this.backup = receipt.backup;
    if (!restarted) this.saveSheet(before, receipt);
    this.saveProgress(restarted ? {} : before.progress, receipt.progress);
    if (!screen.player) this.shown = { step: null, view: null };
    if (restarted || !this.unheard.some((message) => message === this.awaited)) this.awaited = null;
    if (this.waiting && !this.awaited) this.post(FIRST_RESEND_MS); // before drawing, to save time
    this.store();
    this.writeAddress();
    this.watch(this.onScreen);
    if (this.earlyWhole) this.receiveWhole(this.earlyWhole);
  }

  /** @param {Whole} whole */
  receiveWhole(whole) {
    const { screen } = this;
    this.earlyWhole = screen?.drawing === whole.drawing ? null : whole;
    if (!screen || this.earlyWhole || this.wholeDrawing === whole.drawing) return;
    this.screen = { ...screen, payload: whole.payload, whole: true };
    this.onScreen(this.screen);
  }

  /** Save changed homework to browser storage over its last version, keeping other tabs' copies.
   * @type {(before: Receipt, now: Receipt) => void} */
  saveSheet(before, { sheet, token, network }) {
    if (!sheet || !token || network !== before.network || token === before.token) return;
    const others = storedSheets().filter((other) => other !== before.token && other !== token);
    writeStored("localStorage", SHEETS_KEY, [token, ...others].slice(0, MAX_SHEETS));
  }

  /** Save the changes in the student's progress to browser storage, keeping what other tabs wrote.
   * @type {(before: Record<string, string>, now: Record<string, string>) => void} */
  saveProgress(before, now) {
    const changed = Object.entries(now).filter(([key, value]) => before[key] !== value);
    if (!changed.length) return;
    writeStored("localStorage", PROGRESS_KEY, {
      ...storedProgress(),
      ...Object.fromEntries(changed),
    });
  }

  writeAddress() {
    if (this.opening || !this.receipt) return;
    const { token: n, challenge, on, page, lecture } = this.receipt;
    const named = this.firstPage && on !== this.firstPage ? on : page;
    setFragment({ n, challenge, page: named, lecture, ...this.shown });
  }

  /** Save the workspace's backup and the unacknowledged messages in this tab's storage. If storage
   * is unavailable, the URL still has the network and step. */
  store() {
    const { backup, unheard, opening, receipt } = this;
    const token = opening ? fragmentValue("n") : receipt?.token;
    writeStored("sessionStorage", STORAGE_KEY, { token, backup, unheard });
  }
}

/** Return the page's connection to Python. It is global, as Streamlit components share no modules.
 * @param {string | null} [firstPage] */
export function sharedChannel(firstPage = null) {
  const holder = /** @type {{feasibleFlowChannel?: Channel}} */ (globalThis);
  holder.feasibleFlowChannel ??= new Channel(firstPage);
  return holder.feasibleFlowChannel;
}
