// Hosts the screen in a Streamlit component that has no data, so that this script is sent once.
// The data comes through app-channel.js. Streamlit calls this again whenever the theme changes.
import { sharedChannel } from "../screen/channel.js";
import { Screen } from "../screen/screen.js";

/** @type {WeakMap<ShadowRoot, Screen>} */
const screens = new WeakMap();

/** @param {Element} element */
function hasDarkTheme(element) {
  const probe = document.createElement("canvas").getContext("2d");
  if (!probe) return false;
  probe.fillStyle = getComputedStyle(element).getPropertyValue("--st-background-color") || "#fff";
  probe.fillRect(0, 0, 1, 1);
  return probe.getImageData(0, 0, 1, 1).data[1] < 128;
}

function chooseTheme() {
  /** @type {HTMLElement | null} */
  const menu = document.querySelector("[data-testid=stMainMenu] button");
  setTimeout(() => menu?.click()); // after this click, which would close it again
}

/** @param {{parentElement: ShadowRoot}} component */
export default function mount({ parentElement }) {
  const screen = screens.get(parentElement) ?? new Screen(parentElement, { chooseTheme });
  screens.set(parentElement, screen);
  const dark = hasDarkTheme(screen.element);
  sharedChannel().watch((data) => screen.show(data, dark));
  return () => {
    sharedChannel().watch(() => {});
    screens.delete(parentElement);
    screen.destroy();
  };
}
