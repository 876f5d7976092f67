import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = resolve(fileURLToPath(import.meta.url), "../../..");

/** Ignored by Git: compiled scripts, the sample workbook and benchmark workbooks. */
export const cacheFolder = join(root, ".cache");

export function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** Runs a program from the project's root, on this terminal, and throws if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...withShim(command), ...options });
  if (status !== 0) throw new Error(`${[command, ...args].join(" ")} failed: ${error?.message ?? `exit ${status}`}`);
}

/** Installs npm packages, or else a folder's dependencies, without running their scripts. */
export function installPackages(folder, ...packages) {
  const flags = ["--omit=dev", "--ignore-scripts", "--no-audit", "--loglevel=error"];
  run("npm", ["install", "--prefix", folder, ...flags, ...packages], { cwd: folder });
}

/** Whether a program exists and ends without an error. */
export function succeeds(command, args) {
  return spawnSync(command, args, { stdio: "ignore", ...withShim(command) }).status === 0;
}

// On Windows these are batch files, which only a shell starts.
function withShim(command) {
  return { shell: process.platform === "win32" && ["npm", "code"].includes(command) };
}

/** Ties a detached child and its descendants to this process. Returns a function that ends them sooner. */
export function stopWithThisProcess(child) {
  const ended = new Promise((resolve) => child.once("exit", resolve).once("error", resolve));
  const kill = () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      // They have already ended.
    }
  };
  process.once("exit", kill);
  return async () => {
    process.off("exit", kill);
    kill();
    await ended;
  };
}

/** Makes Ctrl+C and `kill` run this process's exit handlers, which Node otherwise skips. */
export function cleanUpOnSignals() {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(130));
}
