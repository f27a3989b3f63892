import { expect, test } from "vitest";
import { finish } from "../../../server/src/index";
import { meaningsOf } from "../../../server/src/resolve/meanings";
import { neverPrinted } from "../../../server/src/resolve/printing/never";
import type { Printer } from "../../../server/src/resolve/printing/rules";
import { findName } from "../../../server/src/state/names";
import type { Site } from "../../../server/src/state/site";
import { declaredBy } from "../../../server/src/toolkit/declared";
import { positionAt } from "../../../server/src/workspace/positions";
import { libraryFiles, sample, serviceWithCoq } from "../../support/samples";
import { endOf, LIBRARIES, outputsIn, sitesOf } from "./libraries";

const DECLARATIONS = process.env.FULL ? 100 : 5;
/** Finding the few such declarations takes a pass over all the files. */
const MAX_LENGTH = process.env.FULL ? Infinity : 15_000;
/** Coq runs a file up to each declaration that it is asked about. */
const MAX_OFFSET = 25_000;

function printersOf(site: Site): Printer[] {
  return declaredBy(site).flatMap((declared) => {
    if (declared.kind === "notation")
      return meaningsOf(site.after, declared.declaration.pattern!.key).filter(
        (each) => each.declaration === declared.declaration,
      );
    const named = declared.kind === "abbreviation" ? findName(site.after, declared.declaration.name) : undefined;
    return named?.kind === "abbreviation" ? named : [];
  });
}

/** The body with a hole for each operand. Undefined if it has dots, for which a hole cannot stand. */
function instanceOf(printer: Printer): string | undefined {
  const { command, sentence } = printer.declaration.site;
  if ((command.kind !== "notation" && command.kind !== "abbreviation") || !command.body) return undefined;
  const names = command.kind === "notation" ? command.pattern.variables : command.parameters.map(({ name }) => name);
  const body = sentence.text.slice(command.body.start, command.body.end);
  if (command.kind === "notation" && command.infix) return `(${body}) _ _`;
  return / \.\. /.test(body) ? undefined : names.reduceRight((inner, name) => `fun ${name} => ${inner}`, body);
}

test("Coq prints none of the libraries' declarations that are said never to print", async () => {
  const found = LIBRARIES.flatMap((library) => libraryFiles(library, Infinity, MAX_LENGTH, 0))
    .filter(({ text }) => /Notation|Infix/.test(text))
    .flatMap((source) => {
      const { document, sites } = sitesOf(source);
      return sites.flatMap(printersOf).flatMap((printer) => {
        const { site } = printer.declaration;
        const never = neverPrinted(printer, site.after);
        if (!never || never.cause === "only-parsing") return [];
        const written = printer.kind === "notation" ? printer.command.pattern.key : printer.declaration.name;
        const at = { file: source.file, position: positionAt(document.source, endOf(site)) };
        const scope = (printer.kind === "notation" && printer.scope) || null;
        return {
          source,
          offset: endOf(site),
          at,
          written,
          scope,
          cause: never.cause,
          text: site.sentence.text,
          instance: instanceOf(printer),
        };
      });
    });
  const chosen = sample(
    found.filter(({ instance, offset }) => instance && offset < MAX_OFFSET),
    DECLARATIONS,
  );
  const service = serviceWithCoq();
  const [printed, untyped]: string[][] = [[], []];
  for (const source of new Set(chosen.map((each) => each.source))) {
    const own = chosen.filter((each) => each.source === source);
    const questions = own.map(({ offset, instance }) => ({
      offset,
      commands: `Goal Set. try (let t := open_constr:(${instance}) in idtac t). Abort.`,
    }));
    for (const [index, output] of (await outputsIn(source, questions)).entries()) {
      const { at, written, scope, text } = own[index]!;
      if (output.trim() === "") untyped!.push(text);
      else if (
        finish(service.explainText(at, output)).uses.some((use) => use.notation === written && use.scope === scope)
      )
        printed!.push(`${text} ${output}`);
    }
  }
  console.log(
    `${found.length} are never printed, ${chosen.length} were put to Coq, which typed all but ${untyped!.length}`,
  );
  expect(chosen.length - untyped!.length).toBeGreaterThan(DECLARATIONS / 10);
  expect(printed).toEqual([]);
}, 3_600_000);
