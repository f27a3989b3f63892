// The answers to the server's own requests: see docs/protocol.md.
import type { Location, WorkspaceEdit } from "vscode-languageclient/node";

export type Standing = "chosen" | "hidden" | "scope closed" | "disabled" | "only printing";

export interface Status {
  text: string;
  /** Lines of plain text. */
  detail: string[];
  level: "ok" | "warning";
}

export interface LocateResult {
  kind: "notation" | "abbreviation";
  pattern: string;
  meaning: string;
  scope: string | null;
  entry: string;
  level: number | null;
  state: Standing | "not imported";
  disabledFor: ("parsing" | "printing")[];
  library: string;
  location: Location;
  command: string | null;
  import: string | null;
  edit: WorkspaceEdit | null;
}

export interface WrittenCommand {
  text: string;
  location: Location;
}

export interface ScopeRow {
  id: string;
  scope: string | null;
  keys: string[];
  notationCount: number;
  disabledCount: number;
  openedBy: WrittenCommand | null;
  importedFrom: (WrittenCommand & { library: string }) | null;
}

export interface ScopeNotation {
  id: string;
  pattern: string;
  body: string;
  entry: string;
  state: Standing;
  enabled: boolean;
  deprecated: boolean;
  library: string;
  location: Location;
}

export interface ChangedUse {
  location: Location;
  /** Null stands for no meaning. */
  before: string | null;
  after: string | null;
  certain: boolean;
}

/** The `data` of a toggle's code action, with its title. */
export interface ToggleChoice {
  title: string;
  textDocument: { uri: string };
}

export interface Answers {
  "notascope/status": Status;
  "notascope/locate": { query: string | null; results: LocateResult[] };
  "notascope/scopes": { stack: ScopeRow[]; closed: ScopeRow[] } | null;
  "notascope/scopeNotations": ScopeNotation[];
  "notascope/switch":
    { title: string; edit: WorkspaceEdit; consequences: ChangedUse[] } | { title: string; unavailable: string };
  "notascope/consequences": { title: string; edit?: WorkspaceEdit; uses: ChangedUse[] } | null;
}
