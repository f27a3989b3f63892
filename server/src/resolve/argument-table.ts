import { displayName, type Constant } from "../state/constants";
import { Key, type ScopeClass } from "../state/effects";
import { cached } from "../state/lazy";
import type { Log, Replay } from "../state/log";
import type { Site } from "../state/site";
import type { State } from "../state/state";
import type { ArgumentsCommand } from "../syntax/commands/command";
import type { Implicitness } from "../syntax/terms/term";
import type { TemporaryScopes } from "./choice";
import { classLabel, ScopeTable } from "./scope-table";
import { automaticImplicits, mentionedIn } from "./typing/implicit-arguments";
import { NO_SIGNATURE, signatureOf, type Signature, type SpareVariable } from "./typing/signature";
import { classOf, telescope, type Telescope } from "./typing/value";

type Implicits = readonly Implicitness[];

/** The scopes that a class had where a constant was declared. The constant keeps them where they are not bound. */
function declaredScopes(constant: Constant, position: number): readonly string[] {
  const { origin, declaration } = constant;
  if (origin && "substitution" in origin) return declaredScopes(origin.constant, position);
  const domain = telescope(signatureOf(constant).type).parameters[position]?.domain;
  const scopeClass = domain && classOf(domain);
  if (!scopeClass || scopeClass === "unknown") return [];
  return ScopeTable.of(origin?.section.before ?? declaration.site.state).scopesOfClass(scopeClass);
}

/** A constant's arguments at some point of a file: their names, which are implicit, and their scopes. */
export class ArgumentTable {
  private static readonly known = new WeakMap<Log, WeakMap<Constant, ArgumentTable>>();
  readonly signature: Signature;
  readonly telescope: Telescope;
  private readonly names: string[];
  private readonly scopes = new WeakMap<ScopeTable, Map<number, TemporaryScopes | undefined>>();
  private implicits: readonly Implicits[] | undefined;
  private implicitsGiven = false;
  /** From `Arguments`. `first` is past the variables of the sections that have ended since. */
  private given: { readonly first: number; readonly site: Site; readonly command: ArgumentsCommand } | undefined;

  private constructor(
    readonly constant: Constant,
    loaded: Log,
  ) {
    this.signature = signatureOf(constant);
    this.telescope = telescope(this.signature.type);
    this.names = this.telescope.parameters.map(({ variable }) => variable.name);
    const broughtBy = new Map<Site, Replay | undefined>();
    for (const { effect, substitution, replay } of loaded.historyOf(Key.arguments(constant.label), "arguments")) {
      const target = effect.target.constant;
      if (!target || substitution.constant(target).path !== constant.path) continue;
      // A library is loaded once, however often it is required. An alias of a module loads that again.
      if (cached(broughtBy, effect.site, () => replay) !== replay && replay?.kind === "require") continue;
      const known = this.telescope.parameters.length - telescope(signatureOf(target).type).parameters.length;
      this.apply(effect.site, Math.max(0, known));
    }
  }

  static of(constant: Constant, { loaded }: State): ArgumentTable {
    const known = cached(ArgumentTable.known, loaded, () => new WeakMap<Constant, ArgumentTable>());
    const table = known.get(constant) ?? new ArgumentTable(constant, loaded);
    if (table.signature !== NO_SIGNATURE) known.set(constant, table);
    return table;
  }

  private apply(site: Site, first: number): void {
    const { command } = site;
    if (command.kind === "prenex-implicits") {
      this.implicits = this.implicitLists.map((list) =>
        list.map((status) => (status === "explicit" ? status : "maximal")),
      );
    }
    if (command.kind !== "arguments") return;
    const [list = []] = command.lists;
    const clears = (what: string): boolean =>
      command.flags.some((flag) => flag.startsWith("clear") && flag.includes(what));
    list.forEach(({ name }, index) => {
      if (name !== "_") this.names[first + index] = name;
    });
    if (clears("scopes") || list.some(({ keys }) => keys.length > 0)) this.given = { first, site, command };
    const leading = this.signature.implicits().list.slice(0, first);
    if (clears("implicits")) this.implicits = [leading];
    else if (command.flags.includes("default implicits"))
      this.implicits = [automaticImplicits(this.signature.type, site.state, true).list];
    else if (command.lists.length > 1 || list.some(({ implicit }) => implicit !== "explicit")) {
      this.implicitsGiven = true;
      this.implicits = command.lists.map((each) => [...leading, ...each.map(({ implicit }) => implicit)]);
    }
  }

  /** Whether its written arguments may be at other positions than they seem. `explicit`: it is written with `@`. */
  isUnsure(explicit: boolean): boolean {
    return this.mayTakeOthers(explicit) || this.undecided(explicit).length > 0 || this.spare(explicit).length > 0;
  }

  /** Whether it may have other implicit arguments than it seems to. */
  get mayHideOthers(): boolean {
    return this.mayTakeOthers(true) || this.undecided(false).length > 0;
  }

  private spare(explicit: boolean): readonly SpareVariable[] {
    return this.signature.spare?.filter(({ isExplicit }) => explicit || isExplicit) ?? [];
  }

  private mayTakeOthers(explicit: boolean): boolean {
    const { unsure } = this.signature;
    return !!unsure?.explicit || (explicit && !!unsure?.implicit);
  }

  private undecided(explicit: boolean): readonly number[] {
    return explicit || this.implicitsGiven ? [] : this.signature.implicits().undecided;
  }

  /** The scopes that an argument may have instead of those of its position; undefined if they could be any. */
  otherScopes(position: number, explicit: boolean, state: State): (readonly string[])[] | undefined {
    const moved = this.otherPositions(position, explicit);
    if (!moved) return undefined;
    const last = Math.max(position, ...moved);
    const spare = this.spare(explicit).filter(({ before }) => before <= last);
    // Each spare variable that is taken moves the argument one place back, at most to where that variable is.
    const isWritten = (at: number): boolean =>
      explicit || !this.mayBeImplicit(at) || this.undecided(false).includes(at);
    const earlier = Array.from({ length: Math.min(position, ...moved) }, (_, at) => at).filter(isWritten);
    const firstSpare = Math.min(...spare.map(({ before }) => before));
    const reached = earlier.slice(Math.max(0, earlier.length - spare.length)).filter((at) => at >= firstSpare);
    const inReach = spare.filter(({ before }) => earlier.filter((at) => at >= before).length < spare.length);
    const others = [...moved, ...reached].map((at) => this.scopesAt(at, state));
    const classes = inReach.map(({ type }) => classOf(type));
    if (others.some((each) => each?.doubt !== undefined) || classes.includes("unknown")) return undefined;
    const table = ScopeTable.of(state);
    return [
      ...others.map((each) => each?.scopes ?? []),
      ...classes.map((each) => (each && each !== "unknown" ? table.scopesOfClass(each) : [])),
    ];
  }

  /** Where an argument that seems to be at a position may be instead; undefined if that could be anywhere. */
  private otherPositions(position: number, explicit: boolean): number[] | undefined {
    if (this.mayTakeOthers(explicit)) return undefined;
    const undecided = this.undecided(explicit);
    const isImplicit = (at: number): boolean => (this.implicitLists[0]?.[at] ?? "explicit") !== "explicit";
    // Each one that was wrongly taken for implicit moves it one place back, and each of the others one place on.
    const back = undecided.filter((at) => at < position && isImplicit(at)).length;
    const on = undecided.filter((at) => !isImplicit(at)).length;
    const places = Array.from({ length: Math.max(this.names.length, position + 1) + on }, (_, at) => at).filter(
      (at) => !isImplicit(at) || undecided.includes(at),
    );
    const own = places.indexOf(position);
    const further = on + undecided.filter((at) => on > 0 && at > position && isImplicit(at)).length;
    return own < 0
      ? undefined
      : places.slice(Math.max(0, own - back), own + further + 1).filter((at) => at !== position);
  }

  /** In `(2 := t)`, the number counts the arguments that no type depends on. */
  private positionOf(name: string): number {
    const named = this.names.indexOf(name);
    if (named >= 0) return named;
    if (name.startsWith("arg_")) return (Number(name.slice("arg_".length)) || 0) - 1;
    const dependent = mentionedIn([this.signature.type]);
    const independent = this.telescope.parameters.flatMap(({ variable }, at) => (dependent.has(variable) ? [] : at));
    return independent[Number(name) - 1] ?? -1;
  }

  private get implicitLists(): readonly Implicits[] {
    return this.implicits ?? [this.signature.implicits().list];
  }

  mayBeImplicit(position: number): boolean {
    return this.implicitLists.some((list) => (list[position] ?? "explicit") !== "explicit");
  }

  /** Of several ways to give the implicit arguments, the first that leaves room for this many explicit ones. */
  implicitsFor(explicitCount: number): Implicits {
    const lists = this.implicitLists;
    const room = (list: Implicits): number => this.names.length - list.filter((status) => status !== "explicit").length;
    return lists.find((list) => explicitCount <= room(list)) ?? lists.at(-1) ?? [];
  }

  /** The position of each written argument, when those before `first` are already there; -1 for an unknown name. */
  positions(args: readonly { readonly name: string | undefined }[], first: number, explicit: boolean): number[] {
    const implicits = explicit ? [] : this.implicitsFor(args.filter(({ name }) => name === undefined).length);
    let next = first;
    return args.map(({ name }) => {
      if (name !== undefined) return this.positionOf(name);
      while ((implicits[next] ?? "explicit") !== "explicit") next++;
      return next++;
    });
  }

  classAt(position: number): ScopeClass | "unknown" | undefined {
    const domain = this.telescope.parameters[position]?.domain;
    if (domain) return classOf(domain);
    return position < 0 || classOf(this.telescope.result) === "unknown" ? "unknown" : undefined;
  }

  scopesAt(position: number, state: State): TemporaryScopes | undefined {
    const known = cached(this.scopes, ScopeTable.of(state), () => new Map<number, TemporaryScopes | undefined>());
    return cached(known, position, () => this.findScopes(position, state));
  }

  private findScopes(position: number, state: State): TemporaryScopes | undefined {
    const head = displayName(this.constant);
    const { given } = this;
    if (given && position >= given.first) {
      const table = ScopeTable.of(given.site.state);
      const scopes =
        given.command.lists[0]?.[position - given.first]?.keys.map(({ name }) => table.scopeOfKey(name) ?? name) ?? [];
      return { scopes, reason: { kind: "arguments-command", head, position: position + 1, place: given.site.place() } };
    }
    const scopeClass = this.classAt(position);
    if (!scopeClass) return undefined;
    const reason = {
      kind: "argument-type",
      head,
      position: position + 1,
      type: classLabel(scopeClass === "unknown" ? "Sortclass" : scopeClass),
    } as const;
    if (scopeClass === "unknown") {
      return {
        scopes: [],
        reason,
        doubt: `the type of this argument of ${head}, which only type inference gives`,
      };
    }
    const earlier = declaredScopes(this.constant, position);
    const table = ScopeTable.of(state);
    const former = table.formerScopes(scopeClass, this.constant.declaration.site.sentence);
    return { scopes: table.scopesOfClass(scopeClass, earlier), reason, former };
  }
}
