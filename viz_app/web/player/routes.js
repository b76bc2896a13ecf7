// Follows the supply at a run's last step: in words, in purple on the drawing, and in motion.
// Python matches supplies with demands (solver/supply_routes.py). This only walks along T and U.
import { nameInSentence } from "../dom.js";
import { pathLength } from "../paint/geometry.js";
import { insideRing, partBoxes } from "../paint/piles.js";
import { pointBeside } from "../paint/pipes.js";
import { StepMotion } from "../paint/step-motion.js";

const [MAX_LISTED, MAX_NAMES_IN_ROUTE, MAX_RUNNING] = [30, 10, 60];
const [MS_PER_PIXEL, LONGEST_RUN_MS, SET_OFF_MS, REST_MS] = [3.2, 6000, 1000, 400];
const PARCEL = 12; // the least size of a moving parcel, in pixels

/** @typedef {ReturnType<typeof walkRoutes>[0]} Route */

/** Return the routes that begin or end at the chosen vertex, or else those that pass through it or
 * along the chosen arc. `start` and `end` are how much comes before a route in its two piles.
 * @param {Routes} routes @param {Scene} scene @param {Choice} choice */
function walkRoutes([parcels, , inArcs], { nodes, edges }, { vertex, arc }) {
  /** @type {number[]} */
  const before = nodes.map(() => 0);
  const all = parcels.map(([source, meeting, sink, amount, words], id) => {
    const [start, end] = [before[source], before[sink]];
    [before[source], before[sink]] = [start + amount, end + amount];
    return { id, source, meeting, sink, amount, words, start, end };
  });
  const own = all.filter(({ source, sink }) => vertex === source || vertex === sink);
  const walked = (own.length ? own : all).map((parcel) => {
    const [up, down] = /** @type {number[][]} */ ([[], []]);
    for (let v = parcel.source; v !== parcel.meeting; v = edges[inArcs[v]].head) up.push(inArcs[v]);
    for (let v = parcel.sink; v !== parcel.meeting; v = nodes[v].parent ?? 0)
      down.push(nodes[v].parent_arc ?? 0);
    const arcs = [...up, ...down.reverse()];
    const [stops, inT] = [[parcel.source, ...arcs.map((i) => edges[i].head)], new Set(up)];
    return { ...parcel, up, down, arcs, stops, twice: down.filter((i) => inT.has(i)) };
  });
  if (arc !== undefined) return walked.filter(({ arcs }) => arcs.includes(arc));
  return walked.filter(({ stops }) => vertex === undefined || stops.includes(vertex));
}

/** @type {typeof walkRoutes} */
const chosenRoutes = (routes, scene, choice) =>
  Object.keys(choice).length ? walkRoutes(routes, scene, choice) : [];

/** Return the Routes tab's lines: each route that the choice selects, and why it was taken.
 * @type {(routes: Routes, scene: Scene, choice: Choice) => Line[]} */
export function routeLines(routes, scene, choice) {
  const [found, { vertex, arc }] = [walkRoutes(routes, scene, choice), choice];
  const label = (/** @type {number} */ v) => scene.nodes[v]?.label ?? "…";
  const name = (/** @type {number} */ v) => nameInSentence(label(v));
  const arcName = (/** @type {number} */ i) =>
    `${label(scene.edges[i].tail)} → ${label(scene.edges[i].head)}`;
  /** @type {(left: Styled, tone?: string, indent?: number) => Line} */
  const line = (left, tone = "", indent = 0) => {
    const pictures = { bar: null, ruler: null, sketch: null, strips: [] };
    return { left, right: [], gutter: "", tone, indent, ...pictures };
  };
  const title = () => {
    const some = found.length ? "The supply that went" : "No supply went";
    if (arc !== undefined) return `${some} along ${arcName(arc)}`;
    if (vertex === undefined) return "Choose a vertex to colour its units.";
    if (found[0]?.source === vertex) return `Where the supply of ${name(vertex)} went`;
    if (found[0]?.sink === vertex) return `How the demand of ${name(vertex)} was met`;
    return `${some} through ${name(vertex)}`;
  };
  /** @param {Route} route */
  const reason = ({ source, meeting, sink }) => {
    const end = meeting === sink ? "for its own demand" : "then pulled";
    if (meeting !== routes[1]) return `held at ${name(meeting)}, ${end}`;
    if (source === meeting) return "at the root already, then pulled";
    return `sent to the root, ${meeting === sink ? end : "and out again"}`;
  };
  const role = vertex === undefined && arc === undefined ? "in" : "chosen";
  // A long list is cut short, so the routes that repeat an arc come first in it.
  if (found.length > MAX_LISTED) found.sort((a, b) => b.twice.length - a.twice.length);
  const rows = found.slice(0, MAX_LISTED).flatMap((route) => {
    const { stops, words, twice } = route;
    const long = stops.length > MAX_NAMES_IN_ROUTE;
    const shown = long ? [...stops.slice(0, 3), -1, ...stops.slice(-3)] : stops;
    const one = words === "1" ? "unit was" : "was";
    const [was, crosses] = Number(words) > 1 ? ["units were", "They cross"] : [one, "It crosses"];
    /** @type {Styled} */
    const why = [
      [words, role],
      [` ${was} ${reason(route)}. `, ""],
    ];
    const repeated = twice.length > 2 ? `${twice.length} arcs` : twice.map(arcName).join(" and ");
    if (repeated) why.push([`${crosses} ${repeated} twice.`, "strong"]);
    return [line([[shown.map(label).join(" → "), ""]]), line(why, "faint", 1)];
  });
  const more = found.length - MAX_LISTED;
  if (more > 0) rows.push(line([[`This list leaves out ${more} more.`, ""]], "faint"));
  return [line([[title(), ""]], "heading"), ...rows];
}

/** Return a drawing in which the chosen units are purple, and the arcs that they avoid are faint.
 * An arc has one band for their way along T and another for their way along U.
 * @type {(shown: ShownScene, routes: Routes | null | undefined) => ShownScene} */
export function withRoutes(shown, routes) {
  const { scene, state, emphasis } = shown;
  if (!routes || emphasis.editing || emphasis.question) return shown;
  const found = chosenRoutes(routes, scene, emphasis.choice);
  const following = { ...shown, emphasis: { ...emphasis, following: true } };
  if (!found.length) return following;
  const vertices = [...state.vertices];
  const [sent, pulled] = [0, 1].map(() => scene.edges.map(() => 0));
  /** @type {(v: number, start: number, amount: number) => void} */
  const mark = (v, start, amount) => {
    const { marked = [] } = vertices[v];
    vertices[v] = { ...vertices[v], named: true, marked: [...marked, [start, start + amount]] };
  };
  for (const { source, sink, amount, start, end, up, down } of found) {
    mark(source, start, amount);
    mark(sink, end, amount);
    for (const i of up) sent[i] += amount;
    for (const i of down) pulled[i] += amount;
  }
  const twice = new Set(found.flatMap((route) => route.twice));
  const arcs = state.arcs.map((look, i) => {
    if (!sent[i] && !pulled[i]) return { ...look, tone: look.tone || "faint" };
    const full = look.fills.at(-1)?.[2] ?? 0;
    const [fills, scale] = [[...look.fills], full / routes[3][i]];
    if (sent[i]) fills.push(["chosen", 0, sent[i] * scale]);
    if (pulled[i]) fills.push(["chosen", full - pulled[i] * scale, full]);
    return { ...look, fills, twice: twice.has(i) };
  });
  const groups = [...state.groups];
  if (scene.level.name === "dots") {
    // Bands are too thin to see here, so the routes are outlined as well.
    const ends = [...vertices.keys()].filter((v) => vertices[v].marked);
    const used = [...new Set(found.flatMap((route) => route.arcs))];
    const look = { label: "", level: 0, role: "chosen", beside: [], column: false };
    groups.push({ vertices: ends, arcs: used, ...look });
  }
  return { ...following, state: { ...state, vertices, arcs, groups } };
}

/** Runs the supply along its routes, from the pale discs to the rings. Any key ends it. */
export class RouteMotion extends StepMotion {
  /** @type {(view: import("../paint/network-view.js").View, routes: Routes) => void} */
  static play(view, routes) {
    const [{ shown }, layout] = [view, view.currentLayout()];
    if (!shown || !layout) return;
    const motion = new RouteMotion(view, shown, layout, { pulses: [], replaced: [] });
    view.motion = motion;
    motion.run(routes, shown.emphasis.choice);
    view.net.redraw();
  }

  /** @type {(routes: Routes, choice: Choice) => void} */
  run(routes, choice) {
    const { view, state, scene } = this;
    state.arcs = state.arcs.map((look) => ({ ...look, tone: "faint" }));
    state.vertices = state.vertices.map((look) => {
      const [count = 0, , , met = 0, gone = 0] = look.piles ?? [];
      return { ...look, marked: [], piles: [count, 0, met, 0, gone, false] };
    });
    const purple = new Set(chosenRoutes(routes, scene, choice).map(({ id }) => id));
    const rank = (/** @type {Route} */ { id, amount }) => Number(purple.has(id)) + amount;
    const largest = walkRoutes(routes, scene, {}).sort((a, b) => rank(b) - rank(a));
    const running = largest.slice(0, MAX_RUNNING).map((route) => {
      const lane = [...this.lane(route.up, 1), ...this.lane(route.down, -1)];
      return { ...route, lane, length: pathLength(lane) + 100 };
    });
    const longest = Math.max(...running.map(({ length }) => length));
    const pace = Math.min(MS_PER_PIXEL, LONGEST_RUN_MS / longest);
    for (const { id, source, sink, amount, start, end, lane, length } of running) {
      const [from, to] = [this.places(source, start, amount), this.places(sink, end, amount)];
      const supply = this.final.vertices[source].piles?.[4] || 1;
      from.forEach((box, k) => {
        const delay = (SET_OFF_MS * (start + (k * amount) / from.length)) / supply;
        const timing = { delay, duration: pace * length, easing: "linear" };
        this.moveUnit(purple.has(id) ? "chosen" : "supply", box, lane, to[k], timing);
      });
    }
    const finish = () => {
      removeEventListener("keydown", finish, true);
      if (view.motion !== this) return;
      view.stopMotion();
      view.net.redraw();
    };
    addEventListener("keydown", finish, true);
    this.timer = setTimeout(finish, SET_OFF_MS + pace * longest + REST_MS);
  }

  /** Return a line along one side of some arcs. @type {(arcs: number[], side: number) => Point[]} */
  lane(arcs, side) {
    const { paths, level } = this.layout;
    return arcs.flatMap((i) => {
      const [path, aside] = [paths[i], (side * this.scene.edges[i].width * level.pipe) / 4];
      return path.map((_, k) => pointBeside(path, k / (path.length - 1), aside));
    });
  }

  /** Return where a parcel's units lie on a card, or one disc if the cards have no piles.
   * @type {(v: number, start: number, amount: number) => Box[]} */
  places(v, start, amount) {
    const { cards, level } = this.layout;
    const [units = 0, , , met = 0, gone = 0] = this.final.vertices[v].piles ?? [];
    if (!["tall", "large", "small"].includes(level.name))
      return [{ ...cards[v], width: PARCEL, height: PARCEL }];
    const count = this.view.countsUnits ? units : 0;
    const boxes = partBoxes(cards[v], level, met > 0, count, met + gone, [start, start + amount]);
    if (count) return boxes.map((box) => (met ? insideRing(box, false) : box));
    return boxes.map((bar) => ({ ...bar, width: Math.max(bar.width, PARCEL), height: PARCEL }));
  }
}
