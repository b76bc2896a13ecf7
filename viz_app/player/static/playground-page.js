// The static playground: controls round the player, for a workspace that runs in a worker.
// viz_app/playground/screen.py says which controls there are.
import { sharedChannel } from "./channel.js";
import { CodePage } from "./code-page.js";
import { copyBox } from "./copy.js";
import { button, download, el, select } from "./dom.js";
import { fragmentValue, setFragment } from "./fragment.js";
import { OpenDialog } from "./open-dialog.js";
import { Python } from "./python.js";
import { Widgets } from "./widgets.js";
import { WorkspaceHost } from "./workspace-host.js";

const SLOW_MS = 400;
const LINK_TOO_LARGE = "This network is too large for a link. Save it as a file.";

/** A button that opens a box, until Escape or a click elsewhere.
 * @type {(title: string, ...content: Node[]) => HTMLDetailsElement} */
function menu(title, ...content) {
  const summary = el("summary", { role: "button" }, title);
  const box = el("details", {}, summary, el("div", { class: "menu" }, ...content));
  for (const name of ["pointerdown", "focusin"]) {
    addEventListener(name, (event) => {
      box.open &&= event.composedPath().includes(box);
    });
  }
  box.addEventListener("toggle", () => summary.setAttribute("aria-expanded", `${box.open}`));
  box.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    box.open = false;
    summary.focus();
  });
  return box;
}

class PlaygroundPage {
  /** @param {HTMLElement} main @param {PageSetup} setup */
  constructor(main, setup) {
    this.channel = sharedChannel();
    this.screen = setup.first;
    this.payload = "";
    this.busy = 0;
    this.dark = matchMedia("(prefers-color-scheme: dark)");
    this.bar = el("progress", { value: 0, "aria-label": "Loading Python" });
    this.python = new Python(setup, (share) => {
      this.bar.value = share;
    });
    /** @type {Record<string, Widgets>} */
    this.groups = {};
    const opener = new OpenDialog(
      setup,
      (...given) => this.python.ask("open", ...given),
      () => this.tell([]),
    );
    const open = button("Open…", () => opener.element.showModal());
    const home = el("a", { href: setup.home }, "All pages");
    this.notice = el("p", { class: "notice", role: "status" });
    this.obstacle = el("p", { class: "notice obstacle" });
    this.stage = el("div", { class: "stage-box" }, this.obstacle);
    this.link = el("div");
    const tools = [this.group("toolbar"), open, this.shareMenu(setup.writers)];
    const menus = ["More", "Choices"].map((name) => menu(name, this.group(name)));
    this.code = new CodePage(setup);
    this.coding = fragmentValue("code") !== null;
    this.codeTab = button("Your code", () => this.setCoding(true));
    this.parts = [
      el(
        "fieldset",
        { class: "top" },
        home,
        el("nav", { class: "row" }, this.group("pages"), this.codeTab),
        el("div", { class: "row" }, ...tools),
      ),
      el("fieldset", { class: "controls" }, this.group("bar"), ...menus),
      el("fieldset", { class: "about" }, el("h2", {}, "About this network"), this.group("about")),
    ];
    const message = el("div", { class: "message" }, this.notice, this.bar, this.group("message"));
    const [top, controls, about] = this.parts;
    main.append(
      el("div", { class: "screen" }, top, controls, message, this.stage, this.code.element),
      about,
      opener.element,
    );
    const exits = { lesson: () => location.assign("lesson.html") };
    this.host = new WorkspaceHost(this.stage, /** @type {Mounting} */ (setup.first.player), exits);
    this.dark.addEventListener("change", () => this.show(this.screen));
    addEventListener("hashchange", () => this.setCoding(fragmentValue("code") !== null));
    this.start();
  }

  /** @param {string} name */
  group(name) {
    const element = el("div", { class: "group" });
    this.groups[name] = new Widgets(element, (label, value) => {
      if (this.coding) this.setCoding(false);
      this.channel.send({ op: "control", group: name, label, value });
    });
    return element;
  }

  /** This page alone is no part of the workspace. @param {boolean} coding */
  setCoding(coding) {
    this.coding = coding;
    setFragment({ code: coding ? "1" : null });
    this.show(this.screen);
  }

  /** @param {Record<string, string>} writers */
  shareMenu(writers) {
    const notes = el("p", { class: "notice", role: "status" });
    const formats = select(Object.values(writers), 0, () => notes.replaceChildren());
    const save = async () => {
      this.channel.flush();
      try {
        const file = await this.python.ask("save", Object.keys(writers)[formats.selectedIndex]);
        download(
          file,
          Uint8Array.from(atob(file.data), (letter) => letter.charCodeAt(0)),
        );
        notes.textContent = file.notes.join("\n");
      } catch (error) {
        notes.textContent = /** @type {Error} */ (error).message;
      }
    };
    const format = el("label", {}, el("span", {}, "Save the network as"), formats);
    const copying = copyBox("Copy link", () => this.channel.address());
    this.link.append(el("p"), copying.element);
    return menu("Share", this.link, format, button("Download", save), notes);
  }

  async start() {
    const linked = this.channel.opening && location.hash.includes("n=");
    this.setReady(false);
    this.show(this.screen);
    this.stage.classList.toggle("is-waiting", linked);
    const meanwhile = linked ? "Your network opens next." : "Meanwhile, step through this network.";
    this.say(`Loading Python, to generate and edit. ${meanwhile}`);
    try {
      await this.python.ready;
      this.channel.queuePlace();
      await this.tell([...this.channel.unheard]);
      if (!this.python.failure) this.setReady(true);
    } catch (error) {
      this.fail(/** @type {Error} */ (error));
    }
    this.stage.classList.remove("is-waiting");
    this.bar.hidden = true;
  }

  /** @param {boolean} ready */
  setReady(ready) {
    document.body.dataset.ready = `${ready}`;
    for (const part of this.parts) part.disabled = !ready;
    for (const box of document.querySelectorAll("details")) box.inert = !ready;
  }

  /** @param {Error} error */
  fail({ message }) {
    if (!this.python.failure) return this.say(message, true);
    this.setReady(false);
    this.show(this.screen);
    this.say(`${message} You can still step through the network below.`, true);
  }

  /** @type {(words: string, error?: boolean) => void} */
  say(words, error = false) {
    this.notice.textContent = words;
    this.notice.classList.toggle("error", error);
  }

  /** @param {Message[]} messages */
  async tell(messages) {
    const timer = setTimeout(() => document.body.classList.add("is-busy"), SLOW_MS);
    document.body.ariaBusy = `${++this.busy > 0}`;
    try {
      /** @type {PageScreen} */
      const screen = await this.python.ask("show", messages);
      if (screen.receipt)
        this.channel.receive(screen.receipt, ({ messages }) => this.tell(messages));
      this.show(screen);
    } catch (error) {
      this.fail(/** @type {Error} */ (error));
    }
    clearTimeout(timer);
    document.body.ariaBusy = `${--this.busy > 0}`;
    if (!this.busy) document.body.classList.remove("is-busy");
  }

  /** @param {PageScreen} screen */
  show(screen) {
    const { player, receipt, obstacle, message, groups } = screen;
    const { root } = this.host.player;
    this.screen = screen;
    for (const [name, widgets] of Object.entries(this.groups)) {
      widgets.show(groups[name], this.busy < 2);
      const box = widgets.element.closest("details, .about, .controls");
      box?.toggleAttribute("hidden", !groups[name].length);
    }
    this.say(...message);
    this.link.classList.toggle("is-missing", receipt !== null && !screen.linkable);
    this.link.children[0].textContent = screen.linkable
      ? "The link holds the network, your choices and this step."
      : LINK_TOO_LARGE;
    this.obstacle.textContent = obstacle;
    const live = receipt !== null && !this.python.failure;
    const coding = this.coding && live;
    document.body.classList.toggle("is-coding", coding);
    this.codeTab.ariaCurrent = coding ? "page" : "false";
    if (coding)
      this.groups.pages.element
        .querySelector("[aria-current=page]")
        ?.setAttribute("aria-current", "false");
    this.code.show(coding, this.dark.matches);
    this.payload = player?.payload || this.payload;
    if (player && !coding) {
      this.stage.append(...(root.isConnected ? [] : [root]));
      const still = live ? {} : { editor: null, repair: null };
      this.host.update({ ...player, ...still, payload: this.payload }, this.dark.matches);
    } else root.remove();
    this.host.player.setTheme(this.dark.matches, document.documentElement);
  }
}

new PlaygroundPage(
  document.querySelector("main") ?? document.body,
  JSON.parse(document.getElementById("setup")?.textContent ?? ""),
);
