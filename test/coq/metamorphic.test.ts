// An answer is a function of what Coq reads: not of comments, names, the order of questions, or where a library lies.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../../server/src/hosts/node";
import { createService, finish, type Host, type Service, type ServiceOptions } from "../../server/src/index";
import { coqlib } from "../support/coq";
import { picker, sample } from "../support/picker";
import { scratchProject } from "../support/project";
import { withComments, withOtherNames } from "../support/rewordings";

const SEED = Number(process.env.SEED ?? 1);
const [FILES_EACH, MAX_BYTES] = process.env.FULL ? [25, Infinity] : [1, 25_000];
const HOVERS_EACH = 40;

function serviceWith(options: ServiceOptions = {}, host: Partial<Host> = {}): Service {
  return createService({ ...nodeHost(), env: {}, ...host }, { coqlib: coqlib(), ...options });
}

/** A service that finds every `.v` file reworded, those that it only requires too. */
function serviceOnReworded(reword: (text: string, path: string) => string) {
  const host = nodeHost();
  const changed = new Set<string>();
  const texts = new Map<string, Buffer>();
  const reworded = (path: string): Buffer => {
    if (!texts.has(path)) {
      const text = readFileSync(path, "utf8");
      texts.set(path, Buffer.from(reword(text, path)));
      if (texts.get(path)!.toString() !== text) changed.add(path);
    }
    return texts.get(path)!;
  };
  const stat: Host["stat"] = (path) => {
    const info = host.stat(path);
    return info && path.endsWith(".v") ? { ...info, size: reworded(path).length } : info;
  };
  const read: Host["read"] = (path, max) =>
    path.endsWith(".v") ? reworded(path).subarray(0, max) : host.read(path, max);
  return { service: serviceWith({}, { stat, read }), changed };
}

/** Each use as a line of text, with no places, since those move. */
function meanings(service: Service, file: string): string[] {
  return finish(service.uses(file)).uses.map(
    ({ notation, entry, scope, library, certain, symbols }) =>
      `"${notation}" ${entry} ${scope} ${library} ${certain} ${symbols.length}`,
  );
}

describe.each([
  ["theories", undefined],
  ["user-contrib/stdpp", "stdpp"],
  ["user-contrib/iris", "iris"],
  ["user-contrib/mathcomp/ssreflect", "mathcomp.ssreflect"],
])("in %s, the answers stay the same", (place, name) => {
  const folder = join(coqlib(), place);
  const plain = serviceWith();
  const sources = plain.sourceFiles([folder]).files.map(({ file }) => file);
  const sized = sources.sort().filter((file) => statSync(file).size > 5_000 && statSync(file).size < MAX_BYTES);
  const files = sample(sized, FILES_EACH, picker(SEED));

  function expectSameIn(service: Service, moved = (file: string) => file): void {
    for (const file of files) expect.soft(meanings(service, moved(file)), file).toEqual(meanings(plain, file));
  }

  test("with comments and blank space between tokens", () => {
    const { service, changed } = serviceOnReworded((text) => withComments(text, picker(SEED + text.length)));
    expectSameIn(service);
    expect(changed.size).toBeGreaterThan(files.length);
  });

  test("with local names that hold keywords", () => {
    const { service, changed } = serviceOnReworded((text, path) =>
      withOtherNames(text, readFileSync(path.replace(/v$/, "glob"), "utf8"), picker(SEED + text.length)),
    );
    expectSameIn(service);
    expect(changed.size).toBeGreaterThan(files.length);
  });

  test("with the questions in another order", () => {
    const pick = picker(SEED);
    const places = files.flatMap((file) =>
      sample(finish(plain.uses(file)).uses, HOVERS_EACH, pick).map(({ symbols }) => ({
        file,
        position: symbols[0]!.start,
      })),
    );
    const [inOrder, shuffled] = [serviceWith(), serviceWith()];
    for (const file of files) {
      for (const service of [inOrder, shuffled]) service.open(file, plain.text(file));
      finish(inOrder.uses(file));
    }
    for (const at of sample(places, Infinity, pick))
      expect.soft(finish(shuffled.hover(at)), JSON.stringify(at)).toEqual(finish(inOrder.hover(at)));
    expectSameIn(shuffled);
    expect(places.length).toBeGreaterThanOrEqual(HOVERS_EACH);
  });

  if (name === undefined) return;

  test("with the library moved from the installation into the project", () => {
    const project = scratchProject({ _CoqProject: `-R . ${name}\n` });
    for (const file of sources) cpSync(file, join(project, relative(folder, file)));
    // The rest of the installation, as links.
    const installation = scratchProject();
    let [from, to] = [coqlib(), installation];
    for (const step of place.split("/")) {
      mkdirSync(to, { recursive: true });
      for (const other of readdirSync(from)) if (other !== step) symlinkSync(join(from, other), join(to, other));
      [from, to] = [join(from, step), join(to, step)];
    }
    expectSameIn(serviceWith({ coqlib: installation, roots: [project] }), (file) =>
      join(project, relative(folder, file)),
    );
  });
});
