// Draws vertex cards, chips, badges and other text on a canvas.

import { FONT, STYLE } from "../theme.js";
import { hasOneLine } from "./geometry.js";
import { drawPiles, TALL_ROWS } from "./piles.js";
import { strokePath } from "./pipes.js";

/** @type {(role: string) => string} */
export const bubbleBorder = (role) => STYLE.bubble_borders[role] ?? role;

/** @type {(pen: {ctx: CanvasRenderingContext2D}, size: number, bold?: boolean) => void} */
function setFont({ ctx }, size, bold = true) {
  const wanted = `${bold ? "bold " : ""}${size}px ${FONT}`;
  if (ctx.font !== wanted) ctx.font = wanted;
}

/** @type {(span: TextSpan) => boolean} */
const isBold = ([, role]) => role !== "" && role !== "muted";

/** Return the width of styled text in an 18-pixel font.
 * @type {(ctx: CanvasRenderingContext2D, spans: Styled) => number} */
export function spansWidth(ctx, spans) {
  return spans.reduce((sum, span) => sum + textWidth(ctx, span[0], 18, isBold(span)), 0);
}

/** Draw styled text in an 18-pixel font, centred on (x, y).
 * @type {(pen: Pen, spans: Styled, x: number, y: number, ink?: string) => void} */
export function writeSpans({ ctx, colors }, spans, x, y, ink) {
  let left = x - spansWidth(ctx, spans) / 2;
  ctx.textAlign = "left";
  for (const span of spans) {
    setFont({ ctx }, 18, isBold(span));
    ctx.fillStyle = ink ?? colors[span[1]] ?? colors.ink;
    ctx.fillText(span[0], left, y + 0.35 * 18);
    left += spansWidth(ctx, [span]);
  }
}

/** @type {Map<string, number>} */
const textWidths = new Map();

/** @type {(ctx: CanvasRenderingContext2D, words: string, size: number, bold: boolean) => number} */
function textWidth(ctx, words, size, bold) {
  const key = `${size} ${bold} ${words}`;
  if (!textWidths.has(key)) {
    setFont({ ctx }, size, bold);
    textWidths.set(key, ctx.measureText(words).width);
  }
  return textWidths.get(key) ?? 0;
}

/** @type {(ctx: CanvasRenderingContext2D, box: Box, radius: number, grow?: number) => void} */
export function traceBox(ctx, { x, y, width, height }, radius, grow = 0) {
  const [w, h] = [width + 2 * grow, height + 2 * grow];
  ctx.beginPath();
  ctx.roundRect(x - w / 2, y - h / 2, w, h, radius + grow);
}

/** Fill a rounded box on the canvas, and leave it as the current path for `strokePath` to outline.
 * @type {(pen: Pen, box: Box, color: string, radius: number, grow?: number) => void} */
export function fillBox({ ctx, colors }, box, color, radius, grow = 0) {
  traceBox(ctx, box, radius, grow);
  ctx.fillStyle = colors[color];
  ctx.fill();
}

/** @type {(brush: Brush, words: string) => Size} */
export function pillSize(brush, words) {
  const height = brush.level.chip_height;
  const width = textWidth(brush.ctx, words, brush.level.small_font, true);
  return [Math.max(height, width + height / 2), height];
}

/** @type {(brush: Brush, box: Box, chip: Chip) => void} */
export function drawPill(brush, box, [words, role]) {
  const { ctx, colors } = brush;
  const [fill, ink, round, dashed, bold] = STYLE.pills[role];
  fillBox(brush, box, fill, round ? box.height / 2 : STYLE.pill_radius);
  if (dashed) strokePath(brush, `${ink}-wall`, STYLE.pill_border, STYLE.pill_dash);
  setFont(brush, brush.level.small_font, bold);
  ctx.fillStyle = colors[ink];
  ctx.textAlign = "center";
  ctx.fillText(words, box.x, box.y + 0.35 * brush.level.small_font);
}

/** @type {(brush: Brush, chips: Chip[], stacked: boolean) => Size} */
export function labelSize(brush, chips, stacked) {
  const widths = chips.map(([words]) => pillSize(brush, words)[0]);
  const [gaps, height] = [STYLE.chip_gap * (chips.length - 1), brush.level.chip_height];
  if (stacked) return [Math.max(...widths), chips.length * height + gaps];
  return [widths.reduce((a, b) => a + b, gaps), height];
}

/** @type {(brush: Brush, box: Box, chips: Chip[], stacked: boolean) => void} */
export function drawLabel(brush, box, chips, stacked) {
  let [left, top] = [box.x - box.width / 2, box.y - box.height / 2];
  for (const chip of chips) {
    const [width, height] = pillSize(brush, chip[0]);
    const x = stacked ? box.x : left + width / 2;
    drawPill(brush, { x, y: top + height / 2, width, height }, chip);
    if (stacked) top += height + STYLE.chip_gap;
    else left += width + STYLE.chip_gap;
  }
}

/** @type {(brush: Brush, box: Box, node: SceneNode, look: VertexLook) => void} */
export function drawCard(brush, box, node, look) {
  const { ctx, colors, level } = brush;
  const current = look.tone === "current";
  const sign = look.corner[0]?.[1];
  const dot = level.name === "dots";
  const radius =
    dot && sign === "out" ? 1 : Math.min(STYLE.card_radius, box.height / (dot ? 2 : 4));
  const alert = look.tone === "alert";
  const plainFill = dot && (sign === "in" || sign === "out") ? `${sign}-fill` : "card";
  const currentFill = dot ? "current" : "current-card";
  fillBox(brush, box, current ? currentFill : alert ? "alert-tint" : plainFill, radius);
  const highlighted = current || alert || (dot && look.badge);
  const plainBorder = look.tag ? STYLE.tagged_border : STYLE.card_border;
  const border = Math.min(highlighted ? STYLE.loud_border : plainBorder, box.height / 4);
  const ink = current ? "current-border" : highlighted || look.tag ? "ink" : "edge";
  strokePath(brush, alert ? "alert" : ink, border);
  if (dot) return;

  const room = box.width - 2 * level.padding;
  /** @type {(spans: Styled, side: number, y: number, size: number) => void} */
  const write = (spans, side, y, size) => {
    if (!spans.length) return;
    setFont(brush, size);
    ctx.fillStyle = colors[spans[0][1]] ?? colors.ink;
    ctx.textAlign = side < 0 ? "left" : "right";
    const words = spans.map((span) => span[0]).join("");
    ctx.fillText(words, box.x + (side * room) / 2, y + 0.35 * size, room);
  };
  /** @type {Styled} */
  const name = [[node.label, "ink"]];
  if (look.piles && level.name === "tall") {
    const [top, middle] = TALL_ROWS.map((down) => box.y + down);
    write(name, -1, top, level.font);
    if (look.corner.length) {
      const x = box.x - room / 2 + textWidth(ctx, node.label, level.font, true) + 0.25 * level.font;
      setFont(brush, level.small_font, false);
      ctx.fillStyle = colors[look.corner[0][1]];
      ctx.fillText(look.corner[0][0], x, top + 1.4 + 0.35 * level.small_font);
    }
    write(look.right, 1, top + 1.4, level.small_font);
    write(look.left, 1, middle, level.small_font);
    return drawPiles(brush, box, look.piles, look.marked);
  }
  if (look.piles && !hasOneLine(level)) {
    const number = [look.left, look.right, look.corner].find((spans) => spans.length) ?? [];
    const y = box.y - STYLE.line_rise * box.height;
    write(name, -1, y, level.small_font);
    write(number, 1, y, level.small_font);
    return drawPiles(brush, box, look.piles, look.marked);
  }
  const twoLines = !hasOneLine(level) && look.left.length + look.right.length > 0;
  const rise = twoLines ? STYLE.line_rise * box.height : 0;
  write(name, -1, box.y - rise, level.font);
  if (level.name !== "names") write(look.corner, 1, box.y - rise, level.font);
  if (!twoLines) return;
  write(look.left, -1, box.y + rise, level.small_font);
  write(look.right, 1, box.y + rise, level.small_font);
}
