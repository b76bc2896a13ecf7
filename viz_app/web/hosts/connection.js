// When the server stops, Streamlit blocks the page with a dialog. The player needs no server, so
// this closes the dialog and shows a banner that says what still works.
import { el } from "../dom.js";

const STATE = "data-test-connection-state";
const OFFLINE = "No server. Stepping still works; edits wait until it is back.";

export function handleLostServer() {
  const banner = el("p", { class: "offline", role: "status" });
  document.body.append(banner);
  new MutationObserver(() => {
    const connected = document.querySelector(`[${STATE}=CONNECTED]`) !== null;
    if (connected && banner.textContent) banner.textContent = "";
    const close = !connected && document.querySelector("[role=dialog] button[aria-label=Close]");
    if (!(close instanceof HTMLElement)) return;
    close.click();
    if (!banner.textContent) banner.textContent = OFFLINE;
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: [STATE] });
}
