// Renames an abbreviation.
//
//     Notation ‸two := 2.  Check M.two.    →    Notation deux := 2.  Check M.deux.
import { doubtOf } from "../../resolve/analysis";
import type { AbbreviationDeclaration } from "../../state/effects";
import { findName, type Named } from "../../state/names";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { isIdentifier, shortName } from "../../syntax/characters";
import type { Place, Span } from "../../syntax/source";
import { identityOf } from "../../toolkit/declared";
import { sitesFrom } from "../../toolkit/toggles/changed-document";
import { Refusal, replaceEnd, tokensOf, type Renamable } from "./renamable";

/** The commands that name things outside any term. */
const NAMING = ["arguments", "toggle", "import", "scope", "coercion", "prenex-implicits", "literal-notation"];

function pathOf(named: Named | undefined): string | undefined {
  return named?.kind === "constant" ? named.constant.path : named?.declaration.path;
}

export function renamableAbbreviation(declaration: AbbreviationDeclaration, { sentence, end }: Place): Renamable {
  const { name } = declaration;
  const place = { sentence, start: end - name.length, end };
  const isIt = (other: AbbreviationDeclaration): boolean =>
    other.name === name && identityOf(other.place) === identityOf(declaration.place);
  const standsForIt = (state: State, written: string): boolean => {
    const named = findName(state, written);
    return named?.kind === "abbreviation" && isIt(named.declaration);
  };
  const namesIn = (site: Site): Span[] =>
    tokensOf(site).filter(({ text }) => shortName(text) === name && standsForIt(site.after, text));
  if (declaration.generated) throw new Refusal(declaration.place, `A plugin makes the abbreviation ${name}.`);
  return {
    name,
    place,
    declaration: declaration.place,
    plan(newName, documents) {
      if (!isIdentifier(newName)) throw new Refusal(place, `${newName} is no name.`);
      const newPath = declaration.path.slice(0, -name.length) + newName;
      const home = documents.find(({ path }) => path === declaration.place.sentence.source.path);
      for (const [site] of home ? sitesFrom(home, 0) : [])
        if (site.after !== site.state && pathOf(findName(site.after, newName)) === newPath)
          throw new Refusal(site.place(), `${newName} is declared in the same module.`);
      return (analysis) => {
        const { site, uses } = analysis;
        const spans = NAMING.includes(site.command.kind) ? namesIn(site) : [];
        if (
          site.command.kind === "abbreviation" &&
          identityOf(site.place(site.command.name)) === identityOf(declaration.place)
        )
          spans.push(site.command.name);
        for (const use of uses) {
          if (use.kind !== "abbreviation" || !isIt(use.abbreviation.declaration)) continue;
          const doubt = doubtOf(analysis, use);
          if (doubt !== undefined)
            throw new Refusal(site.place(use.span), `This use is uncertain: Notascope does not know ${doubt}.`);
          spans.push(...use.symbols);
        }
        return [...new Map(spans.map((span) => [span.end, replaceEnd(site, span, name, newName)])).values()];
      };
    },
  };
}
