// The task panel, for work by hand, a rule or a challenge.
// Every click and amount goes to Python, which answers with the next controls.
import { el, TOUCH } from "../dom.js";
import { Widgets } from "../screen/widgets.js";

const MAIN = ".body .is-main :is(input, select), .body button.is-main";

export class TaskPanel {
  /** @param {(message: Edit) => void} send */
  constructor(send) {
    this.send = send;
    /** @type {TaskPanelData | null} */
    this.data = null;
    this.leads = false; // whether the focus goes to each new question
    this.pressed = false; // one of its buttons, and the answer is yet to come
    this.message = el("p", { role: "status" });
    this.groups = ["tabs", "body", "flows", "replies", "foot", "tries", "ask"].map((group) => {
      const widgets = new Widgets(el("div", { class: group }), ({ name }, value) => {
        [this.leads, this.pressed] = [true, group === "foot" || group === "body"];
        if (group === "ask" && TOUCH.matches) this.line.querySelector("input")?.blur();
        send({ op: "hand", group, name, value });
      });
      return /** @type {const} */ ([group, widgets]);
    });
    const [tabs, body, flows, replies, foot, tries, ask] = this.groups.map(
      ([, { element }]) => element,
    );
    this.flows = flows;
    const about = {
      class: "panel task-panel",
      role: "group",
      "aria-label": "Your work",
      hidden: true,
    };
    this.element = el("div", about, tabs, body, flows, replies, this.message, foot, tries);
    this.refusal = el("p", { class: "as-alert", role: "alert" });
    this.line = el("div", { class: "ask-line", hidden: true }, ask, this.refusal); // above the sentence
    // Enter goes down the list, as in a spreadsheet.
    flows.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.focusArc((this.choice.arc ?? 0) + 1);
    });
  }

  /** Whether a click on the drawing is the task panel's. */
  get takesClicks() {
    return Boolean(this.data?.clicks) && !this.element.hidden;
  }

  /** @type {(data: TaskPanelData | null, settled: boolean) => void} */
  show(data, settled) {
    this.data = data;
    this.line.hidden = !data?.groups.ask;
    if (!data) return;
    const asked = this.element.querySelector(MAIN);
    const typing = asked?.matches("input:focus");
    const [said, before] = [this.message.textContent, this.element.textContent];
    for (const [name, widgets] of this.groups) widgets.show(data.groups[name] ?? [], settled);
    for (const field of this.element.querySelectorAll(".body input, .flows input")) {
      field.setAttribute("inputmode", data.whole ? "decimal" : "text"); // a keypad has no “/”
    }
    this.element.classList.toggle(
      "is-tall",
      Boolean(data.groups.flows?.length || data.groups.replies?.length),
    );
    const [words, refused] = data.message;
    this.refusal.textContent = refused && data.groups.ask ? words : "";
    this.message.textContent = this.refusal.textContent ? "" : words;
    this.message.className = refused ? "as-alert" : "";
    const question = this.element.querySelector(MAIN);
    if (this.leads && data.groups.tabs && question !== asked && question instanceof HTMLElement) {
      // A touch screen's keyboard would cover the picture, so it comes only for the next number.
      if (!TOUCH.matches || (typing && question.matches("input")))
        question.focus({ preventScroll: true });
    }
    // On a phone, the answer to a press may lie below the fold.
    const news = this.pressed && !data.groups.tabs && this.element.textContent !== before;
    if (news) this.element.scrollIntoView({ block: "nearest" });
    if (words && words !== said) this.message.scrollIntoView({ block: "nearest" });
    this.pressed &&= !settled;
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
    if (this.flows.children.length) this.focusArc(at.arc ?? -1);
    else if (at.vertex !== undefined || at.arc !== undefined) this.send({ op: "hand", ...at });
  }
}
