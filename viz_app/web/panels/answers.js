// Judging a typed answer against those that Python listed. No DOM here.

/**
 * "0.5", "0,5" and "2/4" all become "1/2"; null if the text is not a number.
 * @param {string} typed
 */
export function lowestTerms(typed) {
  const words = typed.replace(/[−–]/, "-").replace(/\s*\/\s*/, "/");
  const match = /^([+-]?)(?:(\d+)\/(\d+)|(?=[.,]?\d)(\d*)(?:[.,](\d*))?)$/.exec(words.trim());
  if (!match) return null;
  const [, sign, over, under, whole, decimals = ""] = match;
  const top = BigInt(over ?? whole + decimals);
  const bottom = under ? BigInt(under) : 10n ** BigInt(decimals.length);
  if (!bottom) return null;
  let [a, b] = [top, bottom];
  while (b) [a, b] = [b, a % b];
  return `${sign === "-" && top ? "-" : ""}${top / a}${bottom === a ? "" : `/${bottom / a}`}`;
}

/** @type {(one: string, other: string) => boolean} for two numbers in lowest terms */
function isAtMost(one, other) {
  const [[a, b = 1n], [c, d = 1n]] = [one, other].map((words) => words.split("/").map(BigInt));
  return a * d <= c * b;
}

/** An answer that is no number, or is safe but not the method's, is neither right nor wrong.
 * @type {(question: Question, typed: string) => {right: boolean | null, feedback: string}} */
export function judge(question, typed) {
  const answer = question.options.length ? typed : lowestTerms(typed);
  if (answer === null) return { right: null, feedback: "Type a number, such as 5, 0.5 or 1/3." };
  if (question.answers.includes(answer)) return { right: true, feedback: question.explanation };
  const { safe } = question;
  if (safe && isAtMost(safe[0], answer) && isAtMost(answer, safe[1])) {
    return { right: null, feedback: `${typed.trim()} is safe. ${safe[2]}` };
  }
  const known = question.mistakes.find(([mistake]) => mistake === answer);
  return { right: false, feedback: known?.[1] ?? question.hint };
}
