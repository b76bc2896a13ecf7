// Checks a typed answer against the answers that Python listed. It uses no DOM.

/** Return a typed number as a fraction in lowest terms, or null if the text is not a number.
 * For example, "0.5", "0,5" and "2/4" all become "1/2". @param {string} typed */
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

/** @type {(one: string, other: string) => boolean} */
function isAtMost(one, other) {
  const [[a, b = 1n], [c, d = 1n]] = [one, other].map((words) => words.split("/").map(BigInt));
  return a * d <= c * b;
}

/** Return whether a student's quiz answer is right, with the feedback to show. `right` is null for
 * text that is not a number, and for an amount that is safe but is not what the method sends.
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

/** Return a student's answer if it is an amount that the vertex has to send, and otherwise null.
 * @type {(question: Question, typed: string) => string | null} */
export function amountToTry({ most_sent }, typed) {
  const amount = most_sent ? lowestTerms(typed) : null;
  return amount !== null && isAtMost("0", amount) && isAtMost(amount, most_sent) ? amount : null;
}
