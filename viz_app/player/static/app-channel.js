// The one component that every page of the app has. It connects the channel to Streamlit.
import { sharedChannel } from "./channel.js";
import { outliveServer } from "./connection.js";
import { followPopovers } from "./focus.js";

followPopovers();
outliveServer();

/** @param {{data: Receipt, setStateValue: (name: string, value: unknown) => void}} component */
export default function connect({ data, setStateValue }) {
  sharedChannel().receive(data, (outbox) => setStateValue("outbox", outbox));
}
