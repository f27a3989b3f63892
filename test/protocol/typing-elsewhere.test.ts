import { expect, test } from "vitest";
import { editorOn } from "../support/editor";

const FILES = 300;

test("Find References ends while the user keeps typing in another file, and has that file's new use", async () => {
  const others = Array.from({ length: FILES }, (_, index) => [`L${index}.v`, `Check ${index} + 1.\n`]);
  const client = await editorOn({ "a.v": "Check 1 + 2.\n", "b.v": "Check true.\n", ...Object.fromEntries(others) });
  await client.open("b.v");
  let found;
  const params = { ...client.at("a.v", "‸+"), context: { includeDeclaration: false } };
  const search = client.request("textDocument/references", params).then((answer) => (found = answer));
  await client.replace("b.v", "true", "3 + 4");
  while (!found) {
    await client.replace("b.v", "4.‸", " ");
    await Promise.race([search, client.hover("b.v", "3 ‸+ 4")]);
  }
  expect(found.length).toBe(FILES + 2);
  expect(found.map(({ uri }) => uri)).toContain(client.uri("b.v"));
});
