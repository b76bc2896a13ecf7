// The drawings of a frame: either its networks, or their trees with a small inset of the network.
import { el } from "../dom.js";
import { View } from "../paint/network-view.js";
import { TreesView } from "../paint/trees-view.js";

export class Drawings {
  /** @param {PointerHandlers} pointing */
  constructor(pointing) {
    this.pointing = pointing;
    this.inTrees = false;
    /** @type {Scene | undefined} */
    this.scene = undefined;
    this.boxes = {
      networks: el("div", { class: "drawings" }),
      trees: el("div", { class: "trees" }),
      insets: el("div", { class: "inset" }),
    };
    /** @type {View[]} */
    this.networks = [];
    /** @type {TreesView[]} */
    this.trees = [];
    /** @type {View[]} */
    this.insets = [];
  }

  /** The full-size drawings on screen, which are either the trees or the networks. */
  get main() {
    return this.inTrees ? this.trees : this.networks;
  }

  /** Whether the user has panned or zoomed a drawing of the network. */
  get cameraMoved() {
    return !this.inTrees && this.networks.some((view) => view.panned || view.zoomed);
  }

  /** Draw a step as networks or trees. The hidden kind is not painted, but keeps its zoom and pan.
   * @type {(scenes: ShownScene[], inTrees: boolean, keepCamera: boolean) => void} */
  show(scenes, inTrees, keepCamera) {
    this.inTrees = inTrees;
    const { boxes } = this;
    if (scenes[0]?.scene !== this.scene) {
      // A hidden view of the old scene would repaint from a state that has been undone.
      const hidden = inTrees ? [this.networks] : [this.trees, this.insets];
      for (const view of hidden.flatMap((views) => [...views.splice(0)])) view.destroy();
    }
    this.scene = scenes[0]?.scene;
    const insets = scenes.flatMap((one) =>
      one.scene.inset ? [{ ...one, scene: one.scene.inset, moves: undefined }] : [],
    );
    if (inTrees) {
      this.fill(this.trees, boxes.trees, TreesView, scenes, keepCamera);
      for (const view of scenes[0].moves ? this.trees : []) view.pulse();
      this.fill(this.insets, boxes.insets, View, insets, false);
    } else this.fill(this.networks, boxes.networks, View, scenes, keepCamera);
  }

  /**
   * Draw each scene in its own view, creating or destroying views until there is one for each.
   * @template {View | TreesView} Kind
   * @param {Kind[]} views
   * @param {HTMLElement} box
   * @param {new (pointing: PointerHandlers) => Kind} Kind
   * @param {ShownScene[]} scenes
   * @param {boolean} keepCamera
   */
  fill(views, box, Kind, scenes, keepCamera) {
    while (views.length > scenes.length) views.pop()?.destroy();
    scenes.forEach((shown, i) => {
      if (!views[i]) box.append(views[views.push(new Kind(this.pointing)) - 1].element);
      views[i].show(shown, keepCamera);
    });
  }

  /** Mark the current vertex of each network, without repainting it. @param {SceneState[]} states */
  highlight(states) {
    for (const [i, view] of this.inTrees ? [] : this.networks.entries()) view.highlight(states[i]);
  }

  destroy() {
    for (const view of [...this.networks, ...this.trees, ...this.insets]) view.destroy();
  }
}
