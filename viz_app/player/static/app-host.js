// Hosts the player in a Streamlit component. Streamlit calls this again, with no cleanup,
// whenever the data or the theme changes, so the player is kept and only told what is new.
import { sharedChannel } from "./channel.js";
import { fragmentStep, fragmentView } from "./fragment.js";
import { Player } from "./player.js";
import { unpack } from "./timeline.js";

/** @typedef {{data: Mounting, parentElement: ShadowRoot}} Component */

/** @type {WeakMap<ShadowRoot, AppHost>} */
const hosts = new WeakMap();

/** @param {Element} element */
function hasDarkTheme(element) {
  const probe = document.createElement("canvas").getContext("2d");
  if (!probe) return false;
  probe.fillStyle = getComputedStyle(element).getPropertyValue("--st-background-color") || "#fff";
  probe.fillRect(0, 0, 1, 1);
  return probe.getImageData(0, 0, 1, 1).data[1] < 128;
}

/** On a phone the player is taller than the window, and the drawing is near its top.
 * @param {HTMLElement} root */
function bringIntoView(root) {
  if (root.offsetHeight < innerHeight - 50) return root.scrollIntoView({ block: "end" });
  (document.querySelector(".st-key-message > *") ?? root).scrollIntoView({ block: "start" });
}

class AppHost {
  /** @param {Component} component */
  constructor({ data, parentElement }) {
    this.channel = sharedChannel();
    this.data = data;
    this.mounted = false;
    this.obeying = false; // the player moves on the workspace's word, and not the user's
    this.player = new Player(parentElement, unpack(JSON.parse(data.payload)), this);
  }

  /** @param {Standing} standing */
  moved(standing) {
    const { page, run } = this.data;
    this.channel.moved({ page, run, ...standing }, !this.obeying);
  }

  /** @param {Edit} message */
  send(message) {
    this.channel.send(message);
  }

  /** @param {Edit} message */
  scored(message) {
    this.channel.queue({ ...message, run: this.data.run });
  }

  lesson() {
    /** @type {HTMLElement | null} */
    const link = document.querySelector("a[href$='/lesson']");
    this.channel.send({ op: "lesson" });
    if (link) link.click();
    else location.assign(`lesson${location.hash.replace(/step=\d+/, "step=0&lecture=lesson")}`);
  }

  /** @param {Mounting} data */
  update(data) {
    const { player, channel } = this;
    const before = this.mounted ? this.data : null;
    const revealed = data.reveals > channel.reveals;
    const sameRun = data.run === before?.run;
    const unheard = channel.unheardPlace(data.page);
    [this.data, this.mounted, this.obeying, channel.reveals] = [data, true, true, data.reveals];
    player.setTheme(hasDarkTheme(player.root));
    if (!sameRun || JSON.stringify(data.marks) !== JSON.stringify(before.marks)) {
      player.quiz.marks = channel.marks(data.run, data.marks);
    }
    const mode = unheard ?? data;
    const words = (/** @type {Mode} */ { predicting, tab, view }) => `${[predicting, tab, view]}`;
    if (!before || revealed || words(mode) !== words(before)) player.adopt(mode);
    if (!before && channel.opening && !unheard) player.view = fragmentView() ?? "network";

    const { view } = player; // which a lecture's part is about to replace
    let step = unheard?.run === data.run ? unheard.step : data.step;
    if (!before && channel.opening && !unheard) step = fragmentStep() ?? step;
    if (sameRun && !revealed) step = player.outerStep;
    const choice = player.editor.follow(data.editor, player.choice);
    const edited = data.editor !== null && data.network === before?.network;
    if (data.payload !== before?.payload) {
      player.load(unpack(JSON.parse(data.payload)), step, edited ? choice : null);
    } else if (step !== player.outerStep) player.load(player.board, step, choice);
    else player.render();
    if (!before && view === "trees" && !player.inTrees && player.part) player.run("view");
    const { inner } = unheard?.run === data.run ? unheard : data;
    if (inner !== null && (!before || inner !== before.inner)) player.resume(inner);
    this.obeying = false;
    if (!sameRun) player.stepBeforeEditing = null;
    if (player.editor.on && !sameRun) player.run("end"); // an edit shows its result

    // The select box that chose this run would take the next letter as a search.
    const box = document.querySelector("[role=combobox][aria-expanded=false]:focus");
    if (!sameRun && box instanceof HTMLElement) box.blur();
    if (revealed) bringIntoView(player.root);
  }

  destroy() {
    this.channel.queuePlace();
    this.player.destroy();
  }
}

/** @param {Component} component */
export default function mount(component) {
  const host = hosts.get(component.parentElement) ?? new AppHost(component);
  hosts.set(component.parentElement, host);
  host.update(component.data);
  return () => {
    hosts.delete(component.parentElement);
    host.destroy();
  };
}
