// The address's fragment, as in #step=12. Changing it this way makes no request and no history.

/** @type {(name: string) => string | null} */
export const fragmentValue = (name) => new URLSearchParams(location.hash.slice(1)).get(name);

/** @type {(values: Record<string, string | null>) => void} */
export function setFragment(values) {
  const parts = new URLSearchParams(location.hash.slice(1));
  for (const [name, value] of Object.entries(values)) {
    if (value === null) parts.delete(name);
    else parts.set(name, value);
  }
  const [page] = location.href.split("#");
  try {
    history.replaceState(history.state, "", `${parts}` ? `${page}#${parts}` : page);
  } catch {
    // A notebook's frame has no address to change, and Safari limits how often one may.
  }
}

/** The step that the fragment names, if it names one. */
export function fragmentStep() {
  const words = fragmentValue("step") ?? "";
  return /^\d+$/.test(words) ? Number(words) : null;
}
