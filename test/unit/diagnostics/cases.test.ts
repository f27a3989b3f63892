import { test } from "vitest";
import { CASES, expectAsMarked } from "../../support/cases";

test.each(CASES.filter(({ isInstalled }) => !isInstalled).map((each) => [each.name, each] as const))("%s", (_, given) =>
  expectAsMarked(given),
);
