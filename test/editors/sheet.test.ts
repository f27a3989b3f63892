import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { chromiumOnPath } from "../support/chromium.mjs";
import { notascope } from "../support/cli";
import { COURSE } from "../support/course";
import { scratchProject } from "../support/project";

test("the HTML sheet needs no other file, keeps text as text, and can be searched", async () => {
  const { stdout } = await notascope(["sheet", "--format", "html", "Lesson.v"], { cwd: scratchProject(COURSE) });
  const address = pathToFileURL(join(scratchProject({ "sheet.html": stdout }), "sheet.html")).href;
  const browser = await chromium.launch({
    executablePath: chromiumOnPath(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [requests, faults] = [[], []];
  page.on("request", (request) => requests.push(request.url())).on("pageerror", (error) => faults.push(error));
  await page.goto(address);
  await page.screenshot({ path: join(import.meta.dirname, "screenshots/sheet.png"), fullPage: true });
  const shown = () => page.locator("tbody th code:visible").allTextContents();
  expect(await shown()).toEqual(expect.arrayContaining(["x </script> y", "x ||| y", "x * y", "twice x"]));
  expect(await page.locator("td p").allTextContents()).toEqual([
    "Both at once: see pair. <b>Not bold</b> & *not* slanted.",
  ]);

  await page.getByRole("searchbox").pressSequentially("|||");
  expect([await shown(), await page.locator("h2:visible").allTextContents()]).toEqual([["x ||| y"], ["No scope"]]);
  await page.getByRole("searchbox").fill("PAIR_scope");
  expect(await shown()).toEqual(["x </script> y"]);
  await page.getByRole("searchbox").fill("nothing like it");
  expect(await page.getByRole("status").textContent()).toBe("No notation matches.");
  expect([requests, faults]).toEqual([[address], []]);
});
