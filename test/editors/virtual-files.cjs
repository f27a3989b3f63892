// An extension that serves FILES, by their names, as the folder course://school/lessons.
/* global FILES */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- the only way to VS Code's API
const { Disposable, EventEmitter, FileSystemError, FileType, workspace } = require("vscode");

function textOf({ path }) {
  const text = FILES[path.replace("/lessons/", "")];
  if (text === undefined) throw FileSystemError.FileNotFound(path);
  return text;
}

exports.activate = () =>
  workspace.registerFileSystemProvider("course", {
    onDidChangeFile: new EventEmitter().event,
    watch: () => Disposable.from(),
    stat(uri) {
      const isFolder = uri.path === "/lessons";
      return {
        type: isFolder ? FileType.Directory : FileType.File,
        size: isFolder ? 0 : textOf(uri).length,
        ctime: 0,
        mtime: 0,
      };
    },
    readDirectory: ({ path }) => (path === "/lessons" ? Object.keys(FILES).map((name) => [name, FileType.File]) : []),
    readFile: (uri) => new TextEncoder().encode(textOf(uri)),
    // VS Code refuses a provider that lacks one of these.
    writeFile() {},
    createDirectory() {},
    delete() {},
    rename() {},
  });
