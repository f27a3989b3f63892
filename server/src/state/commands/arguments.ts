import { parseBody } from "../../syntax/commands/parse-command";
import { queryKey } from "../../syntax/notation-pattern";
import { isName, subjectOf } from "../../syntax/outline";
import { unquoteString } from "../../syntax/trivia";
import type { Constant } from "../constants";
import { Key, referentOf, type Referent } from "../effects";
import { findConstant, headName } from "../names";
import { Reference } from "../references";
import type { Site } from "../site";
import { EXPORTED, GLOBAL, LOCAL, withLoadedEffect, type State } from "../state";

/** The constant of `Arguments "+"%key`, if the string and the key leave only one. */
function constantByNotation({ command: written, state }: Site): Constant | undefined {
  if (written.kind !== "arguments") return undefined;
  const key = written.targetKey?.name;
  const query = queryKey(unquoteString(written.target.name)) ?? "";
  const scope = state.log.latest(Key.delimiters, ({ effect }) =>
    effect.kind === "delimit" && effect.key === key ? effect.scope : undefined,
  );
  const patterns = query.includes(" ") ? [query] : [`_ ${query} _`, `${query} _`, `_ ${query}`, query];
  const targets = patterns
    .flatMap((pattern) => state.log.historyOf(Key.notation(pattern), "notation"))
    .flatMap(
      ({
        effect: {
          declaration: { command, site },
        },
        substitution,
      }) => {
        if (!command?.body || (key !== undefined && command.scope?.name !== scope)) return [];
        const [body] = parseBody(site.sentence.text, command.body, site.state.grammar).terms;
        const target = findConstant(site.after, headName(body));
        return target ? [substitution.constant(target)] : [];
      },
    );
  return new Set(targets.map(({ path }) => path)).size === 1 ? targets[0] : undefined;
}

class ArgumentsEffect {
  readonly kind = "arguments";
  private knownKeys: readonly string[] | undefined;

  constructor(
    readonly target: Referent,
    readonly site: Site,
  ) {}

  get keys(): readonly string[] {
    return (this.knownKeys ??= [Key.arguments(this.target.label)]);
  }
}

/** `Arguments` and `Prenex Implicits`. They hold wherever their library is required, imported or not. */
export function executeArguments(site: Site, names = [subjectOf(site.sentence.text, site.header).text]): State {
  const { locality } = site.header;
  const reach = locality === "local" ? LOCAL : locality === "global" ? GLOBAL : EXPORTED;
  return names.reduce((state, name) => {
    const target = isName(name) ? new Reference(site.state, name) : referentOf(constantByNotation(site));
    return target ? withLoadedEffect(state, new ArgumentsEffect(target, site), reach) : state;
  }, site.state);
}
