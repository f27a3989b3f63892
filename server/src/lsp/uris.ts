import { URI } from "vscode-uri";

/** Between the editor's URIs and the host's paths. */
export interface Uris {
  /** Undefined for a URI that names no file, such as an unsaved document's. */
  pathOf(uri: string): string | undefined;
  uriOf(path: string): string;
}

/** The path that a `file:` URI names; undefined for any other URI, such as an unsaved document's. */
export function pathOfUri(uri: string, platform: NodeJS.Platform = process.platform): string | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  let parsed: URI;
  try {
    parsed = URI.parse(uri);
  } catch {
    return undefined;
  }
  const isLocal = parsed.authority === "" || parsed.authority === "localhost";
  const path = isLocal ? parsed.path : `//${parsed.authority}${parsed.path}`;
  return platform === "win32" ? upperCaseDrive(path.replace(/^\/(?=[a-z]:)/i, "").replaceAll("/", "\\")) : path;
}

/** A path's URI, spelled as VS Code spells it. */
export function uriOfPath(path: string, platform: NodeJS.Platform = process.platform): string {
  if (platform !== "win32") return URI.from({ scheme: "file", path }).toString();
  const plain = path.replace(/^\\\\\?\\UNC\\/, "\\\\").replace(/^\\\\\?\\/, "");
  return URI.file(plain.replaceAll("\\", "/")).toString();
}

function upperCaseDrive(path: string): string {
  return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}
