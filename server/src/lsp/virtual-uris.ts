import { URI } from "vscode-uri";
import type { Uris } from "./uris";

const BUILTIN_SCHEME = "notascope-builtin";
export const BUILTIN_FOLDER = `/${BUILTIN_SCHEME}`;

/** A path is that of its URI, whatever the scheme. It goes back to the scheme of the nearest folder that was seen. */
export function virtualUris(): Uris {
  const origins = new Map<string, URI>();
  function originOf(path: string): URI | undefined {
    const parent = path.slice(0, path.lastIndexOf("/"));
    return origins.get(path) ?? (path === "" ? undefined : originOf(parent));
  }
  return {
    pathOf(text) {
      const uri = URI.parse(text);
      if (uri.scheme === "untitled") return undefined;
      if (uri.scheme === BUILTIN_SCHEME) return BUILTIN_FOLDER + uri.path;
      const known = originOf(uri.path);
      if (known?.scheme !== uri.scheme || known.authority !== uri.authority) origins.set(known ? uri.path : "", uri);
      return uri.path || "/";
    },
    uriOf(path) {
      if (path.startsWith(`${BUILTIN_FOLDER}/`))
        return URI.from({ scheme: BUILTIN_SCHEME, path: path.slice(BUILTIN_FOLDER.length) }).toString();
      return (originOf(path) ?? URI.file("/")).with({ path }).toString();
    },
  };
}
