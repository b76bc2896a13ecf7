// Hosts the player in a Streamlit component. Streamlit calls this again, with no cleanup,
// whenever the data or the theme changes, so the player is kept and only told what is new.
import { fragmentStep, setFragment } from "./fragment.js";
import { Player } from "./player.js";
import { unpack } from "./timeline.js";

/**
 * @typedef {object} Mounting see viz_app/app/parts/screen.py
 * @property {string} payload
 * @property {string} run
 * @property {number} start
 * @property {string} cue
 * @property {string} heard
 * @property {EditorData | null} editor
 *
 * @typedef {object} Component
 * @property {Mounting} data
 * @property {ShadowRoot} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

const FIRST_REPEAT_MS = 2000;

/** @type {WeakMap<ShadowRoot, AppHost>} */
const hosts = new WeakMap();
/** @type {Map<string, number>} where each run was left, for a return from another page */
const leftAt = new Map();

/** @param {Element} element */
function hasDarkTheme(element) {
  const probe = document.createElement("canvas").getContext("2d");
  if (!probe) return false;
  probe.fillStyle = getComputedStyle(element).getPropertyValue("--st-background-color") || "#fff";
  probe.fillRect(0, 0, 1, 1);
  return probe.getImageData(0, 0, 1, 1).data[1] < 128;
}

class AppHost {
  /** @param {Component} component */
  constructor(component) {
    this.component = component;
    /** @type {Mounting | null} */
    this.data = null;
    /** @type {(Edit & {id: string})[]} edits are sent again until Python has heard them */
    this.unheard = [];
    this.repeat = 0;
    this.opening = false; // the address's step may be meant for a network that is yet to come
    this.player = new Player(
      component.parentElement,
      unpack(JSON.parse(component.data.payload)),
      this,
    );
  }

  /** @param {number} step */
  stepped(step) {
    leftAt.set(`${this.data?.run}/${this.data?.cue}`, step);
    if (!this.opening) setFragment({ step: `${step}` });
  }

  /** @param {Edit} edit */
  edited(edit) {
    this.unheard.push({ ...edit, id: `${Math.random()}` });
    this.send(FIRST_REPEAT_MS);
  }

  /** A server that has just restarted misses the first message. @param {number} patience */
  send(patience) {
    clearTimeout(this.repeat);
    if (!this.unheard.length || !this.player.root.isConnected) return;
    this.component.setStateValue("edits", { patience, list: [...this.unheard] });
    this.repeat = setTimeout(() => this.send(2 * patience), patience);
  }

  /** @param {Component} component */
  update(component) {
    const { player, data: before } = this;
    const { data } = component;
    [this.component, this.data] = [component, data];
    const heard = this.unheard.findIndex((edit) => edit.id === data.heard) + 1;
    this.unheard.splice(0, heard);
    player.setTheme(hasDarkTheme(player.root));
    player.editor.data = data.editor;
    player.editor.on &&= data.editor !== null;
    if (data.payload === before?.payload && data.cue === before.cue) return player.render();

    const sameRun = data.run === before?.run && data.cue === before.cue;
    const opened = !before && !leftAt.size ? fragmentStep() : null;
    const remembered = before && !sameRun ? null : leftAt.get(`${data.run}/${data.cue}`);
    const step = player.editor.on && !sameRun ? -1 : (opened ?? remembered ?? data.start);
    this.opening = opened !== null;
    player.load(unpack(JSON.parse(data.payload)), step, heard > 0);
    this.opening = false;
    // The select box that chose this run would take the next letter as a search.
    const box = document.querySelector("[role=combobox][aria-expanded=false]:focus");
    if (box instanceof HTMLElement) box.blur();
    if (before && data.cue && data.cue !== before.cue) player.root.scrollIntoView({ block: "end" });
  }
}

/** @param {Component} component */
export default function mount(component) {
  const host = hosts.get(component.parentElement) ?? new AppHost(component);
  hosts.set(component.parentElement, host);
  host.update(component);
  return () => {
    hosts.delete(component.parentElement);
    host.player.destroy();
  };
}
