import { Command, CommanderError, Option } from "commander";
import { description, version } from "../../../package.json";
import { nodeHost } from "../hosts/node";
import { createService, UnreadableFile, type Service, type ServiceOptions } from "../index";
import { check, type CheckFlags } from "./check/check";
import { FORMATS } from "./check/formats";
import { diff, DIFF_FORMATS, type DiffFlags } from "./diff";
import { doctor } from "./doctor";
import { explain, parenthesize, type ExplainFlags } from "./explain";
import { printLocated, type LocateFlags } from "./locate";
import {
  codesArgument,
  countArgument,
  folderArgument,
  takeMappings,
  withSharedOptions,
  type SharedOptions,
} from "./options";
import { complain, COULD_NOT_RUN, print, UsageError } from "./output";
import { readPlace } from "./place";
import { printed, type PrintedFlags } from "./printed";
import { withProgress } from "./progress";
import { rename } from "./rename";
import { sheetAsHtml } from "./sheet/html";
import { sheetAsMarkdown } from "./sheet/markdown";
import { uses } from "./uses";
import type { WhyFlags } from "./why";

type Options = SharedOptions & { readonly json?: boolean };

function buildProgram(mappings: ServiceOptions["mappings"]): Command {
  const program = new Command("notascope").description(description).version(version).exitOverride();
  program.showHelpAfterError("Add --help to see the usage.");
  program.configureOutput({ outputError: (message) => complain(message.replace(/^error: /, "").trimEnd()) });
  const command = (usage: string, summary: string): Command =>
    withSharedOptions(program.command(usage).description(summary));
  const json = (): Option => new Option("--json", "print one JSON object a line");
  const serviceOptions = ({ coqlib, noinit, coqVersion }: Options): ServiceOptions => ({
    coqlib,
    noinit,
    coqVersion,
    mappings,
  });
  const service = (options: Options): Service => createService(nodeHost(), serviceOptions(options));

  command("uses <paths...>", "list every use of a notation, an abbreviation or a literal")
    .addOption(json())
    .action((files: string[], options: Options) => {
      process.exitCode = uses(service(options), files, !!options.json);
    });
  command("explain <file:line:column>", "say which notation is at a place, in which scope and why")
    .addOption(json())
    .option("--text <text>", "explain a term, goals or a message instead, as at the end of file:line; - reads them")
    .action(async (place: string, options: Options & ExplainFlags) => {
      process.exitCode = await explain(service(options), place, options);
    });
  command("why <file>", "find the notation behind Coq's first error in a file, or in a build's output (-)")
    .addOption(json())
    .option("--fix", "apply the fix that Coq has confirmed, unless it accepts others that mean something else")
    .option("--no-coq", "do not run Coq")
    .action(async (file: string, options: Options & WhyFlags) => {
      process.exitCode = await (await import("./why")).why(service(options), file, options);
    });
  command("parenthesize <file:line:column>", "print the term around a place with its grouping written out").action(
    (place: string, options: Options) => {
      process.exitCode = parenthesize(service(options), place);
    },
  );
  command("printed <file:line:column>", "say how Coq prints the term at a place, and why a notation is not used")
    .addOption(json())
    .option("--no-coq", "answer from the sources alone")
    .action(async (place: string, options: Options & PrintedFlags) => {
      process.exitCode = await printed(service(options), place, options);
    });
  command("locate <query...>", "find notations by token, pattern, abbreviation or constant")
    .usage("[options] <query> [file[:line]]")
    .addOption(json())
    .option("--disabled", "only the disabled ones; the query may then be left out")
    .option("--all", "also search the modules that are not imported")
    .allowUnknownOption()
    .action((args: string[], options: Options & LocateFlags) => {
      process.exitCode = printLocated(service(options), args, options);
    });
  command(
    "check [paths...]",
    "report notation trouble in files, folders (by default this one) or the standard input (-)",
  )
    .addOption(json().implies({ format: "json" }))
    .addOption(new Option("--format <format>", "how to print the reports").choices(FORMATS).default("text"))
    .option("--fix", "apply each fix that is safe and the sole sensible one")
    .option("--show-fixes", "list all the fixes of each report")
    .option("--verbose", "also print the chains of exports, and the paths of libraries")
    .addOption(
      new Option("--fail-on <severity>", "the least that exits with 1").choices(["error", "warning"]).default("error"),
    )
    .option("--ignore <codes>", "leave out these codes, separated by commas", codesArgument)
    .option("--jobs <count>", "how many processes to use", countArgument)
    .option("--stdin-filename <name>", "the file that the standard input stands for")
    .action(async (paths: string[], options: Options & CheckFlags & { ignore?: string[] }) => {
      process.exitCode = await check({ ...serviceOptions(options), disabledCodes: options.ignore }, paths, options);
    });
  command("rename <file:line:column> <new>", "rename a symbol, an abbreviation, a scope or a key in the whole project")
    .option("--dry-run", "list the edits, and write nothing")
    .allowUnknownOption()
    .action((place: string, newName: string, options: Options & { dryRun?: boolean }) => {
      process.exitCode = rename(service(options), place, newName, !!options.dryRun);
    });

  command(
    "diff <revision> [paths...]",
    "list the uses whose meaning or grouping differs from a git revision's, or between OLD..NEW",
  )
    .addOption(json().implies({ format: "json" }))
    .addOption(new Option("--format <format>", "how to print the changes").choices(DIFF_FORMATS).default("text"))
    .option("--old-coqlib <dir>", "Coq's library as it was then, to see what an upgrade changes", folderArgument)
    .action((revision: string, paths: string[], options: Options & DiffFlags) => {
      process.exitCode = diff(serviceOptions(options), nodeHost(), revision, paths, options);
    });
  command("sheet <file[:line]>", "print the notations in force at a place, for a reader")
    .addOption(new Option("--format <format>", "the kind of page").choices(["markdown", "html"]).default("markdown"))
    .option("--all", "also those that the project does not declare and the file does not use")
    .action((place: string, options: Options & { format: string; all?: boolean }) => {
      const asked = service(options);
      const sheet = withProgress(asked.sheet(readPlace(asked, place), options.all));
      print([options.format === "html" ? sheetAsHtml(sheet) : sheetAsMarkdown(sheet)]);
    });
  command("doctor [path]", "print the Coq and the project found for a file or folder, and what is missing")
    .addOption(json())
    .action((path: string | undefined, options: Options) => doctor(service(options), path ?? ".", !!options.json));
  command("lsp", "run the language server")
    .option("--stdio", "talk over standard input and output, as it does anyway")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async (options: Options) =>
      (await import("../lsp/server")).startServer(nodeHost(), serviceOptions(options)),
    );
  return program;
}

export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    const { mappings, rest } = takeMappings(args);
    await buildProgram(mappings).parseAsync(rest, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = COULD_NOT_RUN;
    if (error instanceof UsageError || error instanceof UnreadableFile) complain(error.message);
    else if (!(error instanceof CommanderError))
      complain(`failed: ${error instanceof Error ? error.stack : String(error)}`);
  }
}
