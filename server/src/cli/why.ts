import { buffer } from "node:stream/consumers";
import { coqtopJudge } from "../hosts/coqtop";
import { awaitAnswer, finish, printableLine, type CheckerError, type Judge, type Service, type Why } from "../index";
import { usesColour } from "./check/check";
import { asText } from "./check/formats";
import { checkedReport, fileFix } from "./check/reports";
import { complain, COULD_NOT_RUN, print, UsageError } from "./output";
import { linesOf } from "./place";
import { writeFixes } from "./write-edits";

export interface WhyFlags {
  readonly json?: boolean;
  readonly fix?: boolean;
  readonly coq: boolean;
}

const REFUSED = 1;

type Answer = Pick<Why, "report" | "fixes">;

/** The first report that stands for an error of Coq's. */
function fromSources(service: Service, file: string): Answer {
  const found = finish(service.reportsWithFixes(file)).find(
    ({ severity, code }) => severity === "error" || code.startsWith("wrong-"),
  );
  return {
    report: found ?? null,
    fixes: found?.fixes.map((fix) => ({ ...fix, preferred: false, confirmed: false })) ?? [],
  };
}

/** Coq's message, less the hypotheses that it lists. */
function coqSays(file: string, { range: { start }, message }: CheckerError): string {
  const said = message.replace(/^In environment\n(?:(?:\S+(?:, \S+)* :=? | ).*\n)*/, "").replace(/\s+/g, " ");
  return printableLine(`${file}:${start.line + 1}:${start.character + 1}: Coq says: ${said}`);
}

function show(
  service: Service,
  file: string,
  { report, fixes }: Answer,
  error: CheckerError | null,
  { json, isJudged }: { json: boolean; isJudged: boolean },
): void {
  const rows = fixes.map((fix) => fileFix(fix, fix.confirmed));
  const checked = report && checkedReport(file, report, linesOf(service.text(file)), rows);
  if (json) return print(checked ? [JSON.stringify(checked.report)] : []);
  const verdict = checked
    ? asText(checked, { inColour: usesColour(), verbose: false })
    : [
        error
          ? isJudged
            ? "No notation seems to be the cause."
            : "Without Coq, the types show no notation as the cause."
          : "The sources show no error.",
      ];
  print([...verdict, ...(error ? [coqSays(file, error)] : [])]);
}

function apply(service: Service, file: string, { fixes }: Answer): void {
  const [first] = fixes;
  if (!first) return;
  const edits = first.preferred ? first.changes[0]?.edits : undefined;
  const reason = !first.confirmed
    ? "Coq has confirmed no fix"
    : first.safe
      ? "Coq may accept fixes that mean different things"
      : "the fix may change more than this sentence";
  if (!edits) return complain(`Nothing was changed: ${reason}.`);
  try {
    writeFixes(file, { text: service.text(file), steps: [edits] });
  } catch (error) {
    throw new UsageError(`${file} was not fixed: ${(error as Error).message}.`);
  }
  complain(`Fixed ${file}: ${first.title}.`);
}

async function explain(
  service: Service,
  file: string,
  given: CheckerError | undefined,
  judge: Judge | undefined,
  flags: WhyFlags,
): Promise<number> {
  const first = !given && judge ? await awaitAnswer(() => service.firstError(file, judge)) : undefined;
  const error = given ?? first?.error ?? null;
  if (first && !error && first.problem === null) {
    if (!flags.json) print([printableLine(`Coq accepts ${file}.`)]);
    return 0;
  }
  const answer = error
    ? await awaitAnswer(() => service.why(file, error, judge))
    : { ...fromSources(service, file), problem: first?.problem };
  if (answer.problem) complain(answer.problem);
  show(service, file, answer, error, { json: !!flags.json, isJudged: !!judge && !answer.problem });
  if (flags.fix) apply(service, file, answer);
  return first?.problem ? COULD_NOT_RUN : error || answer.report ? REFUSED : 0;
}

/** Explains Coq's first error in a file or, for `-`, in the output of a build. Returns the exit status. */
export async function why(service: Service, input: string, flags: WhyFlags): Promise<number> {
  const given =
    input === "-" ? service.errorInOutput(new TextDecoder().decode(await buffer(process.stdin))) : undefined;
  if (input === "-" && !given) {
    complain("The input holds no error of Coq's. Coq prints them on the standard error: add 2>&1.");
    return 0;
  }
  const file = given?.file ?? input;
  const judge = flags.coq ? coqtopJudge(service.toplevel(file)) : undefined;
  try {
    return await explain(service, file, given, judge, flags);
  } finally {
    judge?.close();
  }
}
