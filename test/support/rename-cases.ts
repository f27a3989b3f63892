import { basename } from "node:path";
import { finish } from "../../server/src/index";
import { edited, serviceOn } from "./service";

/** The files that a renaming changes, or else its refusal as `File.v:line: reason`. */
export function renamed(marked: string, newName: string, others: Record<string, string> = {}) {
  const { service, at } = serviceOn(marked, others);
  const answer = finish(service.rename(at, newName))!;
  if ("reason" in answer)
    return `${basename(answer.location.file)}:${answer.location.range.start.line + 1}: ${answer.reason}`;
  return Object.fromEntries(
    answer.changes.map(({ file }) => [basename(file), edited(service.text(file), file, answer.changes)]),
  );
}

/** `«old|new»` is what changes. */
const CASES: [title: string, newName: string, text: string][] = [
  [
    "a symbol with its reservation, format, toggle, Locate and unfold",
    "⊕",
    `Reserved Notation "x «+++|⊕» y" (at level 50, format "'[' x  «+++|⊕»  '/' y ']'").
     Definition add (x y : nat) := x + y.
     Notation "x «+++|⊕» y" := (add x y).
     Notation "## x" := (x «+++|⊕» x) (at level 20).
     Locate "«+++|⊕»". Print Notation "_ «+++|⊕» _". Disable Notation "_ «+++|⊕» _" (only printing).
     Goal 1 «‸+++|⊕» 1 = 2. unfold "«+++|⊕»". (* +++ *) reflexivity. Qed.`,
  ],
  [
    "a where clause, to a word",
    "plus2",
    `Reserved Notation "a «+++|'plus2'» b" (at level 50).
     Fixpoint f a b := match a with O => b | S p => S (p «+++|plus2» b) end where "a «‸+++|'plus2'» b" := (f a b : nat).
     Locate "«+++|plus2»".`,
  ],
  [
    "a meaning whose level is the prelude's, and none of its rivals",
    "⊕",
    `Declare Scope s. Delimit Scope s with s.
«|Reserved Notation "a ⊕ b" (at level 50, left associativity).\n»Infix "«+|⊕»" := andb : s.
Check (true «‸+|⊕» false «+|⊕» true)%s. Check 1 + 2.
Disable Notation "+" (all).«|\nDisable Notation "⊕" (all).»`,
  ],
  [
    "the meaning that gave a rival its level",
    "**",
    `Declare Scope s.
«|Reserved Infix "+++" (at level 45, right associativity).\n»Infix "«‸+++|**»" := plus (at level 45, right associativity, only parsing).
Infix "+++" := andb : s. Check 1 «+++|**» 2.`,
  ],
  [
    "a reservation with all its meanings",
    "**",
    `Declare Scope s. Reserved Infix "«‸+++|**»" (at level 45). Infix "«+++|**»" := plus. Infix "«+++|**»" := andb : s.`,
  ],
  [
    "a separator",
    ";;",
    `Notation "<< x «;|;;» .. «;|;;» y >>" := (cons x .. (cons y nil) ..). Check << 1 «‸;|;;» 2 «;|;;» 3 >>. Check << 1 >>.`,
  ],
  [
    "a word, and the twin that prints it",
    "%%%",
    `Notation "x «'op'|%%%» y" := (x + y) (at level 50, only parsing).
     Notation "x «'op'|%%%» y" := (x + y) (at level 50, only printing). Check 1 «‸op|%%%» 2.`,
  ],
  [
    "an abbreviation, and not its namesakes",
    "deux",
    `Module M. Notation «two|deux» := S. End M. Import M(«two|deux»). Check M.«‸two|deux» 1. Check fun two : nat => two.
     Disable Notation «two|deux». Enable Notation M.«two|deux». Module N. Notation two := 3. Check two. End N.`,
  ],
  [
    "a scope",
    "t_scope",
    `Declare Scope «‸s|t_scope». Delimit Scope «s|t_scope» with s. Bind Scope «s|t_scope» with bool. Notation "!" := true : «s|t_scope».
     Open Scope «s|t_scope». Print Scope «s|t_scope».
Undelimit Scope «s|t_scope». Definition f (b : bool) := b. Arguments f _%_«s|t_scope». Delimit Scope «s|t_scope» with s. Check fun s => (s && !%s)%bool. Disable Notation (all) : «s|t_scope».`,
  ],
  [
    "a key",
    "T",
    `Declare Scope s. Delimit Scope s with «s|T». Notation "!" := true : s. Definition f (b : bool) := b.
     Arguments f _%_«s|T». Check !%«‸s|T». Check f !. Locate "!"%«s|T».`,
  ],
];

/** Each has a title, the new name, the marked text and the result. Real Coq is asked to compile both. */
export const RENAME_CASES = CASES.map(
  ([title, newName, text]) =>
    [title, newName, text.replace(/«(.*?)\|.*?»/gs, "$1"), text.replace(/«.*?\|(.*?)»/gs, "$1")] as const,
);
