// The shapes of viz_app/storyboard/frames.py as the player receives them. Named tuples arrive as arrays.

type Point = [x: number, y: number];
type Size = [width: number, height: number];
type Box = { x: number; y: number; width: number; height: number };
type Glyph = [outline: string, x: number, y: number, scale: number, pen: number, role: string];
type Maths = [width: number, ascent: number, depth: number, glyphs: Glyph[]];
type Styled = [
  words: string,
  role: string,
  face?: string,
  means?: string,
  formula?: Maths | null,
][];
type Chip = [words: string, role: string];
type Palette = Record<string, string>;
type Kind = "vertices" | "arcs" | "groups" | "bars" | "holdings" | "marks";
type Change = [scene: number, kind: Kind, element: number, look: unknown];
type Pulse = [scene: number, arc: number, chip: Chip, backward: boolean];
type Choice = { vertex?: number; arc?: number };

interface Bar {
  label: string;
  limit: number;
  segments: [role: string, length: number, label: string][];
  value: Styled;
  badge: string;
  tone: string;
  hatched: boolean;
  indent: number;
}
type Ruler = [
  zones: [role: string, start: number, end: number, words: string][],
  above: [at: number, words: Styled],
  below: [at: number, words: Styled],
];
type Strip = [role: string, row: number, start: string, end: string, words: Styled, amount: Styled];
type Why = [lines: Line[], shown: number];
interface Holding {
  held: string;
  shows: "" | "D" | "S";
}
interface Line {
  left: Styled;
  right: Styled;
  gutter: string;
  indent: number;
  tone: string;
  bar: Bar | null;
  ruler: Ruler | null;
  strips: Strip[];
  masked: Styled;
}
interface VertexLook {
  corner: Styled;
  left: Styled;
  right: Styled;
  badge: string;
  tag: string;
  masked: Styled;
  named: boolean;
  account: Line[];
  tone: string;
}
interface ArcLook {
  kind: string;
  fills: [role: string, start: number, end: number][];
  chips: Chip[];
  tone: string;
  masked: Chip[];
  on_demand: boolean;
  burst: boolean;
  account: Line[];
  shares: Styled;
  sums_below: number | null;
}
interface Group {
  vertices: number[];
  arcs: number[];
  label: string;
  level: number;
  role: string;
  beside: number[];
  column: boolean;
}
interface Block {
  kind: string;
  text: Styled;
  indent: number;
  gutter: string;
  scale: number;
  gap: number;
  image: [address: string, width: number, height: number] | null;
  challenge: string;
  entries: [text: Styled, anchor: number, width: number][];
}
interface Prose {
  blocks: Block[];
  size: number;
  height: number;
  wide: boolean;
  answered: boolean;
}
interface Part {
  title: string;
  first: number;
  about: string;
  notes: string[];
  view: string;
  asks: boolean;
  arc: number | null;
}
interface Pane {
  tab: string;
  lines: Line[];
  style: string;
  charts: [lines: Line[], rows: number[], caption: Styled][];
  follows: boolean;
  cases: [vertex: number, added: string, lines: Line[]][];
  otherwise: Line[];
  prose: Prose[];
}
interface Question {
  prompt: Styled;
  answers: string[];
  explanation: string;
  hint: string;
  mistakes: [answer: string, feedback: string][];
  options: string[];
  vertex: number | null;
  scene: number | null;
  safe: [from: string, to: string, why: string] | null;
}
interface LegendKey {
  words: string;
  arc: string | null;
  chip: string | null;
  group: string | null;
  isolates: string[];
  hides: boolean;
}
interface Frame {
  chapter: string;
  subtitle: Styled;
  sentence: Styled;
  tick: string;
  mark: string;
  facts: Styled;
  legend: LegendKey[];
  panels: Pane[][];
  scenes: number[];
  changes: Change[];
  pulses: Pulse[];
  focus: number | null;
  questions: Question[];
  alarm: [words: string, check: string] | null;
  landmarks: string[];
  in_trees: boolean;
  other: [name: string, scene: number, legend: LegendKey[]] | null;
  inner_runs: [label: string, board: Storyboard][];
  remark: Styled;
  prose: Prose | null;
  why: Why | null;
}
interface Level {
  name: string;
  font: number;
  small_font: number;
  card_height: number;
  least_width: number;
  padding: number;
  pipe: number;
  wall: number;
  chip_height: number;
}
interface SceneNode {
  name: string;
  label: string;
  first_line: number;
  second_line: number;
  badge_at: Point;
  tag_at: Point;
  parent: number | null;
  parent_arc: number | null;
}
interface SceneEdge {
  tail: number;
  head: number;
  width: number;
  shift: number;
  bend: number;
  label_at: number;
  label_side: number;
  stacked: boolean;
  crowded: boolean;
}
type Track = { path: Point[]; width: number; bounds: Box }; // an arc as it is drawn
type Cell = [vertex: number, demand: string, x: number, y: number, height: number];
// These five are in viz_app/storyboard/diagram.py.
interface Ribbon {
  kind: "ribbon";
  side: string;
  bend: [number, number, number, number];
  near: number;
  far: number;
  width: number;
  first: number;
  count: number;
  shared: boolean;
  flow: number;
  reserved: boolean;
  tone: string;
}
interface Post extends Box {
  kind: "post";
  vertex: number;
  faint: boolean;
}
interface Label {
  kind: "label";
  x: number;
  y: number;
  width: number;
  words: Styled;
  look: string;
  rank: number;
  vertex: number | null;
  leader: Point | null;
  masked: Styled;
}
type Jump = { kind: "jump"; points: Point[] };
type Glide = { kind: "glide"; points: Point[]; chip: Chip };
type Mark = Ribbon | Post | Label | Jump | Glide;
interface Diagram {
  width: number;
  height: number;
  root: number;
  links: [vertex: number, parent: number, arc: number][];
  in_links: number;
  full: number;
}
interface Scene {
  width: number;
  height: number;
  level: Level;
  nodes: SceneNode[];
  edges: SceneEdge[];
  reveal: number;
  title: string;
  subtitle: string;
  dense: boolean;
  bare: boolean;
  nested_bars: { cells: Cell[]; cell_width: number; units: string; decimals: boolean };
  diagram: Diagram | null;
  inset: Scene | null;
  graph: { nodes: { id: number; x: number; y: number }[]; edges: object[]; options: object };
}
interface SceneState {
  vertices: VertexLook[];
  arcs: ArcLook[];
  groups: (Group | null)[];
  bars: (Bar | null)[];
  holdings: (Holding | null)[];
  marks: (Mark[] | null)[];
}
interface Storyboard {
  title: string;
  scenes: Scene[];
  frames: Frame[];
  bookmarks: [label: string, step: number][];
  parts: Part[];
  only: number | null; // in a preview, the one step that can be shown
  codes: [address: string, image: string][];
  for_students: boolean;
}

/** What the painters draw with. */
interface Pen {
  ctx: CanvasRenderingContext2D;
  colors: Palette;
}
interface Brush extends Pen {
  level: Level;
}
/** A scene's cards and arcs at the current positions and zoom. */
interface Layout {
  level: Level;
  spread: number;
  cards: Box[];
  paths: Point[][];
}
/** What the user has asked to see, on top of the step's own looks. */
interface Emphasis {
  choice: Choice;
  editing: boolean;
  nudging: boolean; // the chosen vertex is one to change, and not one to explain
  partner: number | null; // the vertex that makes up its balance
  only: string[];
  hidden: string | null; // a kind of arc
  predicting: boolean;
  question: Question | null;
  asked: boolean; // whether the question is about this scene
}
/** One scene at one step, as a view is given it. */
interface Shown {
  scene: Scene;
  state: SceneState;
  emphasis: Emphasis;
  colors: Palette;
}
interface Pointing {
  click(at: Choice, point: Point, twice: boolean): void;
  drop(vertex: number, point: Point): void;
  cameraMoved(): void;
  grab(vertex: number | undefined, press: PointerEvent): boolean; // whether the player takes this press
}
/** The network as the editor's fields show it. */
interface EditorData {
  vertex_ids: number[];
  arc_ids: number[];
  imports: string[];
  capacities: string[];
  root: number | null;
  in_arcs: number[];
  out_arcs: number[];
  simple: boolean; // in a challenge: only vertices, arcs and the root
  can_undo: boolean;
  can_redo: boolean;
  balancing: boolean;
  balancers: (number | null)[]; // by vertex: where a change to its import is balanced
  message: string;
  refused: boolean;
}
type Link = [label: string, action: (() => unknown) | null, title?: string]; // in the header
type Edit = { op: string } & Record<string, unknown>;
type Message = Edit & { id: string };
type Marks = Record<string, boolean | null>; // by question: right, wrong or revealed
/** Something on a `Layer`. It is painted again when one of its `looks` is another object. */
type LayerMark = {
  id: unknown;
  looks: unknown[];
  box: Box;
  draw: (ctx: CanvasRenderingContext2D) => void;
};
/** Where the player stands. */
type Mode = { predicting: boolean; tab: string; view: string };
type Standing = Mode & { step: number; inner: number | null; chosen: string }; // `inner` is the step in an inner run
type Place = Standing & { page: string; run: string };
/** What the workspace gives a page's player: see `player` in viz_app/workspace/screen/views.py. */
type Mounting = Place & {
  payload: string;
  drawing: string;
  network: number;
  marks: Marks;
  reveals: number;
  editor: EditorData | null;
  taskPanel: TaskPanelData | null;
  nudging: NudgingData | null;
  repair: [label: string, explanation: string] | null;
};
/** What the channel is told after each message: see viz_app/workspace/screen/tabs.py. */
type Receipt = {
  session: string;
  heard: string;
  token: string | null;
  on: string; // the page
  page: string | null; // for a link to name
  lecture: string | null;
  challenge: string | null; // if the network is its start, which needs no token
  progress: Record<string, string>; // the entries that this tab has changed
  sheet: string;
  network: number; // the same for all versions of one
  backup: string;
};
type Outbox = { patience?: number; messages: Message[]; has: string };
interface ScreenData {
  receipt: Receipt | null; // none before the static page's Python has loaded
  groups: Record<string, Control[]>;
  message: [words: string, error: boolean];
  obstacle: string;
  player: Omit<Mounting, "payload" | "drawing"> | null;
  drawing: string;
  payload: string; // the drawing's storyboard; empty if the page has it
  whole: boolean; // or else that is a preview, and the whole follows
  download: [number: number, name: string, type: string, base64: string] | null;
}
type Whole = { drawing: string; payload: string };
/** See viz_app/workspace/commands/nudges.py. The lists are by vertex. */
interface NudgingData {
  balancing: boolean;
  ids: number[];
  imports: string[];
  partners: (number | null)[];
}
/** What a host does for the screen in its own way. */
interface Shell {
  chooseTheme?(): void;
  takeLesson?(): void;
  turnPage?(coding: boolean): void;
}
/** See viz_app/workspace/screen/controls.py. */
interface Control {
  kind:
    | ("button" | "link" | "select" | "number" | "field" | "text" | "file" | "files" | "switch")
    | ("slider" | "pick" | "answer" | "copy" | "preview" | "term" | "words" | "notice" | "heading");
  name: string;
  label: string;
  value: string | number | boolean | null;
  options: [value: string, words: string][];
  limits: [least: number, most: number, step: number] | null;
  hint: string;
  main: boolean;
  enabled: boolean;
  invalid: boolean;
  action: "" | "leave" | "code" | "edit" | "keys" | "theme";
}
type Drag = { gesture: string; held: boolean }; // its messages are one step of Undo
type Given = string | boolean | [name: string, base64: string][]; // to a control, by its user
interface Widget {
  element: HTMLElement;
  show(control: Control, settled: boolean): void;
}
/** See viz_app/workspace/screen/task_panel.py. */
interface TaskPanelData {
  groups: Record<string, Control[]>;
  message: [words: string, error: boolean];
  whole: boolean; // all its amounts are whole numbers
  clicks: boolean; // it takes the clicks on the drawing
}
// These two are the static page's: see viz_app/static_site/.
type Pinned = [path: string, size: number, sha256: string];
interface PageSetup {
  files: Record<string, Pinned>;
  worker: string;
  first: ScreenData;
  starter: string;
}
/** The page round the player. An exported one has no workspace to send to. */
interface Host {
  moved(standing: Standing): void;
  send?(message: Edit): void;
  scored?(message: Edit): void;
  exits: Exits;
  rests?: boolean; // a run at its end shows as a picture, with few controls
  editing?(): boolean; // whether another run may be about to take this one's place
}
/** Where else the user can go. */
interface Exits {
  home?: string; // the address of a course's index
  lesson?: () => void;
  playground?: () => void;
  challenge?: (name: string) => void;
}

// The part of vis-network that the player uses. pyvis ships the library without its types.
declare namespace vis {
  type XY = { x: number; y: number };
  interface Gesture {
    nodes: number[];
    pointer: { DOM: XY; canvas: XY };
  }
  class DataSet {
    add(items: object[]): void;
    update(items: object[]): void;
    remove(ids: number[]): void;
    clear(): void;
    getIds(): number[];
  }
  class Network {
    constructor(element: HTMLElement, data: { nodes: DataSet; edges: DataSet }, options: object);
    on(name: "afterDrawing", listener: (ctx: CanvasRenderingContext2D) => void): void;
    on(name: string, listener: (gesture: Gesture) => void): void;
    interactionHandler: { drag: { dragging: boolean } };
    setOptions(options: object): void;
    setSize(width: string, height: string): void;
    redraw(): void;
    destroy(): void;
    unselectAll(): void;
    moveTo(view: { position: XY; scale: number }): void;
    getScale(): number;
    getViewPosition(): XY;
    moveNode(id: number, x: number, y: number): void;
    getPosition(id: number): XY;
    getNodeAt(at: XY): number | undefined;
    canvasToDOM(at: XY): XY;
    DOMtoCanvas(at: XY): XY;
  }
}
