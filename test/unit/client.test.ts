import { describe, expect, test } from "vitest";
import { coqLspTexts, vsRocqTexts } from "../../client/src/goals/printed";
import { BUILTIN_FOLDER, virtualUris } from "../../server/src/lsp/virtual-uris";

const BAR = "============================";

describe("a proof checker's state becomes the text that coqtop prints", () => {
  test("from coq-lsp, with a local definition, a tree and an error that is also a message", () => {
    const lines = [
      "Pp_glue",
      [
        ["Pp_string", "A /\\"],
        ["Pp_print_break", 1, 0],
        ["Pp_string", "B"],
      ],
    ];
    const hyps = [
      { names: ["x"], def: "1", ty: "nat" },
      { names: ["H", "K"], def: null, ty: ["Pp_box", ["Pp_vbox", 0], lines] },
    ];
    const goals = { goals: [{ hyps, ty: ["Pp_box", ["Pp_hvbox", 0], lines] }] };
    expect(coqLspTexts({ goals, messages: [{ level: 1, text: "No." }], error: "No." })).toEqual([
      `x := 1 : nat\nH, K : A /\\\n  B\n${BAR}\nA /\\ B`,
      "No.",
    ]);
  });

  test("from VsRocq when it is set to send strings, and outside a proof", () => {
    const pp_proof = { goals: [{ hypotheses: [{ ids: ["a", "b"], body: null, _type: "Z" }], goal: "a = b" }] };
    expect(vsRocqTexts({ proof: null, pp_proof, pp_messages: [[3, "Done."]] })).toEqual([
      `a, b : Z\n${BAR}\na = b`,
      "Done.",
    ]);
    expect(vsRocqTexts({ proof: null, messages: [] })).toEqual([]);
  });
});

test("in a worker, a path goes back to the scheme of its folder", () => {
  const uris = virtualUris();
  expect(["vscode-vfs://github/owner/course", "memory:/notes"].map(uris.pathOf)).toEqual(["/owner/course", "/notes"]);
  expect(uris.uriOf("/owner/course/week 1/A.v")).toBe("vscode-vfs://github/owner/course/week%201/A.v");
  expect(uris.uriOf("/notes/B.v")).toBe("memory:/notes/B.v");
  expect(uris.pathOf(uris.uriOf(`${BUILTIN_FOLDER}/theories/Init/Peano.v`))).toBe(
    `${BUILTIN_FOLDER}/theories/Init/Peano.v`,
  );
  expect(uris.pathOf("untitled:Untitled-1")).toBeUndefined();
});
