import { missingDoubt, type Analysis } from "../../resolve/analysis";
import { Key } from "../../state/effects";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { tokenize, type Token } from "../../syntax/lexer";
import type { Span } from "../../syntax/source";
import type { Name } from "../../syntax/terms/term";

/** A tactic or a minor command: any sentence that the vernacular grammar does not cover. */
export function isScript({ command, header }: Site): boolean {
  return command.kind === "script" && (header.word === "Declare" || header.kind === "script");
}

/** The names in a sentence that Coq certainly does not find. A tactic may take a name that is no term. */
export function unknownNames({ site, state, unbound }: Analysis): readonly Name[] {
  if (unbound.length === 0 || isScript(site)) return [];
  const { languages } = state.grammar.tactics;
  const quotes = ({ text }: Token): boolean => languages.some(({ name }) => name.toLowerCase() === text);
  if (tokenize(site.sentence.text, state.grammar).some(quotes)) return [];
  return site.command.kind === "toggle" || missingDoubt(state) ? [] : [...new Set(unbound)];
}

/** Coq's own plugins, as they were named before 8.16. */
const OWN_PLUGINS = `btauto cc derive extraction firstorder float_syntax funind ground int63_syntax ltac ltac2 micromega
  nsatz number_string_notation omega r_syntax recdef ring rtauto ssreflect ssrmatching ssrsearch tauto zify`.split(
  /\s+/,
);

function isOwnPlugin(name: string): boolean {
  const isPackaged = name.includes("coq-core.plugins.") || name.includes("rocq-runtime.plugins.");
  return isPackaged || OWN_PLUGINS.some((own) => name === `${own}_plugin`);
}

/** Whether a plugin that does not come with Coq is loaded, which may add any command or tactic. */
export function hasForeignPlugin({ loaded }: State): boolean {
  return loaded.historyOf(Key.plugins, "plugin").some(({ effect }) => !isOwnPlugin(effect.name));
}

const BEFORE_TACTIC = new Set("; | || => by then else try repeat now ltac ltac2".split(" "));
const TAKES_TERMS = new Set([
  ..."exact apply exists assert pose set rewrite destruct induction case elim remember enough"
    .split(" ")
    .flatMap((word) => [word, `e${word}`]),
  ..."refine specialize generalize change replace cut have suff transitivity rw".split(" "),
]);

/** Whether a place is among the arguments of one of Coq's own tactics, which are terms whatever plugin is loaded. */
export function isInOwnTactic({ sentence, state }: Site, { start }: Span): boolean {
  const words = tokenize(sentence.text.slice(0, start), state.grammar).map(({ text }) => text);
  return TAKES_TERMS.has(words[words.findLastIndex((word) => BEFORE_TACTIC.has(word)) + 1] ?? "");
}
