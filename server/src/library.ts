// What `import … from "notascope"` gives: the service, and the hosts to run it on.
export * from "./index";
export { coqtopJudge, type CoqtopJudge, type JudgeLimits } from "./hosts/coqtop";
export { fetchingHost, type AsynchronousFiles, type FetchingHost } from "./hosts/fetching";
export { memoryHost, type MemoryHost } from "./hosts/memory";
export { nodeHost } from "./hosts/node";
