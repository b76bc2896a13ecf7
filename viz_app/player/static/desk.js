// Work by hand. Every click and amount goes to Python, which answers with the next controls.
import { el, TOUCH } from "./dom.js";
import { Widgets } from "./widgets.js";

const MAIN = ".body .is-main :is(input, select), .body button.is-main";

export class Desk {
  /** @param {(message: Edit) => void} send */
  constructor(send) {
    this.send = send;
    /** @type {DeskData | null} */
    this.data = null;
    this.leads = false; // whether the focus goes to each new question
    this.message = el("p", { role: "status" });
    this.groups = ["tabs", "body", "flows", "foot"].map((group) => {
      const widgets = new Widgets(el("div", { class: group }), ({ label }, value) => {
        this.leads = true;
        send({ op: "hand", group, label, value });
      });
      return /** @type {const} */ ([group, widgets]);
    });
    const [tabs, body, flows, foot] = this.groups.map(([, { element }]) => element);
    this.flows = flows;
    const about = { class: "panel desk", role: "group", "aria-label": "Your work", hidden: true };
    this.element = el("div", about, tabs, body, flows, this.message, foot);
    // Enter goes down the list, as in a spreadsheet.
    flows.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.focusArc((this.choice.arc ?? 0) + 1);
    });
  }

  /** @type {(data: DeskData | null, settled: boolean) => void} */
  show(data, settled) {
    this.data = data;
    this.element.hidden = !data;
    if (!data) return;
    const asked = this.element.querySelector(MAIN);
    const typing = asked?.matches("input:focus");
    const said = this.message.textContent;
    for (const [name, widgets] of this.groups) widgets.show(data.groups[name], settled);
    for (const field of this.element.querySelectorAll(".body input, .flows input")) {
      field.setAttribute("inputmode", data.whole ? "decimal" : "text"); // a keypad has no “/”
    }
    this.element.classList.toggle("is-tall", data.groups.flows.length > 0);
    [this.message.textContent, this.message.className] = [
      data.message[0],
      data.message[1] ? "as-alert" : "",
    ];
    const question = this.element.querySelector(MAIN);
    if (this.leads && question !== asked && question instanceof HTMLElement) {
      // A touch screen's keyboard would cover the picture, so it comes only for the next number.
      if (!TOUCH.matches || (typing && question.matches("input")))
        question.focus({ preventScroll: true });
    }
    if (data.message[0] && data.message[0] !== said)
      this.message.scrollIntoView({ block: "nearest" });
  }

  /** @param {number} arc */
  focusArc(arc) {
    const field = this.flows.querySelectorAll("input")[arc];
    field?.focus();
    field?.select();
  }

  /** The arc whose field has the focus. @returns {Choice} */
  get choice() {
    const arc = [...this.flows.querySelectorAll("input")].findIndex((f) => f.matches(":focus"));
    return arc < 0 ? {} : { arc };
  }

  /** @param {Choice} at */
  click(at) {
    this.leads = true;
    if (this.data?.groups.flows.length) this.focusArc(at.arc ?? -1);
    else if (at.vertex !== undefined || at.arc !== undefined) this.send({ op: "hand", ...at });
  }
}
