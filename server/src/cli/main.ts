import { AS_JOB, takeInputs } from "./check/jobs";
import { runProgram } from "./program";

const words = process.argv.slice(2);
if (process.send && words[0] === AS_JOB) takeInputs();
else void runProgram(words);
