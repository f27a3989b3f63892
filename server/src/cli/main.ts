import { isMainThread } from "node:worker_threads";
import { takeInputs } from "./check/jobs";
import { runProgram } from "./program";

if (isMainThread) void runProgram(process.argv.slice(2));
else takeInputs();
