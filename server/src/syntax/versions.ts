/** A version of Coq or Rocq, as 100 × major + minor: 820, 902. */
export type Version = number;

/** The version that the built-in interface files follow, also assumed of a Coq 8 library that does not tell its own. */
export const DEFAULT_VERSION: Version = 820;
export const NEWEST_KNOWN_VERSION: Version = 903;

/** The first version that has each trait. */
export const SINCE = {
  /** `Import (notations) M` and `Import -(notations) M`. */
  importCategories: 815,
  ambiguousRequireFails: 815,
  /** `Enable Notation` and `Disable Notation`. */
  toggles: 817,
  /** `#[warning="..."]` before a command. */
  warningAttribute: 818,
  /** A hint or an instance with no locality needs an `Import`. */
  hintsNeedImport: 818,
  /** `Add LoadPath` is gone. */
  fixedLoadPath: 818,
  /** `%_key`, which `Arguments` then wants too. */
  shallowKeys: 819,
  castGivesScope: 819,
  /** A toggle that matches nothing was an error before. */
  idleToggleOnlyWarns: 819,
  /** A rule takes the levels that it leaves out from one that starts alike, and Coq warns where they differ. */
  sharedPrefixes: 820,
  /** The warnings on the levels of closed and postfix notations. */
  levelAdvice: 820,
  /** The name Rocq, the `rocq` command, and the roots `Corelib` and `Stdlib`. */
  rocq: 900,
  exportOutlivesSection: 900,
  /** A postfix notation that starts with a name or a numeral may be at any level. */
  atomicPostfixIsFree: 900,
  /** Importing a module no longer fires the toggles of the modules inside it. */
  togglesStayInModule: 901,
  /** A name that two mappings both match is ambiguous, where the later one hid the other. */
  mappingsAreAmbiguous: 901,
  /** The library of a plugin that comes with Coq is built with `-noinit`. */
  pluginLibrariesWithoutPrelude: 901,
  /** A custom entry belongs to its module, and is known by its full name. */
  qualifiedEntries: 902,
  /** Importing a module no longer lets the abbreviations of the modules inside it print. */
  abbreviationsStayInModule: 902,
  /** In a shared prefix, tokens in a row count as one. */
  prefixesJoinTokens: 902,
  /** `Abbreviation`, and a warning on `Notation` in its place. */
  abbreviationCommand: 902,
  /** A tactic notation names the keys of its terms with `delimiters`, and the last of them is the innermost. */
  namedTacticKeys: 902,
  /** A warning on each term that is above the level of its place. */
  levelTolerance: 902,
  /** A warning on a notation of level 0 that is not closed. */
  closedAtLevelZero: 902,
  /** The warnings on levels come for a `Notation` too, and not for a `Reserved Notation` alone. */
  levelAdviceForAll: 902,
  /** A warning on a notation of level 200 that is really at level 10. */
  topLevelIsDeprecated: 903,
  /** `is` and `of` are keywords. */
  reservedIsAndOf: 903,
  topLevelTakesAnyAssociativity: 903,
  asymmetricPatternsKeepImplicits: 903,
  /** Packages under `lib/PACKAGE/rocq.d`. */
  packages: 903,
} as const satisfies Record<string, Version>;

export type Trait = keyof typeof SINCE;

/** `coq` is a file's context, or an installation. */
export function supports(coq: { readonly version: Version }, trait: Trait): boolean {
  return coq.version >= SINCE[trait];
}

/** `Coq 8.17` or `Rocq 9.2`: the first with a trait. */
export function firstWith(trait: Trait): string {
  const version = SINCE[trait];
  return `${version >= SINCE.rocq ? "Rocq" : "Coq"} ${Math.floor(version / 100)}.${version % 100}`;
}
