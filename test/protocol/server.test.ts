import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { editorOn, plusIn, scopeAt } from "../support/editor";
import { LspClient } from "../support/lsp";
import { textIn } from "../support/marks";
import { scratchProject, writeFiles } from "../support/project";

const USER = "Require Import Lib.\nCheck 1 + 2.\n";
const WATCHING = { capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } };
const VERSIONED = {
  capabilities: {
    workspace: { workspaceEdit: { documentChanges: true } },
    textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
  },
};
const [CREATED, CHANGED, DELETED] = [1, 2, 3];

const plus = (client: LspClient, name = "a.v") => scopeAt(client, name, "1 ‸+ 2");
const sent = (client: LspClient, method: string) =>
  client.received.filter((each) => each.method === method).map(({ params }) => params);
const onDisk = (client: LspClient, name: string, type: number) =>
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: client.uri(name), type }] });
const status = (client: LspClient, name = "a.v") =>
  client.request<{ text: string; detail: string[]; level: string }>("notascope/status", {
    textDocument: { uri: client.uri(name) },
  });

interface Located {
  query: string | null;
  results: { scope: string; state: string; command: string; import: string; location: { uri: string }; edit: object }[];
}
const locate = (client: LspClient, excerpt: string, options = {}) =>
  client.request<Located>("notascope/locate", { ...client.at("a.v", excerpt), ...options });

describe("documents", () => {
  test("follow incremental edits, whatever their language and even if never saved", async () => {
    const client = await editorOn({});
    await client.open("untitled:Untitled-1", "Check 1 + 2.", "plaintext");
    expect(await plus(client, "untitled:Untitled-1")).toBe("nat_scope");
    await client.replace("untitled:Untitled-1", "‸Check", plusIn("my_scope"));
    expect(await plus(client, "untitled:Untitled-1")).toBe("my_scope");
    expect(await client.definition("untitled:Untitled-1", "1 ‸+ 2")).toMatchObject([
      { uri: "untitled:Untitled-1", range: { start: { line: 1 } } },
    ]);
    expect(await client.stop()).toBe(0);
  });

  test("keep their columns with a byte-order mark, CRLF, tabs and characters outside the BMP", async () => {
    const text = "\uFEFFRequire Import ZArith. (* 𝔸 *)\tCheck Z.abs (1 + 2).\r\nCheck (* 𝔸 *) 3 * 4.";
    const client = await editorOn({ "a.v": text });
    expect(await plus(client)).toBe("Z_scope");
    const { range } = await client.request<{ range: never }>("textDocument/hover", client.at("a.v", "3 ‸* 4"));
    expect(textIn(text, range)).toBe("3 * 4");
  });

  test("get no edit in front of a byte-order mark", async () => {
    const client = await editorOn({ "a.v": "\uFEFFCheck 1 + 2." });
    await client.applyEdit((await locate(client, "1 ‸+ 2")).results[0]!.edit);
    expect(client.text("a.v")).toMatch(/^\uFEFFLocal Disable Notation/);
  });

  test.each(["file:///c%3A/My%20Proofs/a.v", "file:///C:/My%20Proofs/a.v", "file://server/share/a.v"])(
    "keep the editor's spelling of the Windows URI %s",
    async (uri) => {
      const client = await editorOn({}, VERSIONED);
      await client.open(uri, `${plusIn("my_scope")}Check 1 + 2.`);
      expect(await client.definition(uri, "1 ‸+ 2")).toMatchObject([{ uri }]);
      const [action] = await client.codeActions(uri, "1 ‸+ 2");
      expect(action!.edit!.documentChanges).toMatchObject([{ textDocument: { uri } }]);
    },
  );

  test("reached through a link lead to definitions through the same link", async () => {
    const link = join(scratchProject(), "link");
    symlinkSync(scratchProject({ "a.v": USER, "Lib.v": plusIn("one_scope") }), link);
    const client = await LspClient.start(link);
    await client.open("a.v");
    const found = await client.definition("a.v", "1 ‸+ 2");
    await client.stop();
    expect(found).toMatchObject([{ uri: client.uri("Lib.v") }]);
  });
});

describe("a dependency", () => {
  test("counts as it is in the editor, and as on the disk once closed", async () => {
    const client = await editorOn({ "a.v": USER, "Lib.v": plusIn("one_scope") });
    expect(await plus(client)).toBe("one_scope");
    await client.open("Lib.v");
    await client.change("Lib.v", { text: plusIn("two_scope") });
    expect(await plus(client)).toBe("two_scope");
    await client.close("Lib.v");
    expect(await plus(client)).toBe("one_scope");
  });

  test("is followed on the disk as it changes, goes and comes", async () => {
    const client = await editorOn({ "a.v": USER, "Lib.v": plusIn("one_scope") }, WATCHING);
    expect(await plus(client)).toBe("one_scope");
    expect(JSON.stringify(sent(client, "client/registerCapability"))).toMatch(/\*\*\/\*\.v.*_CoqProject.*dune/);
    writeFiles(client.folder, { "Lib.v": plusIn("two_scope") });
    await onDisk(client, "Lib.v", CHANGED);
    expect(await plus(client)).toBe("two_scope");
    rmSync(join(client.folder, "Lib.v"));
    await onDisk(client, "Lib.v", DELETED);
    expect(await client.hover("a.v", "1 ‸+ 2")).toContain("Uncertain");
    writeFiles(client.folder, { "Lib.v": plusIn("three_scope") });
    await onDisk(client, "Lib.v", CREATED);
    expect(await plus(client)).toBe("three_scope");
  });

  test.each([
    ["outside the workspace's folders", WATCHING],
    ["with an editor that watches no files", {}],
  ])("is followed %s", async (_, options) => {
    const elsewhere = scratchProject({ "Lib.v": plusIn("one_scope") });
    const client = await editorOn({ "a.v": USER, _CoqProject: `-R "${elsewhere}" P` }, options);
    expect(await plus(client)).toBe("one_scope");
    writeFiles(elsewhere, { "Lib.v": plusIn("two_scope") });
    await expect.poll(() => plus(client), { timeout: 60_000 }).toBe("two_scope");
    rmSync(join(elsewhere, "Lib.v"));
    writeFiles(elsewhere, { "sub/Lib.v": plusIn("three_scope") });
    await expect.poll(() => plus(client), { timeout: 60_000 }).toBe("three_scope");
  });

  test("that is half written keeps what stands before the break", async () => {
    const client = await editorOn({ "a.v": USER, "Lib.v": "" }, WATCHING);
    for (const [at, rest] of [
      "(* open",
      'Check "open',
      "Module M. Definition x := (1",
      "Section S. Goal True.",
    ].entries()) {
      writeFiles(client.folder, { "Lib.v": plusIn(`s${at}_scope`) + rest });
      await onDisk(client, "Lib.v", CHANGED);
      expect(await plus(client)).toBe(`s${at}_scope`);
    }
  });
});

describe("projects", () => {
  const TWO = {
    "a.v": "From P Require Import Lib.\nCheck 1 + 2.",
    _CoqProject: "-Q one P",
    "one/Lib.v": plusIn("one_scope"),
    "two/Lib.v": plusIn("two_scope"),
  };

  test("a changed project file takes effect at once", async () => {
    const client = await editorOn(TWO, WATCHING);
    expect(await plus(client)).toBe("one_scope");
    writeFiles(client.folder, { _CoqProject: "-Q two P" });
    await onDisk(client, "_CoqProject", CHANGED);
    expect(await plus(client)).toBe("two_scope");
  });

  test("or at the next save, if the editor watches no files", async () => {
    const client = await editorOn(TWO);
    expect(await plus(client)).toBe("one_scope");
    writeFiles(client.folder, { _CoqProject: "-Q two P\n" });
    await client.notify("textDocument/didSave", { textDocument: { uri: client.uri("a.v") } });
    expect(await plus(client)).toBe("two_scope");
  });

  test("each file has its own project, in any of the workspace's folders", async () => {
    const client = await editorOn(TWO);
    const other = scratchProject({ ...TWO, _CoqProject: "-Q two P" });
    await client.open(join(other, "a.v"));
    await client.open("untitled:1", TWO["a.v"]);
    expect([await plus(client), await plus(client, join(other, "a.v")), await plus(client, "untitled:1")]).toEqual([
      "one_scope",
      "two_scope",
      "one_scope",
    ]);
    const event = { added: [{ uri: client.uri(other), name: "" }], removed: [{ uri: client.uri("."), name: "" }] };
    await client.notify("workspace/didChangeWorkspaceFolders", { event });
    expect(await plus(client, "untitled:1")).toBe("two_scope");
  });

  test("settings apply with no restart, and a bad one gets a message", async () => {
    const client = await editorOn({ ...TWO, _CoqProject: "" }, { settings: { coqlib: "", coqVersion: "" } });
    await client.configure({ loadPath: ["-Q", "two", "P"], coqVersion: "9.1", inlayHints: 3 });
    expect(await plus(client)).toBe("two_scope");
    expect((await status(client)).detail[0]).toContain("Rocq 9.1");
    expect(sent(client, "window/showMessage")).toMatchObject([
      { message: expect.stringContaining("notascope.inlayHints is ignored") },
    ]);
  });

  test("settings are asked for where the editor offers them", async () => {
    const client = await editorOn(
      { ...TWO, _CoqProject: "" },
      {
        capabilities: { workspace: { configuration: true } },
        settings: { loadPath: ["-Q", "two", "P"] },
        initialize: { initializationOptions: undefined },
      },
    );
    await expect.poll(() => plus(client), { timeout: 60_000 }).toBe("two_scope");
  });

  test("the status explains itself when nothing is found", async () => {
    const { text, detail, level } = await status(await editorOn({ "a.v": "" }));
    expect([text, level]).toEqual(["No Coq · no project", "warning"]);
    expect(detail.join("\n")).toMatch(
      /add a _CoqProject[^]*Install Coq or Rocq.*put coqc or rocq on PATH.*the coqlib setting/,
    );
    expect(detail.filter((line) => line.includes("No Coq"))).toHaveLength(1);
  });
});

describe("locate", () => {
  test("takes the symbol under the cursor, and its edits disable and enable", async () => {
    const client = await editorOn({ "a.v": "Require Import ZArith.\n  Check Z.abs (1 + 2).\n" }, VERSIONED);
    const { query, results } = await locate(client, "1 ‸+ 2");
    const z = results.find(({ scope }) => scope === "Z_scope")!;
    expect(query).toBe("+");
    expect(z).toMatchObject({
      state: "chosen",
      command: 'Disable Notation "_ + _" (in constr) : Z_scope.',
      location: { uri: expect.stringMatching(/BinInt\.v$/) },
    });
    await client.applyEdit(z.edit);
    expect(client.text("a.v")).toContain(`\n  Local ${z.command}\n  Check`);
    expect(await plus(client)).toBe("nat_scope");
    const disabled = (await locate(client, "‸Check", { disabledOnly: true })).results;
    expect(disabled).toMatchObject([
      { scope: "Z_scope", state: "disabled", edit: { documentChanges: [{ textDocument: { version: 2 } }] } },
    ]);
    await client.applyEdit(disabled[0]!.edit);
    expect(await plus(client)).toBe("Z_scope");
    expect(client.text("a.v")).toBe("Require Import ZArith.\n  Check Z.abs (1 + 2).\n");
  });

  test("enables by a command when the Disable switched other notations too", async () => {
    const header = 'Require Import ZArith.\nDisable Notation "_ + _" (all).\n';
    const client = await editorOn({ "a.v": `${header}Check tt.\n` });
    const { results } = await locate(client, "‸Check", { disabledOnly: true });
    const z = results.find(({ scope }) => scope === "Z_scope")!;
    await client.applyEdit(z.edit);
    expect(client.text("a.v")).toBe(`${header}Local Enable Notation "_ + _" (in constr) : Z_scope.\nCheck tt.\n`);
  });

  test("gives the import that a notation needs", async () => {
    const client = await editorOn({ "a.v": "Check [1; 2].\n" });
    const [result] = (await locate(client, "‸Check", { query: "[ _ ; _ ]", includeUnimported: true })).results;
    expect(result).toMatchObject({
      state: "not imported",
      import: "From Coq Require Import List. Import ListNotations.",
    });
    await client.applyEdit(result!.edit);
    expect(await scopeAt(client, "a.v", "‸[1")).toBe("list_scope");
  });

  test("lets other requests through, and ends when cancelled or outdated", async () => {
    const many = Array.from({ length: 1500 }, (_, at) => [`L${at}.v`, plusIn(`s${at}_scope`)]);
    const client = await editorOn({ "a.v": "Check 1 + 2.", ...Object.fromEntries(many) });
    const params = { ...client.at("a.v", "‸+"), includeUnimported: true };
    const source = new CancellationTokenSource();
    const cancelled = client.connection.sendRequest("notascope/locate", params, source.token);
    expect(await plus(client)).toBe("nat_scope");
    source.cancel();
    await expect(cancelled).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    const outdated = client.request("notascope/locate", params);
    await client.replace("a.v", "‸Check", " ");
    await expect(outdated).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
  });
});

describe("safety", () => {
  test("a notation's text stays text in a hover", async () => {
    const evil =
      'Notation "x `` y" := (pair x y (* `\n\n[run](command:evil) <img src=x> *) ) (at level 50).\nCheck 1 `` 2.';
    const client = await editorOn({ "a.v": evil });
    const hover = (await client.hover("a.v", "1 ‸``"))!;
    expect(hover).toContain("[run](command:evil) <img src=x>");
    expect(
      hover.replace(/^(`{3,})coq\n[^]*?^\1$/gm, "").replace(/(?<![`\\])(`+)(?!`).+?(?<!`)\1(?!`)/g, ""),
    ).not.toMatch(/command:|<img|`/);
  });

  test("and adds no second command to an edit", async () => {
    const client = await editorOn({ "a.v": 'Notation "x \'"".Quit.""\' y" := (pair x y) (at level 50).\nCheck 0.\n' });
    const [result] = (await locate(client, "‸Check", { query: "pair" })).results.filter(({ scope }) => scope === null);
    expect(result!.command.replace(/"(?:[^"]|"")*"/, "S")).toBe("Disable Notation S (in constr) : no scope.");
  });

  test("code actions are tied to a version, honour `only` and write no file", async () => {
    const client = await editorOn({ "a.v": "Check 1 + 2." }, VERSIONED);
    await client.replace("a.v", "‸Check", "\n");
    const edits = (await client.codeActions("a.v", "1 ‸+ 2")).flatMap(({ edit }) => edit?.documentChanges ?? []);
    expect(edits.length).toBeGreaterThan(0);
    for (const edit of edits) expect(edit).toMatchObject({ textDocument: { uri: client.uri("a.v"), version: 2 } });
    const { textDocument, position } = client.at("a.v", "‸+");
    const only = (kind: string) =>
      client.request<{ kind: string }[]>("textDocument/codeAction", {
        textDocument,
        range: { start: position, end: position },
        context: { diagnostics: [], only: [kind] },
      });
    expect(new Set((await only("quickfix")).map(({ kind }) => kind))).toEqual(new Set(["quickfix"]));
    expect(await only("source")).toEqual([]);
    await client.close("a.v");
    expect(client.text("a.v")).toBe("Check 1 + 2.");
  });

  test("a fault is logged, and fails its own message only", async () => {
    const client = await editorOn({ "a.v": "Check 1 + 2." });
    await expect(client.request("textDocument/hover", {})).rejects.toMatchObject({ code: -32602 });
    await expect(client.request("textDocument/documentSymbol", {})).rejects.toMatchObject({ code: -32603 });
    await client.notify("textDocument/didChange", {});
    expect(await plus(client)).toBe("nat_scope");
    expect(JSON.stringify(sent(client, "window/logMessage"))).toMatch(/textDocument\/documentSymbol failed.*didChange/);
  });

  test("an untrusted workspace's program is not run", async () => {
    const client = await editorOn({ "a.v": "", "bin/coqc": "" }, { trusted: false, settings: { coqPath: "bin/coqc" } });
    expect((await status(client)).detail.join()).toContain("was not run, as the workspace is not trusted");
  });
});
