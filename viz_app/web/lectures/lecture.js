// What a lecture adds to the player: the overview, QR codes, the options of a question on a slide,
// and the presenter's window.
import { button, el } from "../dom.js";
import { Presenter } from "./presenter.js";
import { tryOption } from "./prose.js";

/** @import { Player } from "../player/player.js" */

const QR_TITLE = "Open this on your phone";
const NO_SITE =
  "This lecture names no course site. Give its address with --site, or as site: in the front matter.";
const NO_WINDOW = "The browser has blocked it. Allow pop-up windows for this page, and try again.";

export class Lecture {
  /**
   * @param {Pick<Player, "cursor" | "playback" | "view" | "controllers" | "run">} projector
   * @param {(parent: Element) => Player} createPlayer
   */
  constructor(projector, createPlayer) {
    this.projector = projector; // the player that the audience sees
    this.createPlayer = createPlayer;
    /** @type {Presenter | null} */
    this.presenter = null;
    const { view } = projector;
    view.blank.addEventListener("close", () => this.presenter?.show());
    view.middle.addEventListener("click", ({ target }) => {
      const pressed = /** @type {Element} */ (target).closest("button");
      if (pressed?.dataset.challenge) view.host.exits.challenge?.(pressed.dataset.challenge);
      else if (pressed?.dataset.option && tryOption(pressed)) projector.run("forward");
    });
  }

  get showsQrCode() {
    return this.projector.view.overlay.title === QR_TITLE;
  }

  /** Pick the numbered answer to a slide's multiple-choice question, and return whether it exists.
   * @param {string} number */
  pickOption(number) {
    const { middle, overlay } = this.projector.view;
    const option = middle.querySelector(`[data-option="${number}"]`);
    if (!(option instanceof HTMLElement && option.offsetParent)) return false;
    overlay.close();
    option.click();
    return true;
  }

  /** Show or hide the QR code that opens this step on the course site. */
  toggleQrCode() {
    const { cursor, view } = this.projector;
    const code = cursor.board.codes[cursor.outerStep];
    if (!code) return view.overlay.toggle("No QR code", el("p", {}, NO_SITE));
    const [address, src] = code;
    const caption = el("p", {}, address.replace("https://", ""));
    const image = el("img", { src, alt: `QR code for ${address}` });
    view.overlay.toggle(QR_TITLE, el("div", { class: "code" }, image, caption));
  }

  /** Show or hide the lecture's table of contents, on the projector or in the presenter's window.
   * @param {import("../player/overlay.js").Overlay} overlay */
  toggleOverview(overlay) {
    const { cursor, playback, view } = this.projector;
    const saved = view.host.progress?.lesson ?? {};
    const entries = cursor.board.parts.map((part, i) => {
      const open = () => {
        playback.leaveAll();
        overlay.close();
        view.overlay.close();
        playback.jump(part.first);
      };
      const attributes = { "aria-current": part === cursor.part, title: part.title };
      const entry = button(el("b", {}, `${i + 1}  ${part.title}`), open, attributes);
      const done = saved[`done ${i}`] ? [el("b", { class: "as-good" }, "✓ Done  ")] : [];
      entry.append(el("span", { class: "as-muted" }, ...done, part.about || "Text"));
      return entry;
    });
    overlay.toggle("Overview", el("div", { class: "overview" }, ...entries));
  }

  /** Open the presenter's window, or bring it to the front if it is open. */
  openPresenter() {
    if (this.presenter?.window.closed === false) return this.presenter.window.focus();
    this.presenter?.close();
    const popup = open("", "", `popup,width=${screen.availWidth},height=${screen.availHeight}`);
    const { overlay } = this.projector.view;
    if (!popup) return overlay.toggle("No presenter’s window", el("p", {}, NO_WINDOW));
    this.presenter = new Presenter(this, popup);
    this.presenter.show();
  }
}
