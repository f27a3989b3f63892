import { sheetSections, type Heading, type Row } from "../features/sheet/sheet";
import { missingDoubt } from "../resolve/analysis";
import { textAt } from "../toolkit/wording/words";
import type { Work } from "../toolkit/work";
import type { Context } from "./context";
import type { At, Location } from "./data";

export interface SheetRow extends Omit<Row, "example"> {
  /** A real use, from the file or else from its project. */
  readonly example: { readonly text: string; readonly location: Location } | null;
}

export interface SheetSection extends Heading {
  readonly rows: readonly SheetRow[];
}

export interface Sheet {
  readonly library: string;
  /** The open scopes from the top of the stack, the closed ones, the custom entries, then the abbreviations. */
  readonly sections: readonly SheetSection[];
  /** What is unknown, if the list may lack something. */
  readonly doubt: string | null;
}

export interface Sheets {
  /** The notations in force at a place: those that the project declares or the file uses, or else all. */
  sheet(at: At, all?: boolean): Work<Sheet>;
}

/** @internal */
export function sheets(context: Context): Sheets {
  const plainRow = ({ example, ...row }: Row): SheetRow => ({
    ...row,
    example: example ? { text: textAt(example).replace(/\s+/g, " "), location: context.locationOf(example) } : null,
  });
  return {
    *sheet(at, all = false) {
      const { document, offset } = yield* context.at(at);
      const state = document.stateAt(offset);
      const sections = yield* sheetSections(context.workspace, document, state, all);
      return {
        library: document.source.library,
        sections: sections.map((section) => ({ ...section, rows: section.rows.map(plainRow) })),
        doubt: missingDoubt(state) ?? null,
      };
    },
  };
}
