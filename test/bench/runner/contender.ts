// The process of one measurement: BUNDLE BENCHMARK CONTENDER INPUT. Writes its findings to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Benchmark, Stopwatch } from "./benchmark";

const [bundle, name, contender, input] = process.argv.slice(2);
const { benchmarks }: { benchmarks: Benchmark[] } = await import(pathToFileURL(bundle).href);

/** The set-up leaves compiling and collecting going on in the background, which is no part of the work that is timed. */
const SETTLING_MS = 300;

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

let milliseconds: number | undefined;
let cpuMilliseconds: number | undefined;
const stopwatch: Stopwatch = {
  async time(work) {
    if (milliseconds === undefined) await new Promise((resume) => setTimeout(resume, SETTLING_MS));
    const [start, cpuStart] = [performance.now(), cpuTime()];
    const result = await work();
    stopwatch.report(performance.now() - start);
    cpuMilliseconds = (cpuMilliseconds ?? 0) + cpuTime() - cpuStart;
    return result;
  },
  report(elapsed) {
    if (!Number.isFinite(elapsed)) throw new Error("Nothing was measured.");
    milliseconds = (milliseconds ?? 0) + elapsed;
  },
};

function peakKilobytes(): number {
  // On Linux, maxRSS would count the peak of the process that started this one.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const result = await benchmarks.find((benchmark) => benchmark.name === name)?.contenders[contender](input, stopwatch);
if (milliseconds === undefined) cpuMilliseconds = cpuTime();
writeSync(3, JSON.stringify({ milliseconds, cpuMilliseconds, megabytes: peakKilobytes() / 1024, result }));
process.exit(0);
