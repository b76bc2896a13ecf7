// The buttons under the drawing, and playing at a speed.
import { button, el, icon } from "../dom.js";

const SPEEDS = [1, 2, 4, 16, 0.5];
const VIEWS = /** @type {Record<string, string[]>} */ ({
  trees: ["Trees", "Show T and U as trees (T)"],
  residual: ["Residual", "Show the residual network (T)"],
  layers: ["Layers", "Show the distance layers as columns (T)"],
  "search-tree": ["Tree", "Show the search tree as a tree (T)"],
});
const STEP_MS = 1600;

export class Controls {
  /**
   * @param {(command: string) => void} run
   * @param {() => boolean} tick takes one step, and says whether to go on
   * @param {Host} host
   */
  constructor(run, tick, { exits: { home }, send, rests }) {
    this.tick = tick;
    this.timer = 0;
    this.speed = SPEEDS[0];
    /** @type {(name: string, label: string, command?: string) => HTMLButtonElement} */
    const iconButton = (name, label, command = name) =>
      button(icon(name), () => run(command), { "aria-label": label, title: label });
    this.back = iconButton("back", "Back");
    this.play = iconButton("play", "Play");
    this.forward = iconButton("forward", "Forward");
    this.forward.classList.add("is-forward");
    const pace = { class: "speed", title: "Speed", hidden: true };
    this.pace = button("1×", () => this.nextSpeed(), pace);
    this.begin = button("Step through it", () => run("start"), { class: "begin" });
    this.count = el("span", { class: "count", title: "This step’s number" });
    // Where Play gives way to Step through it, neither may move Forward.
    const pair = rests ? [this.forward, this.play] : [this.play, this.forward];
    const buttons = [this.back, ...pair, this.begin, this.pace, this.count];
    this.transport = el("div", { class: "transport" }, ...buttons);
    this.edit = button("Edit", () => run("edit"));
    this.predict = button("Predict", () => run("predict"), { title: "Ask before each step (Q)" });
    this.trees = button("", () => run("view"));
    this.fit = button("Fit", () => run("fit"), { title: "Undo pan and zoom" });
    this.full = iconButton("full", "Full screen", "fullscreen");
    this.full.classList.add("is-full");
    this.overview = button("Overview", () => run("overview"), { title: "Go to any part (O)" });
    this.presenter = button("Presenter", () => run("presenter"), {
      title: "Open a window with your notes (N)",
      class: "for-lecturer",
    });
    this.playground = button("Playground", () => run("playground"), {
      title: "Change the network, or make your own",
      class: "is-main",
    });
    const keys = button("?", () => run("keys"), { "aria-label": "Keys", title: "Keys (?)" });
    keys.classList.add("for-keys");
    const index = { href: home ?? "", "aria-label": "All pages", title: "All pages" };
    const back = home ? [el("a", index, icon("home"))] : [];
    this.extras = el(
      "div",
      { class: "extras" },
      this.playground,
      this.overview,
      this.presenter,
      ...back,
      ...(send ? [] : [keys]), // a workspace's screen has Keys under More
    );
    const tools = [this.fit, this.trees, this.edit, this.predict, this.full];
    this.tools = el("div", { class: "tools" }, ...tools);
  }

  get playing() {
    return this.timer !== 0;
  }

  /** @type {(step: number, ended: boolean, switches: [HTMLElement, shown: boolean, on?: boolean][]) => void} */
  show(step, ended, switches) {
    this.forward.classList.toggle("is-spent", ended);
    this.count.textContent = `#${step}`;
    for (const [control, shown, on] of switches) {
      control.toggleAttribute("hidden", !shown);
      const stale = on !== undefined && control.getAttribute("aria-pressed") !== `${on}`;
      if (stale) control.setAttribute("aria-pressed", `${on}`);
    }
  }

  /** @param {string} [view] */
  nameView(view = "trees") {
    const [label, title] = VIEWS[view];
    if (this.trees.textContent !== label) Object.assign(this.trees, { textContent: label, title });
  }

  nextSpeed() {
    this.speed = SPEEDS[(SPEEDS.indexOf(this.speed) + 1) % SPEEDS.length];
    this.pace.textContent = `${this.speed === 0.5 ? "½" : this.speed}×`;
    if (this.playing) this.setPlaying(true);
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    if (!playing && !this.playing) return;
    clearInterval(this.timer);
    const beat = () => this.tick() || this.setPlaying(false);
    this.timer = playing ? setInterval(beat, STEP_MS / this.speed) : 0;
    this.play.replaceChildren(icon(playing ? "pause" : "play"));
    this.pace.hidden = !playing;
    this.play.title = playing ? "Pause" : "Play";
    this.play.setAttribute("aria-label", this.play.title);
  }
}
