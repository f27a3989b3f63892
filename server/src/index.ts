// The front door: the whole engine, behind plain data in and out. The language server and the command line use no more.
import { actions, type Actions } from "./service/actions";
import { Context, type ServiceOptions } from "./service/context";
import { comparing, type Comparing } from "./service/diff";
import { documents, type Documents } from "./service/documents";
import { groupings, type Grouping } from "./service/grouping";
import { locating, type Locating } from "./service/locate";
import { printingQuestions, type PrintingQuestions } from "./service/printed";
import { project, type ProjectQuestions } from "./service/project";
import { reading, type Reading } from "./service/reading";
import { renaming, type Renaming } from "./service/rename";
import { reporting, type Reporting } from "./service/reports";
import { scopes, type Scopes } from "./service/scopes";
import { sheets, type Sheets } from "./service/sheet";
import { status, type StatusQuestions } from "./service/status";
import { explaining, type Explaining } from "./service/why";
import type { Host } from "./workspace/host";

export type * from "./service/actions";
export type { ServiceOptions } from "./service/context";
export * from "./service/data";
export type * from "./service/diff";
export type * from "./service/documents";
export type * from "./service/grouping";
export type * from "./service/locate";
export type * from "./service/printed";
export type * from "./service/project";
export type * from "./service/reading";
export type * from "./service/rename";
export type * from "./service/reports";
export type * from "./service/scopes";
export type * from "./service/sheet";
export type * from "./service/status";
export type * from "./service/why";
export type * from "./workspace/host";
export { withTimeout, type Attempt, type Judge, type Ruling } from "./toolkit/judge";
export { mayBeOfNotation } from "./features/why/message";
export * from "./toolkit/work";
export { CODE_ENTRIES, CODES } from "./features/rules/list";
export { printable, printableLine, toMarkdown } from "./toolkit/render";
export { TOKEN_MODIFIERS, TOKEN_TYPES } from "./features/semantic-tokens";
export { counted } from "./toolkit/wording/words";
export { LITERATE_PATTERNS, mayHoldCoq } from "./syntax/literate";
export { difference } from "./workspace/difference";
export { decodeSource } from "./workspace/source-text";
export { parseCoqArguments } from "./workspace/project/coq-arguments";
export { isProjectFile, PROJECT_FILE_NAMES } from "./workspace/project/projects";

/** A question names a file that is open, or else the path of one, which is then read for that question alone. */
export interface Service
  extends
    Documents,
    Reading,
    Reporting,
    Explaining,
    Actions,
    Grouping,
    PrintingQuestions,
    Renaming,
    Locating,
    Scopes,
    StatusQuestions,
    ProjectQuestions,
    Comparing,
    Sheets {}

export function createService(host: Host, options: ServiceOptions = {}): Service {
  const context = new Context(host, options);
  return {
    ...documents(context),
    ...reading(context),
    ...reporting(context),
    ...explaining(context),
    ...actions(context),
    ...groupings(context),
    ...printingQuestions(context),
    ...renaming(context),
    ...locating(context),
    ...scopes(context),
    ...status(context),
    ...project(context),
    ...comparing(context),
    ...sheets(context),
  };
}
