// A component that brings a whole storyboard, some time after the screen has brought one step of it.
import { sharedChannel } from "../screen/channel.js";

/** @param {{data: Whole | null}} component */
export default function bring({ data }) {
  if (data) sharedChannel().complete(data);
}
