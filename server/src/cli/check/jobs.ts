import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { nodeHost } from "../../hosts/node";
import { createService, type Service, type ServiceOptions } from "../../index";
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

/** Each thread reads the libraries for itself, which pays only over many files. */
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
  readonly inputs: readonly Input[];
  /** One number that all threads share: the index of the first input that none has taken. */
  readonly next: Int32Array;
}

/** What a worker thread does. */
export function takeInputs(): void {
  const { options, task, inputs, next } = workerData as Assignment;
  const service = createService(nodeHost(), options);
  for (let index: number, input: Input | undefined; (input = inputs[(index = Atomics.add(next, 0, 1))]);)
    parentPort?.postMessage([index, perform(service, task, input)]);
}

/** The outcome for each input, in their order whatever the number of threads. */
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
  const assignment: Assignment = { options, task, inputs, next: new Int32Array(new SharedArrayBuffer(4)) };
  const arrived = new Map<number, Outcome<T>>();
  let failure: Error | undefined;
  let wake = (): void => undefined;
  const workers = Array.from({ length: Math.min(jobs, inputs.length) }, () =>
    new Worker(__filename, { workerData: assignment })
      .on("message", ([index, outcome]: [number, Outcome<T>]) => (arrived.set(index, outcome), wake()))
      .on("error", (error: Error) => ((failure = error), wake())),
  );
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
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
