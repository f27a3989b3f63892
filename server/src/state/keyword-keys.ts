import { keywordHead } from "../syntax/keywords";
import { Key } from "./effects";

/** The key under which to file a notation that holds a token. */
export function keywordKey(token: string): string {
  return Key.keyword(keywordHead(token));
}
