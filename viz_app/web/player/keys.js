// Maps keys to commands. They work wherever the focus is, so that a clicker needs no first click.

const STEP_KEYS = /** @type {Record<string, string>} */ ({
  ArrowRight: "forward",
  ArrowDown: "forward",
  PageDown: "forward",
  ArrowLeft: "back",
  ArrowUp: "back",
  PageUp: "back",
  Home: "start",
  End: "end",
});
const OTHER_KEYS = /** @type {Record<string, string>} */ ({
  b: "blank",
  ".": "blank",
  f: "fullscreen",
  p: "play",
  q: "predict",
  w: "why",
  i: "what-if",
  d: "pen",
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
  Backspace: "erase",
});
/** @type {Record<string, string>} */
const EMPTY_ANSWER_KEYS = { ...STEP_KEYS, " ": "forward", ".": "blank" };
const TAKES_ALL_KEYS =
  "textarea, [contenteditable=true], [role=combobox][aria-expanded=true], [role=listbox], " +
  "[role=menu], dialog:not(.blank), [data-testid=stDataFrame], [data-testid=portal]";
const TAKES_ARROWS = "[role=slider], [role=tab], [role=radio], [type=radio], [type=range]";
const CONTROLS = "a, button, input, select, summary, [role=button], [role=tab], [role=radio]";

/** Return the name of the pressed key. The keys with which a presentation remote blanks the screen
 * are identified by position, whatever the layout. On a non-Latin layout, so is every letter.
 * @param {KeyboardEvent} event */
function keyName({ key, code }) {
  if (code === "KeyB") return "b";
  if (code === "Period" && key !== "?") return ".";
  if (/^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) && code.startsWith("Key")) key = code[3];
  return key.length === 1 ? key.toLowerCase() : key;
}

/** Return the player command bound to a key press, or "" if the player should ignore the press.
 * @type {(event: KeyboardEvent, player: HTMLElement) => string} */
export function commandFor(event, player) {
  const key = keyName(event);
  const target = /** @type {HTMLInputElement} */ (event.composedPath()[0]); // in either window
  if (!target.closest || event.altKey) return "";
  if (key === "F5") return event.ctrlKey || event.metaKey ? "" : "present";
  if (target.closest(TAKES_ALL_KEYS)) return "";
  const inPlayer = player.contains(target);
  const field = target.matches("input") && /^(text|number|search)$/.test(target.type);
  if (event.ctrlKey || event.metaKey) {
    if (field) return "";
    if (key === "z") return event.shiftKey ? "redo" : "undo";
    return key === "y" ? "redo" : "";
  }
  if (key.startsWith("Page")) return STEP_KEYS[key];
  if (field) {
    // A closed select box has no use for the arrows, except the one that opens it.
    if (target.matches("[role=combobox]")) return key === "ArrowDown" ? "" : (STEP_KEYS[key] ?? "");
    if (key === "Escape" && target.matches("[data-amount]")) return "escape";
    if (!target.matches("[data-answer]")) return "";
    // An answer is a number, so letters are commands, and so is any key that cannot begin one.
    if (/^[a-z?]$/.test(key)) return OTHER_KEYS[key] ?? "";
    return target.value ? "" : (EMPTY_ANSWER_KEYS[key] ?? "");
  }
  if (inPlayer && target.matches("[role=spinbutton]") && /^Arrow(Up|Down)$/.test(key)) {
    return key === "ArrowUp" ? "more" : "less";
  }
  if (inPlayer && target.matches("[type=range]") && key in STEP_KEYS) return "";
  if (target.matches("select") && /^Arrow(Up|Down)$/.test(key)) return "";
  if (key in STEP_KEYS) return !inPlayer && target.closest(TAKES_ARROWS) ? "" : STEP_KEYS[key];
  if (key === " ") return target.closest(CONTROLS) ? "" : "forward";
  if (key === "Enter") return target.closest(CONTROLS) ? "" : "enter";
  if (target.matches("select") && !(inPlayer && /^([+=-]|Backspace|Escape)$/.test(key))) return "";
  if (/^[1-9]$/.test(key)) return `option ${key}`;
  return OTHER_KEYS[key] ?? (key.length === 1 ? "type" : "");
}
