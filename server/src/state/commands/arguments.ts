import { parseBody } from "../../syntax/commands/parse-command";
import { queryKey } from "../../syntax/notation-pattern";
import { unquoteString } from "../../syntax/trivia";
import type { Constant } from "../constants";
import { Key, referentOf } from "../effects";
import { findConstant, headName } from "../names";
import { Reference } from "../references";
import type { Site } from "../site";
import { EXPORTED, GLOBAL, LOCAL, withLoadedEffect, type State } from "../state";

/** The constant of `Arguments "+"%key`, if the string and the key leave only one. */
function constantByNotation({ sentence, state }: Site): Constant | undefined {
  const [, string = '""', key] = /Arguments\s*("(?:[^"]|"")*")(?:%(\w+))?/.exec(sentence.text) ?? [];
  const query = queryKey(unquoteString(string)) ?? "";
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

const IDLE_ARGUMENTS = /^Arguments\s[\w\s'.!/]*:\s*simpl\s+(?:never|nomatch)\s*\.$/;

/** Whether a command only tells `simpl` when to unfold, and leaves names, scopes and implicit arguments as they are. */
export function isIdleArguments(command: string): boolean {
  return IDLE_ARGUMENTS.test(command);
}

/** `Arguments` and `Prenex Implicits`. They hold wherever their library is required, imported or not. */
export function executeArguments(site: Site): State {
  const { header } = site;
  if (isIdleArguments(site.sentence.text.slice(header.start))) return site.state;
  const command = header.word === "Prenex" ? site.sketch() : undefined;
  const names = command?.kind === "prenex-implicits" ? command.names.map(({ name }) => name) : [site.secondWord];
  const reach = header.locality === "local" ? LOCAL : header.locality === "global" ? GLOBAL : EXPORTED;
  return names.reduce((state, name) => {
    const target = name === "" ? referentOf(constantByNotation(site)) : new Reference(site.state, name);
    return target
      ? withLoadedEffect(state, { kind: "arguments", target, site, keys: [Key.arguments(target.label)] }, reach)
      : state;
  }, site.state);
}
