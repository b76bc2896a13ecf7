// Reads and writes the URL fragment, as in #step=12, with no request and no new history entry.

/** @type {(name: string) => string | null} */
export const fragmentValue = (name) => new URLSearchParams(location.hash.slice(1)).get(name);

// WebKit allows 100 changes in 30 seconds, and throws on the next. So after a burst of changes,
// write once a second, always with the latest values.
const BURST = 60;
const REFILL_MS = 1000;
const AFTER_PAINT_MS = 40; // a new address makes the browser load the page's icon again

const OWN = { writtenByPage: true };

/** @type {Record<string, string | null>} */
let unwritten = {};
let [allowance, allowanceAt, writeTimer] = [BURST, performance.now(), 0];

/** Return the page's URL, including any pending changes to its #fragment. */
export function fullAddress() {
  const parts = new URLSearchParams(location.hash.slice(1));
  for (const [name, value] of Object.entries(unwritten)) {
    if (value === null) parts.delete(name);
    else parts.set(name, value);
  }
  const [page] = location.href.split("#");
  return `${parts}` ? `${page}#${parts}` : page;
}

/** @type {(values: Record<string, string | null>) => void} */
export function setFragment(values) {
  Object.assign(unwritten, values);
  if (!writeTimer) writeTimer = setTimeout(writeFragment, AFTER_PAINT_MS);
}

/** Return whether the current browser history entry was added by this page, not by a link. */
export const isOwnAddress = () => history.state?.writtenByPage === true;

/** Add a browser history entry, so that Back returns to the current URL. */
export function newHistoryEntry() {
  history.replaceState(OWN, "", fullAddress());
  history.pushState(OWN, "");
}

function writeFragment() {
  const now = performance.now();
  allowance = Math.min(BURST, allowance + (now - allowanceAt) / REFILL_MS);
  [allowanceAt, writeTimer] = [now, 0];
  try {
    if (allowance >= 1 && fullAddress() !== location.href) {
      allowance -= 1;
      history.replaceState(history.state, "", fullAddress());
    }
  } catch {
    if (location.protocol === "about:") return; // a notebook's frame has no address to change
  }
  if (fullAddress() === location.href) unwritten = {};
  else writeTimer = setTimeout(writeFragment, REFILL_MS);
}

addEventListener("hashchange", () => {
  unwritten = {};
});

/** Return the step number in the URL's fragment, or null. */
export function fragmentStep() {
  const words = fragmentValue("step") ?? "";
  return /^\d+$/.test(words) ? Number(words) : null;
}

/** Return the view, such as "trees", that the URL's fragment names, if it is a known one. */
export const fragmentView = () =>
  ["network", "trees", "residual", "layers", "search-tree"].find(
    (name) => name === fragmentValue("view"),
  );
