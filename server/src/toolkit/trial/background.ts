// An import also brings hints, instances, coercions and options. Unless the sources show that these cannot bear on a
// sentence, they change it.

import { isTactic, type Analysis } from "../../resolve/analysis";
import {
  backgroundOf,
  databasesOf,
  hintsInForce,
  type Background,
  type Setting,
} from "../../resolve/background/settings";
import { runsTactics, tacticsRunBy, type TacticsRun } from "../../resolve/background/tactics-run";
import {
  classesGivenBy,
  classesSoughtBy,
  triggersOf,
  unfoldedConstants,
  type Trigger,
} from "../../resolve/background/triggers";
import { constantsNamedAt, vocabularyAround, vocabularyOf, type Vocabulary } from "../../resolve/background/vocabulary";
import { librariesOf } from "../../resolve/toggles/loaded";
import { displayName, type Constant } from "../../state/constants";
import type { Topic } from "../../state/effects";
import { cached, lazy } from "../../state/lazy";
import type { Site } from "../../state/site";
import { optionValue, type State } from "../../state/state";
import { redefinedBy } from "../../state/tactic-names";
import { shortName } from "../../syntax/characters";
import { readAttributes } from "../../syntax/commands/attributes";
import { holds, namesIn, plainTokens } from "../../syntax/outline";
import type { Place } from "../../syntax/source";
import type { LanguageRule } from "../../syntax/tactics/expressions";
import { LTAC } from "../../syntax/tactics/ltac";

export interface BackgroundChange {
  /** It completes "brings ...". */
  readonly what: string;
  /** The command that declares it. */
  readonly place: Place;
}

/** A setting that only one of two versions has. */
interface Difference {
  readonly setting: Setting;
  readonly isLost: boolean;
  /** Whether the version that lacks it has loaded a constant. */
  readonly isShared: (constant: Constant) => boolean;
}

function loadedIn(state: State): (constant: Constant) => boolean {
  const names = new Set(
    [state.file.source, ...librariesOf(state).map(({ source }) => source)].map((each) => each.library),
  );
  return ({ path }) => [...path.matchAll(/\./g)].some(({ index }) => names.has(path.slice(0, index)));
}

function onlyIn(one: State, other: State, isLost: boolean): Difference[] {
  const [others, isShared] = [backgroundOf(other), loadedIn(other)];
  return [...backgroundOf(one)].flatMap(([key, settings]) =>
    // Importing a module again sets its options again.
    others.has(key) && settings[0]?.effect.kind !== "option"
      ? []
      : settings.map((setting) => ({ setting, isLost, isShared })),
  );
}

type Kind = Topic | Exclude<Setting["effect"]["kind"], "automation">;

/** What differs between two backgrounds, by its kind. */
type Differences = ReadonlyMap<Kind, readonly Difference[]>;

const known = new WeakMap<Background, WeakMap<Background, Differences>>();

function differencesBetween(before: State, after: State): Differences {
  return cached(
    cached(known, backgroundOf(before), () => new WeakMap()),
    backgroundOf(after),
    () => {
      const byKind = new Map<Kind, Difference[]>();
      for (const each of [...onlyIn(after, before, false), ...onlyIn(before, after, true)]) {
        const { effect } = each.setting;
        cached(byKind, effect.kind === "automation" ? effect.topic : effect.kind, () => []).push(each);
      }
      return byKind;
    },
  );
}

function wordsOf(text: string): readonly string[] {
  return text.split(" ");
}

/** The tactics that search `core`, and any database that they name. */
const SEARCHES = wordsOf(
  "auto eauto trivial info_auto info_eauto info_trivial autounfold autounfold_one autorewrite autoapply firstorder " +
    "intuition dintuition rewrite_db rewrite_strat easy now done by //",
);
const SEARCHES_ALL = wordsOf("intuition dintuition");
const CLOSES_GOAL = wordsOf("easy now done by");
const SOLVERS = wordsOf("ring ring_simplify ring_lookup field field_simplify field_lookup zify lia nia");
const SEEKS_ANY_CLASS = wordsOf("typeclasses typeclass_instances");
const REWRITES = wordsOf("rewrite erewrite autorewrite setoid_rewrite setoid_replace rewrite_strat");

/** The tactics that ask for an instance of a class of Coq's library, when they meet a relation other than equality. */
const SEEKERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["Reflexive", wordsOf("reflexivity setoid_reflexivity")],
  ["Symmetric", wordsOf("symmetry setoid_symmetry")],
  ["Transitive", [...wordsOf("transitivity etransitivity setoid_transitivity"), ...REWRITES]],
  ...wordsOf("Proper RewriteRelation subrelation").map((name) => [name, REWRITES] as const),
]);

/** These change what Coq says, and not what it accepts or builds. */
const OUTPUT_OPTION = /Printing|Warnings|Debug|Search|Extraction|Diffs|Silent|Info|Suggest|Profiling|Verbose/;

/** What one sentence may draw on. Each method words a difference if it may bear on the sentence. */
class Exposure {
  private readonly site: Site;
  private readonly run: TacticsRun;
  private readonly vocabulary = lazy(() => vocabularyAround(this.site));
  private readonly sought = lazy(() => classesSoughtBy(this.site));

  constructor(
    private readonly before: Analysis,
    private readonly after: Analysis,
  ) {
    this.site = before.site;
    this.run = tacticsRunBy(this.site);
  }

  /** A tactic that closes its goal or fails did close it, and so needs no more than it had. */
  private runs(tactics: readonly string[], { isLost }: Difference): string | undefined {
    const { words, openWords, catchesFailure } = this.run;
    if (isLost) return tactics.find((each) => words.has(each));
    return tactics.find((each) => openWords.has(each) && (catchesFailure || !CLOSES_GOAL.includes(each)));
  }

  private meets(needs: readonly Constant[], { isShared }: Difference, vocabulary = this.vocabulary): boolean {
    return needs.every(isShared) && needs.every(({ path }) => vocabulary()?.has(path) ?? true);
  }

  private searches(setting: Setting, difference: Difference): boolean {
    const { words, usesAllDatabases } = this.run;
    if (usesAllDatabases || this.runs(SEARCHES_ALL, difference)) return true;
    return databasesOf(setting).some((database) => database === "core" || words.has(database));
  }

  /** A hint that applies leaves its premises as goals, which other hints may then apply to. */
  private vocabularyWithHints(difference: Difference): Vocabulary {
    const hints = hintsInForce(this.site.state).filter((each) => this.searches(each, difference));
    let vocabulary = this.vocabulary();
    for (let size = 0; vocabulary && vocabulary.size > size;) {
      const paths: ReadonlySet<string> = vocabulary;
      const applies = (trigger: Trigger): boolean => goalOf(trigger).every(({ path }) => paths.has(path));
      const brought = hints.flatMap((hint) =>
        triggersOf(hint)
          .filter(applies)
          .flatMap(({ lemma }) => lemma ?? constantsNamedAt(hint.effect.site)),
      );
      [size, vocabulary] = [paths.size, vocabularyOf(brought, paths)];
    }
    return vocabulary;
  }

  private readonly withHints = new Map<boolean, Vocabulary>();

  hint(difference: Difference): string | undefined {
    const { setting, isLost } = difference;
    const ofClasses = databasesOf(setting).includes("typeclass_instances") ? this.instance(difference) : undefined;
    const tactic = this.runs(SEARCHES, difference);
    if (ofClasses !== undefined || tactic === undefined || !this.searches(setting, difference)) return ofClasses;
    const vocabulary = (): Vocabulary => cached(this.withHints, isLost, () => this.vocabularyWithHints(difference));
    const applies = triggersOf(setting).some((trigger) => this.meets(goalOf(trigger), difference, vocabulary));
    return applies ? `hints for \`${tactic}\`` : undefined;
  }

  /** Whether its terms have Coq look for instances. One search may lead to that for any other class. */
  readonly seeksInstances = lazy((): boolean => {
    const { command } = this.site;
    const hasBareHole = command.kind === "script" && holdsBareHole(this.site);
    return hasBareHole || SEEKS_ANY_CLASS.some((word) => this.run.words.has(word)) || this.sought().length > 0;
  });

  instance(difference: Difference): string | undefined {
    const { setting, isLost, isShared } = difference;
    // A relation's tactic that had to succeed had its instances.
    const asksOfRelations = (isLost || this.run.catchesFailure) && this.runs([...SEEKERS.values()].flat(), difference);
    if (!asksOfRelations && !this.seeksInstances()) return undefined;
    for (const { head, needs } of triggersOf(setting)) {
      if (!needs.flatMap((each) => unfoldedConstants(each)).every(isShared)) continue;
      const classes = head ? classesGivenBy(head, setting.effect.site.after) : [];
      const isSought = this.seeksInstances() && (!head || classes.some(isShared));
      const isAsked =
        asksOfRelations &&
        (head ? classes.some(({ label }) => this.runs(SEEKERS.get(label) ?? [], difference)) : isLost) &&
        (isLost || needs.some(({ label }) => label !== "eq")) &&
        this.meets(needs, difference);
      if (isSought || isAsked) return head ? `an instance of \`${head.label}\`` : "hints for type classes";
    }
    return undefined;
  }

  canonical(difference: Difference): string | undefined {
    const [{ head } = {}] = triggersOf(difference.setting);
    // What a plugin declares is of a structure that the sources do not name.
    const applies = head
      ? this.meets([head], difference)
      : [...(this.vocabulary() ?? ["sort"])].some((path) => shortName(path) === "sort");
    return applies ? `a canonical ${head ? `\`${displayName(head)}\`` : "structure"}` : undefined;
  }

  /** The first constant that a setting is about, if that can occur here. */
  private subject(difference: Difference): string | undefined {
    const trigger = triggersOf(difference.setting).find((each) => this.meets(goalOf(each), difference));
    const [first] = trigger?.needs ?? [];
    return trigger && (first ? `\`${displayName(first)}\`` : "a constant");
  }

  coercion(difference: Difference): string | undefined {
    const source = this.subject(difference);
    return source && `a coercion from ${source}`;
  }

  opacity(difference: Difference): string | undefined {
    const subject = this.subject(difference);
    return subject && `another way to unfold ${subject}`;
  }

  arguments(difference: Difference): string | undefined {
    const { command, sentence } = difference.setting.effect.site;
    const [target] = triggersOf(difference.setting)[0]?.needs ?? [];
    if (!target || !difference.isShared(target)) return undefined;
    const steersReduction = command.kind === "arguments" && /[/!]|simpl/.test(sentence.text);
    const applies =
      (steersReduction && runsTactics(this.site) && this.meets([target], difference)) ||
      constantsNamedAt(this.site).some(({ path }) => path === target.path);
    return applies ? `other \`Arguments\` for \`${displayName(target)}\`` : undefined;
  }

  solver(difference: Difference): string | undefined {
    const tactic = SOLVERS.find((each) => this.run.words.has(each));
    const isClosing = !difference.isLost && !this.run.catchesFailure && !tactic?.includes("_") && tactic !== "zify";
    const applies = (): boolean => triggersOf(difference.setting).some(({ needs }) => needs.every(difference.isShared));
    return tactic && !isClosing && applies() ? `more rules for \`${tactic}\`` : undefined;
  }

  obligations(): string | undefined {
    const { sentence, header } = this.site;
    const isProgram = holds(sentence.text.slice(0, header.start), "Program") || readAttributes(header).has("program");
    return isProgram || header.word === "Next" ? "another tactic for obligations" : undefined;
  }

  generalizable({ isLost }: Difference): string | undefined {
    return isLost && holds(this.site.sentence.text, "`") ? "generalizable variables" : undefined;
  }

  tactics({ setting }: Difference): string | undefined {
    const name = redefinedBy(setting.effect.site).find((each) => this.run.words.has(shortName(each)));
    return name && `another body for \`${shortName(name)}\``;
  }

  option({ setting: { effect } }: Difference): string | undefined {
    if (effect.kind !== "option" || OUTPUT_OPTION.test(effect.name)) return undefined;
    const differs = optionValue(this.before.state, effect.name) !== optionValue(this.after.state, effect.name);
    return differs ? `another setting of \`${effect.name}\`` : undefined;
  }

  /** A plugin may put its own tactic in the place of Coq's. */
  pluginTactic(): string | undefined {
    const [was, is] = [this.before.state.grammar, this.after.state.grammar];
    const { word } = this.site.header;
    const differs = ({ isActive }: LanguageRule): boolean => isActive?.(was) !== isActive?.(is);
    const names = runsTactics(this.site) ? [word, ...namesIn(this.site.sentence.text)] : [];
    const name = names.find((each) => was.tactics.rulesAt(LTAC.name, each).some(differs));
    return name && `another \`${name}\``;
  }
}

/** All that a goal must have for a hint to apply. */
function goalOf({ head, needs }: Trigger): Constant[] {
  // Coq files a hint under its conclusion, and also under what that unfolds to.
  return [...(head ? unfoldedConstants(head) : []), ...needs];
}

/** `apply _` leaves the whole goal to a search for instances. */
function holdsBareHole({ sentence }: Site): boolean {
  const tokens = plainTokens(sentence.text).map(({ text }) => text);
  return tokens.some((token, at) => token === "_" && /^e?(?:apply|exact|refine)$/.test(tokens[at - 1] ?? ""));
}

/** Whether Coq checks terms or runs tactics at a sentence. */
function isChecked(site: Site): boolean {
  const { command, header } = site;
  if (command.kind === "script")
    return (
      (runsTactics(site) || header.kind === "query") &&
      command.items.length + Number(isTactic(site) && header.word !== "") > 0
    );
  return command.kind === "definitions" || command.kind === "inductive" || command.kind === "assumptions";
}

/** What an edit above a sentence brings or takes away that may bear on it. `before` and `after` are its two versions. */
export function backgroundChange(before: Analysis, after: Analysis): BackgroundChange | undefined {
  if (backgroundOf(before.state) === backgroundOf(after.state) || !isChecked(before.site)) return undefined;
  const exposure = new Exposure(before, after);
  for (const [kind, differences] of differencesBetween(before.state, after.state)) {
    for (const difference of differences) {
      const what = exposure[kind](difference);
      if (what === undefined) continue;
      const isLoss = difference.isLost && !/^(?:an)?other /.test(what);
      return { what: isLoss ? `the loss of ${what}` : what, place: difference.setting.effect.site.place() };
    }
  }
  const what = exposure.pluginTactic();
  return what === undefined ? undefined : { what, place: before.site.place() };
}
