import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { DeferredModule } from "../../server/src/state/skim/deferred-module";
import { readHeader } from "../../server/src/syntax/commands/header";
import { parseCommand } from "../../server/src/syntax/commands/parse-command";
import { readPlainCommand } from "../../server/src/syntax/commands/plain-commands";
import { BUILTIN_GRAMMAR } from "../../server/src/syntax/terms/grammar";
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

  test.each(["Main", "Members"])("gives Coq's answers in %s.v, whatever was deferred", (name) => {
    const recorded = [...fixture(`${name}.glob`).matchAll(/^R(\d+):.*:(\w+):'#' not$/gm)]
      .sort((a, b) => Number(a[1]) - Number(b[1]))
      .map(([, , scope]) => `#: ${scope}`);
    expect(recorded.length).toBeGreaterThan(0);
    expect(hashesIn(fixture(`${name}.v`), installing(PACKAGE))).toEqual(recorded);
  });

  test("has only those modules run that a question needs", () => {
    const read = vi.spyOn(DeferredModule.prototype, "module", "get");
    const modulesRunFor = (question: string) => {
      read.mockClear();
      hashesIn(`From Pkg Require Import Base. ${question}`, installing(PACKAGE));
      return [...new Set(read.mock.contexts.map((module) => (module as DeferredModule).name))];
    };
    expect(modulesRunFor("Check f #.")).toEqual([]);
    expect(modulesRunFor("Check Idle.two #.")).toEqual(["Idle"]);
    read.mockRestore();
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

  test("whose deferred module is past a limit makes the answers of its importers uncertain", () => {
    const deep = `From Pkg Require Export Base. Module Deep. ${"Section S. ".repeat(120)}${"End S. ".repeat(120)}End Deep.`;
    const options = installing({ ...PACKAGE, "Big.v": deep });
    expect(hashesIn("From Pkg Require Import Big. Check #. Import Deep. Check #.", options)).toEqual([
      "#: nat_scope",
      "#: nat_scope?",
    ]);
  });
});

describe("a command in plain words", () => {
  const plain = (text: string) => readPlainCommand(text, readHeader(text).start);

  test.each([
    "From A.B Require Import C\n  D.E.",
    "Require A .",
    "Export A Import.",
    "Local Open Scope a_scope.",
    "Bind Scope a_scope with M.t t.",
    "Delimit Scope a_scope with a.",
    "#[export] Unset Implicit Arguments.",
    'Set Default Proof Mode "Ltac2".',
    "Set Printing Width 80.",
    "Prenex Implicits f g.",
    "Number Notation N N.of_uint N.to_uint (abstract after 5000) : N_scope.",
  ])("is what the grammar reads: %s", (text) => {
    expect(plain(text)).toEqual(parseCommand(text, readHeader(text), BUILTIN_GRAMMAR, () => "Ltac"));
  });

  test.each([
    "Require Import.",
    "Require Import as.",
    "From A Import B.",
    "Import A (* and *) B.",
    "Import (notations) A.",
    "Open Scope a b.",
    "Bind Scope a_scope with.",
    "Declare Module A.",
  ])("is left to the grammar otherwise: %s", (text) => {
    expect(plain(text)).toBeUndefined();
  });
});
