import { WorkbookSession } from "../../src/engine/session";
import { expect, test } from "../support/e2e";
import { gridOf } from "../support/grid";
import { pivotCells, SALES, salesPivot } from "../support/pivots";
import { sessionWith } from "../support/workbook";

const button = (vscode, name) => vscode.webview.getByRole("button", { name, exact: true });
const zone = (vscode, name) => vscode.webview.getByRole("list", { name, exact: true });

test("builds a pivot table in the panel, by clicking, dragging and keys", async ({ vscode }) => {
  await vscode.open("sales.xlsx", await (await sessionWith(SALES)).save());
  const grid = gridOf(vscode);
  await vscode.palette("Spreadsheet: Create Pivot Table...");
  await button(vscode, "Create").click();
  await button(vscode, "Region").click();
  await button(vscode, "Units").press("v");
  await button(vscode, "Product").dragTo(zone(vscode, "Columns"));
  await expect.poll(() => grid.text("D5")).toBe("50");
  await button(vscode, "Sum of Units").click();
  await vscode.webview.getByRole("combobox", { name: "Function" }).selectOption({ label: "Max" });
  await expect.poll(() => grid.text("D5")).toBe("20");
  await zone(vscode, "Columns").getByRole("button", { name: "Product", exact: true }).press("Alt+ArrowRight");
  await expect.poll(() => grid.text("C8")).toBe("20");
  await vscode.press("Alt+ArrowUp");
  await expect.poll(() => grid.text("A2")).toBe("Apples");
  await vscode.save();
  const saved = await WorkbookSession.open(vscode.read("sales.xlsx"), { name: "sales.xlsx" });
  expect(pivotCells(saved)[0]).toEqual(["Product", "Region", "Max of Units"]);
});

test("filters, collapses, drills down and refreshes in the grid", async ({ vscode }) => {
  const session = await salesPivot({ rows: ["Region", "Product"], pages: ["Price"], data: ["Units"] }, "ods");
  await vscode.open("sales.ods", await session.save());
  const grid = gridOf(vscode);
  const { x, y, height } = await grid.box("H4");
  await grid.click({ x: x + 8, y: y + height - 9 });
  await expect.poll(() => grid.text("J4")).toBe("12");

  await grid.enter("D2", "102");
  await button(vscode, "Refresh").click();
  await expect.poll(() => grid.text("J4")).toBe("112");
  await button(vscode, "Refresh").waitFor({ state: "hidden" });

  await grid.goTo("I1");
  await vscode.press("Alt+ArrowDown");
  await vscode.webview.getByRole("textbox", { name: "Search" }).fill("1.75");
  await vscode.press("Enter");
  await expect.poll(() => grid.text("J4")).toBe("6");

  await grid.click("J4", { clickCount: 2 });
  await expect.poll(() => grid.text("E2")).toBe("1.75");
  expect(await grid.text("A2")).toBe("north");
});

test("pivots another file, marks a change to it, and filters an inner field of a compact table", async ({ vscode }) => {
  const csv = "Team,Name,Points\nWeb,Ann,5\nWeb,Bob,2\nAPI,Cy,4\n";
  vscode.write("scores.csv", csv);
  await vscode.open("report.xlsx", await (await sessionWith([["Report"]])).save());
  const grid = gridOf(vscode);
  await vscode.palette("Spreadsheet: Create Pivot Table from Another Workbook or Extension...");
  await vscode.pick("scores.csv");
  await button(vscode, "Points").waitFor();
  await vscode.command("quire.editPivot", { rows: ["Team", "Name"], data: ["Points"], layout: "compact" });
  await expect.poll(() => grid.text("B7")).toBe("11");

  await grid.goTo("A1");
  await vscode.press("Alt+ArrowDown");
  const item = (name) => vscode.webview.getByRole("listbox").getByRole("option", { name });
  await item("Web").waitFor();
  await vscode.webview.getByRole("combobox", { name: "Field", exact: true }).selectOption({ label: "Name" });
  await item("Ann").waitFor();
  await vscode.webview.getByRole("menuitem", { name: "Top 10, Label or Value Filter..." }).dispatchEvent("click");
  await vscode.webview.getByRole("combobox", { name: "Value filter" }).selectOption({ label: "top items" });
  await vscode.webview.getByRole("textbox", { name: "Amount" }).fill("1");
  await expect.poll(() => grid.text("B6")).toBe("9");

  // The file watcher starts in its own time, so the file is saved until that is noticed.
  const refresh = vscode.webview.getByRole("status").getByRole("button", { name: "Refresh" });
  await expect
    .poll(() => {
      vscode.write("scores.csv", `${csv}API,Di,40\n`);
      return refresh.isVisible();
    })
    .toBe(true);
  await refresh.click();
  await expect.poll(() => grid.text("B6")).toBe("45");
  await refresh.waitFor({ state: "hidden" });
});

test("marks a pivot table when an extension says that its source has changed", async ({ vscode }) => {
  await vscode.open("tickets.xlsx", await (await sessionWith([["Tickets"]])).save());
  await vscode.evaluate(async (api) => {
    const quire = await api.extensions.getExtension("quire.quire").activate();
    const rows = [["Web", 3]];
    const changes = new api.EventEmitter();
    const provideData = () => ({ dimensions: [{ name: "Team" }, { name: "Hours" }], rows });
    quire.registerPivotSource("test.tickets", { label: "Tickets", provideData, onDidChange: changes.event });
    const fields = { name: "Hours", at: "Sheet1!C1", rows: ["Team"], data: ["Hours"] };
    await api.commands.executeCommand("quire.createPivot", { source: { provider: "test.tickets" }, ...fields });
    rows.push(["Web", 4]);
    changes.fire();
  });
  const mark = vscode.webview.getByText("Hours may be out of date: its source has changed.");
  await mark.waitFor();
  await button(vscode, "Refresh").click();
  await mark.waitFor({ state: "detached" });
  await expect.poll(() => gridOf(vscode).text("D2")).toBe("7");
});
