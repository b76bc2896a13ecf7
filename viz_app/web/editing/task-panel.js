// The task panel holds the controls for working a run by hand, inventing a rule or solving a challenge.
// Every click and amount goes to Python, which answers with the next controls.
import { el, TOUCH } from "../dom.js";
import { Widgets } from "../screen/widgets.js";

const MAIN_CONTROL = ".body .is-main :is(input, select), .body button.is-main";
// Each group of controls, with its CSS class. A group may borrow the look of another.
const TASK_GROUPS = {
  tabs: "tabs",
  earlier: "body",
  body: "body",
  entries: "flows",
  flows: "flows",
  replies: "replies",
  resume: "foot",
  foot: "foot",
  tries: "tries",
  ask: "ask",
};

/** Return the index of a list's field that has the focus, or -1. @param {HTMLElement} list */
function focusedField(list) {
  return [...list.querySelectorAll("input")].findIndex((field) => field.matches(":focus"));
}

/** @type {(list: HTMLElement, index: number) => void} */
function focusField(list, index) {
  const field = list.querySelectorAll("input")[index];
  field?.focus();
  field?.select();
}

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
    this.settled = true; // whether Python has answered every message
    this.stepsBack = 0; // how far the player stands before its last step
    this.usedAt = 0; // the value of `stepsBack` when a control was last used
    this.message = el("p", { role: "status" });
    this.groups = Object.entries(TASK_GROUPS).map(([group, look]) => {
      const widgets = new Widgets(el("div", { class: look }), ({ name }, value, drag) => {
        if (drag?.unconfirmed) return send({ op: "hand", group, name, value, ...drag });
        [this.movesFocus, this.pressed] = [true, group === "foot" || group === "body"];
        this.usedAt = this.stepsBack;
        if (group === "ask" && TOUCH.matches) this.formulaLine.querySelector("input")?.blur();
        send({ op: "hand", group, name, value });
      });
      return /** @type {const} */ ([group, widgets]);
    });
    const [tabs, earlier, body, entries, flows, replies, resume, foot, tries, ask] =
      this.groups.map(([, { element }]) => element);
    this.flows = flows;
    const attributes = { class: "panel task-panel", role: "group", "aria-label": "Your work" };
    const work = [earlier, body, entries, flows, replies];
    this.element = el("div", attributes, tabs, ...work, this.message, resume, foot, tries);
    this.element.hidden = true;
    this.refusal = el("p", { class: "as-alert", role: "alert" });
    // The field for a rule's formula stands outside the panel, above the step's sentence.
    this.formulaLine = el("div", { class: "ask-line", hidden: true }, ask, this.refusal);
    // Enter goes down the list, as in a spreadsheet.
    for (const list of [entries, flows]) {
      list.addEventListener("keydown", ({ key }) => {
        if (key === "Enter") focusField(list, focusedField(list) + 1);
      });
    }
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
    [this.data, this.settled] = [data, settled];
    this.draw();
  }

  /** The control for the step on screen, if that is an earlier step of a run by hand. */
  get earlierControl() {
    return this.stepsBack ? this.data?.groups.earlier?.at(-this.stepsBack) : undefined;
  }

  /** Follow the player to a step, counted back from the last. @param {number} stepsBack */
  follow(stepsBack) {
    const before = this.earlierControl;
    this.stepsBack = stepsBack;
    if (this.earlierControl !== before) this.draw();
  }

  draw() {
    const { data, settled, earlierControl } = this;
    this.formulaLine.hidden = !data?.groups.ask;
    if (!data) return;
    const { tabs, resume } = data.groups;
    /** @type {TaskPanelData["groups"]} */
    const groups = earlierControl
      ? { tabs, earlier: [earlierControl], resume }
      : { ...data.groups, earlier: [], resume: [] };
    const asked = this.element.querySelector(MAIN_CONTROL);
    const typing = asked?.matches("input:focus");
    const [said, before] = [this.message.textContent, this.element.textContent];
    for (const [name, widgets] of this.groups) widgets.show(groups[name] ?? [], settled);
    const tall = [groups.entries, groups.flows, groups.replies].some((list) => list?.length);
    this.element.classList.toggle("is-tall", tall);
    // A hint or a refusal is about the step at which it was asked for.
    const elsewhere = earlierControl && this.usedAt !== this.stepsBack;
    const [words, refused] = elsewhere ? ["", false] : data.message;
    this.refusal.textContent = refused && data.groups.ask ? words : "";
    this.message.textContent = this.refusal.textContent ? "" : words;
    this.message.className = refused ? "as-alert" : "";
    const question = this.element.querySelector(MAIN_CONTROL);
    const isNew = question instanceof HTMLElement && question !== asked;
    // A touch screen's keyboard would cover the picture, so it opens only between two numbers.
    // At an earlier step, a field that took the focus would take the arrow keys from the player.
    const mayFocus = (!TOUCH.matches && !earlierControl) || (typing && question?.matches("input"));
    if (this.movesFocus && data.groups.tabs && isNew && mayFocus) {
      question.focus({ preventScroll: true });
    }
    // On a phone, the answer to a press may lie below the fold.
    const changed = this.pressed && !data.groups.tabs && this.element.textContent !== before;
    if (changed) this.element.scrollIntoView({ block: "nearest" });
    // Only a refusal may scroll away from the list's field in which the student is typing.
    const field = refused ? null : this.element.querySelector(".flows input:focus");
    if (words && words !== said) (field ?? this.message).scrollIntoView({ block: "nearest" });
    this.pressed &&= !settled;
  }

  /** The arc whose flow field has the keyboard focus, if any. @returns {Choice} */
  get choice() {
    const arc = focusedField(this.flows);
    return arc < 0 ? {} : { arc };
  }

  /** Handle a click on the network: focus the clicked arc's flow field, or else send it to Python.
   * @param {Choice} at */
  click(at) {
    if (this.earlierControl) return; // The drawing shows a state that the run has left.
    [this.movesFocus, this.usedAt] = [true, 0];
    if (this.flows.children.length) focusField(this.flows, at.arc ?? -1);
    else if (at.vertex !== undefined || at.arc !== undefined) this.send({ op: "hand", ...at });
  }
}
