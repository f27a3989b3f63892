import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scopesIn } from "../support/engine";
import { fixtureFolder } from "../support/fixtures";
import { REPOSITORY, scratchProject } from "../support/project";

const fixture = (name: string) => readFileSync(join(fixtureFolder("compiled"), name), "utf8");

/** Options for a Coq that has these files installed as the package Pkg. */
function installing(files: Record<string, string>) {
  const coqlib = scratchProject(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`user-contrib/Pkg/${name}`, text])),
  );
  cpSync(join(REPOSITORY, "server/builtin"), coqlib, { recursive: true });
  return { coqlib };
}

const hashesIn = (text: string, options: object) => scopesIn(text, {}, options).filter((use) => use.startsWith("#"));

describe("an installed library", () => {
  const PACKAGE = { "Base.v": fixture("Base.v"), "Later.v": fixture("Later.v") };

  test.each(["Main", "Members"])("gives Coq's answers in %s.v", (name) => {
    const recorded = [...fixture(`${name}.glob`).matchAll(/^R(\d+):.*:(\w+):'#' not$/gm)]
      .sort((a, b) => Number(a[1]) - Number(b[1]))
      .map(([, , scope]) => `#: ${scope}`);
    expect(recorded.length).toBeGreaterThan(0);
    expect(hashesIn(fixture(`${name}.v`), installing(PACKAGE))).toEqual(recorded);
  });

  test("may make each of a thousand functors of the one before", () => {
    const functor = (n: number) => `Module F${n + 1} (X : Empty). Include F${n} X. End F${n + 1}.`;
    const chain = `From Pkg Require Export Base.
      Module F0 (X : Empty). Definition first (n : nat) := n. End F0.
      ${Array.from({ length: 1000 }, (_, n) => functor(n)).join("\n")}
      Module Last := F1000 Nothing.`;
    const options = installing({ ...PACKAGE, "Chain.v": chain });
    const main = "From Pkg Require Import Chain. Open Scope a_scope. Check Last.first #.";
    expect(hashesIn(main, options)).toEqual(["#: nat_scope"]);
  });
});
