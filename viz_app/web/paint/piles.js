// Draws the discs and rings on a vertex's card. viz_app/exports/paint/units.py draws the same.
import { colorOf } from "../colors.js";
import { STYLE } from "../theme.js";
import { strokePath } from "./pipes.js";

export const TALL_ROWS = [-24, 0, 24]; // the middles of a tall card's name, discs and rings

/** @type {(box: Box, margin: number) => Box} */
const padded = (box, margin) => ({
  ...box,
  width: box.width + 2 * margin,
  height: box.height + 2 * margin,
});

/** Draw one disc or ring, or a bar that stands for several. The outline lies inside the box.
 * @type {(pen: Pen, box: Box, role: string) => void} */
export function drawUnit(pen, box, role) {
  const [fill, outline] = STYLE.units[role];
  const { x, y, width, height } = outline ? padded(box, -STYLE.ring_wall / 2) : box;
  const radius = width === height ? height / 2 : Math.min(2, width / 2);
  pen.ctx.beginPath();
  pen.ctx.roundRect(x - width / 2, y - height / 2, width, height, radius);
  pen.ctx.fillStyle = colorOf(pen.colors, fill);
  pen.ctx.fill();
  if (outline) strokePath(pen, outline, STYLE.ring_wall);
}

/** Return the boxes for the first `part` of a card's discs or rings, which come to `total`. There is
 * one for each unit if `count`, the number of units in the total supply, is not 0. Else it is a bar.
 * @type {(card: Box, level: Level, rings: boolean, count: number, total: number, part?: number) => Box[]} */
export function unitBoxes(card, level, rings, count, total, part = total) {
  const [left, tall] = [card.x - card.width / 2 + level.padding, level.name === "tall"];
  let room = rings && count ? STYLE.ring_room : STYLE.disc_room;
  let [y, height] = [card.y + TALL_ROWS[rings ? 2 : 1], 13];
  if (!tall) {
    [room, height] = [level.least_width - 2 * level.padding, 0.16 * card.height];
    y = card.y + card.height * (rings ? 0.34 : 0.14);
  }
  if (!(tall && count)) {
    const width = Math.max(4, Math.min(1, part) * room);
    return part > 0 ? [{ x: left + width / 2, y, width, height }] : [];
  }
  const [least, most] = rings ? STYLE.ring_size : STYLE.disc;
  const units = Math.min(count, Math.round(total * count));
  const rows = units * least > room ? 2 : 1;
  const across = Math.ceil(units / rows) || 1;
  const pitch = rows > 1 ? least : Math.min(most, room / across);
  const size = Math.max(least, pitch - 1.6);
  return Array.from({ length: Math.min(units, Math.round(part * count)) }, (_, k) => ({
    x: left + ((k % across) + 0.5) * pitch,
    y: y + (Math.floor(k / across) - (rows - 1) / 2) * size,
    width: size,
    height: size,
  }));
}

/** Return the boxes for the stretch between two amounts of a card's discs or rings.
 * @type {(card: Box, level: Level, rings: boolean, count: number, total: number, part: number[]) => Box[]} */
export function partBoxes(card, level, rings, count, total, [start, end]) {
  const boxes = unitBoxes(card, level, rings, count, total, end);
  if (count) return boxes.slice(Math.round(start * count));
  return boxes.map((bar) => {
    const width = Math.max(4, bar.width * (1 - start / end));
    return { ...bar, x: bar.x + (bar.width - width) / 2, width };
  });
}

/** Return the box of the disc that lies in a ring, or of the bar in a hollow bar.
 * @type {(ring: Box, counted: boolean) => Box} */
export const insideRing = (ring, counted) =>
  counted ? { ...ring, width: STYLE.disc_in_ring, height: STYLE.disc_in_ring } : padded(ring, -1.8);

/** @type {(brush: Brush, card: Box, piles: Piles, marked?: number[][]) => void} */
export function drawPiles(brush, card, [units, discs, rings, met, gone, held], marked = []) {
  const { level } = brush;
  const count = level.name === "tall" && !brush.bars ? units : 0;
  const [role, row] = [held ? "held" : "supply", Math.abs(discs) + gone];
  /** @type {(ring: boolean, total: number, part: number) => Box[]} */
  const boxes = (ring, total, part) => unitBoxes(card, level, ring, count, total, part);
  for (const box of boxes(false, row, gone && row)) drawUnit(brush, box, "gone");
  for (const box of boxes(false, row, Math.abs(discs)))
    drawUnit(brush, box, discs < 0 ? "owed" : role);
  for (const box of boxes(true, met + rings, met + rings)) drawUnit(brush, box, "ring");
  for (const box of boxes(true, met + rings, met))
    drawUnit(brush, insideRing(box, count > 0), role);
  for (const box of marked.flatMap((part) =>
    partBoxes(card, level, met > 0, count, met + gone, part),
  ))
    drawUnit(brush, met ? insideRing(box, count > 0) : box, "chosen");
}
