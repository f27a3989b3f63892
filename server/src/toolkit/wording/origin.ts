import type { Hit, Replay } from "../../state/log";
import { shortName } from "../../syntax/characters";
import type { Place } from "../../syntax/source";
import { rangeOf } from "../../workspace/positions";
import { code, excerpt, joined, link, say, type Line } from "../rich-text";
import { Brevity, roomFor, type View } from "./view";
import { textAt } from "./words";

const MAX_COMMAND = 50;
const MAX_EXPORTS = 3;

function lineOf(place: Place): string {
  return `line ${rangeOf(place).start.line + 1}`;
}

/** "on line 3" in the state's own file, and "in Coq.Lists.List" elsewhere. */
export function where(place: Place, { state, brevity }: View): Line {
  const { source } = place.sentence;
  if (source.path === state.file.source.path) return ["on ", link(lineOf(place), place)];
  return ["in ", link(brevity < Brevity.shortText ? source.library : shortName(source.library), place)];
}

/** A command and its line, in any file: "`Disable Notation two` on line 2 of beginner.v". */
export function commandAt(place: Place, view: View): Line {
  const { source, text } = place.sentence;
  const file = source === view.state.file.source ? "" : ` of ${shortName(source.library)}.v`;
  const command = view.brevity < Brevity.utmost ? [" by ", excerpt(text.replace(/\.$/, ""), roomFor(70, view))] : [];
  return [...command, " on ", link(lineOf(place) + file, place)];
}

/** Of a command that imports many modules, only the one that matters is shown. */
function importCommand({ place }: Replay, view: View): Line {
  if (view.brevity >= Brevity.noImportCommand) return [" ", ...where(place, view)];
  const { text } = place.sentence;
  const shown =
    text.length <= MAX_COMMAND
      ? [" by ", code(text.replace(/\.$/, ""))]
      : [" with ", code(text.slice(place.start, place.end))];
  return [...shown, " ", ...where(place, view)];
}

/** The files whose `Export` commands passed an effect on, outermost first. */
function exporters({ exports }: Hit, declared: Place): Line {
  const places: Place[] = [];
  for (let step = exports; step; step = step.outer) {
    const { source } = step.place.sentence;
    if (source !== (places[0] ?? declared).sentence.source) places.unshift(step.place);
  }
  const names: Line[] = places.map((place) => [link(shortName(place.sentence.source.library), place)]);
  if (names.length > MAX_EXPORTS) names.splice(1, names.length - 2, ["…"]);
  return names.length === 0 ? [] : [" (exported by ", ...joined(names, " → "), ")"];
}

/** How an effect that is written at `declared` got here, to follow the mention of that place. */
export function broughtBy(hit: Hit | undefined, declared: Place, view: View): Line {
  if (!hit?.replay || view.brevity >= Brevity.noRivalBodies) return [];
  const { replay } = hit;
  if (replay.place.sentence.text === "")
    return replay.kind === "import" && !replay.module.path.endsWith(".Init.Prelude")
      ? [", imported by the project's options with ", code(replay.module.path)]
      : [", part of the prelude"];
  const exports = view.brevity < Brevity.noExports ? exporters(hit, declared) : [];
  return [replay.kind === "include" ? ", included" : ", imported", ...importCommand(replay, view), ...exports];
}

/** "in Coq.ZArith.BinInt, imported by `Require Import ZArith` on line 1" */
export function origin(place: Place, hit: Hit | undefined, view: View): Line {
  return [...where(place, view), ...broughtBy(hit, place, view)];
}

/** A place that has to do with a report. */
export interface Note {
  readonly place: Place;
  readonly message: Line;
  /** It is a step in a chain of exports, which few readers need. */
  readonly isDetail?: boolean;
}

/** The module's name in the command that brought an effect; undefined if no command did, as for the prelude. */
export function importOf({ replay }: Hit): Place | undefined {
  return replay && replay.place.sentence.text !== "" ? replay.place : undefined;
}

/** Notes on a declaration, on the `Export` by which the imported module has it, and on the import that brought it. */
export function trail(place: Place, hit: Hit | undefined, message: Line): Note[] {
  const imported = hit && importOf(hit);
  if (!imported) return [{ place, message }];
  let exported = hit.exports;
  while (exported?.outer) exported = exported.outer;
  const name = textAt(imported);
  return [
    { place, message },
    ...(exported
      ? [{ place: exported.place, message: say`${name} has it through ${textAt(exported.place)}.`, isDetail: true }]
      : []),
    { place: imported, message: say`It comes in with ${name}.` },
  ];
}
