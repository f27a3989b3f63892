import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { listSourceFiles } from "../../server/src/workspace/project/projects";
import { coqc, globOf } from "../support/coq";
import { runSync } from "../support/process";
import { REPOSITORY, scratchProject } from "../support/project";
import { disk } from "../support/disk";

const BUILTIN = path.join(REPOSITORY, "server", "builtin", "theories");
const requireAll = () => `Require ${listSourceFiles([compiled], disk).map(libraryAt).join(" ")}.`;
const libraryAt = (file) => `Coq.${path.relative(compiled, file).slice(0, -2).replaceAll(path.sep, ".")}`;

let compiled;
const builtinFlags = () => ["-boot", "-R", compiled, "Coq"];

beforeAll(async () => {
  compiled = scratchProject();
  cpSync(BUILTIN, compiled, { recursive: true });
  const inOrder = (files) =>
    runSync("coqdep", [...builtinFlags(), "-sort", ...files], { cwd: compiled })
      .stdout.trim()
      .split(/\s+/);
  const prelude = inOrder(listSourceFiles([path.join(compiled, "Init")], disk));
  for (const file of new Set([...prelude, ...inOrder(listSourceFiles([compiled], disk))])) {
    const flags = prelude.includes(file) ? ["-noinit"] : [];
    const { status, stderr } = await coqc(compiled, ...builtinFlags(), ...flags, file);
    expect({ file, status, stderr }).toEqual({ file, status: 0, stderr: "" });
  }
});

async function probe(text, flags) {
  const folder = scratchProject({ "Probe.v": `Set Printing Width 9999.\n${text}\n` });
  const { status, stdout, stderr } = await coqc(folder, ...flags, "Probe.v");
  if (status !== 0) throw new Error(`Coq refuses the probe, with [${flags.join(" ")}]:\n${stderr}`);
  return { stdout, folder };
}

async function probeBoth(text) {
  const [real, builtin] = await Promise.all([probe(text, []), probe(text, builtinFlags())]);
  return { real, builtin };
}

const VARIABLE = /(?<![\w.])(?:[A-Za-z][\d']?|pat)(?![\w.])/g;

/** Names a line's variables by their order, so that `x + y` and `a + b` compare equal. */
function withNumberedVariables(line) {
  const names = [...new Set(line.match(VARIABLE))];
  return line
    .replace(VARIABLE, (name) => `v${names.indexOf(name)}`)
    .replace(/ +/g, " ")
    .replace(/^" (.*) " :=/, '"$1" :=');
}

/** Reads `Print Scopes` or `Print Visibility`, without the scopes that no file can reach or that hold nothing. */
function readScopes(output) {
  return output
    .replace(/\n +/g, " ")
    .split(/^(?=(?:Scope|Visible in scope|Lonely notation|No lonely))/m)
    .map((block) => block.split("\n").filter((line) => line.trim() !== "" && line !== "No delimiting key"))
    .filter((lines) => lines.length > 1)
    .map(([title, ...lines]) => ({
      scope: /\w+_scope/.exec(title)?.[0],
      lines: lines.map((line) => (line.startsWith('"') ? withNumberedVariables(line) : line)).sort(),
    }));
}

/** Reads `Print Grammar` as each level's rules. */
function readGrammar(output) {
  return output
    .split(/^(?=[[|] "\w+" |Entry )/m)
    .map((level) => level.split("\n").map((line) => line.replace(/^\s*[[|] |( \])+$/g, "")))
    .map((lines) => lines.sort());
}

/** A sentence that uses a notation, as `Print Scopes` shows it. Coq resolves an Ltac body without typing it. */
function useOf(line, index) {
  const text = /^"(.*?)" :=/
    .exec(line)[1]
    .replace(/[,;] \.\. /, "")
    .replace(" .. ", " ")
    .replace(/'([\wλ]+)'/g, "$1")
    .replace("' v0", "' (v0, _)");
  return `Ltac use${index} := exact (${text}).`;
}

describe.each([
  "",
  "Import IfNotations SigTNotations.",
  "Require Import Bool.",
  "Require Import Bool. Import BoolNotations.",
  "Require Import List.",
  "From Coq Require Import List. Import ListNotations.",
  "Require Import Coq.Init.Nat.",
  "Require Import PeanoNat. Import Nat.",
  "Require Import Arith.",
  "Require Import PArith.",
  "Require Import BinPos. Import Pos.",
  "Require Import NArith. Open Scope N_scope.",
  "Require Import BinNat. Import N.",
  "Require Import BinInt. Import Z.",
  "Require Import ZArith.",
  "Require Import ZArith. Import Z. Open Scope Z_scope.",
  "Require Import ZArith_base.",
  "Require Import Lia.",
  "Require Import Ascii.",
  "Require Import String. Open Scope string_scope.",
  "Require Import ZArith String List Bool Arith Lia Ascii. Import ListNotations.",
  "Require Import Utf8 EqNat Permutation Sorted FunctionalExtensionality Relations Classical Ring Psatz Recdef.",
  "Require Import Setoid.",
  "Require Import Morphisms Basics. Open Scope signature_scope.",
  "Require Import Program.",
  "Require Import ZArith. Open Scope Z_scope. Require Import QArith.",
  "Require Import Reals Lra. Open Scope R_scope.",
])("after `%s`", (header) => {
  const SEPARATOR = "no_object_has_this_name";
  let real, builtin;

  beforeAll(async () => {
    const commands = ["Print Scopes.", "Print Visibility.", "Print Grammar constr. Print Grammar pattern."];
    const both = await probeBoth(`${header}\n${commands.join(` Locate ${SEPARATOR}.\n`)}`);
    [real, builtin] = [both.real, both.builtin].map(({ stdout }) => {
      const [scopes, visible, grammar] = stdout.split(new RegExp(`^.*${SEPARATOR}$`, "m"));
      return { scopes: readScopes(scopes), visible: readScopes(visible), grammar: readGrammar(grammar) };
    });
  });

  test("scopes have the same keys, bound types and meanings", () => {
    expect(real.scopes.length).toBeGreaterThan(5);
    expect(builtin.scopes).toEqual(real.scopes);
  });

  test("the same meanings are visible, in the same order of scopes", () => {
    expect(builtin.visible).toEqual(real.visible);
  });

  test("the grammar has the same rules at the same levels", () => {
    expect(real.grammar.length).toBeGreaterThan(20);
    expect(builtin.grammar).toEqual(real.grammar);
  });

  test("each notation is declared in the same library", async () => {
    let count = 0;
    const uses = real.scopes.flatMap(({ scope, lines }) => [
      `Section Uses. ${scope ? `Open Scope ${scope}.` : ""}`,
      ...lines.filter((line) => line.startsWith('"')).map((line) => useOf(line, count++)),
      "End Uses.",
    ]);
    const both = await probeBoth([header, "Parameters v0 v1 v2 v3 : Prop.", ...uses].join("\n"));
    const [expected, actual] = [both.real, both.builtin].map(({ folder }) => [
      ...new Set(globOf(folder, "Probe.v").flatMap((record) => record.identity ?? [])),
    ]);
    expect(expected.length).toBeGreaterThanOrEqual(count - 2);
    expect(actual).toEqual(expected);
  });
});

describe("every declared name", () => {
  const declaredNames = () =>
    listSourceFiles([compiled], disk).flatMap((file) => {
      const glob = readFileSync(file.replace(/\.v$/, ".glob"), "utf8");
      const library = /^F(\S+)/m.exec(glob)[1];
      const declarations = [...glob.matchAll(/^(?:ax|def|ind|variant|constr|abbrev|rec|proj) \S+ (\S+) (\S+)$/gm)];
      return declarations.map(([, module, name]) => [library, module, name].filter((step) => step !== "<>").join("."));
    });

  /** One answer for each name. */
  const answers = ({ stdout }) => stdout.split(/^.*no_object_has_this_name\n/m).slice(0, -1);
  const ask = (names, command) =>
    [
      requireAll(),
      // Argument scopes follow the types that are bound, and that takes an import.
      "Import Bool List Arith NArith ZArith Ascii String QArith Reals.",
      "Set Printing All.",
      ...names.map((name) => `${command(name)} Locate no_object_has_this_name.`),
    ].join("\n");

  test("has the real one's implicit arguments and argument scopes", async () => {
    const names = declaredNames();
    const { real, builtin } = await probeBoth(ask(names, (name) => `About ${name}.`));
    const [expected, actual] = [real, builtin].map((outcome) =>
      answers(outcome).map((answer, index) => {
        const declared = /^Arguments \S+ (.*)$/m.exec(answer)?.[1] ?? "";
        return `${names[index]} ${answer.includes("not a defined object") ? "is missing" : withoutNames(declared)}`;
      }),
    );
    expect(expected.length).toBeGreaterThan(350);
    expect(actual).toEqual(expected);
  });

  test("has the real one's type", async () => {
    const names = declaredNames();
    const printed = answers(
      await probe(
        ask(names, (name) => `Check @${name}.`),
        builtinFlags(),
      ),
    );
    const types = new Map(names.map((name, index) => [name, printed[index].replace(/^[^]*?\n\s+: /, "")]));
    const accepted = await probe(
      ask(names, (name) => `Check (@${name} : ${types.get(name)}).`),
      [],
    );
    expect(answers(accepted)).toHaveLength(names.length);
  });
});

/** Spells `[A]%type_scope (x y)%nat_scope` one argument at a time, keeping only the names of implicit ones. */
function withoutNames(declared) {
  const groups = declared
    .replace(/ : .*| \/|!/g, "")
    .matchAll(/([[{(]?)([\w' ]+?)[\]})]((?:%\w+)*)|([\w']+)((?:%\w+)*)|,/g);
  return [...groups]
    .flatMap(([whole, bracket, names, scopes, , ownScopes]) => {
      if (whole === ",") return whole;
      if (names === undefined) return `_${ownScopes}`;
      return names.split(" ").map((name) => (bracket === "(" ? "_" : bracket + name) + scopes);
    })
    .join(" ")
    .replace(/(?:(?:^| )_)+$/, "");
}

test.each([
  ["", "5", "nat"],
  ["Require Import ZArith.", "5", "nat"],
  ["Require Import ZArith. Open Scope Z_scope.", "-5", "Z"],
  ["Require Import ZArith.", "5%N", "N"],
  ["Require Import ZArith.", "0x5%xZ", "Z"],
  ["Require Import Ascii.", '"a"%char', "ascii"],
  ["Require Import String. Open Scope string_scope.", '"a"', "string"],
])("after `%s`, the literal %s has type %s", async (header, literal, type) => {
  const { real, builtin } = await probeBoth(`${header} Check (${literal}).`);
  for (const { stdout } of [real, builtin]) expect(stdout).toMatch(new RegExp(`: ${type}$`, "m"));
});

// Its parser returns an option and is only declared, so Coq cannot finish; but its message names the parser it chose.
test("a numeral in positive_scope goes to the parser of positive", async () => {
  const text = "Require Import ZArith. Check 5%positive.";
  expect((await probe(text, [])).stdout).toMatch(/: positive$/m);
  await expect(probe(text, builtinFlags())).rejects.toThrow("Pos.of_num_int");
});
