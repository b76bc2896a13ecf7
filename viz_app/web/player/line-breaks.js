// Where a line of a phone may not end: inside a formula. No DOM here.

const LONGEST_FORMULA = 40; // letters; a longer one may break before a relation
const SIGN = "[=≠<>≤≥+−×·→/]";
const INSIDE = new RegExp(` (?=${SIGN} )|(?<= ${SIGN}) |(?<=\\{[^}]*) |(?<=(?:Step|Lemma)) `, "g");

/** The places of the spaces that must not break. @type {(words: string) => Set<number>} */
export function tiedSpaces(words) {
  const tied = words.replace(INSIDE, "\0");
  const places = new Set();
  for (const { 0: run, index } of tied.matchAll(/[^ ]+/g)) {
    const kept = run.length > LONGEST_FORMULA ? run.replace(/\0(?=[=<>≤≥→])/g, " ") : run;
    for (const space of kept.matchAll(/\0/g)) places.add(index + space.index);
  }
  return places;
}
