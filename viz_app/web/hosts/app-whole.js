// The Streamlit component that delivers the whole storyboard, after a preview of one step.
import { sharedChannel } from "../screen/channel.js";

/** @param {{data: Whole | null}} component */
export default function deliverWhole({ data }) {
  if (data) sharedChannel().receiveWhole(data);
}
