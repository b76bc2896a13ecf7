// The task panel holds the controls for working a run by hand, inventing a rule or solving a challenge.
// Every click and amount goes to Python, which answers with the next controls.
import { el, TOUCH } from "../dom.js";
import { Widgets } from "../screen/widgets.js";

const MAIN_CONTROL = ".body .is-main :is(input, select), .body button.is-main";

export class TaskPanel {
  /**
   * @param {(message: Edit) => void} send
   * @param {(choice: Choice) => void} choose
   */
  constructor(send, choose) {
    this.send = send;
    /** @type {TaskPanelData | null} */
    this.data = null;
    this.movesFocus = false; // whether the focus goes to each new question
    this.pressed = false; // whether a button was pressed, and Python has yet to answer
    this.message = el("p", { role: "status" });
    this.groups = ["tabs", "body", "flows", "replies", "foot", "tries", "ask"].map((group) => {
      const widgets = new Widgets(el("div", { class: group }), ({ name }, value) => {
        [this.movesFocus, this.pressed] = [true, group === "foot" || group === "body"];
        if (group === "ask" && TOUCH.matches) this.formulaLine.querySelector("input")?.blur();
        send({ op: "hand", group, name, value });
      });
      return /** @type {const} */ ([group, widgets]);
    });
    const [tabs, body, flows, replies, foot, tries, ask] = this.groups.map(
      ([, { element }]) => element,
    );
    this.flows = flows;
    const attributes = { class: "panel task-panel", role: "group", "aria-label": "Your work" };
    this.element = el("div", attributes, tabs, body, flows, replies, this.message, foot, tries);
    this.element.hidden = true;
    this.refusal = el("p", { class: "as-alert", role: "alert" });
    // The field for a rule's formula stands outside the panel, above the step's sentence.
    this.formulaLine = el("div", { class: "ask-line", hidden: true }, ask, this.refusal);
    // Enter goes down the list, as in a spreadsheet.
    flows.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.focusArc((this.choice.arc ?? 0) + 1);
    });
    // The drawing highlights the arc whose field has the focus.
    const chooseFocused = () => queueMicrotask(() => flows.isConnected && choose(this.choice));
    for (const name of ["focusin", "focusout"]) flows.addEventListener(name, chooseFocused);
  }

  /** Whether a click on a vertex or an arc counts as input to the student's current task. */
  get takesClicks() {
    return Boolean(this.data?.clicks) && !this.element.hidden;
  }

  /** Show the task's controls, as sent by Python. `settled` is true if no reply is outstanding.
   * @type {(data: TaskPanelData | null, settled: boolean) => void} */
  show(data, settled) {
    this.data = data;
    this.formulaLine.hidden = !data?.groups.ask;
    if (!data) return;
    const asked = this.element.querySelector(MAIN_CONTROL);
    const typing = asked?.matches("input:focus");
    const [said, before] = [this.message.textContent, this.element.textContent];
    for (const [name, widgets] of this.groups) widgets.show(data.groups[name] ?? [], settled);
    for (const field of this.element.querySelectorAll(".body input, .flows input")) {
      field.setAttribute("inputmode", data.whole ? "decimal" : "text"); // A keypad has no “/”.
    }
    const tall = Boolean(data.groups.flows?.length || data.groups.replies?.length);
    this.element.classList.toggle("is-tall", tall);
    const [words, refused] = data.message;
    this.refusal.textContent = refused && data.groups.ask ? words : "";
    this.message.textContent = this.refusal.textContent ? "" : words;
    this.message.className = refused ? "as-alert" : "";
    const question = this.element.querySelector(MAIN_CONTROL);
    const isNew = question instanceof HTMLElement && question !== asked;
    // A touch screen's keyboard would cover the picture, so it opens only between two numbers.
    const mayFocus = !TOUCH.matches || (typing && question?.matches("input"));
    if (this.movesFocus && data.groups.tabs && isNew && mayFocus) {
      question.focus({ preventScroll: true });
    }
    // On a phone, the answer to a press may lie below the fold.
    const changed = this.pressed && !data.groups.tabs && this.element.textContent !== before;
    if (changed) this.element.scrollIntoView({ block: "nearest" });
    if (words && words !== said) this.message.scrollIntoView({ block: "nearest" });
    this.pressed &&= !settled;
  }

  /** @param {number} arc */
  focusArc(arc) {
    const field = this.flows.querySelectorAll("input")[arc];
    field?.focus();
    field?.select();
  }

  /** The arc whose flow field has the keyboard focus, if any. @returns {Choice} */
  get choice() {
    const arc = [...this.flows.querySelectorAll("input")].findIndex((f) => f.matches(":focus"));
    return arc < 0 ? {} : { arc };
  }

  /** Handle a click on the network: focus the clicked arc's flow field, or else send it to Python.
   * @param {Choice} at */
  click(at) {
    this.movesFocus = true;
    if (this.flows.children.length) this.focusArc(at.arc ?? -1);
    else if (at.vertex !== undefined || at.arc !== undefined) this.send({ op: "hand", ...at });
  }
}
