// What a click or a drag on a drawing does.

/**
 * Return the handlers for clicks and drags on the drawings.
 * @param {import("./cursor.js").Cursor} cursor
 * @param {import("./view.js").Controllers} controllers
 * @param {(choice: Choice) => void} choose
 * @param {() => import("./view.js").PlayerView} view returns the view, which is made after these handlers
 * @returns {Omit<PointerHandlers, "cameraMoved">}
 */
export function pointerHandlers(cursor, { quiz, editor, taskPanel }, choose, view) {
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
      const { nudger } = view();
      const nudging = vertex === nudger.vertex && vertex === cursor.choice.vertex;
      if (nudging) nudger.drag(press, () => choose({}));
      return nudging;
    },
    drop(vertex, [x, y]) {
      if (cursor.editing && editor.drawingArcs && cursor.scene) {
        // This drag draws an arc, so the vertex goes back to where it was.
        const [[network], origin] = [view().drawings.networks, cursor.scene.graph.nodes[vertex]];
        network.place(vertex, [origin.x, origin.y]);
        return editor.addArc(vertex, network.vertexAt([x, y]));
      }
      for (const network of view().drawings.networks) network.place(vertex, [x, y]);
      if (cursor.showsOwnNetwork) editor.sendEdit("move", { vertex }, { x, y });
    },
  };
}
