import { version } from "../../../../package.json";
import { CODE_ENTRIES, type CodeEntry, type Location, type Severity } from "../../index";
import { fromOne, noteLine } from "./formats";
import type { FileReport } from "./reports";
import { Repository } from "./repository";

/** The format's own identifier. Nothing fetches it. */
const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** In a message of SARIF, braces hold a placeholder and brackets a link. */
function message(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, "$&$&").replace(/(\\*)([[\]])/g, "$1$1\\$2") };
}

function levelOf(severity: Severity): string {
  return severity === "error" || severity === "warning" ? severity : "note";
}

function ruleOf({ code, severity, explanation, example = [], cure }: CodeEntry): object {
  return {
    id: code,
    shortDescription: message(/^.*?\.(?= [A-Z`]|$)/s.exec(explanation)?.[0] ?? explanation),
    fullDescription: message(explanation),
    help: message([explanation, example.join("\n") || [], `Cure: ${cure}`].flat().join("\n\n")),
    defaultConfiguration: { level: levelOf(severity) },
  };
}

function resultOf(report: FileReport, ruleIndex: number): object {
  const repository = new Repository(report.file);
  const physical = ({ file, range }: Location): object => {
    const uri = repository.pathOf(file).split("/").map(encodeURIComponent).join("/");
    return { physicalLocation: { artifactLocation: { uri }, region: fromOne(range) } };
  };
  // A code host cannot show an installed library, so a note there becomes a line of the message.
  const inside = report.related.filter(({ file }) => repository.holds(file));
  const outside = report.related.filter((note) => !inside.includes(note)).map((note) => noteLine(note, repository));
  return {
    ruleId: report.code,
    ruleIndex,
    level: levelOf(report.severity),
    message: message([report.message, ...outside].join("\n")),
    locations: [physical(report)],
    relatedLocations: inside.map((note, id) => ({ id, ...physical(note), message: message(note.message) })),
  };
}

export function asSarif(reports: readonly FileReport[]): string {
  const codes = new Set(reports.map(({ code }) => code));
  const entries = CODE_ENTRIES.filter(({ code }) => codes.has(code));
  const results = reports.map((report) =>
    resultOf(
      report,
      entries.findIndex(({ code }) => code === report.code),
    ),
  );
  const driver = { name: "notascope", version, rules: entries.map(ruleOf) };
  const runs = [{ tool: { driver }, columnKind: "utf16CodeUnits", results }];
  return JSON.stringify({ $schema: SCHEMA, version: "2.1.0", runs }, null, 2);
}
