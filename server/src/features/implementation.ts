import { meaningsOf } from "../resolve/meanings";
import type { Constant } from "../state/constants";
import { Substitution } from "../state/substitution";
import type { Command } from "../syntax/commands/command";
import type { Place } from "../syntax/source";
import type { Name } from "../syntax/terms/term";
import type { Cursor } from "../toolkit/cursor";
import { constantBehind, literalConstant, mappedConstants } from "../toolkit/notation-facts";

function namesIn(command: Command): readonly Name[] {
  if (command.kind === "definitions") return command.definitions.map(({ name }) => name);
  if (command.kind === "assumptions") return command.binders.flatMap(({ names }) => names);
  const types = command.kind === "inductive" ? command.types : [];
  return types.flatMap((type) => [type, ...type.constructors, ...(type.fields ?? [])].map(({ name }) => name));
}

function constantAt({ target, analysis }: Cursor): Constant | undefined {
  switch (target?.kind) {
    case "use": {
      const { use } = target;
      const meaning = use.kind === "abbreviation" ? use.abbreviation : "choice" in use ? use.choice.meaning : undefined;
      return (
        meaning &&
        (meaning.kind === "literal"
          ? (mappedConstants(meaning)[0] ?? literalConstant(meaning))
          : constantBehind(meaning))
      );
    }
    case "notation-declaration": {
      const meanings = meaningsOf(analysis.site.after, target.declaration.pattern?.key ?? "");
      const meaning = meanings.find(({ declaration }) => declaration === target.declaration);
      return meaning && constantBehind(meaning);
    }
    case "abbreviation-declaration":
      return constantBehind({ ...target, kind: "abbreviation", substitution: Substitution.NONE, hit: undefined });
    default:
      return undefined;
  }
}

/** Where the constant behind a symbol is declared. For a number or a string, that is its type. */
export function implementationAt(cursor: Cursor): Place | undefined {
  const constant = constantAt(cursor);
  const site = constant?.declaration.site;
  return site?.place(namesIn(site.command).find(({ name }) => name === constant?.label));
}
