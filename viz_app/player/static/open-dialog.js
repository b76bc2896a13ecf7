// The static page's Open dialog: a network from a file or from pasted text. Python reads it.
import { button, el } from "./dom.js";
import { Widgets } from "./widgets.js";

const MOST_BYTES = 20 * 2 ** 20 + 1; // enough for Python to refuse it
const PAUSE_MS = 400;

/** @type {(blob: Blob) => Promise<string>} */
function base64(blob) {
  const reader = new FileReader();
  reader.readAsDataURL(blob.slice(0, MOST_BYTES));
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(`${reader.result}`.split(",")[1] ?? "");
    reader.onerror = () => reject(new Error("The file could not be read. Choose it again."));
  });
}

export class OpenDialog {
  /**
   * @param {PageSetup} setup
   * @param {(given: object, chosen: object, accept: boolean) => Promise<Look>} ask
   * @param {() => void} opened
   */
  constructor({ hint, how }, ask, opened) {
    this.ask = ask;
    this.opened = opened;
    /** @type {Record<string, string>} */
    this.chosen = {};
    /** @type {Record<string, Control>} */
    this.options = {};
    this.turn = 0;
    this.files = [el("input", { type: "file" }), el("input", { type: "file" })];
    this.text = el("textarea", { placeholder: hint, rows: 7, spellcheck: false });
    this.words = el("p", { role: "status" });
    this.previews = el("div", { class: "previews" });
    this.settings = new Widgets(el("div", { class: "row" }), (label, value) => {
      const [option, { options }] = Object.entries(this.options).find(
        ([, c]) => c.label === label,
      ) ?? ["", { options: [""] }];
      this.chosen[option] = value === options[0] ? "" : `${value}`;
      this.look(false);
    });
    const labelled = (/** @type {string} */ words, /** @type {Node} */ field) =>
      el("label", {}, el("span", {}, words), field);
    const accept = button("Open this network", () => this.look(true), { class: "is-main" });
    this.element = el(
      "dialog",
      { "aria-label": "Open a network", role: "dialog" },
      el("h2", {}, "Open a network"),
      el(
        "div",
        { class: "row" },
        labelled("A file", this.files[0]),
        labelled("Vertex table or TNTP trips, if there is one", this.files[1]),
      ),
      labelled("Or paste it, or a link", this.text),
      el("p", { class: "as-muted" }, how),
      el(
        "div",
        { class: "row" },
        accept,
        button("Cancel", () => this.element.close()),
      ),
      this.words,
      this.previews,
      this.settings.element,
    );
    let timer = 0;
    for (const field of [...this.files, this.text]) {
      field.addEventListener("input", () => {
        if (field === this.text) this.files[0].value = "";
        if (field !== this.files[1]) this.chosen = {};
        clearTimeout(timer);
        timer = setTimeout(() => this.element.open && this.look(false), PAUSE_MS);
      });
    }
  }

  /** @param {boolean} accept */
  async look(accept) {
    const [file, nodes] = this.files.map((input) => input.files?.[0]);
    if (!file && !this.text.value.trim()) {
      return this.show({ words: accept ? "Choose a file, or paste a network." : "" });
    }
    const turn = ++this.turn;
    try {
      const given = {
        data: await base64(file ?? new Blob([this.text.value])),
        name: file?.name ?? "",
        nodes: nodes ? await base64(nodes) : "",
        nodes_name: nodes?.name ?? "",
      };
      const look = await this.ask(given, this.chosen, accept);
      if (accept && look.readable) this.finish();
      else if (turn === this.turn && this.element.open) this.show(look);
    } catch (error) {
      this.show({ words: /** @type {Error} */ (error).message });
    }
  }

  finish() {
    for (const field of [...this.files, this.text]) field.value = "";
    this.chosen = {};
    this.show({ words: "" });
    this.element.close();
    this.opened();
  }

  /** @param {Look} look */
  show({ words, readable, previews = [], settings = {} }) {
    this.words.textContent = words;
    this.words.className = readable ? "notice" : "notice error";
    this.options = settings;
    this.settings.show(Object.values(settings));
    const cards = previews.map(({ answer, title, picture, outline }) => {
      const pick = button(outline ? "Open it this way" : "Read it this way", () => {
        Object.assign(this.chosen, answer);
        this.look(outline !== null);
      });
      const src = `data:image/svg+xml,${encodeURIComponent(picture ?? "")}`;
      const drawn = picture ? [el("img", { src, alt: "" })] : [];
      return el("div", {}, pick, el("p", {}, title), ...drawn, el("p", {}, outline ?? ""));
    });
    this.previews.replaceChildren(...cards);
  }
}
