import { Plugins } from "../state/plugin";
import { derive } from "./derive";
import { elpi } from "./elpi";
import { equations } from "./equations";
import { hierarchyBuilder } from "./hierarchy-builder";
import { ltac2 } from "./ltac2";
import { morphisms } from "./morphisms";
import { ssreflect } from "./ssreflect";

export const PLUGINS = new Plugins([equations, ltac2, ssreflect, derive, elpi, hierarchyBuilder, morphisms]);
