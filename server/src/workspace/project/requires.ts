import { splitName } from "./load-path";

export interface Require {
  readonly from: readonly string[] | undefined;
  readonly name: readonly string[];
}

const REQUIRE = /^(?:From\s+(\S+)\s+)?Require\s+(?:(?:Import|Export)\s+)?([\w.'\s]+?)\.(?:\s|$)/gm;

export function splitRequire(from: string | undefined, name: string): Require {
  return { from: from === undefined ? undefined : splitName(from), name: splitName(name) };
}

export function requiresIn(text: string): Require[] {
  return [...text.matchAll(REQUIRE)].flatMap(([, from, names = ""]) =>
    names.split(/\s+/).map((name) => splitRequire(from, name)),
  );
}
