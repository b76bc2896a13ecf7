// Access to the browser's storage. If it is full or turned off, these functions return null.
// The user's work is written through saved-work.js, which reports such a failure.

/** @typedef {"localStorage" | "sessionStorage"} Store */

/** @template Result @param {Store} place @param {(storage: Storage) => Result} use */
export function withStorage(place, use) {
  try {
    return use(window[place]);
  } catch {
    return null;
  }
}

/** @param {Store} place @param {string} key */
export const readStored = (place, key) =>
  withStorage(place, (storage) => JSON.parse(storage.getItem(key) ?? "null"));

/** @type {(place: Store, key: string, value: unknown) => void} */
export const writeStored = (place, key, value) =>
  withStorage(place, (storage) => storage.setItem(key, JSON.stringify(value)));
