import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { fetchingHost } from "../../../server/src/hosts/fetching";
import { memoryHost } from "../../../server/src/hosts/memory";
import { nodeHost } from "../../../server/src/hosts/node";
import { awaitAnswer, createService, finish, NotYet } from "../../../server/src/index";

const FILES = {
  "/me/repo/_CoqProject": "-Q theories P",
  "/me/repo/theories/Base.v": "Require Export ZArith. Open Scope Z_scope.",
  "/me/repo/theories/sub/Mid.v": "From P Require Export Base.",
  "/me/repo/theories/Main.v": "From P Require Import Mid.\nCheck 1 + 1.",
};
const [BASE, MAIN] = ["/me/repo/theories/Base.v", "/me/repo/theories/Main.v"];
const scopes = ({ uses }) => uses.map(({ scope, certain }) => certain && scope);

test("a host in memory answers, and follows what is written to it", () => {
  const host = memoryHost(FILES, nodeHost());
  const service = createService(host);
  expect(scopes(finish(service.uses(MAIN)))).toEqual(Array(3).fill("Z_scope"));
  host.write(BASE, "");
  finish(service.lookAtDisk());
  expect(scopes(finish(service.uses(MAIN)))).toEqual(Array(3).fill("nat_scope"));
  host.write(BASE, undefined);
  finish(service.lookAtDisk());
  expect(scopes(finish(service.uses(MAIN)))).toEqual(Array(3).fill(false));
});

test("a host that fetches gives the same answers, and fetches each file once", async () => {
  const remote = memoryHost(FILES);
  const fetched: string[] = [];
  const having = (kind, path) => {
    if (remote.stat(path)?.kind !== kind || !path.startsWith("/me/repo")) throw new Error("Not found.");
    return path;
  };
  const host = fetchingHost(
    {
      readFile: async (path) => (fetched.push(path), remote.read(having("file", path), Infinity)),
      readDirectory: async (path) => remote.list(having("folder", path)),
    },
    memoryHost({}, nodeHost()),
  );
  const service = createService(host, { roots: ["/me/repo"] });
  service.open(MAIN, FILES[MAIN]);
  expect(() => finish(service.uses(MAIN))).toThrow(NotYet);
  expect(scopes(await awaitAnswer(() => service.uses(MAIN)))).toEqual(Array(3).fill("Z_scope"));
  expect(fetched).toEqual([...new Set(fetched)]);

  const other = "/me/repo/theories/new/Other.v";
  remote.write(other, "Require Export NArith. Open Scope N_scope.");
  remote.write(BASE, "From P Require Export Other.");
  await host.refresh([BASE, other]);
  expect(service.diskChanged([{ path: BASE }, { path: other }])).toEqual([MAIN]);
  expect(scopes(await awaitAnswer(() => service.uses(MAIN)))).toEqual(Array(3).fill("N_scope"));
});

test.each([BASE, "/me/repo/theories/sub", "/me/repo/_CoqProject"])(
  "a fetch of %s that fails is tried again",
  async (flaky) => {
    const remote = memoryHost(FILES);
    let [isDown, now] = [true, 0];
    const reach = (kind: string, path: string) => {
      if (remote.stat(path)?.kind !== kind || (isDown && path === flaky)) throw new Error("No answer.");
      return path;
    };
    const host = fetchingHost(
      {
        readFile: async (path) => remote.read(reach("file", path), Infinity),
        readDirectory: async (path) => remote.list(reach("folder", path)),
      },
      { ...memoryHost({}, nodeHost()), now: () => now },
    );
    const service = createService(host, { roots: ["/me/repo"] });
    service.open(MAIN, FILES[MAIN]);
    await awaitAnswer(() => service.uses(MAIN));
    [isDown, now] = [false, 60_000];
    const outdated = await awaitAnswer(() => service.lookAtDisk());
    await setImmediate();
    expect([...outdated, ...(await awaitAnswer(() => service.lookAtDisk()))]).toContain(MAIN);
    expect(scopes(await awaitAnswer(() => service.uses(MAIN)))).toEqual(Array(3).fill("Z_scope"));
  },
);

test("a file that could not be read is read again, though it has not changed", () => {
  const files = memoryHost(FILES, nodeHost());
  let isDown = true;
  const read = (path: string, size: number) =>
    isDown && path === BASE ? { problem: "Busy." } : files.read(path, size);
  const service = createService({ ...files, read });
  expect(scopes(finish(service.uses(MAIN)))).toEqual(Array(3).fill(false));
  isDown = false;
  finish(service.lookAtDisk());
  expect(scopes(finish(service.uses(MAIN)))).toEqual(Array(3).fill("Z_scope"));
});
