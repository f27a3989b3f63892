import { buffer } from "node:stream/consumers";
import { nodeHost } from "../../hosts/node";
import {
  counted,
  createService,
  decodeSource,
  printableLine,
  type Location,
  type Service,
  type ServiceOptions,
} from "../../index";
import { complain, COULD_NOT_RUN, isOutputClosed, print, write } from "../output";
import { ProgressLine } from "../progress";
import { sourcesOf, textOf } from "../sources";
import { fixedBytes, writeFixes } from "../write-edits";
import { fixesOf } from "./fix";
import { asAnnotation, asText, type FORMATS } from "./formats";
import { defaultJobs, outcomes, type Input } from "./jobs";
import type { CheckedReport, FileReport } from "./reports";
import { asSarif } from "./sarif";

export interface CheckFlags {
  readonly format: (typeof FORMATS)[number];
  readonly fix?: boolean;
  readonly showFixes?: boolean;
  readonly verbose?: boolean;
  readonly jobs?: number;
  readonly failOn: "error" | "warning";
  readonly stdinFilename?: string;
}

const STANDARD_INPUT = "-";

export function usesColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : !!process.stdout.isTTY && TERM !== "dumb");
}

function summaryOf(found: readonly CheckedReport[], fileCount: number, fixCount: number): string {
  const count = (severity: string): number => found.filter(({ report }) => report.severity === severity).length;
  const notes = found.length - count("error") - count("warning");
  const parts = [
    counted(count("error"), "error"),
    counted(count("warning"), "warning"),
    ...(notes > 0 ? [counted(notes, "note")] : []),
  ];
  const fixable = found.filter(({ fix }) => fix !== undefined).length;
  return [
    ...(fixCount > 0 ? [`Applied ${fixCount} ${fixCount === 1 ? "fix" : "fixes"}.`] : []),
    `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)} in ${counted(fileCount, "file")}.`,
    ...(found.length > 0 ? [`${fixable} fixable${fixable > 0 ? " with --fix" : ""}.`] : []),
  ].join(" ");
}

/** One run of `check`. */
class Check {
  private readonly service: Service;
  private isIncomplete = false;
  private fixCount = 0;
  private inputs: Input[] = [];
  private piped: Buffer | undefined;
  /** The files as the user spelled them, by their canonical paths. */
  private names = new Map<string, string>();

  constructor(
    private readonly options: ServiceOptions,
    private readonly flags: CheckFlags,
  ) {
    this.service = createService(nodeHost(), options);
  }

  private get jobs(): number {
    return this.flags.jobs ?? defaultJobs(this.inputs.length);
  }

  private fail(message: string): void {
    complain(message);
    this.isIncomplete = true;
  }

  async gather(paths: readonly string[]): Promise<void> {
    const named = paths.filter((path) => path !== STANDARD_INPUT);
    const readsInput = named.length < paths.length || (paths.length === 0 && this.flags.stdinFilename !== undefined);
    if (named.length > 0 || !readsInput) {
      const { files, isIncomplete } = sourcesOf(this.service, named);
      this.isIncomplete = isIncomplete;
      this.names = new Map(files.map(({ file, canonical }) => [canonical, file]));
      this.inputs = files.map(({ file }) => ({ file }));
    }
    if (!readsInput) return;
    const file = this.flags.stdinFilename ?? "stdin.v";
    this.piped = await buffer(process.stdin);
    this.inputs.push({ file, ...decodeSource(this.piped) });
  }

  /** One file after the other, each among the others as they have been left, until none has a fix. */
  async fix(): Promise<void> {
    const progress = new ProgressLine(this.inputs.length);
    let pending: Input[] = [];
    for await (const [input, outcome] of outcomes(this.options, "reports", this.inputs, this.jobs)) {
      if (input.text !== undefined || ("result" in outcome && outcome.result.length > 0)) pending.push(input);
      progress.advance(input.file);
    }
    progress.clear();
    // A fix in one file may make one in another safe.
    for (let before = -1; before < this.fixCount;) {
      before = this.fixCount;
      pending = pending.filter((input) => this.fixOne(input));
      if (this.inputs.length === 1) break;
    }
  }

  /** Tells whether the file may be fixed again. */
  private fixOne(input: Input): boolean {
    const { file, text } = input;
    if (input.problem !== undefined && this.piped) {
      write(this.piped);
      return false;
    }
    try {
      const fixes = fixesOf(this.service, file, text);
      if (text !== undefined && this.piped) {
        const bytes = fixedBytes(this.piped, fixes) ?? this.piped;
        write(bytes);
        this.inputs[this.inputs.indexOf(input)] = { file, text: textOf(file, bytes) };
      } else if (fixes.count > 0) writeFixes(file, fixes);
      this.fixCount += fixes.count;
      return text === undefined;
    } catch (error) {
      this.fail(`${file} was not fixed: ${(error as Error).message}`);
      return false;
    } finally {
      this.service.close(file);
    }
  }

  /** Prints the reports, and returns the exit status. */
  async report(): Promise<number> {
    const { format, failOn, fix, showFixes, verbose = false } = this.flags;
    // The fixed text of the standard input has taken the standard output.
    const isAside = fix && this.piped;
    const emit = (lines: readonly string[]): void => {
      if (isAside) for (const line of lines) process.stderr.write(`${line}\n`);
      else if (format === "text") write(lines.map((line) => `${line}\n`).join(""));
      else print(lines);
    };
    const fails = ({ report: { severity } }: CheckedReport): boolean => severity === "error" || severity === failOn;
    const inColour = !isAside && usesColour();
    const progress = new ProgressLine(this.inputs.length);
    const found: CheckedReport[] = [];
    const task = showFixes ? "allFixes" : format === "text" ? "preferredFixes" : "reports";
    for await (const [{ file }, outcome] of outcomes(this.options, task, this.inputs, this.jobs)) {
      if ("fault" in outcome || outcome.result.length > 0) progress.clear();
      if ("fault" in outcome) this.fail(`${file}: failed: ${outcome.fault}`);
      for (const each of "result" in outcome ? outcome.result : []) {
        const checked = { ...each, report: this.withNames(each.report) };
        found.push(checked);
        if (format === "text") emit(asText(checked, { inColour, verbose }));
        else if (format !== "sarif")
          emit([format === "json" ? JSON.stringify(checked.report) : asAnnotation(checked.report)]);
      }
      // With no reader left, the work goes on only while the exit status is open.
      if (isOutputClosed() && found.some(fails)) break;
      progress.advance(file);
    }
    progress.clear();
    if (format === "sarif") emit([asSarif(found.map(({ report }) => report))]);
    if (format === "text" && found.length > 0 && process.stdout.isTTY)
      emit([printableLine(`Each code is explained in ${this.service.manualOfCodes()}`)]);
    if (format === "text" && (found.length + this.fixCount > 0 || process.stdout.isTTY))
      emit([summaryOf(found, this.inputs.length, this.fixCount)]);
    return this.isIncomplete ? COULD_NOT_RUN : found.some(fails) ? 1 : 0;
  }

  private withNames(report: FileReport): FileReport {
    const named = <T extends Location>(each: T): T => ({ ...each, file: this.names.get(each.file) ?? each.file });
    return {
      ...report,
      related: report.related.map(named),
      ...(report.fixes && { fixes: report.fixes.map((fix) => ({ ...fix, edits: fix.edits.map(named) })) }),
    };
  }
}

/** Prints the reports on files, folders or the standard input, and returns the exit status. */
export async function check(options: ServiceOptions, paths: readonly string[], flags: CheckFlags): Promise<number> {
  const run = new Check(options, flags);
  await run.gather(paths);
  if (flags.fix) await run.fix();
  return run.report();
}
