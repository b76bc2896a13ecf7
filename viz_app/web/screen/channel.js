// The browser's line to the workspace, which is in Python: see viz_app/workspace/screen/tabs.py.
// Messages go up in order, and are repeated until they are heard. The screen comes down, with a link
// and a backup that are kept in the address's fragment and in this tab's storage.
import {
  fragmentStep,
  fragmentValue,
  fragmentView,
  isOwnAddress,
  newHistoryEntry,
  setFragment,
} from "./fragment.js";
import { readStored, writeStored } from "./storage.js";

const FIRST_REPEAT_MS = 2000;
const STORAGE_KEY = "feasible-flow";
const SHEETS_KEY = "feasible-flow-sheets"; // for all tabs: a link is often followed in a new one
const TEACHER_KEY = "feasible-flow-teacher"; // from the address that the app prints for a lecture
const MAX_SHEETS = 20;
const PROGRESS_KEY = "feasible-flow-logbook"; // for all tabs: see viz_app/documents/progress.py

/** @param {Edit} message */
const isHurried = ({ op, open }) =>
  op === "options" ? open === true : !/^(place|mark|forget-marks|sheets|logbook)$/.test(op);

/** @returns {string[]} their links' tokens, the latest first */
const storedSheets = () => readStored("localStorage", SHEETS_KEY) ?? [];

/** @returns {Record<string, string>} */
const storedProgress = () => ({ ...readStored("localStorage", PROGRESS_KEY) });

/** Move the teacher's key from the address, which the room can see, into this tab's storage. */
function takeTeacherKey() {
  const key = fragmentValue("teacher");
  if (key) {
    writeStored("sessionStorage", TEACHER_KEY, key);
    setFragment({ teacher: null });
  }
  return key;
}

function cameBack() {
  const [entry] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  return entry?.type === "reload" || entry?.type === "back_forward";
}

class Channel {
  /** @param {string | null} firstPage that an address with no page stands for; in the app, its route */
  constructor(firstPage) {
    this.firstPage = firstPage;
    /** @type {{token?: string | null, backup?: string, unheard?: Message[]}} */
    const { token = null, backup, unheard = [] } = readStored("sessionStorage", STORAGE_KEY) ?? {};
    this.backup = backup ?? null;
    this.hadWork = token !== null;
    // After a reload or Back the address is one that this tab wrote, unless it never got to open it.
    const own = cameBack() && !unheard.some((m) => /^(arrive|link)$/.test(m.op) && !m.own);
    /** @type {Message[]} */
    this.unheard = unheard.filter(
      ({ op }) =>
        (own || token === fragmentValue("n")) &&
        !/^(arrive|link|sheets|logbook|options|teacher)$/.test(op),
    );
    /** @type {Place | null} where the player stands, if the workspace has not been told */
    this.untold = null;
    /** @type {ScreenData | null} */
    this.screen = null;
    /** @type {((outbox: Outbox) => void) | null} */
    this.transmit = null;
    /** @type {(screen: ScreenData) => void} */
    this.onScreen = () => {};
    /** @type {(waiting: boolean) => void} */
    this.onWaiting = () => {};
    this.onEdit = () => {};
    this.has = ""; // the drawing whose whole storyboard the page has
    this.dragging = false;
    this.repeat = 0;
    this.unsent = false;
    /** @type {Message | null} the last that was sent, until it is answered */
    this.asked = null;
    /** @type {Whole | null} one that came before its screen */
    this.early = null;
    this.reveals = 0;
    /** @type {Record<string, string | null>} the player's step and view, for the address */
    this.shown = {};
    this.arrive(own);
    this.listen();
  }

  listen() {
    addEventListener("pagehide", () => this.queuePlace());
    // A page that Back brings out of the browser's cache may be older than the tab's backup.
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
    addEventListener("storage", ({ key }) => {
      if (key === SHEETS_KEY) this.send(this.sheets());
      if (key === PROGRESS_KEY) this.send(this.progress());
    });
    addEventListener("hashchange", ({ oldURL, newURL }) => {
      // Going back to another page brings its old fragment along, which is no link.
      if (oldURL.split("#")[0] !== newURL.split("#")[0]) return;
      const key = takeTeacherKey();
      if (key) return this.send({ op: "teacher", key });
      const address = this.addressed();
      const turned = isOwnAddress() && address.page && address.page !== this.receipt?.on;
      this.send(turned ? { op: "visit", page: address.page } : { op: "link", ...address });
    });
  }

  get receipt() {
    return this.screen?.receipt ?? null;
  }

  addressed() {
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

  sheets() {
    return { op: "sheets", tokens: storedSheets() };
  }

  progress() {
    return { op: "logbook", entries: storedProgress() };
  }

  /** A first visit with no link has nothing to tell. @param {boolean} own */
  arrive(own) {
    const arrival = { op: "arrive", ...this.addressed(), own, backup: this.backup };
    const key = takeTeacherKey() ?? readStored("sessionStorage", TEACHER_KEY);
    const first = [
      ...(storedSheets().length ? [this.sheets()] : []),
      ...(Object.keys(storedProgress()).length ? [this.progress()] : []),
      ...(this.backup || location.hash ? [arrival] : []),
      ...(key ? [{ op: "teacher", key }] : []),
    ];
    this.unheard.unshift(...first.map((message) => ({ ...message, id: `${Math.random()}` })));
  }

  /** Whether the address names something that the workspace has yet to open. */
  get opening() {
    return this.unheard.some(({ op }) => op === "arrive" || op === "link");
  }

  /** Whether the screen is the host's first, with another network about to take its place. */
  get resuming() {
    const arrival = this.unheard.find(({ op }) => op === "arrive");
    const named = arrival?.token || arrival?.challenge || fragmentValue("page");
    return Boolean(arrival && (this.hadWork || named));
  }

  /** Whether the user waits for an answer. */
  get waiting() {
    return this.unheard.some(isHurried);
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
    this.writeAddress();
  }

  queuePlace() {
    const place = this.untold;
    this.untold = null;
    if (place) this.queue({ op: "place", ...place });
  }

  /** Queue a message for the next sending. It replaces an unsent one of the same drag.
   * @param {Edit} message */
  queue(message) {
    if (this.unsent && message.gesture && message.gesture === this.unheard.at(-1)?.gesture) {
      this.unheard.pop();
    }
    this.unheard.push({ ...message, id: `${Math.random()}` });
    this.unsent = true;
    if (!message.held) this.store();
  }

  /** While an answer is on its way, messages gather. They then get one screen, for the last. */
  flush() {
    this.queuePlace();
    if (this.unsent && !this.asked) this.post(FIRST_REPEAT_MS);
  }

  /** @param {Edit} message */
  send(message) {
    this.dragging = message.held === true;
    if (message.op !== "drawing" && isHurried(message)) this.onEdit();
    this.queuePlace();
    this.queue(message);
    this.flush();
  }

  /** The host has left out a storyboard that the page had, and no longer has. */
  askAgain() {
    if (!this.waiting) this.send({ op: "drawing" });
  }

  /** The host has failed on these, and would fail again. @param {Message[]} messages */
  giveUp(messages) {
    this.unheard = this.unheard.filter((message) => !messages.includes(message));
    this.asked = null;
    this.store();
    this.post(FIRST_REPEAT_MS);
  }

  /** A server that has just restarted misses the first message. @param {number} patience */
  post(patience) {
    clearTimeout(this.repeat);
    this.onWaiting(this.waiting);
    if (!this.unheard.length || !this.transmit) return;
    [this.unsent, this.asked] = [false, this.unheard.findLast(isHurried) ?? null];
    this.transmit({ patience, messages: [...this.unheard], has: this.has });
    this.repeat = setTimeout(() => this.post(2 * patience), patience);
  }

  /** @param {(screen: ScreenData) => void} show gets the screen, now and at each change */
  watch(show) {
    this.onScreen = show;
    if (this.screen) show(this.screen);
    this.onWaiting(this.waiting);
  }

  /** @type {(screen: ScreenData, transmit: (outbox: Outbox) => void) => void} */
  receive(screen, transmit) {
    const [before, receipt] = [this.receipt, /** @type {Receipt} */ (screen.receipt)];
    [this.screen, this.transmit] = [screen, transmit];
    const heard = this.unheard.splice(
      0,
      this.unheard.findIndex(({ id }) => id === receipt.heard) + 1,
    );
    // A taskPanel's button can turn the page, as a link does. In the app, Streamlit sees to Back.
    const turned = before && before.on !== receipt.on && heard.some(({ op }) => op === "hand");
    if (turned && this.firstPage) newHistoryEntry();
    if (!this.waiting) clearTimeout(this.repeat);
    const restarted = receipt.session !== before?.session;
    if (restarted && before && !this.opening) this.arrive(true); // the server has restarted
    if (!this.opening) this.backup = receipt.backup;
    if (!restarted) this.keepSheet(before, receipt);
    this.keepProgress(restarted ? {} : before.progress, receipt.progress);
    if (!screen.player) this.shown = { step: null, view: null };
    if (restarted || !this.unheard.some((message) => message === this.asked)) this.asked = null;
    if (this.waiting && !this.asked) this.post(FIRST_REPEAT_MS); // the host works while this is drawn
    this.store();
    this.writeAddress();
    this.watch(this.onScreen);
    if (this.early) this.complete(this.early);
  }

  /** @param {Whole} whole */
  complete(whole) {
    const { screen } = this;
    this.early = screen?.drawing === whole.drawing ? null : whole;
    if (!screen || this.early || this.has === whole.drawing) return;
    this.screen = { ...screen, payload: whole.payload, whole: true };
    this.onScreen(this.screen);
  }

  /** A change replaces only the copy that it was made from. Another tab's copy stays beside it.
   * @type {(before: Receipt, now: Receipt) => void} */
  keepSheet(before, { sheet, token, network }) {
    if (!sheet || !token || network !== before.network || token === before.token) return;
    const others = storedSheets().filter((other) => other !== before.token && other !== token);
    writeStored("localStorage", SHEETS_KEY, [token, ...others].slice(0, MAX_SHEETS));
  }

  /** Only what is new is written, so another tab's entries stay.
   * @type {(before: Record<string, string>, now: Record<string, string>) => void} */
  keepProgress(before, now) {
    const news = Object.entries(now).filter(([key, value]) => before[key] !== value);
    if (!news.length) return;
    writeStored("localStorage", PROGRESS_KEY, { ...storedProgress(), ...Object.fromEntries(news) });
  }

  writeAddress() {
    if (this.opening || !this.receipt) return;
    const { token: n, challenge, on, page, lecture } = this.receipt;
    const named = this.firstPage && on !== this.firstPage ? on : page;
    setFragment({ n, challenge, page: named, lecture, ...this.shown });
  }

  /** If storage is full or turned off, the address still has the network and the step. */
  store() {
    const { backup, unheard, opening, receipt } = this;
    const token = opening ? fragmentValue("n") : receipt?.token;
    writeStored("sessionStorage", STORAGE_KEY, { token, backup, unheard });
  }
}

/** Streamlit gives each component a module of its own, so they meet on the window.
 * @param {string | null} [firstPage] */
export function sharedChannel(firstPage = null) {
  const holder = /** @type {{feasibleFlowChannel?: Channel}} */ (globalThis);
  holder.feasibleFlowChannel ??= new Channel(firstPage);
  return holder.feasibleFlowChannel;
}
