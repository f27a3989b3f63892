import type { Name } from "../../syntax/terms/term";
import { findConstant } from "../names";
import { Key } from "../effects";
import type { Log } from "../log";
import { openStatement } from "../proofs";
import type { Site } from "../site";
import { emptyState, GLOBAL, withEffect, withGap, withLoaded, withReplay, type State } from "../state";
import { makeConstant } from "./definitions";

function redo(state: State, { effect, replay, reach }: Log): State {
  if (effect) return withEffect(state, effect, reach);
  return replay ? withReplay(state, { ...replay, before: state }, reach) : state;
}

/** The state with what a statement declared taken out, and what came within its proof kept. */
function withoutStatement(state: State, statement: Site): State {
  return withLoaded(state.log.since(statement.after.log).reduce(redo, statement.state), state.loaded);
}

/** The state before the newest constant or module of this file that has a name. */
function stateBefore(state: State, name: string): State | undefined {
  const { site } = findConstant(state, name)?.declaration ?? {};
  if (site?.state.file === state.file) return site.state;
  return state.log.latest(Key.module(name), ({ effect, replay }) =>
    effect.kind === "module" && !replay ? effect.before : undefined,
  );
}

export function executeTakeBack(site: Site, name: Name | "Initial" | undefined): State {
  const { state, header } = site;
  const unfollowed = (): State => withGap(state, site.place(), "command", header.word);
  if (name === "Initial") return initialState(state);
  if (header.word === "Reset") return name ? (stateBefore(state, name.name) ?? unfollowed()) : state;
  const statement = header.word === "Defined" && !name ? undefined : openStatement(state);
  if (!statement) return state;
  if (header.word === "Restart") return statement.after;
  // Which sentences it takes back matters only if one in this proof has changed the state.
  if (header.word === "Undo") return state === statement.after ? state : unfollowed();
  const aborted = withoutStatement(state, statement);
  if (header.word === "Abort" || !name) return aborted;
  const constant = makeConstant(state, name.name, { role: "generated", site });
  return withEffect(aborted, { kind: "constant", constant, keys: [name.name] }, GLOBAL);
}

/** The state before the first sentence: what the prelude and Coq's options bring has no text. */
function initialState(state: State): State {
  const isPreloaded = ({ replay }: Log): boolean => replay?.place.sentence.text === "";
  const start = emptyState(state.file);
  const imported = state.log.since(start.log).filter(isPreloaded).reduce(redo, start);
  return withLoaded(imported, state.loaded.since(start.loaded).findLast(isPreloaded) ?? start.loaded);
}
