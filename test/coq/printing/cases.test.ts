import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { coqtopJudge } from "../../../server/src/hosts/coqtop";
import { nodeHost } from "../../../server/src/hosts/node";
import { awaitAnswer, createService, finish } from "../../../server/src/index";
import { coqcOnText, coqlib } from "../../support/coq";
import { REPOSITORY, scratchProject } from "../../support/project";
import { serviceOn } from "../../support/service";
import { oneLine } from "./libraries";

const FOLDER = path.join(REPOSITORY, "test/fixtures/printing");

/**
 * `(* ask TOKEN CAUSE *)` says what holds of that token on its line. The answer links to the line marked `(* cause *)`,
 * if there is one since the question before. With `, uncertain` only Coq can tell the cause.
 */
function questionsIn(text: string) {
  let marked: number | undefined;
  return text.split("\n").flatMap((each, line) => {
    if (each.includes("(* cause *)")) marked = line;
    const [, token, cause, uncertain] = /\(\* ask (\S+) ([\w-]+)(, uncertain)? \*\)/.exec(each) ?? [];
    if (!token) return [];
    const question = { position: { line, character: each.indexOf(token) }, cause, isCertain: !uncertain, marked, each };
    marked = undefined;
    return question;
  });
}

async function opened(name: string) {
  const text = readFileSync(path.join(FOLDER, name), "utf8");
  const file = path.join(scratchProject({ [name]: text }), name);
  const { stdout, stderr, status } = await coqcOnText(text, "-w", "-all");
  expect(status, stderr).toBe(0);
  const printed = stdout.split(/\n +: .*(?:\n +.*)*\n/).map(oneLine);
  return { file, printed, questions: questionsIn(text), service: createService(nodeHost(), { coqlib: coqlib() }) };
}

test.each(readdirSync(FOLDER))("the sources tell how Coq prints the terms of %s", async (name) => {
  const { file, printed, questions, service } = await opened(name);
  questions.forEach(({ position, cause, isCertain, marked, each }, index) => {
    const answer = finish(service.printed({ file, position }))!;
    expect.soft(answer?.certain, each).toBe(isCertain);
    if (!isCertain) return;
    expect.soft(answer.cause, `${each} ${answer.message}`).toBe(cause);
    if (answer.text !== null) expect.soft(printed[index], each).toContain(answer.text);
    if (marked !== undefined)
      expect
        .soft(
          answer.related.map(({ range }) => range.start.line),
          each,
        )
        .toContain(marked);
  });
});

test("Coq gives the term where canonical structures decide", async () => {
  const { file, printed, questions, service } = await opened("structures.v");
  const judge = coqtopJudge(service.toplevel(file));
  try {
    for (const [index, { position, cause, each }] of questions.entries()) {
      const answer = await awaitAnswer(() => service.printed({ file, position }, judge));
      expect(answer, each).toMatchObject({ cause, certain: true, confirmed: true });
      expect(printed[index]).toContain(answer!.text);
    }
  } finally {
    judge.close();
  }
});

test("each example of the manual has its cause, and Coq prints what its comment says", async () => {
  const page = readFileSync(path.join(REPOSITORY, "docs/printing.md"), "utf8");
  const [start] = /(?<=```coq\n)[^]*?(?=```)/.exec(page)!;
  const examples = [...page.matchAll(/^### (\S+)\n[^]*?```coq\n([^]*?)```/gm)];
  expect(examples).toHaveLength(10);
  const { stdout } = await coqcOnText(
    start + examples.map(([, , example], at) => `Module M${at}.\n${example}End M${at}.\n`).join(""),
  );
  const printed = stdout.split(/\n +: .*\n/);
  for (const [index, [, cause, example]] of examples.entries()) {
    const { service, at } = serviceOn(
      start + example!.replace(/(?<=Check (?:<\{ )?(?:\d )?)(?=\S+ (?:\d|\}|\(\*))(?!\d|<\{)/, "‸"),
    );
    const [, text] = /\(\* (.*) \*\)/.exec(example!)!;
    expect(finish(service.printed(at)), example).toMatchObject({ cause, text, certain: true });
    expect(printed[index]).toBe(text);
  }
});
