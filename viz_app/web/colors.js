// Faded colours are mixed with the page colour, as in exported figures, so nothing is transparent.

/** @type {WeakMap<Palette, Map<number, Palette>>} */
const fadedPalettes = new WeakMap();

/** @type {(color: string, page: string, percent: number) => string} */
function mix(color, page, percent) {
  const channels = [1, 3, 5].map((i) => {
    const [own, under] = [color, page].map((hex) => Number.parseInt(hex.slice(i, i + 2), 16));
    return Math.round(under + ((own - under) * percent) / 100);
  });
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** @type {(colors: Palette, percent: number) => Palette} */
export function fadePalette(colors, percent) {
  const known = fadedPalettes.get(colors) ?? new Map();
  fadedPalettes.set(colors, known);
  if (!known.has(percent)) {
    const faded = Object.entries(colors).map(([role, c]) => [role, mix(c, colors.page, percent)]);
    known.set(percent, Object.fromEntries(faded));
  }
  return known.get(percent);
}

/** Look up a colour in the palette by a name such as "edge", or "edge!50" for 50% strength.
 * @type {(colors: Palette, name: string) => string} */
export function colorOf(colors, name) {
  if (name in colors) return colors[name];
  const [role, percent] = name.split("!");
  return fadePalette(colors, Number(percent))[role];
}
