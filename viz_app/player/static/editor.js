// Editing on the drawing. Every change is sent to Python, which answers with a new storyboard.
import { button, el, refill } from "./dom.js";

const TOOLS = /** @type {Record<string, string>} */ ({
  Select: "Click a vertex or an arc. Drag a vertex to move it.",
  "Add vertex": "Click where the new vertex should stand.",
  "Draw arc": "Click the tail and then the head, or drag between them.",
});

export class Editor {
  /**
   * @param {(edit: Edit) => void} send
   * @param {(choice: Choice) => void} choose
   */
  constructor(send, choose) {
    this.send = send;
    this.choose = choose;
    this.on = false;
    this.tool = "Select";
    /** @type {EditorData | null} */
    this.data = null;
    this.element = el("div", { class: "panel editor", role: "group", "aria-label": "Editor" });
    this.drawn = "";
  }

  /** @type {(scene: Scene, chosen: Choice, at: Choice, point: Point, twice: boolean) => void} */
  click(scene, chosen, at, [x, y], twice) {
    const empty = at.vertex === undefined && at.arc === undefined;
    const adding = this.tool === "Add vertex";
    if (twice) {
      if (empty && !adding) this.send({ op: "add-vertex", x, y });
    } else if (adding && at.vertex === undefined) this.send({ op: "add-vertex", x, y });
    else if (this.drawingArcs && chosen.vertex !== undefined && at.vertex !== undefined) {
      this.join(scene, chosen.vertex, at.vertex);
    } else this.choose(at);
  }

  get drawingArcs() {
    return this.on && this.tool === "Draw arc";
  }

  /** @type {(scene: Scene, tail: number, head: number) => void} */
  join({ spots }, tail, head) {
    if (spots[head] && tail !== head) {
      this.send({ op: "add-arc", tail: spots[tail].name, head: spots[head].name });
    }
    this.choose({});
  }

  /** @type {(scene: Scene, chosen: Choice) => void} */
  remove({ spots }, { vertex, arc }) {
    if (vertex !== undefined) this.send({ op: "delete-vertex", vertex: spots[vertex].name });
    else if (arc !== undefined) this.send({ op: "delete-arc", arc });
    this.choose({});
  }

  /** @param {string} op an edit after which the chosen index may mean something else */
  rewind(op) {
    this.send({ op });
    this.choose({});
  }

  /** @type {(scene: Scene, chosen: Choice) => void} */
  show(scene, chosen) {
    const { data } = this;
    this.element.hidden = !this.on || !data;
    const drawn = JSON.stringify([data, chosen, this.tool, scene.spots[chosen.vertex ?? -1]?.name]);
    if (!this.on || !data || drawn === this.drawn) return;
    this.drawn = drawn;
    const tools = Object.keys(TOOLS).map((tool) => {
      const pick = () => {
        this.tool = tool;
        this.choose({});
      };
      return button(tool, pick, { "aria-pressed": tool === this.tool, "data-id": tool });
    });
    const [undo, redo, clear] = ["Undo", "Redo", "Empty page"].map((words) =>
      button(words, () => this.rewind(words.split(" ")[0].toLowerCase()), { "data-id": words }),
    );
    [undo.disabled, redo.disabled, clear.disabled] = [
      !data.can_undo,
      !data.can_redo,
      !scene.spots.length,
    ];
    const hint = data.error
      ? el("p", { class: "as-alert", role: "alert" }, data.error)
      : el("p", { class: "as-muted" }, TOOLS[this.tool]);
    const rows = this.drawingArcs ? [] : this.inspector(scene, chosen, data);
    const typing = this.element.querySelector("input[data-dirty]:focus");
    refill(this.element, [
      el("div", {}, ...tools),
      hint,
      ...rows.map((row) => el("div", {}, ...row)),
      el("div", { class: "history" }, undo, redo, clear),
    ]);
    const again = this.element.querySelector("input:focus");
    if (again instanceof HTMLInputElement) {
      // An answer to an earlier edit must not wipe what is being typed.
      if (typing instanceof HTMLInputElement) again.value = typing.value;
      if (typing) again.dataset.dirty = "";
      else again.select();
    }
  }

  /** @type {(scene: Scene, chosen: Choice, data: EditorData) => HTMLElement[][]} */
  inspector(scene, chosen, data) {
    const { vertex: v, arc } = chosen;
    const remove = button("Delete", () => this.remove(scene, chosen), { "data-id": "delete" });
    /** @type {(words: string, edit: Edit, pressed?: boolean) => HTMLElement} */
    const action = (words, edit, pressed) =>
      button(words, () => this.send(edit), {
        "data-id": words,
        ...(pressed === undefined ? {} : { "aria-pressed": pressed }),
      });
    if (v !== undefined) {
      const vertex = scene.spots[v].name;
      return [
        [
          this.field("Name", vertex, { op: "rename", vertex }),
          this.field("Import", data.imports[v], { op: "set-import", vertex }),
        ],
        [
          action("Make root", { op: "set-root", vertex }, v === data.root),
          action("Process first", { op: "process-first", vertex }),
          remove,
        ],
      ];
    }
    if (arc === undefined) return [];
    return [
      [this.field("Capacity", data.capacities[arc], { op: "set-capacity", arc })],
      [
        action("Pick for T", { op: "pick-in", arc }, data.in_arcs.includes(arc)),
        action("Pick for U", { op: "pick-out", arc }, data.out_arcs.includes(arc)),
        remove,
      ],
    ];
  }

  /** @type {(label: string, value: string, edit: Edit) => HTMLElement} */
  field(label, value, edit) {
    const input = el("input", { value, size: 7, autocomplete: "off", "data-id": label });
    const commit = () => {
      if (input.dataset.dirty === undefined) return;
      delete input.dataset.dirty;
      this.send({ ...edit, value: input.value });
    };
    input.addEventListener("input", () => {
      input.dataset.dirty = "";
    });
    input.addEventListener("keydown", (event) => event.key === "Enter" && commit());
    // Deferred, so that a field being replaced by its own redraw commits nothing.
    input.addEventListener("blur", () => queueMicrotask(() => input.isConnected && commit()));
    return el("label", {}, label, input);
  }
}
