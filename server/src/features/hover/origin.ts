import type { Hit, Replay } from "../../state/log";
import type { State } from "../../state/state";
import { shortName } from "../../syntax/characters";
import type { Place } from "../../syntax/source";
import { rangeOf } from "../../workspace/positions";
import { code, excerpt, joined, link, type Block, type Line } from "../rich-text";

const MAX_COMMAND = 50;
const MAX_EXPORTS = 3;

/** "on line 3" in the state's own file, and "in Coq.Lists.List" elsewhere. */
export function where(place: Place, state: State): Line {
  const { source } = place.sentence;
  return source === state.file.source
    ? ["on ", link(`line ${rangeOf(place).start.line + 1}`, place)]
    : ["in ", link(source.library, place)];
}

/** A command and its place: "`Open Scope Z_scope` on line 2". */
export function commandAt(place: Place, state: State): Line {
  return [excerpt(place.sentence.text.replace(/\.$/, ""), 70), " ", ...where(place, state)];
}

/** Of a command that imports many modules, only the one that matters is shown. */
function importCommand({ place }: Replay, state: State): Line {
  const { text } = place.sentence;
  const verb = /^[^]*?\b(?:Import|Export|Include)\b/.exec(text)?.[0];
  if (text.length <= MAX_COMMAND || verb === undefined) return commandAt(place, state);
  return [excerpt(`${verb} … ${text.slice(place.start, place.end)}`, 90), " ", ...where(place, state)];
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
export function broughtBy(hit: Hit | undefined, declared: Place, state: State): Line {
  if (!hit?.replay) return [];
  const { replay } = hit;
  if (replay.place.sentence.text === "")
    return replay.kind === "import" && !replay.module.path.endsWith(".Init.Prelude")
      ? [", imported by the project's options with ", code(replay.module.path)]
      : [", part of the prelude"];
  const verb = replay.kind === "include" ? "included" : "imported";
  return [`, ${verb} by `, ...importCommand(replay, state), ...exporters(hit, declared)];
}

/** "in Coq.ZArith.BinInt, imported by `Require Import ZArith` on line 1" */
export function origin(place: Place, hit: Hit | undefined, state: State): Line {
  return [...where(place, state), ...broughtBy(hit, place, state)];
}

export function builtinNote(place: Place | undefined): Block[] {
  return place?.sentence.source.builtin
    ? [["No Coq was found: this rests on Notascope's built-in files, which hold a part of the standard library."]]
    : [];
}
