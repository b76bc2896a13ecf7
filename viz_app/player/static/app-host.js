// Hosts the player in a Streamlit component. Streamlit calls this again, with no cleanup,
// whenever the data or the theme changes, so the player is kept and only told what is new.
import { sharedChannel } from "./channel.js";
import { fragmentValue } from "./fragment.js";
import { WorkspaceHost } from "./workspace-host.js";

/** @typedef {{data: Mounting, parentElement: ShadowRoot}} Component */

/** @type {WeakMap<ShadowRoot, WorkspaceHost>} */
const hosts = new WeakMap();

/** @param {Element} element */
function hasDarkTheme(element) {
  const probe = document.createElement("canvas").getContext("2d");
  if (!probe) return false;
  probe.fillStyle = getComputedStyle(element).getPropertyValue("--st-background-color") || "#fff";
  probe.fillRect(0, 0, 1, 1);
  return probe.getImageData(0, 0, 1, 1).data[1] < 128;
}

/** @type {(page: string, fragment: string) => void} */
function visit(page, fragment) {
  /** @type {HTMLElement | null} */
  const link = document.querySelector(`a[href$='/${page}']`);
  if (link) link.click();
  else location.assign(`${page}${fragment}`); // on a phone, the links are in a closed menu
}

/** @param {Component} component */
export default function mount({ data, parentElement }) {
  const lesson = () => {
    const name = data.page === "maximum-flow" ? "background" : "lesson";
    sharedChannel().send({ op: "lesson", name });
    visit("lesson", location.hash.replace(/step=\d+/, `step=0&lecture=${name}`));
  };
  const own = () => (fragmentValue("n") ? `#n=${fragmentValue("n")}` : "");
  const exits =
    data.page === "lesson" ? { playground: () => visit("playground", own()) } : { lesson };
  const host = hosts.get(parentElement) ?? new WorkspaceHost(parentElement, data, exits);
  hosts.set(parentElement, host);
  host.update(data, hasDarkTheme(host.player.root));
  return () => {
    hosts.delete(parentElement);
    host.destroy();
  };
}
