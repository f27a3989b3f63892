// The cause of a change is the first of the commands that decide it which the other version lacks.

import type { Analysis } from "../../resolve/analysis";
import { commandsBehindName, commandsBehindUse } from "../../resolve/provenance";
import type { ScopedUse } from "../../resolve/uses";
import { placeOf, type Place } from "../../syntax/source";
import type { Change } from "../../toolkit/comparison";
import type { Mention } from "../../toolkit/mentions";
import { placeOfSense } from "../../toolkit/sense";
import { quoted, textAt } from "../../toolkit/wording/words";
import { rangeOf } from "../../workspace/positions";
import { basename } from "../../workspace/project/paths";
import { regroupingCommands, type ComparedSentence } from "./changes";
import type { Versions } from "./versions";

export interface Cause {
  /** `removed` has its place in the old version. `edited` is the sentence of the use itself. */
  readonly kind: "new" | "removed" | "moved" | "edited";
  readonly place: Place;
}

function scopedUseOf(mention: Mention | undefined): ScopedUse | undefined {
  return mention && "use" in mention.sense ? mention.sense.use : undefined;
}

function decidingCommands({ state }: Analysis, mention: Mention | undefined, change: Change, name: string): Place[] {
  const scopes = [change.before, change.after].map((each) => scopedUseOf(each)?.choice.meaning?.scope);
  const use = scopedUseOf(mention);
  if (use) return commandsBehindUse(state, use, scopes);
  const declared = placeOfSense(mention?.sense);
  return [...(declared ? [declared] : []), ...commandsBehindName(state, name)];
}

/** Undefined if no command that differs can be singled out. */
export function causeOf(change: Change, pair: ComparedSentence, versions: Versions): Cause | undefined {
  const [old, current] = [pair.before.analysis, pair.after.analysis];
  const name = textAt(old.site.place(change.before.token));
  const [oldCommands = [], commands = []] = (
    change.kind === "grouping"
      ? [regroupingCommands(old, current), regroupingCommands(current, old)]
      : [decidingCommands(old, change.before, change, name), decidingCommands(current, change.after, change, name)]
  ).map((places) => places.filter(({ sentence }) => sentence.text !== ""));
  const own = current.site.place();
  const searches: [Cause["kind"], () => Place | undefined][] = [
    ["new", () => commands.find((place) => !versions.before.holds(place))],
    ["removed", () => oldCommands.find((place) => !versions.after.holds(place))],
    ["moved", () => commands.find((place) => !versions.before.holdsInPlace(place))],
    ["removed", () => oldCommands.find((place) => !versions.after.holdsInPlace(place))],
    ["edited", () => (pair.isEdited ? own : undefined)],
    ["moved", () => (versions.before.holdsInPlace(own) ? undefined : own)],
  ];
  for (const [kind, search] of searches) {
    const place = search();
    if (place) return { kind, place };
  }
  return undefined;
}

export function causeText(cause: Cause | undefined): string {
  if (!cause) return "A change of types, arguments or options";
  const { sentence } = cause.place;
  const where = `${basename(sentence.source.path ?? "")}:${rangeOf(placeOf(sentence)).start.line + 1}`;
  if (cause.kind === "edited") return `The edit of ${where}`;
  const verb = { new: "new in", removed: "removed from", moved: "moved to" }[cause.kind];
  return `${quoted(sentence.text.replace(/\.$/, ""))}, ${verb} ${where},`;
}
