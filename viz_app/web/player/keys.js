// Which key means what, wherever the focus is: a clicker must work without a first click.

const STEPPING = /** @type {Record<string, string>} */ ({
  ArrowRight: "forward",
  ArrowDown: "forward",
  PageDown: "forward",
  ArrowLeft: "back",
  ArrowUp: "back",
  PageUp: "back",
  Home: "start",
  End: "end",
});
const OTHERS = /** @type {Record<string, string>} */ ({
  b: "blank",
  ".": "blank",
  f: "fullscreen",
  p: "play",
  q: "predict",
  w: "why",
  t: "view",
  h: "hold",
  s: "chapter",
  l: "level",
  o: "overview",
  n: "presenter",
  c: "code",
  "?": "keys",
  Escape: "escape",
  "+": "more",
  "=": "more",
  "-": "less",
  Delete: "remove",
  Backspace: "remove",
});
/** @type {Record<string, string>} */
const BEFORE_AN_ANSWER = { ...STEPPING, " ": "forward", ".": "blank" };
const TAKES_ALL_KEYS =
  "textarea, [contenteditable=true], [role=combobox][aria-expanded=true], [role=listbox], " +
  "[role=menu], dialog:not(.blank), [data-testid=stDataFrame], [data-testid=portal]";
const TAKES_ARROWS = "[role=slider], [role=tab], [role=radio], [type=radio], [type=range]";
const CONTROLS = "a, button, input, select, summary, [role=button], [role=tab], [role=radio]";

/** A clicker's blank key has a place, whatever the layout puts there. On a layout with another
 * alphabet, so has every letter. @param {KeyboardEvent} event */
function keyOf({ key, code }) {
  if (code === "KeyB") return "b";
  if (code === "Period" && key !== "?") return ".";
  if (/^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) && code.startsWith("Key")) key = code[3];
  return key.length === 1 ? key.toLowerCase() : key;
}

/**
 * The player's command for a key press, or "" if the press belongs to something else.
 * @type {(event: KeyboardEvent, player: HTMLElement) => string}
 */
export function commandFor(event, player) {
  const key = keyOf(event);
  const target = /** @type {HTMLInputElement} */ (event.composedPath()[0]); // of either window
  if (!target.closest || event.altKey) return "";
  if (key === "F5") return event.ctrlKey || event.metaKey ? "" : "present";
  if (target.closest(TAKES_ALL_KEYS)) return "";
  const ours = player.contains(target);
  const field = target.matches("input") && /^(text|number|search)$/.test(target.type);
  if (event.ctrlKey || event.metaKey) {
    const letter = field ? "" : key;
    return letter === "y" || (letter === "z" && event.shiftKey)
      ? "redo"
      : letter === "z"
        ? "undo"
        : "";
  }
  if (key.startsWith("Page")) return STEPPING[key];
  if (field) {
    // A closed select box has no use for the arrows, except the one that opens it.
    if (target.matches("[role=combobox]")) return key === "ArrowDown" ? "" : (STEPPING[key] ?? "");
    if (!target.matches("[data-answer]")) return "";
    // An answer is a number, so letters are commands, and so is any key that cannot begin one.
    if (/^[a-z?]$/.test(key)) return OTHERS[key] ?? "";
    return target.value ? "" : (BEFORE_AN_ANSWER[key] ?? "");
  }
  if (ours && target.matches("[role=spinbutton]") && /^Arrow(Up|Down)$/.test(key)) {
    return key === "ArrowUp" ? "more" : "less";
  }
  if (target.matches("select") && /^Arrow(Up|Down)$/.test(key)) return "";
  if (key in STEPPING) return !ours && target.closest(TAKES_ARROWS) ? "" : STEPPING[key];
  if (key === " ") return target.closest(CONTROLS) ? "" : "forward";
  if (key === "Enter") return target.closest(CONTROLS) ? "" : "enter";
  if (target.matches("select") && !(ours && /^[+=-]$/.test(key))) return "";
  if (/^[1-9]$/.test(key)) return `option ${key}`;
  return OTHERS[key] ?? (key.length === 1 ? "type" : "");
}
