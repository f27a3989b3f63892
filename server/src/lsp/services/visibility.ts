import type { Service } from "../service";
import { completionService } from "./completion";
import { inlayHintService } from "./inlay-hints";
import { referenceService } from "./references";
import { scopesViewService } from "./scopes-view";
import { semanticTokenService } from "./semantic-tokens";
import { symbolService } from "./symbols";

export const visibilityServices: readonly Service[] = [
  referenceService,
  inlayHintService,
  semanticTokenService,
  completionService,
  symbolService,
  scopesViewService,
];
