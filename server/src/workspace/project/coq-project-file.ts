import type { Disk } from "../disk";
import { MAX_PROJECT_FILE_BYTES, parseCoqArguments, type ProjectDescription } from "./coq-arguments";
import { dirname } from "./paths";

export const COQ_PROJECT_FILES = ["_RocqProject", "_CoqProject"];

/** Reads a `_CoqProject` or `_RocqProject` as `coq_makefile` does, but keeps what it can of a faulty one. */
export function readCoqProject(disk: Disk, file: string): ProjectDescription {
  const source = disk.readSource(file, MAX_PROJECT_FILE_BYTES);
  const problems = "problem" in source ? [source.problem] : [];
  const words = splitWords("text" in source ? source.text : "", problems);
  // Coq's tools pass every -Q, then every -R, then the -arg words, whatever their order in the file.
  const passed = { "-Q": [] as string[], "-R": [] as string[], "-arg": [] as string[] };
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    if (words[index + 1] === "=") {
      index += 2;
    } else if (word === "-Q" || word === "-R") {
      if (index + 2 < words.length) passed[word].push(...words.slice(index, index + 3));
      else problems.push(`${word} needs a folder and a name.`);
      index += 2;
    } else if (word === "-arg") {
      for (const argument of splitArgument(words[++index] ?? "")) passed[word].push(argument);
    } else if (word === "-I") {
      passed["-arg"].push(word, words[++index] ?? "");
    } else if (OPTIONS_OF_THE_MAKEFILE.has(word)) {
      index++;
    } else if (word.startsWith("-") && !FLAGS_OF_THE_MAKEFILE.has(word)) {
      problems.push(`${word} is not an option of project files. To pass it to Coq, write -arg ${word}.`);
    }
  }
  const parsed = parseCoqArguments(Object.values(passed).flat(), dirname(file));
  return { ...parsed, file, problems: [...problems, ...parsed.problems] };
}

const OPTIONS_OF_THE_MAKEFILE = new Set([
  ...["-docroot", "-native-compiler", "-generate-meta-for-package"],
  ...["-package", "--rocq-package", "--package-version", "--description"],
]);
const FLAGS_OF_THE_MAKEFILE = new Set(["--legacy-support", "--no-rocq-package-warning"]);

/**
 * A double quote opens a string only at the start of a word, and has no escapes. `#` starts a comment even within a
 * word.
 */
function splitWords(text: string, problems: string[]): string[] {
  const words: string[] = [];
  for (const [whole, quoted, closingQuote] of text.matchAll(/#[^\n]*|"([^"]*)("?)|[^ \t\r\n#]+/g)) {
    if (closingQuote === "") problems.push("A string has no closing quote.");
    else if (!whole.startsWith("#")) words.push(quoted ?? whole);
  }
  return words;
}

/** One `-arg` may hold several arguments: spaces separate them, except within single quotes. */
function splitArgument(text: string): string[] {
  return (text.match(/(?:'[^']*'?|[^ ']+)+/g) ?? []).map((argument) => argument.replaceAll("'", ""));
}
