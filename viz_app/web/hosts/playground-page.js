// The static site's playground page. It shows the screen of a workspace that runs in a worker.

import { el, setColors } from "../dom.js";
import { sharedChannel } from "../screen/channel.js";
import { fragmentValue, newHistoryEntry, setFragment } from "../screen/fragment.js";
import { Screen } from "../screen/screen.js";
import { CodePage } from "./code-page.js";
import { Python } from "./python.js";

class PlaygroundPage {
  /** @param {HTMLElement} main @param {PageSetup} setup */
  constructor(main, setup) {
    main.replaceChildren();
    this.channel = sharedChannel("playground");
    this.data = setup.first;
    this.busy = 0;
    this.coding = fragmentValue("code") !== null;
    this.dark = matchMedia("(prefers-color-scheme: dark)");
    this.bar = el("progress", { value: 0, "aria-label": "Loading Python" });
    this.python = new Python(setup, (share) => {
      this.bar.value = share;
    });
    this.python.onWhole = (whole) =>
      "error" in whole
        ? this.screen.showMessage(whole.error, true)
        : this.channel.receiveWhole(whole);
    this.screen = new Screen(main, {
      openLesson: () => location.assign("background.html"),
      switchPage: (coding) => {
        newHistoryEntry();
        this.setCoding(coding);
      },
    });
    this.code = new CodePage(setup);
    this.screen.window.append(this.code.element);
    this.screen.message.append(this.bar);
    this.dark.addEventListener("change", () => this.show(this.data));
    addEventListener("hashchange", () => this.setCoding(fragmentValue("code") !== null));
    this.start();
  }

  /** Show or hide the "Your code" page. The browser does this itself, without asking Python.
   * @param {boolean} coding */
  setCoding(coding) {
    if (coding === this.coding) return;
    this.coding = coding;
    setFragment({ code: coding ? "1" : null });
    this.show(this.data);
  }

  async start() {
    const { channel, screen } = this;
    this.setReady(false);
    this.show(this.data);
    screen.showMessage(
      `Loading Python. ${channel.resuming ? "Your network opens next." : "Meanwhile, step through this."}`,
    );
    channel.watch((data) => this.show(data));
    try {
      await this.python.ready;
      channel.queuePlace();
      await this.sendToPython({ messages: [...channel.unheard], has: channel.drawings });
      if (!this.python.failure) this.setReady(true);
    } catch (error) {
      this.fail(/** @type {Error} */ (error));
    }
    this.bar.remove();
  }

  /** @param {boolean} ready */
  setReady(ready) {
    document.body.dataset.ready = `${ready}`;
    this.screen.enable(ready);
  }

  /** @param {Error} error */
  fail({ message }) {
    if (!this.python.failure) return this.screen.showMessage(message, true);
    this.setReady(false);
    this.show(this.data);
    this.screen.stage.classList.remove("is-waiting");
    this.screen.showMessage(`${message} You can still step through the network below.`, true);
  }

  /** @param {Outbox} outbox */
  async sendToPython({ messages, has }) {
    document.body.ariaBusy = `${++this.busy > 0}`;
    try {
      const screen = await this.python.ask("show", messages, has);
      this.channel.receive(screen, (outbox) => this.sendToPython(outbox));
    } catch (error) {
      this.channel.discard(messages);
      this.fail(/** @type {Error} */ (error));
    }
    document.body.ariaBusy = `${--this.busy > 0}`;
  }

  /** @param {ScreenData} data */
  show(data) {
    const [dark, live] = [this.dark.matches, data.receipt !== null && !this.python.failure];
    const readOnly = data.player && {
      ...data.player,
      editor: null,
      repair: null,
      nudging: null,
      mayBranch: false,
    };
    const player = live ? data.player : readOnly;
    this.data = data;
    setColors(document.documentElement, dark);
    this.screen.element.classList.toggle("is-coding", this.coding);
    const markCurrent = (/** @type {Control} */ link) =>
      this.coding && link.kind === "link" ? { ...link, value: link.action === "code" } : link;
    const { pages, more } = data.groups;
    const groups = { ...data.groups, pages: pages.map(markCurrent), more: more.map(markCurrent) };
    this.screen.show({ ...data, groups, player: this.coding ? null : player }, dark);
    this.code.show(this.coding, dark);
  }
}

new PlaygroundPage(
  document.querySelector("main") ?? document.body,
  JSON.parse(document.getElementById("setup")?.textContent ?? ""),
);
