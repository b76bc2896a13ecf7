// Streamlit puts a popover at the end of the page and leaves the focus behind, dozens of tab stops
// away. This takes the focus into a popover that the keyboard opened, and back out again.

const POPOVER = "[data-testid=stPopoverBody]";
const FIELD = "input:not([type=hidden]), button, [tabindex='0']";

export function followPopovers() {
  /** @type {HTMLElement | null} */
  let opener = null;
  let entered = false;
  addEventListener(
    "keydown",
    ({ key, target }) => {
      const opens = (key === "Enter" || key === " ") && target instanceof HTMLElement;
      if (opens && target.closest("[data-testid=stPopoverButton]"))
        [opener, entered] = [target, false];
    },
    true,
  );
  new MutationObserver(() => {
    const field = opener && document.querySelector(POPOVER)?.querySelector(FIELD);
    if (field instanceof HTMLElement && !entered) {
      field.focus({ preventScroll: true });
      entered = document.activeElement === field;
    } else if (!field && entered) {
      if (document.activeElement === document.body) opener?.focus();
      [opener, entered] = [null, false];
    }
  }).observe(document.body, { childList: true, subtree: true, attributes: true });
}
