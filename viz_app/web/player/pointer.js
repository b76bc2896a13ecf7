// What a click or a drag on a drawing does.

/**
 * Return the handlers for clicks and drags on the drawings.
 * @param {import("./cursor.js").Cursor} cursor
 * @param {import("./view.js").Controllers} controllers
 * @param {(choice: Choice) => void} choose
 * @param {() => import("../paint/network-view.js").View[]} networks returns the networks on screen
 * @returns {Omit<PointerHandlers, "cameraMoved">}
 */
export function pointerHandlers(
  cursor,
  { quiz, editor, nudger, taskPanel, whatIf },
  choose,
  networks,
) {
  return {
    click(target, point, isDouble) {
      const name = cursor.scene?.nodes[target.vertex ?? -1]?.name;
      if (cursor.editing) editor.click(cursor.choice, target, point, isDouble);
      else if (isDouble) return;
      else if (taskPanel.takesClicks) taskPanel.click(target);
      else if (name && quiz.question?.options.length) quiz.answer(name);
      else choose(target);
    },
    grab(vertex, press) {
      const active = whatIf.data ? whatIf.nudger : nudger;
      const nudging = vertex === active.vertex && vertex === cursor.choice.vertex;
      if (nudging) active.drag(press, () => choose({}));
      return nudging;
    },
    drop(vertex, [x, y]) {
      if (cursor.editing && editor.drawingArcs && cursor.scene) {
        // This drag draws an arc, so the vertex goes back to where it was.
        const [[network], origin] = [networks(), cursor.scene.graph.nodes[vertex]];
        network.place(vertex, [origin.x, origin.y]);
        return editor.addArc(vertex, network.vertexAt([x, y]));
      }
      for (const network of networks()) network.place(vertex, [x, y]);
      if (cursor.showsOwnNetwork) editor.sendEdit("move", { vertex }, { x, y });
    },
  };
}
