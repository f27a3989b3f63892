import { keywordHead } from "../syntax/keywords";
import { Key } from "./effects";

const keysByHead = new Map<string, string>();
const tokens = new Set<string>();

/** The key under which to file a notation that holds a token. */
export function keywordKey(token: string): string {
  tokens.add(token);
  const head = keywordHead(token);
  let key = keysByHead.get(head);
  if (key === undefined) keysByHead.set(head, (key = Key.keyword(head)));
  return key;
}

/** Undefined if no notation of any file has been filed under this head, as holds for nearly every name. */
export function filedKeywordKey(head: string): string | undefined {
  return keysByHead.get(head);
}

export function isFiledToken(token: string): boolean {
  return tokens.has(token);
}
