// Each front is loaded on demand, so that an editor's server starts without the command line's parser.
if (process.argv.slice(2).join(" ") === "lsp --stdio") {
  void import("../lsp/server").then(({ startServer }) => startServer());
} else {
  void import("./program").then(({ runProgram }) => runProgram(process.argv.slice(2)));
}
