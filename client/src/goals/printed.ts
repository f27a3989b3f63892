// The proof states that coq-lsp and VsRocq export, as the text that coqtop prints. Both give each piece either as a
// string or as a tree of Coq's pretty-printer, whose constructors begin with `Pp_` in one and `Ppcmd_` in the other.
import type { Position, Range } from "vscode-languageclient";

type Printed = string | readonly [string, ...unknown[]];

export interface CoqLspAnswer {
  readonly textDocument: { readonly uri: string; readonly version?: number };
  readonly position: Position;
  /** Of the sentence at the position, if there is one. */
  readonly range?: Range | null;
  readonly goals?: {
    readonly goals: readonly {
      readonly hyps: readonly { readonly names: readonly Printed[]; readonly def?: Printed; readonly ty: Printed }[];
      readonly ty: Printed;
    }[];
  };
  readonly messages?: readonly (Printed | { readonly text: Printed })[];
  readonly error?: Printed;
}

interface VsRocqProof {
  readonly goals: readonly {
    readonly hypotheses: readonly (Printed | { ids: readonly string[]; body?: string; _type: string })[];
    readonly goal: Printed;
  }[];
}

export interface VsRocqState {
  readonly range?: Range | null;
  readonly proof?: VsRocqProof;
  readonly pp_proof?: VsRocqProof;
  readonly messages?: readonly (readonly [severity: unknown, text: Printed])[];
  readonly pp_messages?: VsRocqState["messages"];
}

/** A box may start far along a line that nothing has broken. */
const MAX_INDENT = 24;

function isPrinted(value: object | string): value is Printed {
  return typeof value === "string" || Array.isArray(value);
}

/** The view wraps long lines itself, so only a vertical box breaks them here. A further line starts below its box. */
function textOf(whole: Printed): string {
  let text = "";
  function write(printed: Printed, margin: number, isVertical: boolean): void {
    const newLine = (offset: number): string => `\n${" ".repeat(Math.max(0, Math.min(MAX_INDENT, margin + offset)))}`;
    if (typeof printed === "string") return void (text += printed);
    const [constructor, first, second] = printed;
    switch (constructor.replace(/^Pp(cmd)?_/, "")) {
      case "string":
        return write(first as string, margin, isVertical);
      case "glue":
        return (first as Printed[]).forEach((each) => write(each, margin, isVertical));
      case "box": {
        const [kind, indent = 0] = first as [string, number?];
        return write(second as Printed, text.length - text.lastIndexOf("\n") - 1 + indent, kind === "Pp_vbox");
      }
      case "tag":
        return write(second as Printed, margin, isVertical);
      case "print_break":
        return void (text += isVertical ? newLine(second as number) : " ".repeat(first as number));
      case "force_newline":
        return void (text += newLine(0));
    }
  }
  write(whole, 0, false);
  return text;
}

function hypothesis(names: readonly Printed[], body: Printed | undefined, type: Printed): string {
  return `${names.map((name) => textOf(name)).join(", ")}${body ? ` := ${textOf(body)}` : ""} : ${textOf(type)}`;
}

/** Later lines are indented further, which tells them from the next hypothesis. */
function goal(hypotheses: readonly string[], conclusion: Printed): string {
  const context = hypotheses.map((each) => each.replaceAll("\n", "\n  "));
  return [...context, "============================", textOf(conclusion)].join("\n");
}

/** Each goal, and then each message. */
export function coqLspTexts({ goals, messages, error }: CoqLspAnswer): string[] {
  const printed = (goals?.goals ?? []).map(({ hyps, ty }) =>
    goal(
      hyps.map(({ names, def, ty }) => hypothesis(names, def, ty)),
      ty,
    ),
  );
  const said = [...(messages ?? []).map((each) => (isPrinted(each) ? each : each.text)), ...(error ? [error] : [])];
  return [...printed, ...new Set(said.map((each) => textOf(each)))];
}

export function vsRocqTexts({ proof, pp_proof, messages, pp_messages }: VsRocqState): string[] {
  const printed = ((proof ?? pp_proof)?.goals ?? []).map((each) =>
    goal(
      each.hypotheses.map((one) => (isPrinted(one) ? textOf(one) : hypothesis(one.ids, one.body, one._type))),
      each.goal,
    ),
  );
  const said = [...(messages ?? []), ...(pp_messages ?? [])];
  return [...printed, ...new Set(said.map(([, text]) => textOf(text)))];
}
