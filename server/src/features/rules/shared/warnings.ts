import { settingsOf } from "../../../resolve/declarations";
import type { Site } from "../../../state/site";
import { readAttributes } from "../../../syntax/commands/attributes";
import { holds } from "../../../syntax/outline";
import { supports } from "../../../syntax/versions";
import { insert } from "../../../toolkit/edits";
import type { Severity } from "../../../toolkit/report";
import { propose, type Proposal } from "../../../toolkit/trial/proposal";
import type { RuleContext } from "../rule";

/** One of Coq's warnings: its name, then the categories that it is in. */
export type CoqWarning = readonly [name: string, ...categories: string[]];

/** `-w`, then each `Set Warnings` before a position of the log. */
function flagsAt({ document, site }: RuleContext, position?: number): string {
  let flags = document.project.fileOptions(document.path).warnings;
  for (const value of settingsOf(position === undefined ? site.state : site.after, "Warnings", position))
    flags = typeof value === "string" ? `${flags},${value}` : "";
  return flags;
}

function severityUnder(flags: string, warning: CoqWarning): Severity | undefined {
  for (const flag of flags.split(/[ ,]+/).reverse()) {
    if (flag === "none") return undefined;
    const name = flag.replace(/^[+-]/, "");
    if (name !== "all" && name !== "default" && !warning.includes(name)) continue;
    return flag.startsWith("-") ? undefined : flag.startsWith("+") ? "error" : "warning";
  }
  return "warning";
}

/**
 * How Coq reports a warning in a sentence; undefined if it is switched off. An import can switch warnings itself, so
 * a warning about one of its effects gives that effect's `position`.
 */
export function severityOf(warning: CoqWarning, context: RuleContext, position?: number): Severity | undefined {
  const attributes = readAttributes(context.site.header);
  return severityUnder(
    [flagsAt(context, position), attributes.get("warnings"), attributes.get("warning")].join(","),
    warning,
  );
}

/** The same for a warning of the parser, which comes before the command's own attributes are read. */
export function parserSeverityOf(warning: CoqWarning, context: RuleContext): Severity | undefined {
  return severityUnder(flagsAt(context), warning);
}

/** An attribute may not stand before these. */
const CONTROLS = ["Time", "Instructions", "Timeout", "Redirect"];

/** For trouble that may be meant. Coq takes the attribute once. */
export function silencing(site: Site, [name]: CoqWarning): Proposal[] {
  const { header, sentence, state } = site;
  const hasControl = CONTROLS.some((word) => holds(sentence.text.slice(0, header.start), word));
  if (!supports(state.file, "warningAttribute") || hasControl || header.attributes.includes("warning")) return [];
  return [propose("Keep it, and silence the warning for this command", insert(site, 0, `#[warning="-${name}"] `))];
}
