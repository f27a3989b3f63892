import { libraryNamed, moduleDeclaration, scopeDeclaration } from "../resolve/declarations";
import { meaningsOf } from "../resolve/meanings";
import { ScopeTable } from "../resolve/scope-table";
import type { ScopeMention } from "../resolve/uses";
import type { State } from "../state/state";
import { placeOf, type Place } from "../syntax/source";
import type { Cursor } from "../toolkit/cursor";
import { declarationOf } from "../toolkit/uses";

function mentionDefinition(state: State, { scope, key }: ScopeMention): Place | undefined {
  if (key !== undefined) return ScopeTable.of(state).keys().get(key)?.effect.place;
  return scope === undefined ? undefined : scopeDeclaration(state, scope);
}

/** The module, or the start of the file, that a name in a `Require` or an `Import` stands for. */
function moduleAt({ document, offset, analysis: { site } }: Cursor): Place | undefined {
  const { command, state, sentence } = site;
  if (command.kind !== "import") return undefined;
  const at = offset - sentence.offset;
  const name = command.modules.find(({ start, end }) => start <= at && at <= end)?.name;
  if (name === undefined) return undefined;
  const library = command.requires ? state.file.require(command.from?.name, name) : libraryNamed(state, name);
  if (!library) return moduleDeclaration(state, name);
  if ("problem" in library || library.source.path === document.path) return undefined;
  return placeOf({ source: library.source, offset: 0, text: "" });
}

/** Where the thing under the cursor is declared. A use with no meaning leads to each meaning that it could have. */
export function definitionsAt(cursor: Cursor): Place[] {
  const { target, analysis } = cursor;
  const one = (place: Place | undefined): Place[] => (place ? [place] : []);
  switch (target?.kind) {
    case "use": {
      const place = declarationOf(target.use);
      return place ? [place] : meaningsOf(analysis.state, target.use.key).map(({ declaration }) => declaration.place);
    }
    case "scope":
      return one(mentionDefinition(analysis.site.after, target.mention));
    case "notation-declaration":
    case "abbreviation-declaration":
      return [target.declaration.place];
    case undefined:
      return one(moduleAt(cursor));
  }
}
