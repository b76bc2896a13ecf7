// The drawing as tables and lists, for a screen reader.
import { el, plainText } from "../dom.js";

/** @type {(caption: string, head: string[], rows: string[][]) => HTMLElement} */
function stateTable(caption, head, rows) {
  const heading = el("tr", {}, ...head.map((words) => el("th", { scope: "col" }, words)));
  const body = rows.map(([name, ...cells]) =>
    el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((words) => el("td", {}, words))),
  );
  return el("table", {}, el("caption", {}, caption), heading, ...body);
}

/** @type {(scene: Scene, state: SceneState, legend: LegendKey[], masked: boolean) => HTMLElement[]} */
export function describeScene({ nodes, edges, title }, state, legend, masked) {
  const join = (/** @type {string[]} */ parts) => parts.filter(Boolean).join(", ");
  const vertices = state.vertices.map((look, i) => {
    const left = masked && look.masked.length ? look.masked : look.left;
    const groups = state.groups.map((group) => (group?.vertices.includes(i) ? group.label : ""));
    return [
      nodes[i].name,
      plainText(look.corner),
      join([plainText(left), plainText(look.right), look.badge, look.tag, look.tone, ...groups]),
    ];
  });
  const arcs = state.arcs.map((look, i) => [
    `${nodes[edges[i].tail].name} to ${nodes[edges[i].head].name}`,
    legend.find((key) => key.arc === look.kind)?.words ?? "",
    join([
      ...look.chips.map(([n, role]) => `${n} ${legend.find((k) => k.chip === role)?.words ?? ""}`),
      look.burst ? "over capacity" : "",
      look.tone,
    ]),
  ]);
  return [
    stateTable(`Vertices ${title}`, ["Vertex", "Value", "State"], vertices),
    stateTable(
      `Arcs ${title}`,
      ["Arc", "Role", "Amounts"],
      arcs.filter((_, i) => state.arcs[i].kind !== "absent"),
    ),
  ];
}

/** T and U as nested lists. @type {(scene: Scene, state: SceneState, masked: boolean) => HTMLElement[]} */
export function describeTrees({ nodes, diagram, title }, state, masked) {
  if (!diagram) return [];
  const { links, in_links, root } = diagram;
  /** @type {(v: number, arc?: number) => HTMLElement} */
  const item = (v, arc = -1) => {
    const look = state.vertices[v];
    const left = masked && look.masked.length ? look.masked : look.left;
    const texts = [look.corner, left, look.right, state.arcs[arc]?.shares ?? []].map(plainText);
    return el(
      "li",
      {},
      [nodes[v].name, ...texts, look.badge, look.tone].filter(Boolean).join(", "),
    );
  };
  const trees = { "In-tree T": links.slice(0, in_links), "Out-tree U": links.slice(in_links) };
  return Object.entries(trees).map(([name, own]) => {
    const items = new Map([[root, item(root)]]);
    for (const [v, parent, arc] of own) {
      const above = /** @type {HTMLElement} */ (items.get(parent));
      items.set(
        v,
        (above.lastElementChild ?? above.appendChild(el("ul"))).appendChild(item(v, arc)),
      );
    }
    return el("ul", { "aria-label": `${name} ${title}`.trim() }, items.get(root) ?? "");
  });
}
