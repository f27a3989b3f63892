export { boundaryIn, runFile, runSentence } from "../state/run";
