import { diagnose } from "../../server/src/features/diagnostics/diagnose";
import { finish } from "../../server/src/features/work";
import { rangeOf } from "../../server/src/workspace/positions";
import { openDocument } from "./engine";

/** The diagnostics of a text. `summary` has each as "line severity code". */
export function diagnosed(text: string, others: Record<string, string> = {}, options = {}) {
  const opened = openDocument(text, others, options);
  const diagnostics = finish(diagnose(opened.document));
  const summary = diagnostics.map(
    ({ place, severity, code }) => `${rangeOf(place).start.line + 1} ${severity} ${code}`,
  );
  return { ...opened, diagnostics, summary };
}
