import type { Host } from "../workspace/host";
import { stepsBelow } from "../workspace/project/paths";

/** A host that takes the built-in files from another. */
export function withBuiltinFiles(host: Host, builtin: Host): Host {
  const { builtinFolder } = builtin;
  const at = (path: string): Host => (stepsBelow(builtinFolder, path) ? builtin : host);
  return {
    ...host,
    builtinFolder,
    stat: (path) => at(path).stat(path),
    list: (folder) => at(folder).list(folder),
    read: (path, maxBytes) => at(path).read(path, maxBytes),
    // A link must not lead out of the built-in folder, where the other host would take over.
    realPath: (path) => (at(path) === builtin ? path : host.realPath(path)),
  };
}
