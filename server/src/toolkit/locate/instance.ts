import { cached } from "../../state/lazy";
import type { NotationPattern } from "../../syntax/notation-pattern";

/** Each place of a longer text could end an operand. */
const MAX_LENGTH = 300;

const WORD = /[\p{L}\d_']/u;
const SYMBOL = /[^\p{L}\d_'\s()[\]{}",;]/u;

/** Whether a token may end or begin between two characters. */
function isBoundary(text: string, at: number): boolean {
  const [before, after] = [text.charAt(at - 1), text.charAt(at)];
  return ![WORD, SYMBOL].some((kind) => kind.test(before) && kind.test(after));
}

/**
 * Whether a text is a pattern with something in place of each operand, as `[1; 2]` is for `[ x ; .. ; y ]`. It needs no
 * grammar, so it serves for notations that are not imported.
 */
export function isWrittenAs({ symbols, terminals }: NotationPattern, text: string): boolean {
  if (text.length > MAX_LENGTH || terminals.length === 0 || !terminals.every((token) => text.includes(token)))
    return false;
  const known = new Map<string, boolean>();
  const matchesFrom = (index: number, from: number): boolean =>
    cached(known, `${index} ${from}`, () => {
      const symbol = symbols[index];
      const start = text.length - text.slice(from).trimStart().length;
      if (!symbol) return start === text.length;
      if (symbol.kind === "terminal") {
        const end = start + symbol.text.length;
        return (
          text.startsWith(symbol.text, start) &&
          isBoundary(text, start) &&
          (isBoundary(text, end) || symbol.text.endsWith("_")) &&
          matchesFrom(index + 1, end)
        );
      }
      for (let end = start + 1, depth = 0; end <= text.length && depth >= 0; end++) {
        const last = text.charAt(end - 1);
        depth += "([{".includes(last) ? 1 : ")]}".includes(last) ? -1 : 0;
        if (depth === 0 && matchesFrom(index + 1, end)) return true;
        if (depth === 0 && symbol.kind !== "list" && ",;".includes(last)) break;
      }
      return false;
    });
  return matchesFrom(0, 0);
}
