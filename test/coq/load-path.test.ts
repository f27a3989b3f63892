import { readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { listSourceFiles, Projects } from "../../server/src/workspace/project/projects";
import { coqlib } from "../support/coq";
import { run } from "../support/process";
import { scratchProject } from "../support/project";
import { disk } from "../support/disk";

const requireCommand = (from, name) => `${from ? `From ${from} ` : ""}Require ${name}.`;

describe("Require finds what coqc finds", () => {
  const FLAGS = [
    "-Q",
    "q",
    "Q",
    "-R",
    "r",
    "R.Top",
    "-R",
    "s",
    "S",
    "-Q",
    "r/moved",
    "Moved",
    "-Q",
    "q2",
    "Q",
    "-Q",
    "anon",
    "",
  ];
  const LIBRARIES =
    "q/A q/x/B q/Same q2/Same r/C r/x/D r/y/D r/x/y/E r/List r/Both s/Both r/moved/F anon/p/G Here".split(" ");
  const ON_COQPATH = ["one/pkg/H", "two/pkg/H", "two/pkg/x/I"];
  const REQUIRES = [
    ...["A", "Q.A", "x.B", "Q.B", "Q.Same", "C", "Top.C", "D", "x.D", "y.E", "x.E", "List", "Both", "F", "Moved.F"],
    ...[
      "R.Top.moved.F",
      "p.G",
      "G",
      "Here",
      "here",
      "pkg.H",
      "I",
      "Lists.List",
      "Wf",
      "Stdlib.Lists.List",
      "Ltac2.Init",
    ],
  ]
    .map((name) => [undefined, name])
    .concat(
      ["Q B", "Q.x B", "Q Q.A", "R C", "R D", "R.Top.x D", "R.Top y.E", "Top C", "R F", "pkg I", "Coq List", "p G"].map(
        (pair) => pair.split(" "),
      ),
    );

  test("with -Q, -R, remapped folders and COQPATH", async () => {
    const folder = scratchProject(Object.fromEntries([...LIBRARIES, ...ON_COQPATH].map((name) => [`${name}.v`, ""])));
    const env = { ...process.env, COQPATH: ["one", "two"].map((name) => path.join(folder, name)).join(path.delimiter) };
    const coqc = (...words) => run("coqc", ["-noinit", ...FLAGS, ...words], { cwd: folder, env });
    for (const name of [...LIBRARIES, ...ON_COQPATH]) expect((await coqc(`${name}.v`)).status).toBe(0);
    const mappings = FLAGS.flatMap((flag, index) =>
      index % 3 ? [] : { flag, folder: FLAGS[index + 1], name: FLAGS[index + 2] },
    );
    const main = path.join(folder, "Main.v");
    const project = new Projects({ roots: [folder], mappings, env }, disk).projectOf(main);

    const answers = { expected: {}, actual: {} };
    for (const [from, name] of REQUIRES) {
      const command = requireCommand(from, name);
      const probe = path.join(scratchProject({ "Main.v": `${command}\n` }), "Main.v");
      const { status, stderr } = await coqc(probe);
      const library =
        status === 0 && /^R\S+ (\S+) <> <> lib$/m.exec(readFileSync(probe.replace(/v$/, "glob"), "utf8"))[1];
      answers.expected[command] = library || (/several\s+files/.test(stderr) ? "ambiguous" : "not found");
      const count = project.candidates(from, name, main).length;
      answers.actual[command] = project.locate(from, name, main)?.name ?? (count > 1 ? "ambiguous" : "not found");
    }
    expect(answers.actual).toEqual(answers.expected);

    // These names are each given to two files.
    for (const name of ["Q.Same", "pkg.H"]) {
      const { stdout } = await coqc(path.join(scratchProject({ "Main.v": `Locate Library ${name}.\n` }), "Main.v"));
      expect(project.locate(undefined, name, main).path).toBe(/(\/\S+\.v)o/.exec(stdout)[1]);
    }
  });
});

test("a project file means what it means to coqdep", async () => {
  const folder = scratchProject({
    _CoqProject:
      '# -Q old Lib\r\n-R "my sources" Lib# why\r\n-Q\tother Other -I plugin\nNAME = value\n-arg "-w -all"\nMain.v',
    "Main.v": "Require A.\nFrom Other Require B.\n",
    "my sources/x/A.v": "",
    "old/A.v": "",
    "other/y/B.v": "",
  });
  const { stdout } = await run("coqdep", ["-f", "_CoqProject"], { cwd: folder });
  const needed = /: Main\.v (.*)/.exec(stdout)[1].match(/(?:\\ |\S)+\.vo/g);
  const main = path.join(folder, "Main.v");
  const project = new Projects({}, disk).projectOf(main);
  expect([project.locate(undefined, "A", main).path, project.locate("Other", "B", main).path].sort()).toEqual(
    needed.map((file) => path.resolve(folder, file.replaceAll("\\ ", " ").slice(0, -1))).sort(),
  );
});

describe("the installed Coq", () => {
  test("is found, with its version", async () => {
    const { installation } = new Projects({}, disk).projectOf(undefined);
    expect(installation.coqlib).toBe(realpathSync(coqlib()));
    expect((await run("coqc", ["-print-version"])).stdout).toMatch(new RegExp(`^${installation.versionText}\\b`));
  });

  test("each Require in its files finds a library that coqdep finds, and only Init and HoTT lack the prelude", async () => {
    const library = realpathSync(coqlib());
    const files = listSourceFiles([library], disk).map((file) => path.relative(library, file));
    const flags = ["-boot", "-R", "theories", "Coq", "-Q", "user-contrib", ""];
    const coqdep = async (...words) => (await run("coqdep", [...flags, ...words], { cwd: library })).stdout;
    let output = await coqdep(...files);
    // These are built with -R, which their installed files do not record.
    for (const name of ["mathcomp", "elpi.apps.derive", "HoTT"]) {
      const folder = `user-contrib/${name.replaceAll(".", "/")}`;
      const own = files.filter((file) => file.startsWith(`${folder}/`));
      if (own.length > 0) output += await coqdep("-R", folder, name, ...own);
    }
    const rules = [...output.matchAll(/\.required_vo: (\S+\.v)(.*)/g)];
    const needed = new Map(rules.map(([, file, rest]) => [file, rest.split(" ")]));
    const projects = new Projects({ coqlib: library, env: {} }, disk);
    const faults = [];
    let count = 0;
    for (const name of files) {
      const file = path.join(library, name);
      const project = projects.projectOf(file);
      if (/^(theories\/Init|user-contrib\/HoTT)\//.test(name) === Boolean(project.fileOptions(file).prelude))
        faults.push(`${name}: prelude`);
      for (const [from, required] of requiresIn(readFileSync(file, "utf8"))) {
        const found = project.locate(from, required, file);
        const agrees = found && needed.get(name).includes(`${path.relative(library, found.path)}o`);
        if (!agrees) faults.push(`${name}: ${requireCommand(from, required)} gave ${found?.name}`);
        count++;
      }
    }
    expect(count).toBeGreaterThan(1000);
    expect(faults).toEqual([]);
  });
});

function requiresIn(source) {
  let depth = 0;
  const code = source
    .split(/(\(\*|\*\))/)
    .filter((part) => (part === "(*" ? ++depth < 0 : part === "*)" && depth > 0 ? --depth < 0 : depth === 0))
    .join(" ");
  // coqdep passes over a Require that has an attribute.
  const commands = code
    .replace(/^#\[.*\]\n.*/gm, "")
    .matchAll(/^(?:From\s+(\S+)\s+)?Require\s+(?:(?:Import|Export)\s+)?([\w.'\s]+?)\.\s/gm);
  return [...commands].flatMap(([, from, names]) =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => [from, name]),
  );
}
