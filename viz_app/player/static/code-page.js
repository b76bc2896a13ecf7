// The static page's "Your code": her function is checked in a worker of its own, which can be ended
// without losing the workspace.
import { button, download, el } from "./dom.js";
import { Player } from "./player.js";
import { Python } from "./python.js";
import { unpack } from "./timeline.js";

const CODE_KEY = "feasible-flow-code";
const PATIENCE_MS = 30_000;
const HUNG =
  "Your code could not be stopped in half a minute, so its Python was ended. Look for an endless " +
  "loop that catches every exception, or for a huge number.";

/** @type {(use: (storage: Storage) => string | null | void) => string | null} */
function stored(use) {
  try {
    return use(localStorage) ?? null;
  } catch {
    return null; // storage is full or turned off
  }
}

export class CodePage {
  /** @param {PageSetup} setup */
  constructor(setup) {
    this.setup = setup;
    /** @type {Python | null} */
    this.python = null;
    /** @type {Player | null} */
    this.player = null;
    this.dark = false;
    this.code = el("textarea", { spellcheck: false, wrap: "off", autocapitalize: "off" });
    this.code.value = stored((storage) => storage.getItem(CODE_KEY)) ?? setup.starter;
    this.code.addEventListener("input", () => this.keep());
    this.code.addEventListener("keydown", (event) => this.onKey(event));
    const file = el("input", {
      type: "file",
      accept: ".py,.txt",
      "aria-label": "Open a Python file",
    });
    file.addEventListener("change", () =>
      this.take(file.files?.[0]).then(() => Object.assign(file, { value: "" })),
    );
    this.check = button("Check my code", () => this.run(), { class: "is-main" });
    const save = button("Save as a file", () =>
      download({ name: "my_flow.py", type: "text/x-python" }, this.code.value),
    );
    const again = button("Starter", () => this.replace(setup.starter), {
      title: "Ctrl+Z in the box brings yours back",
    });
    this.report = el(
      "pre",
      { role: "status", tabindex: 0, "aria-label": "Report" },
      "Press Check my code. It runs in this browser alone, and is no sandbox: check only code that you trust.",
    );
    this.replay = el("div", { class: "replay" });
    this.numbers = el("div", { class: "numbers", "aria-hidden": true });
    this.code.addEventListener("scroll", () => this.number());
    const numbered = el("div", { class: "numbered" }, this.numbers, this.code);
    this.code.ariaLabel = "Your code";
    const box = el(
      "label",
      {},
      el("span", {}, "Your code. Type it, or drop a file here."),
      numbered,
    );
    const sides = el(
      "fieldset",
      { class: "code" },
      el("div", {}, box, el("div", { class: "row" }, this.check, save, again, file)),
      this.report,
    );
    this.element = el("div", { hidden: true }, sides, this.replay);
    sides.addEventListener("dragover", (event) => event.preventDefault());
    sides.addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.take(event.dataTransfer.files[0]);
    });
  }

  number() {
    const lines = this.code.value.split("\n").map((_, i) => i + 1);
    this.numbers.textContent = `${lines.join("\n")}\n\n\n`;
    this.numbers.scrollTop = this.code.scrollTop;
  }

  keep() {
    this.number();
    stored((storage) => storage.setItem(CODE_KEY, this.code.value));
  }

  /** As if typed, so that the box's own undo has it. @param {string} words */
  insert(words) {
    this.code.focus();
    if (!document.execCommand("insertText", false, words)) this.code.setRangeText(words);
    this.keep();
  }

  /** @param {string} source */
  replace(source) {
    this.code.select();
    this.insert(source);
    this.code.setSelectionRange(0, 0);
    this.code.scrollTop = 0;
  }

  /** @param {File} [file] */
  async take(file) {
    if (file && file.size > 1e6)
      this.report.textContent = `${file.name} is past the limit of 1 MB.`;
    else if (file) this.replace((await file.text()).replaceAll("\r\n", "\n"));
  }

  /** Enter keeps the indent. Tab is left to move the focus. @param {KeyboardEvent} event */
  onKey(event) {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return this.check.click();
    const line = this.code.value.slice(0, this.code.selectionStart).split("\n").at(-1) ?? "";
    this.insert(`\n${/^\s*/.exec(line)?.[0]}${line.trimEnd().endsWith(":") ? "    " : ""}`);
  }

  start() {
    if (!this.python || this.python.failure) this.python = new Python(this.setup, () => {});
    this.python.ready.catch(() => {});
    return this.python;
  }

  /** @type {(shown: boolean, dark: boolean) => void} */
  show(shown, dark) {
    [this.element.hidden, this.dark] = [!shown, dark];
    if (shown) this.start();
    this.number();
    if (!this.player) return;
    this.replay.replaceChildren(...(shown ? [this.player.root] : [])); // or it would take the keys
    this.player.setTheme(dark);
    this.player.render();
  }

  async run() {
    if (this.check.ariaDisabled === "true") return;
    const python = this.start();
    [this.check.ariaDisabled, this.report.textContent] = ["true", "Checking…"];
    this.player?.destroy();
    this.player = null;
    let timer = 0;
    try {
      await python.ready;
      timer = setTimeout(() => python.stop(HUNG), PATIENCE_MS);
      const { report, payload } = await python.ask("check", this.code.value);
      const lines = [...report.split("\n"), ...(payload ? ["", "Your flow is drawn below."] : [])];
      this.report.replaceChildren(...lines.map((line) => el("div", {}, `${line}\n`)));
      if (payload) {
        this.player = new Player(this.replay, unpack(JSON.parse(payload)), {
          moved() {},
          exits: {},
        });
        this.show(!this.element.hidden, this.dark);
        this.player.run("end");
      }
    } catch (error) {
      this.report.textContent = /** @type {Error} */ (error).message;
    }
    clearTimeout(timer);
    this.check.ariaDisabled = "false";
  }
}
