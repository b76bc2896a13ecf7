// Finds the spaces inside formulas, at which a line on a phone must not break.

const LONGEST_FORMULA = 40; // A formula with more characters may break before a relation.
const SIGN = "[=≠<>≤≥+−×·→/]";
const SPACE_IN_FORMULA = new RegExp(
  ` (?=${SIGN} )|(?<= ${SIGN}) |(?<=\\{[^}]*) |(?<=(?:Step|Lemma)) `,
  "g",
);

/** Return the indexes of the spaces inside a text's formulas, where a line must not break.
 * @type {(words: string) => Set<number>} */
export function tiedSpaces(words) {
  const tied = words.replace(SPACE_IN_FORMULA, "\0");
  const places = new Set();
  for (const { 0: run, index } of tied.matchAll(/[^ ]+/g)) {
    const kept = run.length > LONGEST_FORMULA ? run.replace(/\0(?=[=<>≤≥→])/g, " ") : run;
    for (const space of kept.matchAll(/\0/g)) places.add(index + space.index);
  }
  return places;
}
