// A small component that connects the channel to Streamlit, and brings each new screen.
import { sharedChannel } from "../screen/channel.js";
import { outliveServer } from "./connection.js";

outliveServer();

// Steps and answers wait until the user turns to one of Streamlit's controls, which reruns the
// page anyway. A rerun would withdraw a download button's file.
for (const name of ["pointerdown", "click", "keydown"]) {
  const turned = (/** @type {Event} */ { target }) => {
    const below = target instanceof Element && target.closest(".st-key-below");
    if (below && !target.closest("[data-testid=stDownloadButton]")) sharedChannel().flush();
  };
  document.addEventListener(name, turned, true);
}

/** @param {{data: ScreenData, setStateValue: (name: string, value: unknown) => void}} component */
export default function connect({ data, setStateValue }) {
  sharedChannel().receive(data, (outbox) => setStateValue("outbox", outbox));
}
