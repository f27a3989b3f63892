// Renames an abbreviation.
//
//     Notation ‸two := 2.  Check M.two.    →    Notation deux := 2.  Check M.deux.

import { doubtOf } from "../../resolve/analysis";
import { loadedAbbreviations } from "../../resolve/toggles/loaded";
import type { AbbreviationDeclaration } from "../../state/effects";
import { findName } from "../../state/names";
import { isIdentifier } from "../../syntax/characters";
import type { Place } from "../../syntax/source";
import { identityOf } from "../../toolkit/declared";
import { mentionsIn } from "../../toolkit/mentions";
import { symbolOf } from "../../toolkit/reread";
import { senseLabel, senseOfNamed } from "../../toolkit/sense";
import { Refusal, replaceEnds, uncertainUse, type Renamable } from "./renamable";

export function renamableAbbreviation(declaration: AbbreviationDeclaration, { sentence, end }: Place): Renamable {
  const { name } = declaration;
  const place = { sentence, start: end - name.length, end };
  const isIt = (other: AbbreviationDeclaration): boolean =>
    other.name === name && identityOf(other.place) === identityOf(declaration.place);
  if (declaration.generated) throw new Refusal(declaration.place, `A plugin makes the abbreviation ${name}.`);
  return {
    name,
    place,
    declaration: declaration.place,
    plan(newName, documents) {
      if (!isIdentifier(newName)) throw new Refusal(place, `${newName} is no name.`);
      const newPath = declaration.path.slice(0, -name.length) + newName;
      const home = documents.find(({ path }) => path === declaration.place.sentence.source.path);
      for (const site of home?.sitesFrom(0) ?? [])
        if (site.after !== site.state && senseLabel(senseOfNamed(findName(site.after, newName), newName)) === newPath)
          throw new Refusal(site.place(), `${newName} is declared in the same module.`);
      return {
        isInForce: ({ state }) => loadedAbbreviations(state, name).some((each) => isIt(each.declaration)),
        editsIn(read) {
          const { analysis } = read;
          const { site, uses } = analysis;
          const { command } = site;
          const own = uses.filter((use) => use.kind === "abbreviation" && isIt(use.abbreviation.declaration));
          for (const use of own) {
            const doubt = doubtOf(analysis, use);
            if (doubt !== undefined) throw uncertainUse(analysis, use, doubt);
          }
          const mentions = mentionsIn(read).filter(
            ({ sense }) => sense.kind === "abbreviation" && isIt(sense.abbreviation.declaration),
          );
          const declares =
            command.kind === "abbreviation" && identityOf(site.place(command.name)) === identityOf(declaration.place);
          const spans = [
            ...own.map(symbolOf),
            ...mentions.map(({ token }) => token),
            ...(declares ? [command.name] : []),
          ];
          return replaceEnds(site, spans, name, newName);
        },
      };
    },
  };
}
