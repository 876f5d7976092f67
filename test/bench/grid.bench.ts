import type { Benchmark, Contender } from "./runner/benchmark";
import { withVsCode } from "./runner/editor";
import { openWithQuire } from "./runner/loaders";
import { workbook } from "./runner/workbooks";

const FRAMES = 300;
const KEYS = 60;
/** A new window goes on starting its other extensions for a while. */
const SETTLING_MS = 3000;

interface Steps {
  readonly count: number;
  readonly stretch?: number;
}

type Measure = (steps: Steps) => Promise<number[]>;

/** Runs in the webview: scrolls a screen every ten frames, and gives the time between frames. It turns back every `stretch`. */
async function scroll({ count: frames, stretch = frames }: Steps): Promise<number[]> {
  const surface = document.querySelector("canvas + canvas") as Element;
  const { x, y, width, height } = surface.getBoundingClientRect();
  const wheel = {
    bubbles: true,
    cancelable: true,
    clientX: x + width / 2,
    clientY: y + height / 2,
  };
  const times: number[] = [];
  for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < frames; frame++) {
    surface.dispatchEvent(
      new WheelEvent("wheel", { ...wheel, deltaY: (height / 10) * (-1) ** Math.floor(frame / stretch) }),
    );
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

/** Runs in the webview: enters numbers down a column, and gives the time from each Enter to the number's painting. */
async function type({ count }: Steps): Promise<number[]> {
  const input = document.querySelector(".q-cell-editor textarea") as HTMLTextAreaElement;
  const { prototype } = CanvasRenderingContext2D;
  const { fillText } = prototype;
  let onPainted = (_text: string) => {};
  prototype.fillText = function (...args) {
    onPainted(args[0]);
    fillText.apply(this, args);
  };
  const times: number[] = [];
  for (let key = 0; key < count; key++) {
    // No cell of the workbook shows a negative number.
    const typed = String(-1 - key);
    input.focus();
    document.execCommand("insertText", false, typed);
    await new Promise((resume) => setTimeout(resume, 80));
    const start = performance.now();
    await new Promise<void>((resume) => {
      onPainted = (text) => void (text === typed && resume());
      input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true, cancelable: true }));
    });
    await new Promise((resume) => setTimeout(resume));
    times.push(performance.now() - start);
    await new Promise((resume) => setTimeout(resume, 80));
  }
  return times;
}

/** The chart is in the file: inserting it would leave an edit, whose backup would run during the measurement. */
async function withChart(path: string, type: "line" | "scatter"): Promise<Uint8Array> {
  const session = await openWithQuire(path);
  const data = type === "line" ? "Data!J1:J100000" : "Data!G1:G100000,Data!J1:J100000";
  await session.apply([{ op: "addChart", type, data, at: "Data!G3" }]);
  return session.save("xlsx");
}

/** Reports the 95th percentile of what `measure` gives in real VS Code, on the workbook, with a chart of it, or on an empty one. */
function inVsCode(measure: Measure, steps: Steps, shown: "cells" | "nothing" | "line" | "scatter"): Contender {
  return async (path, stopwatch) => {
    const { readFileSync } = await import("node:fs");
    const { gridOf } = await import("../support/grid");
    const hasChart = shown === "line" || shown === "scatter";
    const contents = hasChart ? await withChart(path, shown) : shown === "nothing" ? "" : readFileSync(path);
    return withVsCode(async (vscode) => {
      await vscode.open("book.xlsx", contents);
      await vscode.webview.locator(".q-progress").waitFor({ state: "detached" });
      await gridOf(vscode).click("F2");
      if (hasChart) await vscode.webview.locator(".q-chart canvas").waitFor();
      await vscode.page.waitForTimeout(SETTLING_MS);
      const times = (await (await vscode.frame()).evaluate(measure, steps)).sort((a, b) => a - b);
      stopwatch.report(times[Math.floor(times.length * 0.95)]);
      return times.length;
    });
  };
}

function againstEmpty(name: string, measure: Measure, count: number): Benchmark {
  return {
    name,
    extended: true,
    input: () => workbook("standard"),
    contenders: {
      quire: inVsCode(measure, { count }, "cells"),
      "empty sheet": inVsCode(measure, { count }, "nothing"),
    },
    targets: { slowdown: 1.5 },
  };
}

/** Each stretch takes the chart out of the view, or brings it back. */
function pastChart(type: "line" | "scatter"): Benchmark {
  const steps = { count: FRAMES, stretch: 15 };
  return {
    name: `scrolling past a ${type} chart of 100,000 points, 95th percentile of frames`,
    extended: true,
    input: () => workbook("standard"),
    contenders: { quire: inVsCode(scroll, steps, type), "no chart": inVsCode(scroll, steps, "cells") },
    targets: { slowdown: 1.5 },
  };
}

export const benchmarks: Benchmark[] = [
  againstEmpty("scrolling, 95th percentile of frames", scroll, FRAMES),
  againstEmpty("key to painted cell, 95th percentile", type, KEYS),
  pastChart("line"),
  pastChart("scatter"),
];
