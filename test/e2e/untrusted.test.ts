// What a workbook says is shown, and never obeyed.
import { expect, test } from "../support/e2e";
import { gridOf } from "../support/grid";
import { sessionWith } from "../support/workbook";

/** Short enough for a sheet's name. It would leave an element behind if it were ever parsed. */
const markup = (label) => `<u id=injected>${label}`;

async function open(vscode, rows, operations) {
  const session = await sessionWith(rows);
  await session.apply(operations);
  await vscode.open("untrusted.xlsx", await session.save());
  return gridOf(vscode);
}

test("markup in cells, sheet names, notes, chart titles and validation messages stays text", async ({ vscode }) => {
  const { webview, page } = vscode;
  const rule = { type: "list", items: [markup("item")], hint: markup("hint"), message: markup("alert") };
  const grid = await open(
    vscode,
    [[markup("cell"), 1]],
    [
      { op: "setNote", cell: "Sheet1!B1", text: markup("note"), author: markup("author") },
      { op: "setValidation", range: "Sheet1!A3", ...rule },
      { op: "addChart", type: "column", data: "Sheet1!A1:B1", at: "Sheet1!F8", title: markup("title") },
      { op: "renameSheet", sheet: "Sheet1", name: markup("sheet") },
    ],
  );
  const expectAsText = async (label, read, container = webview) => {
    await expect.poll(read).toContain(markup(label));
    expect(await container.locator("#injected").count()).toBe(0);
  };
  const pageText = () => webview.locator("body").textContent();

  await expectAsText("cell", () => grid.text("A1"));
  await expectAsText("cell", () => grid.formulaBar());
  await expectAsText("sheet", () => webview.getByRole("tab", { selected: true }).textContent());
  await expectAsText("title", () => webview.locator(".q-chart [role=img]").getAttribute("aria-label"));
  await grid.hover("B1");
  await expectAsText("note", pageText);
  await grid.goTo("A3");
  await expectAsText("hint", pageText);
  await vscode.type("other\n");
  await expectAsText("alert", () => page.locator(".monaco-dialog-box").textContent(), page);
  await vscode.dialog("Cancel");
});

test("a web link is passed on with its escapes as they are", async ({ vscode }) => {
  const url = "https://example.invalid/a%2Fb?x=1%262";
  const grid = await open(vscode, [["a long link"]], [{ op: "setLink", range: "Sheet1!A1", url }]);
  await grid.click("A1");
  expect(await vscode.dialog("Cancel")).toContain(url);
});

test("links to scripts, commands and files outside the workspace don't open", async ({ vscode }) => {
  const urls = ["javascript:void(0)", "command:workbench.action.files.newUntitledFile", "../outside.txt"];
  const grid = await open(
    vscode,
    urls.map(() => ["a long link"]),
    urls.map((url, index) => ({ op: "setLink", range: `Sheet1!A${index + 1}`, url })),
  );
  for (const [index, url] of urls.entries()) {
    await grid.click(`A${index + 1}`);
    expect(await vscode.notification(url)).toContain("Links open only for http, https, mailto");
  }
  const tabs = await vscode.evaluate((api) =>
    api.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label)),
  );
  expect(tabs).toEqual(["untrusted.xlsx"]);
});

test("a reload of the page in mid-edit keeps unsaved edits, half-typed text and undo", async ({ vscode }) => {
  const grid = await open(vscode, [[1]], []);
  await grid.enter("A1", "2");
  await vscode.waitForDirty();
  await vscode.type("half");
  await expect.poll(() => grid.formulaBar()).toBe("half");
  const frame = await vscode.frame();
  await vscode.command("workbench.action.webview.reloadWebviewAction");
  await expect.poll(() => frame.isDetached()).toBe(true);
  await expect.poll(() => grid.formulaBar()).toBe("half");
  await vscode.webview.getByRole("textbox", { name: "Cell editor" }).press("Escape");
  await expect.poll(() => grid.text("A1")).toBe("2");
  await vscode.command("undo");
  await expect.poll(() => grid.text("A1")).toBe("1");
});

test("messages from the page are checked before they are used", async ({ vscode }) => {
  const grid = await open(vscode, [[1]], []);
  const frame = await vscode.frame();
  await frame.evaluate(() => {
    window.refusals = [];
    addEventListener("message", ({ data }) => data.replyTo < 0 && window.refusals.push(data.failure?.message));
  });
  const calls = [
    ["runCommand", { command: "workbench.action.closeAllEditors" }],
    ["apply", { operations: [{ op: "setCells", at: "Sheet1!A1", rows: "2" }] }],
    ["openLink", { url: ["https:"] }],
    ["constructor", null],
  ];
  // The page has taken the one handle that VS Code gives out, so these go the way that handle's messages do.
  await frame.parentFrame().evaluate((all) => {
    for (const [method, params] of all)
      window.__vscode_post_message__("onmessage", { message: { id: -1, method, params } });
  }, calls);
  const reasons = ["command", "rows", "url", "Unknown method"].map((word) => expect.stringContaining(word));
  await expect.poll(() => frame.evaluate(() => window.refusals)).toEqual(expect.arrayContaining(reasons));
  expect(await grid.text("A1")).toBe("1");
});
