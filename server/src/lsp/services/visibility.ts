import type { Handlers } from "../handlers";
import { completionHandlers } from "./completion";
import { goalHandlers } from "./goals";
import { inlayHintHandlers } from "./inlay-hints";
import { referenceHandlers } from "./references";
import { scopesViewHandlers } from "./scopes-view";
import { semanticTokenHandlers } from "./semantic-tokens";
import { symbolHandlers } from "./symbols";

export const visibilityHandlers: readonly Handlers[] = [
  referenceHandlers,
  inlayHintHandlers,
  semanticTokenHandlers,
  completionHandlers,
  symbolHandlers,
  scopesViewHandlers,
  goalHandlers,
];
