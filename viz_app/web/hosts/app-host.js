// The Streamlit component that shows the screen. It has no data, so its script is sent only once;
// the data comes through app-channel.js. Streamlit calls `mount` again whenever the theme changes.
import { sharedChannel } from "../screen/channel.js";
import { Screen } from "../screen/screen.js";

/** @type {WeakMap<ShadowRoot, Screen>} */
const screens = new WeakMap();

/** Open Streamlit's main menu, which has the choice of themes. */
function chooseTheme() {
  /** @type {HTMLElement | null} */
  const menu = document.querySelector("[data-testid=stMainMenu] button");
  setTimeout(() => menu?.click()); // wait for the current click, which would close the menu again
}

/** @param {{parentElement: ShadowRoot}} component */
export default function mount({ parentElement }) {
  const screen = screens.get(parentElement) ?? new Screen(parentElement, { chooseTheme });
  screens.set(parentElement, screen);
  const dark = getComputedStyle(parentElement.host).colorScheme === "dark";
  sharedChannel().watch((data) => screen.show(data, dark));
  return () => {
    sharedChannel().watch(() => {});
    screens.delete(parentElement);
    screen.destroy();
  };
}
