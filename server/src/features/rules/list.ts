import { associativityClash } from "./associativity-clash";
import { atLevel200Changed } from "./at-level-200-changed";
import { customEntry } from "./custom-entry";
import { deprecatedNotation } from "./deprecated-notation";
import { deprecatedPluginSyntax } from "./deprecated-plugin-syntax";
import { deprecatedSyntax } from "./deprecated-syntax";
import { deprecatedUnqualifiedCustomEntry } from "./deprecated-unqualified-custom-entry";
import { discouragedLevel } from "./discouraged-level";
import { foreignSpelling } from "./foreign-spelling";
import { incompatiblePrefix } from "./incompatible-prefix";
import { invalidDeclaration } from "./invalid-declaration";
import { invalidLiteral } from "./invalid-literal";
import { invalidPattern } from "./invalid-pattern";
import { level0NotationNotClosed } from "./level-0-notation-not-closed";
import { levelClash } from "./level-clash";
import { levelTolerance } from "./level-tolerance";
import { libraryNotFound } from "./library-not-found";
import { limitExceeded } from "./limit-exceeded";
import { loadPathInferred } from "./load-path-inferred";
import { lookAlike } from "./look-alike";
import { mergedTokens } from "./merged-tokens";
import { misplacedLocality } from "./misplaced-locality";
import { missingArguments } from "./missing-arguments";
import { missingImport } from "./missing-import";
import { missingLevel } from "./missing-level";
import { moduleNotFound } from "./module-not-found";
import { neverPrintedRule } from "./never-printed";
import { notAName } from "./not-a-name";
import { notationConflict } from "./notation-conflict";
import { notationForAbbreviation } from "./notation-for-abbreviation";
import { onlyPrinting } from "./only-printing";
import { outOfReach } from "./out-of-reach";
import { overriddenNotation } from "./overridden-notation";
import { reboundKey } from "./rebound-key";
import type { CodeEntry, CodeRule } from "./rule";
import { stolenKeyword } from "./stolen-keyword";
import { strayCharacter } from "./stray-character";
import { toggleAmbiguous } from "./toggle-ambiguous";
import { toggleInvalid } from "./toggle-invalid";
import { toggleNoMatch } from "./toggle-no-match";
import { toggleSpelling } from "./toggle-spelling";
import { undeclaredScope } from "./undeclared-scope";
import { undefinedToken } from "./undefined-token";
import { unfinishedNotation } from "./unfinished-notation";
import { unknownEntry } from "./unknown-entry";
import { unknownInterpretation } from "./unknown-interpretation";
import { unknownKey } from "./unknown-key";
import { unknownScope } from "./unknown-scope";
import { unknownSymbol } from "./unknown-symbol";
import { unreadableFile } from "./unreadable-file";
import { wrongGrouping } from "./wrong-grouping";
import { wrongScope } from "./wrong-scope";

/** Of the rules that listen to one event, the earlier is asked first. */
export const RULES: readonly CodeRule[] = [
  libraryNotFound,
  moduleNotFound,
  limitExceeded,
  unreadableFile,
  loadPathInferred,
  unknownSymbol,
  misplacedLocality,
  invalidDeclaration,
  unknownEntry,
  associativityClash,
  missingLevel,
  discouragedLevel,
  level0NotationNotClosed,
  atLevel200Changed,
  neverPrintedRule,
  onlyPrinting,
  notationConflict,
  unfinishedNotation,
  customEntry,
  stolenKeyword,
  mergedTokens,
  outOfReach,
  missingImport,
  foreignSpelling,
  strayCharacter,
  lookAlike,
  undefinedToken,
  levelClash,
  overriddenNotation,
  incompatiblePrefix,
  reboundKey,
  unknownScope,
  unknownKey,
  undeclaredScope,
  toggleSpelling,
  toggleNoMatch,
  toggleAmbiguous,
  toggleInvalid,
  deprecatedNotation,
  deprecatedSyntax,
  deprecatedPluginSyntax,
  notationForAbbreviation,
  deprecatedUnqualifiedCustomEntry,
  levelTolerance,
  invalidPattern,
  missingArguments,
  invalidLiteral,
  unknownInterpretation,
  notAName,
  wrongScope,
  wrongGrouping,
];

export const CODE_ENTRIES: readonly CodeEntry[] = RULES;

export const CODES: readonly string[] = RULES.map(({ code }) => code);
