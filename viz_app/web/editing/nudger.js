// The nudger changes the chosen vertex's import in the Playground, by + and − or by dragging it.
// Python works out every number: see viz_app/workspace/commands/nudges.py.
import { button, el, select, update, vertexName } from "../dom.js";

const PIXELS_FOR_A_NOTCH = 12;

export class Nudger {
  /**
   * @param {(edit: Edit) => void} send
   * @param {(choice: Choice) => void} choose
   */
  constructor(send, choose) {
    this.send = send;
    /** @type {NudgingData | null} */
    this.data = null;
    /** @type {number | null} the chosen vertex, while it can be nudged */
    this.vertex = null;
    const pick = (/** @type {number} */ i) => choose(i ? { vertex: i - 1 } : {});
    this.list = select([], 0, pick, { "aria-label": "Vertex to change" });
    this.number = el("b", { role: "spinbutton", tabindex: 0, title: "Drag it, or press + or −" });
    this.number.addEventListener("pointerdown", (event) => this.drag(event, () => {}));
    const [less, more] = [
      button("−", () => this.nudge(-1), { "aria-label": "Decrease" }),
      button("+", () => this.nudge(1), { "aria-label": "Increase" }),
    ];
    this.stepper = el("span", { class: "stepper" }, less, this.number, more);
    this.note = el("span", { class: "as-muted" });
    this.element = el("div", { class: "nudger", hidden: true }, this.list, this.stepper, this.note);
  }

  /** The vertex whose import offsets a change to the selected one's, to keep the sum at zero. */
  get partner() {
    return this.vertex === null ? null : (this.data?.partners[this.vertex] ?? null);
  }

  /** @type {(scene: Scene | undefined, chosen: Choice, offered: boolean) => void} */
  show(scene, { vertex }, offered) {
    const { data } = this;
    this.element.hidden = !offered || !data || !scene?.nodes.length;
    this.vertex = this.element.hidden ? null : (vertex ?? null);
    if (this.element.hidden || !data || !scene) return;
    const names = scene.nodes.map(({ label }) => vertexName(label));
    update(this.list, names, () =>
      ["Choose a vertex", ...names].map((name) => el("option", {}, name)),
    );
    this.list.selectedIndex = (vertex ?? -1) + 1;
    this.stepper.hidden = vertex === undefined;
    if (vertex === undefined) {
      this.note.textContent = "to change its supply or demand";
      return;
    }
    const [amount, { partner }] = [data.imports[vertex], this];
    Object.assign(this.number, { textContent: amount, ariaValueText: amount });
    this.number.ariaLabel = `Import of ${names[vertex]}`;
    this.number.className = { "+": "as-in", "−": "as-out" }[amount[0]] ?? "";
    const alone = data.balancing ? "Supply and demand differ." : "Balancing is off, under Edit.";
    const other = names[partner ?? vertex].replace(/^\d+$/, "Vertex $&");
    const rest = partner === null ? alone : `${other} changes to match.`;
    this.note.textContent = `Or drag its number. ${rest}`;
  }

  /** Ask Python to change the selected vertex's import by `by` notches. @param {number} by */
  nudge(by) {
    if (this.vertex !== null) this.send({ op: "nudge", vertex: this.data?.ids[this.vertex], by });
  }

  /** Change the selected vertex's import as the pointer is dragged; up and right increase it. If
   * the pointer is released before the import has changed, call `click`.
   * @type {(down: PointerEvent, click: () => void) => void} */
  drag(down, click) {
    if (this.vertex === null || !down.isPrimary || down.button) return;
    const target = /** @type {HTMLElement} */ (down.currentTarget);
    const drag = { op: "nudge", vertex: this.data?.ids[this.vertex], gesture: `${Math.random()}` };
    let [by, moved] = [0, false];
    const follow = (/** @type {PointerEvent} */ { pointerId, clientX, clientY }) => {
      const pixels = clientX - down.clientX + down.clientY - clientY;
      const now = Math.trunc(pixels / PIXELS_FOR_A_NOTCH);
      if (pointerId !== down.pointerId || now === by) return;
      [by, moved] = [now, true];
      this.send({ ...drag, by, held: true });
    };
    const end = () => {
      target.removeEventListener("pointermove", follow);
      if (moved) this.send({ ...drag, by, held: false });
      else click();
    };
    target.setPointerCapture(down.pointerId);
    target.addEventListener("pointermove", follow);
    target.addEventListener("lostpointercapture", end, { once: true });
  }
}
