import { Command, CommanderError, Option } from "commander";
import { description, version } from "../../../package.json";
import type { ProjectOptions } from "../workspace/project/projects";
import { Workspace } from "../workspace/workspace";
import type { LocateFlags } from "./locate";
import { takeMappings, withSharedOptions, type SharedOptions } from "./options";
import { complain, COULD_NOT_RUN, exitIfPipeClosed, UsageError } from "./output";
import { uses } from "./uses";

type Options = SharedOptions & { readonly json?: boolean };

function buildProgram(mappings: ProjectOptions["mappings"]): Command {
  const program = new Command("notascope").description(description).version(version).exitOverride();
  program.showHelpAfterError("Add --help to see the usage.");
  program.configureOutput({ outputError: (message) => complain(message.replace(/^error: /, "").trimEnd()) });
  const command = (usage: string, summary: string): Command =>
    withSharedOptions(program.command(usage).description(summary));
  const json = (): Option => new Option("--json", "print one JSON object a line");
  const projectOptions = ({ coqlib, noinit, coqVersion }: Options): ProjectOptions => ({
    coqlib,
    noinit,
    coqVersion,
    mappings,
  });
  const workspace = (options: Options): Workspace => new Workspace(projectOptions(options));

  command("uses <files...>", "list every use of a notation, an abbreviation or a literal")
    .addOption(json())
    .action((files: string[], options: Options) => {
      process.exitCode = uses(workspace(options), files, !!options.json);
    });
  command("explain <file:line:column>", "say which notation is at a place, in which scope and why").action(
    async (place: string, options: Options) => {
      process.exitCode = (await import("./explain")).explain(workspace(options), place);
    },
  );
  command("locate <query...>", "find notations by token, pattern, abbreviation or constant")
    .usage("[options] <query> [file[:line]]")
    .addOption(json())
    .option("--disabled", "only the disabled ones; the query may then be left out")
    .option("--all", "also search the modules that are not imported")
    .allowUnknownOption()
    .action(async (args: string[], options: Options & LocateFlags) => {
      process.exitCode = (await import("./locate")).printLocated(workspace(options), args, options);
    });
  command("check <paths...>", "report notation trouble in files and folders")
    .addOption(json())
    .action(async (paths: string[], options: Options) => {
      process.stdout.on("error", exitIfPipeClosed);
      process.exitCode = (await import("./check")).check(workspace(options), paths, { json: !!options.json });
    });
  command("doctor [path]", "print the Coq and the project found for a file or folder, and what is missing")
    .addOption(json())
    .action(async (path: string | undefined, options: Options) =>
      (await import("./doctor")).doctor(workspace(options), path ?? ".", !!options.json),
    );
  command("lsp", "run the language server")
    .option("--stdio", "talk over standard input and output, as it does anyway")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async (options: Options) => (await import("../lsp/server")).startServer(projectOptions(options)));
  return program;
}

export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    const { mappings, rest } = takeMappings(args);
    await buildProgram(mappings).parseAsync(rest, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = COULD_NOT_RUN;
    if (error instanceof UsageError) complain(error.message);
    else if (!(error instanceof CommanderError))
      complain(`failed: ${error instanceof Error ? error.stack : String(error)}`);
  }
}
