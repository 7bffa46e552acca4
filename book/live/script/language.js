// What each piece of a Forth text is, as far as can be told without running it.

/** @typedef {"remark" | "quoted" | "number" | "defined" | "own" | "known"} Kind */
/** @typedef {{ from: number, to: number, kind: Kind }} Piece */

/** The words that read on as far as a character. @type {Map<string, [RegExp, Kind]>} */
const READERS = new Map([
  ["\\", [/.*/y, "remark"]],
  ["(", [/[^)]*\)?/y, "remark"]],
  [".(", [/[^)\n]*\)?/y, "quoted"]],
  ['S\\"', [/(?:\\.|[^"\n])*"?/y, "quoted"]],
]);
for (const word of ['."', 'S"', 'C"', 'ABORT"']) READERS.set(word, [/[^"\n]*"?/y, "quoted"]);

const DEFINES =
  /^(:|CREATE|VAR|DEFER|MARKER|BUFFER:|VOCABULARY|SYNONYM|BEGIN-STRUCTURE|[CF]?FIELD:|\+FIELD|[2F]?(VARIABLE|CONSTANT|VALUE))$/;
const TAKES_A_NAME = /^('|\['\]|CHAR|\[CHAR\]|POSTPONE|SEE|HELP|LOCATE)$/;
const NUMBER = /^(-?[#%]?-?\d+(\.\d*)?(E[-+]?\d*)?|-?\$-?[\dA-F]+|'.')$/u;

/**
 * @param {string} text
 * @param {{ has(name: string): boolean }} known The stage's words, in capitals.
 * @returns {{ pieces: Piece[], own: Map<string, Piece> }} With where each name is last defined.
 */
export function scan(text, known) {
  const [pieces, own, tokens] = [/** @type {Piece[]} */ ([]), new Map(), /\S+/g];
  let [previous, isInLocals] = ["", false];
  for (let match; (match = tokens.exec(text));) {
    const [name, from, to] = [match[0].toUpperCase(), match.index, tokens.lastIndex];
    const isBuiltIn = known.has(name === ":}" ? "{:" : name) && !own.has(name);
    const isName = DEFINES.test(previous) || TAKES_A_NAME.test(previous);
    const [reader, readKind] = (isBuiltIn && !isName && READERS.get(name)) || [];
    if (["--", ":}"].includes(name)) isInLocals = false;
    if (reader && readKind) {
      reader.lastIndex = to;
      tokens.lastIndex += reader.exec(text)?.[0].length ?? 0;
      pieces.push({ from, to: tokens.lastIndex, kind: readKind });
    } else if (DEFINES.test(previous) || (isInLocals && !/^(\||F:)$/.test(name))) {
      pieces.push({ from, to, kind: "defined" });
      own.set(name, pieces.at(-1));
    } else if (own.has(name) || isBuiltIn || NUMBER.test(name)) {
      pieces.push({ from, to, kind: own.has(name) ? "own" : isBuiltIn ? "known" : "number" });
    }
    isInLocals ||= isBuiltIn && !isName && name === "{:";
    previous = !isName && isBuiltIn ? name : "";
  }
  return { pieces, own };
}
