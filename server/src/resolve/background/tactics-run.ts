import { Key } from "../../state/effects";
import { cached } from "../../state/lazy";
import type { Site } from "../../state/site";
import type { State } from "../../state/state";
import { findTactic, redefinedBy } from "../../state/tactic-names";
import { shortName } from "../../syntax/characters";
import { holds, isName, plainTokens } from "../../syntax/outline";
import { isTactic } from "../analysis";
import { leavesNoGoal } from "./proof-steps";

/** The tactics that a sentence may come to run, through the definitions of those that it names. It may list too many. */
export interface TacticsRun {
  /** The short names in all their texts. */
  readonly words: ReadonlySet<string>;
  /** The same, less what is only reached through a tactic that closes its goal or fails. */
  readonly openWords: ReadonlySet<string>;
  readonly definitions: readonly Site[];
  /** A failure may be caught, so that a tactic that newly succeeds leaves other goals. */
  readonly catchesFailure: boolean;
  /** It has `with *`. */
  readonly usesAllDatabases: boolean;
}

const CLOSING: ReadonlySet<string> = new Set("easy now done by tauto lia nia lra nra ring field".split(" "));
const CATCHING = "try repeat first solve tryif match lazymatch multimatch || + ? //".split(" ");

/** Its tokens, where `||` and `//` are one each. */
function wordsOf({ sentence, header }: Site): string[] {
  const tokens = plainTokens(sentence.text, header.start);
  return tokens.map(({ text, end }, at) => {
    const next = tokens[at + 1];
    return "|/".includes(text) && next?.text === text && next.start === end ? text + text : text;
  });
}

/** The definitions and notations that a name in a tactic may stand for, and those that redefine them. */
function definitionsOf(name: string, { state }: Site, here: State): Site[] {
  const label = shortName(name);
  const notations = state.log.historyOf(Key.tactic(name), "tactic-notation");
  const namesakes = here.log.historyOf(Key.tacticName(label), "tactics");
  const redefinitions = namesakes.filter(({ effect }) =>
    redefinedBy(effect.site).some((each) => shortName(each) === label),
  );
  return [
    findTactic(state, name)?.site ?? [],
    [...notations, ...redefinitions].map(({ effect }) => effect.site),
  ].flat();
}

function reach(start: Site, own: readonly string[], stopsAt?: ReadonlySet<string>): Map<Site, readonly string[]> {
  const reached = new Map([[start, own]]);
  for (const [site, tokens] of reached) {
    for (const name of new Set(tokens.filter(isName))) {
      const definitions = stopsAt?.has(name) ? [] : definitionsOf(name, site, start.state);
      for (const each of definitions) if (!reached.has(each)) reached.set(each, wordsOf(each));
    }
  }
  return reached;
}

/** A last `auto` that has closed all its goals closes them with more hints too. */
function withoutFinalSearch(site: Site): readonly string[] {
  const tokens = wordsOf(site);
  const start = tokens.lastIndexOf(";") + 1;
  const isSearch = /^(?:try )?(?:auto|trivial)\b[^()[\]|]*$/.test(tokens.slice(start).join(" "));
  return isSearch && leavesNoGoal(site) ? tokens.slice(0, start) : tokens;
}

const NONE: TacticsRun = {
  words: new Set(),
  openWords: new Set(),
  definitions: [],
  catchesFailure: false,
  usesAllDatabases: false,
};

/** A sentence that only defines a tactic or a hint runs none. */
export function runsTactics(site: Site): boolean {
  const { command, header, sentence } = site;
  if (command.kind === "script")
    return isTactic(site) || ["Proof", "Next", "Solve", "Obligation"].includes(header.word);
  return header.kind !== "notation" && holds(sentence.text, "ltac");
}

const known = new WeakMap<Site, TacticsRun>();

export function tacticsRunBy(site: Site): TacticsRun {
  if (!runsTactics(site)) return NONE;
  return cached(known, site, () => {
    const [all, open] = [reach(site, wordsOf(site)), reach(site, withoutFinalSearch(site), CLOSING)];
    const [tokens, openTokens] = [[...all.values()].flat(), [...open.values()].flat()];
    const catchesFailure = CATCHING.some((token) => openTokens.includes(token));
    return {
      words: new Set(tokens.map(shortName)),
      openWords: new Set((catchesFailure ? tokens : openTokens).map(shortName)),
      definitions: [...all.keys()].slice(1),
      catchesFailure,
      usesAllDatabases: tokens.some((token, at) => token === "*" && tokens[at - 1] === "with"),
    };
  });
}
