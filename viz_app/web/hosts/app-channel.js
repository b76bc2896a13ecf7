// The Streamlit component that sends the channel's messages and delivers each new screen.
import { sharedChannel } from "../screen/channel.js";
import { handleLostServer } from "./connection.js";

handleLostServer();

// Send the queued steps and answers when the user turns to a Streamlit control, which reruns the
// page anyway. Download buttons are the exception, since a rerun would discard their file.
for (const name of ["pointerdown", "click", "keydown"]) {
  const flushQueue = (/** @type {Event} */ { target }) => {
    const below = target instanceof Element && target.closest(".st-key-below");
    if (below && !target.closest("[data-testid=stDownloadButton]")) sharedChannel().flush();
  };
  document.addEventListener(name, flushQueue, true);
}

/** @param {{data: ScreenData, setStateValue: (name: string, value: unknown) => void}} component */
export default function connect({ data, setStateValue }) {
  sharedChannel().receive(data, (outbox) => setStateValue("outbox", outbox));
}
