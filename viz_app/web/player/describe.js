// Describes the drawing as tables and lists, for a screen reader.
import { el, plainText } from "../dom.js";

const MOVED = /** @type {Record<string, string>} */ ({ in: "sent", out: "pulled" });

const commaList = (/** @type {string[]} */ parts) => parts.filter(Boolean).join(", ");

/** @type {(look: VertexLook, masked: boolean) => string[]} */
const cardTexts = (look, masked) =>
  [look.corner, masked && look.masked.length ? look.masked : look.left, look.right].map(plainText);

/** @type {(caption: string, head: string[], rows: string[][]) => HTMLElement} */
function stateTable(caption, head, rows) {
  const heading = el("tr", {}, ...head.map((words) => el("th", { scope: "col" }, words)));
  const body = rows.map(([name, ...cells]) =>
    el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((words) => el("td", {}, words))),
  );
  return el("table", {}, el("caption", {}, caption), heading, ...body);
}

/** Return tables of the vertices and arcs for a screen reader. `masked` hides the quiz's answers.
 * @type {(scene: Scene, state: SceneState, legend: LegendKey[], masked: boolean) => HTMLElement[]} */
export function describeScene({ nodes, edges, title }, state, legend, masked) {
  const vertices = state.vertices.map((look, i) => {
    const [corner, ...texts] = cardTexts(look, masked);
    const groups = state.groups.map((group) => (group?.vertices.includes(i) ? group.label : ""));
    const details = commaList([...texts, look.badge, look.tag, look.tone, ...groups]);
    return [nodes[i].name, corner, details];
  });
  const meaning = (/** @type {string} */ role) =>
    legend.find((key) => key.chip === role)?.words ?? MOVED[role] ?? "";
  const arcs = state.arcs.map((look, i) => [
    `${nodes[edges[i].tail].name} to ${nodes[edges[i].head].name}`,
    legend.find((key) => key.arc === look.kind)?.words ?? "",
    commaList([
      ...look.chips.map(([n, role]) => (/[a-z]/.test(n) ? n : `${n} ${meaning(role)}`)),
      look.fills.some(([role]) => role === "reserve") ? "room kept for Step 3′" : "",
      look.burst ? "over capacity" : "",
      look.tone,
    ]),
  ]);
  const present = arcs.filter((_, i) => state.arcs[i].kind !== "absent");
  return [
    stateTable(`Vertices ${title}`, ["Vertex", "Value", "State"], vertices),
    stateTable(`Arcs ${title}`, ["Arc", "Role", "Amounts"], present),
  ];
}

/** Return the trees T and U as nested HTML lists, for a screen reader.
 * @type {(scene: Scene, state: SceneState, masked: boolean) => HTMLElement[]} */
export function describeTrees({ nodes, diagram, title }, state, masked) {
  if (!diagram) return [];
  const { links, in_links, root } = diagram;
  /** @type {(v: number, arc?: number) => HTMLElement} */
  const item = (v, arc = -1) => {
    const look = state.vertices[v];
    const texts = [...cardTexts(look, masked), plainText(state.arcs[arc]?.shares ?? [])];
    return el("li", {}, commaList([nodes[v].name, ...texts, look.badge, look.tone]));
  };
  const trees = { "In-tree T": links.slice(0, in_links), "Out-tree U": links.slice(in_links) };
  return Object.entries(trees).map(([name, treeLinks]) => {
    const items = new Map([[root, item(root)]]);
    for (const [v, parent, arc] of treeLinks) {
      const above = /** @type {HTMLElement} */ (items.get(parent));
      const children = above.lastElementChild ?? above.appendChild(el("ul"));
      items.set(v, children.appendChild(item(v, arc)));
    }
    return el("ul", { "aria-label": `${name} ${title}`.trim() }, items.get(root) ?? "");
  });
}
