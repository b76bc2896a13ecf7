// The screen of both hosts: the workspace's controls round its player.
// viz_app/workspace/screen/groups.py says which controls there are, and this has a box for each group.

import { download, el, PHONE, setColors } from "../dom.js";
import { sharedChannel } from "./channel.js";
import { Menu } from "./menu.js";
import { WorkspaceHost } from "./player-sync.js";
import { Widgets } from "./widgets.js";

export class Screen {
  /**
   * @param {Element | ShadowRoot} parent
   * @param {Shell} shell
   */
  constructor(parent, shell) {
    this.shell = shell;
    this.channel = sharedChannel();
    /** @type {Record<string, Widgets>} */
    this.groups = {};
    /** @type {WorkspaceHost | null} */
    this.host = null;
    this.board = { drawing: "", payload: "" };
    this.saved = ""; // the last download
    this.dismissed = ""; // the message that the user has closed

    const [more, options, share] = ["More", "Options", "Share"].map(
      (title) =>
        new Menu(title, this.group(title.toLowerCase()), (open) => this.toggled(title, open)),
    );
    this.menus = { more, options, share };
    const nav = el("nav", { "aria-label": "Pages" }, this.group("pages"), more.element);
    const [open, tools] = [this.group("open"), this.group("tools")];
    const row = el("div", { class: "row" }, this.group("bar"), options.element, tools);
    const top = el("div", { class: "top" }, nav, row);
    // A phone's two rows have no room for these two.
    const arrange = () => {
      if (PHONE.matches) more.box.prepend(open, share.element);
      else row.append(open, share.element);
      row[PHONE.matches ? "append" : "prepend"](tools); // on the left, Redo moves nothing when it appears
    };
    PHONE.addEventListener("change", arrange);
    arrange();

    this.words = el("span", { role: "status" });
    const close = el("button", { type: "button", "aria-label": "Close the message" }, "×");
    close.addEventListener("click", () => {
      this.dismissed = this.words.textContent ?? "";
      this.say("");
    });
    this.notice = el("p", { class: "notice said is-empty" }, this.words, close);
    this.message = el("div", { class: "message" }, this.notice, this.group("notes"));
    this.obstacle = el("p", { class: "notice obstacle", role: "status", hidden: true });
    this.stage = el("div", { class: "stage-box" }, this.obstacle);
    this.about = el("details", { class: "about" }, el("summary"), this.group("about"));
    this.dialog = el("dialog", { role: "dialog" }, this.group("dialog"));
    // A field hands in its text when it loses the focus.
    const handIn = () =>
      /** @type {HTMLElement | null} */ (
        this.element.querySelector(":is(input, textarea):focus")
      )?.blur();
    this.dialog.addEventListener("cancel", handIn);
    addEventListener("beforeunload", handIn);
    this.dialog.addEventListener("close", () => this.cancel());
    this.needPython = [row, open, share.element, this.groups.notes.element, this.about];
    this.window = el("div", { class: "window" }, top, this.message, this.stage);
    this.element = el("div", { class: "screen" }, this.window, this.about, this.dialog);
    // Streamlit cannot see that a key goes into one of these fields, and would take it for its own.
    this.element.addEventListener("keydown", (event) => event.stopPropagation());
    this.channel.onWaiting = (waiting) => this.element.setAttribute("aria-busy", `${waiting}`);
    parent.append(this.element);
  }

  /** @param {string} group */
  group(group) {
    const element = el("div", { class: `group is-${group}` });
    this.groups[group] = new Widgets(element, (...given) => this.use(group, ...given));
    return element;
  }

  /** @type {(group: string, control: Control, value?: Given, drag?: Drag) => void} */
  use(group, { kind, name, action }, value, drag) {
    const stays = group === "share" || (group === "options" && kind !== "button");
    if (!stays) this.closeMenus();
    this.dismissed = "";
    if (kind === "link") this.shell.turnPage?.(action === "code");
    if (action === "edit" || action === "keys") this.host?.player.run(action);
    else if (action === "theme") this.shell.chooseTheme?.();
    else if (!action) this.channel.send({ op: "control", group, name, value, ...drag });
  }

  /** Without Python, only the links and the player work. @param {boolean} enabled */
  enable(enabled) {
    for (const part of this.needPython) part.inert = !enabled;
  }

  /** A menu may offer a link or a file, which must have the step that is on screen.
   * @type {(title: string, open: boolean) => void} */
  toggled(title, open) {
    if (title === "Options") this.channel.queue({ op: "options", open });
    if (!open) return;
    this.channel.flush();
    this.groups.share.show(this.groups.share.controls, true);
  }

  closeMenus() {
    for (const menu of Object.values(this.menus)) menu.toggle(false);
  }

  /** Escape closes the dialog at once, and the workspace is told. */
  cancel() {
    const cancel = this.groups.dialog.controls.find(({ name }) => name === "Cancel");
    if (cancel) this.use("dialog", cancel);
  }

  /** @type {(words: string, error?: boolean) => void} */
  say(words, error = false) {
    if (this.words.textContent !== words) this.words.textContent = words;
    this.words.setAttribute("role", error ? "alert" : "status");
    this.notice.classList.toggle("error", error);
    this.notice.classList.toggle("is-empty", !words);
  }

  /** @type {(data: ScreenData, dark: boolean) => void} */
  show(data, dark) {
    const { channel, dialog } = this;
    const { groups, obstacle, message, player, receipt } = data;
    const settled = !channel.waiting;
    setColors(this.element, dark);
    this.stage.classList.toggle("is-waiting", channel.resuming);
    // A row that came or went during a drag would move the drawing under the hand.
    const frozen = channel.dragging ? ["notes", "about"] : [];
    for (const [name, widgets] of Object.entries(this.groups)) {
      if (!frozen.includes(name)) widgets.show(groups[name], settled);
    }
    for (const [name, menu] of Object.entries(this.menus)) menu.offer(groups[name].length > 0);
    this.menus.more.button.ariaCurrent = `${groups.more.some((c) => c.value === true)}`;
    this.about.hidden = !this.groups.about.controls.length;
    this.about.children[0].textContent = `About this ${player?.page === "lesson" ? "lecture" : "network"}`;
    if (obstacle && this.obstacle.hidden) this.about.open = true;
    [this.obstacle.textContent, this.obstacle.hidden] = [obstacle, !obstacle];
    if (!channel.dragging) this.say(message[0] === this.dismissed ? "" : message[0], message[1]);
    dialog.ariaLabel = groups.dialog[0]?.label ?? null;
    if (!groups.dialog.length) dialog.close();
    else if (!dialog.open && settled) dialog.showModal();
    if (data.download && this.saved !== `${receipt?.session} ${data.download[0]}`) {
      const [number, name, type, coded] = data.download;
      this.saved = `${receipt?.session} ${number}`;
      download(
        { name, type },
        Uint8Array.from(atob(coded), (letter) => letter.charCodeAt(0)),
      );
    }
    if (data.payload && channel.has !== data.drawing) {
      this.board = { drawing: data.drawing, payload: data.payload };
      channel.has = data.whole ? data.drawing : "";
    }
    if (player && this.board.drawing !== data.drawing) return channel.askAgain();
    this.mount(player && { ...player, ...this.board }, dark);
  }

  /** Each page gets a player of its own. @type {(data: Mounting | null, dark: boolean) => void} */
  mount(data, dark) {
    if (this.host && this.host.data.page !== data?.page) {
      this.host.destroy();
      this.host = null;
    }
    this.window.classList.toggle("has-player", data !== null);
    if (!data) return;
    this.host ??= new WorkspaceHost(this.stage, data, this.exits(data.page), () =>
      this.menus.share.toggle(false),
    );
    this.host.update(data, dark);
  }

  /** @type {(page: string) => Exits} */
  exits(page) {
    const lesson = this.shell.takeLesson ?? (() => this.channel.send({ op: "lesson" }));
    const playground = () => this.channel.send({ op: "visit", page: "playground" });
    const challenge = (/** @type {string} */ name) =>
      this.channel.send({ op: "link", challenge: name, token: null, step: null });
    return page === "lesson"
      ? { playground, challenge }
      : page === "maximum-flow"
        ? { lesson }
        : {};
  }

  destroy() {
    this.host?.destroy();
    this.element.remove();
  }
}
