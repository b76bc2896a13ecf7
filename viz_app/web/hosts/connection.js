// When its server goes away, Streamlit locks the page behind a dialog. The player needs no server,
// so the dialog is closed, and a line in the header says what still works.
import { el } from "../dom.js";

const STATE = "data-test-connection-state";
const OFFLINE = "No server. Stepping still works; edits wait until it is back.";

export function outliveServer() {
  const banner = el("p", { class: "offline", role: "status" });
  document.body.append(banner);
  new MutationObserver(() => {
    const connected = document.querySelector(`[${STATE}=CONNECTED]`) !== null;
    if (connected && banner.textContent) banner.textContent = "";
    for (const dialog of connected ? [] : document.querySelectorAll("[role=dialog]")) {
      const close = dialog.querySelector("button[aria-label=Close]");
      if (dialog.querySelector("h2")?.textContent !== "Connection error") continue;
      if (close instanceof HTMLElement) close.click();
      if (!banner.textContent) banner.textContent = OFFLINE;
    }
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: [STATE] });
}
