// Weaker colours are mixed with the page's, as in the figures, so nothing is transparent.

/** @type {WeakMap<Palette, Map<number, Palette>>} */
const weakPalettes = new WeakMap();

/** @type {(color: string, page: string, percent: number) => string} */
function mix(color, page, percent) {
  const channels = [1, 3, 5].map((i) => {
    const [own, under] = [color, page].map((hex) => Number.parseInt(hex.slice(i, i + 2), 16));
    return Math.round(under + ((own - under) * percent) / 100);
  });
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** @type {(colors: Palette, percent: number) => Palette} */
export function weakened(colors, percent) {
  const known = weakPalettes.get(colors) ?? new Map();
  weakPalettes.set(colors, known);
  if (!known.has(percent)) {
    const weak = Object.entries(colors).map(([role, c]) => [role, mix(c, colors.page, percent)]);
    known.set(percent, Object.fromEntries(weak));
  }
  return known.get(percent);
}

/** A role's colour, such as "edge", or a weaker one, such as "edge!50".
 * @type {(colors: Palette, name: string) => string} */
export function colorOf(colors, name) {
  if (name in colors) return colors[name];
  const [role, percent] = name.split("!");
  return weakened(colors, Number(percent))[role];
}
