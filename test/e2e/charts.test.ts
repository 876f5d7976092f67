import { WorkbookSession } from "../../src/engine/session";
import { chartSession, chartsOf } from "../support/charts";
import { expect, test } from "../support/e2e";
import { gridOf } from "../support/grid";

async function saved(vscode, name) {
  await vscode.save();
  return WorkbookSession.open(vscode.read(name), { name });
}

function descriptions(vscode) {
  return vscode.webview.locator(".q-chart [role=img]").evaluateAll((charts) => charts.map((chart) => chart.ariaLabel));
}

async function scriptsLoaded(vscode) {
  const frame = await vscode.frame();
  return frame.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .map(({ name }) => name)
      .join(),
  );
}

test("inserts a chart from the gallery, follows the cells and edits it in the panel", async ({ vscode }) => {
  await vscode.open("sales.xlsx", await (await chartSession()).save("xlsx"));
  const grid = gridOf(vscode);
  const { webview } = vscode;
  await grid.goTo("A1:B6");
  expect(await scriptsLoaded(vscode)).not.toMatch(/sheet-chart|insert-panel/);
  await vscode.palette("Spreadsheet: Insert Chart...");
  await webview.getByRole("button", { name: "Bar: Stacked" }).click();
  await expect.poll(() => descriptions(vscode)).toEqual([expect.stringMatching(/^Stacked bar chart "North"/)]);
  expect(await scriptsLoaded(vscode)).toMatch(/sheet-chart/);
  await webview.getByText("Insert", { exact: true }).click();
  await webview.locator(".q-panel").waitFor({ state: "detached" });
  await webview.locator(".q-drawing.selected").waitFor();

  await grid.enter("B2", "77");
  await expect.poll(() => descriptions(vscode)).toEqual([expect.stringContaining("77 at Jan")]);
  // Out of view it keeps its picture, and catches up when it is back.
  const canvas = await webview.locator(".q-chart canvas").elementHandle();
  await grid.goTo("A500");
  await vscode.command("quire.apply", { operations: [{ op: "setCells", at: "Sheet1!B3", rows: [[66]] }] });
  await webview.locator(".q-chart").waitFor({ state: "hidden" });
  expect(await canvas.evaluate((element) => element.isConnected)).toBe(true);
  await grid.goTo("A1");
  await expect.poll(() => descriptions(vscode)).toEqual([expect.stringContaining("66")]);
  const { width, height } = await webview.locator(".q-chart").boundingBox();
  await webview.locator(".q-chart").hover({ position: { x: width / 2, y: height * 0.8 } });
  await expect.poll(() => webview.getByRole("tooltip").allTextContents()).toEqual(["NorthJan: 77"]);

  const bar = { position: { x: width / 2, y: height * 0.8 } };
  await webview.locator(".q-chart").dblclick(bar);
  await webview.getByRole("tab", { name: "Series", selected: true }).waitFor();
  await webview.getByRole("tab", { name: "Titles" }).click();
  await webview.getByRole("textbox", { name: "Title", exact: true }).fill("<b>Sales</b>");
  await expect.poll(() => descriptions(vscode)).toEqual([expect.stringContaining('"<b>Sales</b>"')]);
  // Another double click turns to what was clicked, and keeps the changes so far.
  await webview.locator(".q-chart").dblclick(bar);
  await webview.getByRole("tab", { name: "Series", selected: true }).waitFor();
  await webview.getByText("OK", { exact: true }).click();
  await webview.locator(".q-panel").waitFor({ state: "detached" });
  expect(chartsOf(await saved(vscode, "sales.xlsx"))).toMatchObject([
    { horizontal: true, title: { text: "<b>Sales</b>" } },
  ]);
  expect(vscode.errors).toEqual([]);
});

test("goes to a chart, copies it by keyboard, exports it and pastes it into another workbook", async ({ vscode }) => {
  const session = await chartSession("ods");
  await session.apply([
    { op: "addChart", name: "Far", type: "pie", data: "Sheet1!A1:B6", at: "Sheet1!C200", title: "Shares" },
  ]);
  await vscode.open("shares.ods", await session.save("ods"));
  await vscode.palette("Spreadsheet: Go to Chart...");
  await vscode.pick("Shares");
  await expect.poll(() => descriptions(vscode)).toHaveLength(1);
  await vscode.press("Control+c", "Control+v");
  await expect.poll(() => descriptions(vscode)).toHaveLength(2);
  expect(chartsOf(await saved(vscode, "shares.ods"))).toHaveLength(2);

  for (const path of ["far.svg", "far.png"]) await vscode.command("quire.exportChart", { chart: "Far", path });
  expect(Buffer.from(vscode.read("far.svg")).toString()).toMatch(/^<svg width="480".*>Shares</s);
  const png = Buffer.from(vscode.read("far.png"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 960, 576]);

  const [shown] = await descriptions(vscode);
  await vscode.open("other.xlsx", "");
  await vscode.webview.locator(".q-chart").first().waitFor({ state: "detached" });
  await gridOf(vscode).click("B2");
  await vscode.press("Control+v");
  await expect.poll(() => descriptions(vscode)).toEqual([shown]);
});
