import type { Site } from "../../state/site";
import type { Side } from "../../syntax/commands/command";
import type { Span } from "../../syntax/source";
import { CONSTR } from "../../syntax/terms/rule";

/** The clauses of a toggle, each as it is to be written. */
export interface ToggleClauses {
  readonly enables: boolean;
  /** A quoted string, or an abbreviation's name. */
  readonly subject?: string | undefined;
  readonly term?: string | undefined;
  readonly all?: boolean;
  readonly only?: Side | undefined;
  readonly entries?: readonly string[];
  /** A scope's name, or `no scope`. */
  readonly scope?: string | undefined;
}

/** A toggle in Coq's own spelling, with its final dot. */
export function toggleText({ enables, subject, term, all, only, entries = [], scope }: ToggleClauses): string {
  const flags = [
    all && "all",
    only && `only ${only}`,
    ...entries.map((entry) => (entry === CONSTR ? "in constr" : `in custom ${entry}`)),
  ].filter(Boolean);
  const clauses = [subject, term && `:= ${term}`, flags.length > 0 && `(${flags.join(", ")})`, scope && `: ${scope}`];
  return `${[enables ? "Enable Notation" : "Disable Notation", ...clauses].filter(Boolean).join(" ")}.`;
}

/** For a toggle in a proposed spelling, the text that replaces `span`: all of it after `Local` or its attributes. */
export function officialRewriting({ command, header, sentence }: Site): { span: Span; text: string } | undefined {
  if (command.kind !== "toggle" || !command.proposed) return undefined;
  const written = ({ start, end }: Span): string => sentence.text.slice(start, end);
  const { string, names, term, entries, scope } = command;
  const text = toggleText({
    ...command,
    subject: string ? written(string) : names.map(written).join(" "),
    term: term && written(term),
    entries: entries.map(({ name }) => name),
    scope: scope === "no scope" ? scope : scope?.name,
  });
  return { span: { start: header.start, end: sentence.text.length }, text };
}
