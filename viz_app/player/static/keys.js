// Which key means what, wherever the focus is: a clicker must work without a first click.

const STEPPING = /** @type {Record<string, string>} */ ({
  ArrowRight: "forward",
  PageDown: "forward",
  ArrowLeft: "back",
  PageUp: "back",
  Home: "start",
  End: "end",
});
const OTHERS = /** @type {Record<string, string>} */ ({
  b: "blank",
  B: "blank",
  ".": "blank",
  f: "fullscreen",
  p: "play",
  q: "predict",
  t: "view",
  T: "view",
  h: "hold",
  s: "chapter",
  l: "level",
  Escape: "escape",
  Delete: "remove",
  Backspace: "remove",
});
/** @type {Record<string, string>} */
const BEFORE_AN_ANSWER = { ...STEPPING, " ": "forward", ".": "blank" };
const TAKES_ALL_KEYS =
  "textarea, [contenteditable=true], [role=combobox][aria-expanded=true], [role=listbox], " +
  "[role=menu], [data-testid=stDataFrame], [data-testid=portal]";
const TAKES_ARROWS = "[role=slider], [role=tab], [role=radio], [type=radio], [type=range]";
const CONTROLS = "a, button, input, select, summary, [role=button], [role=tab], [role=radio]";

/**
 * The player's command for a key press, or "" if the press belongs to something else.
 * @type {(event: KeyboardEvent, player: HTMLElement) => string}
 */
export function commandFor(event, player) {
  const { key } = event;
  const [target] = event.composedPath();
  if (!(target instanceof Element) || event.altKey) return "";
  if (key === "F5") return event.ctrlKey || event.metaKey ? "" : "present";
  if (target.closest(TAKES_ALL_KEYS)) return "";
  const ours = player.contains(target);
  const field = target instanceof HTMLInputElement && /^(text|number|search)$/.test(target.type);
  if (event.ctrlKey || event.metaKey) {
    const letter = field ? "" : key.toLowerCase();
    return letter === "y" || (letter === "z" && event.shiftKey)
      ? "redo"
      : letter === "z"
        ? "undo"
        : "";
  }
  if (key.startsWith("Page")) return STEPPING[key];
  if (field) {
    // A closed select box has no use for the arrows.
    if (target.role === "combobox") return STEPPING[key] ?? "";
    if (!target.closest(".quiz")) return "";
    // An answer is a number, so letters are commands, and so is any key that cannot begin one.
    if (/^[a-z]$/i.test(key)) return OTHERS[key] ?? "";
    return target.value ? "" : (BEFORE_AN_ANSWER[key] ?? "");
  }
  if (key in STEPPING) return !ours && target.closest(TAKES_ARROWS) ? "" : STEPPING[key];
  if (key === " ") return target.closest(CONTROLS) ? "" : "forward";
  if (key === "Enter") return target.closest(CONTROLS) ? "" : "enter";
  if (target instanceof HTMLSelectElement) return "";
  return OTHERS[key] ?? (key.length === 1 ? "type" : "");
}
