import path from "node:path";
import { finish, type Report, type ServiceOptions } from "../../server/src/index";
import { edited, serviceOn } from "./service";

/**
 * The reports on a text. `summary` has each as "line severity code". A report's `fixes()` come with the `text` after
 * each, and with the `others` files that it changes.
 */
export function diagnosed(text: string, others: Record<string, string> = {}, options: ServiceOptions = {}) {
  // Small notations such as `two := 2` happen never to be printed, which most tests are not about.
  const opened = serviceOn(text, others, { disabledCodes: ["never-printed"], ...options });
  const { service, file, folder } = opened;
  const fixesOf = ({ range, code }: Report) =>
    finish(service.fixes(file, range))
      .filter(({ reports }) => reports.some((each) => each.code === code))
      .map((fix) => ({
        ...fix,
        text: edited(text, file, fix.changes),
        others: Object.fromEntries(
          Object.entries(others).map(([name, old]) => [name, edited(old, path.join(folder, name), fix.changes)]),
        ),
      }));
  const diagnostics = finish(service.reports(file)).map((report) => ({ ...report, fixes: () => fixesOf(report) }));
  const summary = diagnostics.map(({ range, severity, code }) => `${range.start.line + 1} ${severity} ${code}`);
  return { ...opened, diagnostics, summary };
}
