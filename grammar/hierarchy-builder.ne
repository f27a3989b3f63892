# Hierarchy Builder: see server/src/plugins/hierarchy-builder.ts.

command -> hb_declaration | hb_instance | hb_export

hb_declaration -> ("HB.mixin" | "HB.factory" | "HB.structure" | "HB.lock" | "HB.builders" | "HB.declare") attributes:? (inductive | definition | context)
hb_instance -> "HB.instance" attributes:? definition
hb_export -> "HB.export" name | "HB.reexport" name:? | "HB.end"
