// Draws a proof as a picture: one bar cut into parts, with one more line of the argument at each press.
// Exports draw the same picture: see viz_app/exports/why.py and viz_app/exports/paint/why.py.
import { el, PHONE, styled } from "../dom.js";
import { proseElement } from "../lectures/prose.js";
import { proofLinesFor, ratio } from "../paint/sums.js";
import { STYLE } from "../theme.js";
import { lineElements } from "./panels.js";

const LEAST_CAPTION_ON_A_PHONE = 0.22;

/** @typedef {{role: string, row: number, left: number, right: number, words: Styled, amount: Styled, shown: boolean}} Span */

/** Return the lines of the illustrated proof about the selected vertex or arc, or else about the
 * vertex that this step processes. Return null if neither has such a proof.
 * @type {(frame: Frame, scene: Scene, state: SceneState, choice: Choice) => Line[] | null} */
export function proofFor({ panels, focus }, scene, state, choice) {
  const pane = panels.flat().find(({ follows }) => follows);
  for (const subject of pane ? [choice, { vertex: focus ?? -1 }] : []) {
    const lines = proofLinesFor(/** @type {Pane} */ (pane), scene, state, subject);
    if (lines.some(({ strips }) => strips.length)) return lines;
  }
  return null;
}

/** Return a storyboard that reveals a proof one line per step, to play inside the current run.
 * @type {(step: Frame, proof: Line[]) => Storyboard} */
export function proofBoard(step, [title, ...lines]) {
  /** @type {Frame[]} */
  const frames = lines.map(({ gutter }, k) => ({
    ...{ chapter: "The proof’s lines", tick: gutter, mark: "", why: [lines, k + 1] },
    ...{ subtitle: step.sentence, sentence: title.left, facts: [], remark: [], prose: null },
    ...{ legend: [], panels: [], scenes: [], changes: [], pulses: [], questions: [] },
    ...{ inner_runs: [], landmarks: [], focus: null, alarm: null, in_trees: false, other: null },
  }));
  const unused = { scenes: [], bookmarks: [], parts: [], codes: [], preview_step: null };
  return { title: "Why?", frames, for_students: false, ...unused };
}

/** Return the bar segments that illustrate a proof, with their ends as fractions of the full width.
 * @type {(why: Why) => Span[]} */
function proofSpans([lines, shown]) {
  const ends = lines.flatMap(({ strips }) => strips.flatMap((s) => [BigInt(s[2]), BigInt(s[3])]));
  const sorted = [0n, ...ends].sort((a, b) => Number(a - b));
  const [low, high] = [sorted[0], sorted[ends.length]];
  return lines.flatMap(({ strips }, k) =>
    strips.flatMap(([role, row, start, end, words, amount]) => {
      const [a, b] = [start, end].map((at) => ratio(BigInt(at) - low, high - low));
      const back = BigInt(end) < BigInt(start);
      const place = { left: Math.min(a, b), right: Math.max(a, b), shown: k < shown };
      return back && row ? [] : [{ role: back ? "alert" : role, row, words, amount, ...place }];
    }),
  );
}

/** Build a <div> of class `name`, placed and coloured as one segment of a proof's illustration.
 * @type {(name: string, span: Span, style?: string, ...children: HTMLElement[]) => HTMLElement} */
function spanElement(name, { role, left, right, shown }, style = "", ...children) {
  const [fill, tint] = STYLE.strips[role] ?? ["card", "card"];
  const place = `left:${100 * left}%;width:${100 * (right - left)}%`;
  const look = `${place};--fill:var(--${fill});--tint:var(--${tint});${style}`;
  const classes = `${name} is-${role}${shown ? "" : " is-ahead"}`;
  return el("div", { class: classes, style: look }, ...children);
}

/** Build the main bar of a proof's illustration, with brackets and captions. The captions stand
 * side by side, each wide enough for its text, and a funnel joins each to its part of the bar.
 * @param {Span[]} spans */
function barElements(spans) {
  const wholes = spans.filter(({ role }) => role === "whole");
  const parts = spans.filter(({ role, row }) => !row && role !== "whole");
  parts.sort((a, b) => a.left + a.right - b.left - b.right);
  const least = PHONE.matches ? LEAST_CAPTION_ON_A_PHONE : STYLE.least_caption;
  const lengths = parts.map(({ left, right }) => Math.max(right - left, 1e-6));
  const spare = (1 - least * parts.length) / lengths.reduce((a, b) => a + b, 0);
  let right = 0;
  const boxes = parts.map((part, i) => {
    const left = right;
    right += least + spare * lengths[i];
    return { ...part, left, right };
  });
  const words = (/** @type {Styled} */ spans) => el("span", {}, ...styled(spans));
  const funnels = parts.map((part, i) => {
    const corners = [boxes[i].left, boxes[i].right, part.right, part.left];
    const inset = ["+ 2px) 0", "- 2px) 0", "+ 0px) 100%", "- 0px) 100%"];
    const outline = corners.map((x, k) => `calc(${100 * x}% ${inset[k]}`);
    return spanElement("funnel", { ...part, left: 0, right: 1 }, `clip-path:polygon(${outline})`);
  });
  const brackets = wholes.map((whole) => spanElement("bracket", whole, "", words(whole.words)));
  const captions = boxes.map((b) => spanElement("label", b, "", words(b.words), words(b.amount)));
  const strips = [...wholes, ...parts].map((part) => spanElement("strip", part));
  return [
    el("div", { class: "brackets" }, ...brackets),
    el("div", { class: "captions" }, ...captions),
    el("div", { class: "funnels" }, ...funnels),
    el("div", { class: "parts" }, ...strips),
  ];
}

/** Build a row of labelled segments to go under a proof's main bar. @param {Span[]} spans */
function rowElement(spans) {
  const strips = spans.map((span) => spanElement(span.words.length ? "strip" : "thin", span));
  const labels = spans
    .filter(({ words }) => words.length)
    .map(({ words, left, shown }, i, all) => {
      const look = `${i || (all.length === 1 && left > 0) ? "is-right" : ""} ${shown ? "" : "is-ahead"}`;
      return el("span", { class: look }, ...styled(words));
    });
  return el("div", { class: "measure" }, el("div", {}, ...strips), el("p", {}, ...labels));
}

export class ProofView {
  constructor() {
    this.element = el("div", { class: "why", hidden: true });
    /** @type {Frame | null} */
    this.shown = null;
  }

  /** Show a step's illustrated proof, if any. A lecturer's question replaces the proof's text.
   * @param {Frame} frame */
  show(frame) {
    const { why, prose } = frame;
    if (frame === this.shown || !(why || this.shown?.why)) return;
    [this.shown, this.element.hidden] = [frame, !why];
    if (!why) return this.element.replaceChildren();
    const [[lines, shown], spans] = [why, proofSpans(why)];
    const rows = [1, 2].map((row) => spans.filter((span) => span.row === row));
    const picture = [...barElements(spans), ...rows.filter((row) => row.length).map(rowElement)];
    const claims = lineElements(lines, false);
    claims.forEach((claim, k) => {
      claim.classList.toggle("is-now", k === shown - 1);
      claim.classList.toggle("is-ahead", k >= shown);
    });
    this.element.replaceChildren(
      el("div", { class: "why-picture" }, ...picture),
      prose ? proseElement(prose) : el("div", { class: "claims" }, ...claims),
    );
    if (PHONE.matches && !prose) claims[shown - 1].scrollIntoView({ block: "nearest" });
  }
}
