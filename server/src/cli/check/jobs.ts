import { fork } from "node:child_process";
import { availableParallelism } from "node:os";
import { nodeHost } from "../../hosts/node";
import { createService, type Service, type ServiceOptions } from "../../index";
import { UsageError } from "../output";
import { reportsOf } from "./reports";

/** A file, and its text if that does not come from the disk. */
export interface Input {
  readonly file: string;
  readonly text?: string;
  /** Why what came in place of the file has no text. */
  readonly problem?: string;
}

const TASKS = {
  reports: (service: Service, input: Input) => reportsOf(service, input, "none"),
  preferredFixes: (service: Service, input: Input) => reportsOf(service, input, "preferred"),
  allFixes: (service: Service, input: Input) => reportsOf(service, input, "all"),
};

type Task = keyof typeof TASKS;
export type Outcome<T extends Task> = { readonly result: ReturnType<(typeof TASKS)[T]> } | { readonly fault: string };

/** Each job reads the libraries for itself, which pays only over many files. */
const FILES_PER_JOB = 40;
const MAX_DEFAULT_JOBS = 8;

export function defaultJobs(fileCount: number): number {
  return Math.max(1, Math.min(availableParallelism(), MAX_DEFAULT_JOBS, Math.floor(fileCount / FILES_PER_JOB)));
}

/** The other files can still be checked after a fault in one. */
function perform<T extends Task>(service: Service, task: T, input: Input): Outcome<T> {
  try {
    return { result: TASKS[task](service, input) as ReturnType<(typeof TASKS)[T]> };
  } catch (error) {
    return { fault: error instanceof Error ? (error.stack ?? error.message) : String(error) };
  }
}

interface Assignment {
  readonly options: ServiceOptions;
  readonly task: Task;
  readonly index: number;
  readonly input: Input;
}

/** The argument that makes the program a job of another's. */
export const AS_JOB = "--as-job";

/** As for the extension's server. Each job compiles the engine anew, and inlining would be a fifth of all its work. */
const NODE_FLAGS = ["--no-turbo-inlining"];

/** What a job's process does. It ends with the process that started it. */
export function takeInputs(): void {
  let service: Service | undefined;
  process.on("message", ({ options, task, index, input }: Assignment) => {
    const outcome = perform((service ??= createService(nodeHost(), options)), task, input);
    process.send?.([index, outcome], () => undefined);
  });
}

/** The outcome for each input, in their order whatever the number of jobs. */
export async function* outcomes<T extends Task>(
  options: ServiceOptions,
  task: T,
  inputs: readonly Input[],
  jobs: number,
): AsyncGenerator<[Input, Outcome<T>]> {
  if (Math.min(jobs, inputs.length) === 1) {
    const service = createService(nodeHost(), options);
    for (const input of inputs) yield [input, perform(service, task, input)];
    return;
  }
  const waiting = inputs.map((input, index): Assignment => ({ options, task, index, input })).reverse();
  const arrived = new Map<number, Outcome<T>>();
  let failure: Error | undefined;
  let wake = (): void => undefined;
  const fail = (error: Error): void => ((failure ??= error), wake());
  const processes = Array.from({ length: Math.min(jobs, inputs.length) }, () => {
    const job = fork(__filename, [AS_JOB], {
      execArgv: [...process.execArgv, ...NODE_FLAGS],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    const assign = (): void => {
      const next = waiting.pop();
      if (next) job.send(next);
    };
    job.on("message", ([index, outcome]: [number, Outcome<T>]) => (arrived.set(index, outcome), assign(), wake()));
    job.on("error", fail);
    job.on("exit", (status, signal) =>
      fail(
        new UsageError(
          `A job has ended early, with ${signal ?? `status ${status}`}. If memory ran out, use fewer --jobs.`,
        ),
      ),
    );
    // With a second input in hand, a job does not wait while its answer is printed.
    assign();
    assign();
    return job;
  });
  try {
    for (const [index, input] of inputs.entries()) {
      let outcome: Outcome<T> | undefined;
      while (!(outcome = arrived.get(index))) {
        if (failure) throw failure;
        await new Promise<void>((resolve) => (wake = resolve));
      }
      arrived.delete(index);
      yield [input, outcome];
    }
  } finally {
    for (const job of processes) job.kill();
  }
}
