// Keeps the user's work in the address's fragment, and hands a link's back to Python.
// A fragment never goes to the server with a request, and nothing is stored there.
import { outliveServer } from "./connection.js";
import { followPopovers } from "./focus.js";
import { fragmentStep, fragmentValue, setFragment } from "./fragment.js";

/**
 * @typedef {object} Keeper see viz_app/app/parts/address.py
 * @property {{token: string | null, visit: string, heard: string}} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/** @type {Keeper | null} */
let keeper = null;
let unheardLink = "";

function offerLink() {
  const [token, step] = [fragmentValue("n"), fragmentStep()];
  if (!keeper || (token === null && step === null)) return;
  unheardLink = `${Math.random()}`;
  keeper.setStateValue("link", { id: unheardLink, token, step });
}

addEventListener("hashchange", offerLink);
// These are here because this is the one script that every page has.
followPopovers();
outliveServer();

/** @param {Keeper} component */
export default function keep(component) {
  const { token, visit, heard } = component.data;
  // A new visit is a page that has just loaded, or a server that has restarted under it.
  const fresh = visit !== keeper?.data.visit;
  keeper = component;
  if (fresh && fragmentValue("n") !== null && fragmentValue("n") !== token) offerLink();
  else if (heard === unheardLink) unheardLink = "";
  if (!unheardLink) setFragment({ n: token });
}
