import { subjectOf, type Locality } from "../syntax/outline";
import { supports } from "../syntax/versions";
import { Key, type Topic } from "./effects";
import type { Site } from "./site";
import { GLOBAL, inSection, LOCAL, withEffect, type State } from "./state";

const KEYS = [Key.automation];

/** By a command's first word, or its first two. */
const TOPICS: ReadonlyMap<string, Topic> = new Map([
  ["Hint", "hint"],
  ["Remove Hints", "hint"],
  ["Instance", "instance"],
  ["Existing Instance", "instance"],
  ["Existing Instances", "instance"],
  ["Declare Instance", "instance"],
  ["Typeclasses Opaque", "instance"],
  ["Typeclasses Transparent", "instance"],
  ["Add Parametric", "instance"],
  ["Add Morphism", "instance"],
  ["Add Relation", "instance"],
  ["Add Setoid", "instance"],
  ["Canonical", "canonical"],
  ["Opaque", "opacity"],
  ["Transparent", "opacity"],
  ["Strategy", "opacity"],
  ["Add Ring", "solver"],
  ["Add Field", "solver"],
  ["Add Zify", "solver"],
  ["Obligation Tactic", "obligations"],
  ["Generalizable", "generalizable"],
]);

const FIRST_WORDS: ReadonlySet<string> = new Set([...TOPICS.keys()].map((words) => words.replace(/ .*/, "")));

function topicOf({ header, sentence }: Site): Topic | undefined {
  const { word } = header;
  if (!FIRST_WORDS.has(word)) return undefined;
  return TOPICS.get(word) ?? TOPICS.get(`${word} ${subjectOf(sentence.text, header).text}`);
}

function localityOf({ header: { locality, word }, state }: Site, topic: Topic): Locality {
  if (topic === "canonical") return locality === "local" ? "local" : "export";
  if (locality) return locality;
  if (inSection(state) || topic === "generalizable") return "local";
  if (topic === "opacity") return word === "Strategy" ? "global" : "local";
  return topic === "solver" || supports(state.file, "hintsNeedImport") ? "export" : "global";
}

/** Files what a command tells Coq's searches, if anything. */
export function withAutomation(state: State, site: Site, topic = topicOf(site)): State {
  if (!topic) return state;
  const locality = localityOf(site, topic);
  const effect = { kind: "automation", topic, isGlobal: locality === "global", site, keys: KEYS } as const;
  // A local `Opaque` stands in many proofs, and reaches no one else.
  if (locality === "local") return topic === "hint" ? withEffect(state, effect, LOCAL) : state;
  return withEffect(state, effect, GLOBAL);
}
