import type { Site } from "../../../state/site";
import { say } from "../../../toolkit/rich-text";
import type { SiteProblem } from "../../../state/site";
import type { RuleReport } from "../rule";
import { blame } from "./blame";

/** What a report on a library or a module that was not found says. */
export function notFound(site: Site, { span, message }: SiteProblem): RuleReport {
  return { span: blame(site, span), cause: () => say`${message} Answers below this line are uncertain.` };
}
