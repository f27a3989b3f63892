import { afterEach, expect, test, vi } from "vitest";
import { ProgressLine } from "../../server/src/cli/progress";

afterEach(() => vi.unstubAllEnvs());

function written(isTTY) {
  vi.stubEnv("TERM", "xterm");
  let text = "";
  const progress = new ProgressLine(2, { isTTY, columns: 12, write: (part) => (text += part) });
  progress.advance("a.v");
  progress.advance("a/long/name.v");
  progress.clear();
  return text;
}

test("a terminal gets one line that never wraps, and is erased at the end", () => {
  expect(written(true).split("\r\x1b[K")).toEqual(["", "[1/2] a.v", "[2/2] a/lon", ""]);
});

test("a pipe gets nothing", () => expect(written(false)).toBe(""));
