// The buttons under the drawing. Each one runs a command from commands.js.
import { button, el, icon } from "../dom.js";

const VIEW_BUTTONS = /** @type {Record<string, string[]>} */ ({
  trees: ["Trees", "Show T and U as trees (T)"],
  residual: ["Residual", "Show the residual network (T)"],
  layers: ["Layers", "Show the distance layers as columns (T)"],
  "search-tree": ["Tree", "Show the search tree as a tree (T)"],
});

const labelled = (/** @type {string} */ label) => ({ "aria-label": label, title: label });

export class Controls {
  /**
   * @param {(command: string) => void} run
   * @param {Pick<Host, "exits" | "send" | "rests">} host
   */
  constructor(run, { exits: { home }, send, rests }) {
    /** @type {(name: string, label: string, command?: string) => HTMLButtonElement} */
    const iconButton = (name, label, command = name) =>
      button(icon(name), () => run(command), labelled(label));
    this.play = iconButton("play", "Play");
    this.forward = iconButton("forward", "Forward");
    this.forward.classList.add("is-forward");
    this.speed = button("1×", () => run("speed"), { class: "speed", title: "Speed", hidden: true });
    this.begin = button("Step through it", () => run("start"), { class: "begin" });
    this.stepNumber = el("span", { class: "count", title: "This step’s number" });
    // The Playground swaps Play for Step through it. Forward comes first there, so it never moves.
    const pair = rests ? [this.forward, this.play] : [this.play, this.forward];
    const buttons = [iconButton("back", "Back"), ...pair, this.begin, this.speed, this.stepNumber];
    this.transport = el("div", { class: "transport" }, ...buttons);
    this.edit = button("Edit", () => run("edit"));
    this.predict = button("Predict", () => run("predict"), { title: "Ask before each step (Q)" });
    this.whatIf = button("What if…", () => run("what-if"), {
      title: "Change the run from here, and come back (I)",
    });
    this.pen = button("Pen", () => run("pen"), {
      title: "Draw over the slide (D)",
      class: "for-lecturer",
    });
    this.view = button("", () => run("view"));
    this.fit = button("Fit", () => run("fit"), { title: "Undo pan and zoom" });
    this.resume = button("", () => run("resume"), { class: "is-main" });
    this.fullScreen = iconButton("full", "Full screen", "fullscreen");
    this.fullScreen.classList.add("is-full");
    this.overview = button("Overview", () => run("overview"), { title: "Go to any part (O)" });
    this.presenter = button("Presenter", () => run("presenter"), {
      title: "Open a window with your notes (N)",
      class: "for-lecturer",
    });
    this.playground = button("Playground", () => run("playground"), {
      title: "Change the network, or make your own",
      class: "is-main",
    });
    this.extras = el("div", { class: "extras" }, this.playground, this.overview, this.presenter);
    this.presenter.before(this.pen);
    if (home) this.extras.append(el("a", { href: home, ...labelled("All pages") }, icon("home")));
    const keys = { "aria-label": "Keys", title: "Keys (?)", class: "for-keys" };
    // A workspace's screen has Keys in its More menu.
    if (!send) this.extras.append(button("?", () => run("keys"), keys));
    const tools = [this.whatIf, this.view, this.edit, this.predict, this.fullScreen];
    this.tools = el("div", { class: "tools" }, this.resume, this.fit, ...tools);
  }

  /** Update the player's toolbar: the step number, and which buttons are visible and pressed.
   * @type {(step: number, ended: boolean, secondView: string | undefined, states: [HTMLElement, shown: boolean, pressed?: boolean][]) => void} */
  show(step, ended, secondView, states) {
    const [label, title] = VIEW_BUTTONS[secondView ?? "trees"];
    if (this.view.textContent !== label) Object.assign(this.view, { textContent: label, title });
    this.forward.classList.toggle("is-spent", ended);
    this.stepNumber.textContent = `#${step}`;
    for (const [control, shown, pressed] of states) {
      control.toggleAttribute("hidden", !shown);
      const stale = pressed !== undefined && control.getAttribute("aria-pressed") !== `${pressed}`;
      if (stale) control.setAttribute("aria-pressed", `${pressed}`);
    }
  }

  /** @type {(playing: boolean, speed: number) => void} */
  showPlaying(playing, speed) {
    this.play.replaceChildren(icon(playing ? "pause" : "play"));
    this.play.title = playing ? "Pause" : "Play";
    this.play.setAttribute("aria-label", this.play.title);
    this.speed.textContent = `${speed === 0.5 ? "½" : speed}×`;
    this.speed.hidden = !playing;
  }
}
