// The editor changes the network on the drawing. Python applies each edit, and sends a new storyboard.
import { button, el, refill, select } from "../dom.js";

const TOOLS = /** @type {Record<string, string>} */ ({
  Select: "Choose a vertex or an arc. Drag a vertex to move it.",
  "Add vertex": "Choose a place on the drawing for the new vertex.",
  "Draw arc": "Choose where the arc starts and then where it ends, or drag.",
});

export class Editor {
  /**
   * @param {(edit: Edit) => void} send
   * @param {(choice: Choice) => void} choose
   */
  constructor(send, choose) {
    this.send = send;
    this.choose = choose;
    this.tool = "Select";
    /** @type {EditorData | null} */
    this.data = null;
    this.element = el("div", { class: "panel editor", role: "group", "aria-label": "Editor" });
    this.drawn = "";
  }

  /** Store the data of the edited network, and return the selected vertex's or arc's new index.
   * @type {(data: EditorData | null, chosen: Choice) => Choice} */
  setData(data, chosen) {
    const { vertex, arc } = this.idsOf(chosen);
    this.data = data;
    if (!data) return chosen;
    if (data.vertex_ids.includes(vertex)) return { vertex: data.vertex_ids.indexOf(vertex) };
    return data.arc_ids.includes(arc) ? { arc: data.arc_ids.indexOf(arc) } : {};
  }

  /** Return the permanent id of a chosen vertex or arc. Edits use ids, because names and indexes
   * may have changed by the time that an edit reaches Python.
   * @type {(chosen: Choice) => Record<string, number>} */
  idsOf({ vertex, arc }) {
    if (!this.data) return {};
    if (vertex !== undefined) return { vertex: this.data.vertex_ids[vertex] };
    return arc === undefined ? {} : { arc: this.data.arc_ids[arc] };
  }

  /** @type {(op: string, target: Choice, more?: Record<string, string | number>) => void} */
  sendEdit(op, target, more = {}) {
    if (this.data) this.send({ op, ...this.idsOf(target), ...more });
  }

  /** Handle a click on the network while editing: add a vertex, draw an arc or select an item.
   * @type {(chosen: Choice, at: Choice, point: Point, isDouble: boolean) => void} */
  click(chosen, at, [x, y], isDouble) {
    const empty = at.vertex === undefined && at.arc === undefined;
    const adding = this.tool === "Add vertex";
    if (isDouble) {
      if (empty && !adding) this.send({ op: "add-vertex", x, y });
    } else if (adding && at.vertex === undefined) this.send({ op: "add-vertex", x, y });
    else if (this.drawingArcs && chosen.vertex !== undefined && at.vertex !== undefined) {
      this.addArc(chosen.vertex, at.vertex);
    } else this.choose(at);
  }

  get drawingArcs() {
    return this.tool === "Draw arc";
  }

  /** @type {(from: number, to: number) => void} */
  addArc(from, to) {
    const [tail, head] = [from, to].map((v) => this.data?.vertex_ids[v]);
    if (head !== undefined && tail !== head) this.send({ op: "add-arc", tail, head });
    this.choose({});
  }

  /** @param {Choice} chosen */
  remove(chosen) {
    if (chosen.vertex !== undefined) this.sendEdit("delete-vertex", chosen);
    else if (chosen.arc !== undefined) this.sendEdit("delete-arc", chosen);
    this.choose({});
  }

  /** @type {(scene: Scene, chosen: Choice, editing: boolean) => void} */
  show(scene, chosen, editing) {
    const { data } = this;
    this.element.toggleAttribute("hidden", !editing || !data);
    const drawn = JSON.stringify([data, chosen, this.tool, scene.nodes.map(({ name }) => name)]);
    if (!editing || !data || drawn === this.drawn) return;
    this.drawn = drawn;
    const tools = Object.keys(TOOLS).map((tool) => {
      const pick = () => {
        this.tool = tool;
        this.choose({});
      };
      return button(tool, pick, { "aria-pressed": tool === this.tool, "data-id": tool });
    });
    /** @type {(op: string, words: string, enabled: boolean) => HTMLElement} */
    const command = (op, words, enabled) =>
      button(words, () => this.send({ op }), { "data-id": op, ...(!enabled && { disabled: "" }) });
    const history = [
      command("undo", "Undo", data.can_undo),
      command("redo", "Redo", data.can_redo),
      command("empty", "Empty page", scene.nodes.length > 0),
    ];
    const tone = { class: data.refused ? "as-alert" : "", role: data.refused ? "alert" : "status" };
    const splitsArc = data.simple && this.tool === "Add vertex";
    const help = TOOLS[this.tool] + (splitsArc ? " The nearest arc will go through it." : "");
    const hint = data.message ? el("p", tone, data.message) : el("p", { class: "as-muted" }, help);
    const rows = [this.keyboardControls(scene, chosen)];
    if (!this.drawingArcs) rows.push(...this.inspector(scene, chosen, data));
    const typing = this.element.querySelector("input[data-dirty]:focus");
    refill(this.element, [
      el("div", {}, ...tools),
      ...rows.map((row) => el("div", {}, ...row)),
      hint,
      ...(data.simple ? [] : [el("div", { class: "history" }, ...history)]),
    ]);
    const again = this.element.querySelector("input:focus");
    if (again instanceof HTMLInputElement && again.type === "text") {
      // An answer to an earlier edit must not wipe what is being typed.
      if (typing instanceof HTMLInputElement) again.value = typing.value;
      if (typing) again.dataset.dirty = "";
      else again.select();
    }
  }

  /** Return the editor's keyboard controls for adding a vertex, drawing an arc or selecting one.
   * @type {(scene: Scene, chosen: Choice) => HTMLElement[]} */
  keyboardControls(scene, { vertex, arc }) {
    const names = scene.nodes.map(({ name }) => name);
    if (this.tool === "Add vertex") {
      const add = () => this.send({ op: "add-vertex" });
      return [button("Add one at a free place", add, { "data-id": "add" })];
    }
    if (this.drawingArcs) {
      const [tail, head] = ["From", "To"].map((label, i) =>
        select(names, i ? Math.min(1, names.length - 1) : (vertex ?? 0), () => {}, {
          "aria-label": label,
          "data-id": label,
        }),
      );
      const add = () => this.addArc(tail.selectedIndex, head.selectedIndex);
      return [tail, el("span", {}, "→"), head, button("Add arc", add, { "data-id": "add" })];
    }
    const at = 1 + (vertex ?? (arc === undefined ? -1 : names.length + arc));
    const pick = (/** @type {number} */ i) =>
      this.choose(i > names.length ? { arc: i - names.length - 1 } : i ? { vertex: i - 1 } : {});
    const arcs = scene.edges.map(({ tail, head }) => `${names[tail]} → ${names[head]}`);
    const all = ["Nothing", ...names, ...arcs];
    return [el("label", {}, "Selected", select(all, at, pick, { "data-id": "selected" }))];
  }

  /** Return the controls that choose which other vertex, if any, offsets a change to v's import.
   * @type {(scene: Scene, v: number, data: EditorData) => HTMLElement[]} */
  balanceControls(scene, v, { balancing: on, balancers, vertex_ids }) {
    const box = el("input", { type: "checkbox", "data-id": "balancing" });
    box.checked = on;
    box.addEventListener("change", () => this.send({ op: "balancing", on: box.checked }));
    const title = "Adjust another vertex so that supply equals demand, and keep capacities at B";
    const parts = [el("label", { title }, box, "Keep it balanced")];
    const others = [...scene.nodes.keys()].filter((other) => other !== v);
    const pick = (/** @type {number} */ i) =>
      this.send({ op: "balancing", on, at: vertex_ids[others[i]] });
    const names = others.map((other) => scene.nodes[other].name);
    const list = select(names, others.indexOf(balancers[v] ?? -1), pick, {
      "aria-label": "Balance at",
      "data-id": "balancer",
    });
    return on && others.length ? [...parts, el("span", {}, "at"), list] : parts;
  }

  /** Return the rows of fields and buttons that edit the chosen vertex or arc.
   * @type {(scene: Scene, chosen: Choice, data: EditorData) => HTMLElement[][]} */
  inspector(scene, chosen, data) {
    const { vertex: v, arc: a } = chosen;
    const remove = button("Delete", () => this.remove(chosen), { "data-id": "delete" });
    /** @type {(words: string, edit: Edit, pressed?: boolean) => HTMLElement} */
    const action = (words, edit, pressed) =>
      button(words, () => this.send(edit), {
        "data-id": words,
        ...(pressed === undefined ? {} : { "aria-pressed": pressed }),
      });
    if (v !== undefined) {
      const vertex = data.vertex_ids[v];
      const root = action("Make root", { op: "set-root", vertex }, v === data.root);
      if (data.simple) return [[root, remove]];
      return [
        [
          this.field("Name", scene.nodes[v].name, { op: "rename", vertex }),
          this.field("Import", data.imports[v], { op: "set-import", vertex }),
        ],
        this.balanceControls(scene, v, data),
        [root, action("Process first", { op: "process-first", vertex }), remove],
      ];
    }
    if (a === undefined) return [];
    if (data.simple) return [[remove]];
    const arc = data.arc_ids[a];
    return [
      [this.field("Capacity", data.capacities[a], { op: "set-capacity", arc })],
      [
        action("Pick for T", { op: "pick-in", arc }, data.in_arcs.includes(a)),
        action("Pick for U", { op: "pick-out", arc }, data.out_arcs.includes(a)),
        remove,
      ],
    ];
  }

  /** Return a text field that sends its edited value to Python on Enter or on losing the focus.
   * @type {(label: string, value: string, edit: Edit) => HTMLElement} */
  field(label, value, edit) {
    const input = el("input", { value, size: 7, autocomplete: "off", "data-id": label });
    const commit = () => {
      if (input.dataset.dirty === undefined) return;
      delete input.dataset.dirty;
      this.send({ ...edit, value: input.value });
    };
    input.addEventListener("input", () => {
      input.dataset.dirty = "";
      this.send({ ...edit, value: input.value, unconfirmed: true });
    });
    input.addEventListener("keydown", (event) => event.key === "Enter" && commit());
    // The check is deferred, so that a field that a redraw removes commits nothing.
    input.addEventListener("blur", () => queueMicrotask(() => input.isConnected && commit()));
    return el("label", {}, label, input);
  }
}
