// A real VS Code from npm: code-server holds the workbench and the extension host.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { installPackages, stopWithThisProcess } from "./project.mjs";
import { installServerNode, serverNode } from "./server-node.mjs";

const VERSION = "4.139.1";

// They take 800 MB, so every clone shares one copy.
const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "quire");
const home = join(cache, `code-server-${VERSION}`);
const nodeHome = join(cache, `node-for-${VERSION}`);
const node = serverNode(nodeHome);
const entry = join(home, "node_modules/code-server/out/node/entry.js");

/** Installs on first use. */
export function ensureCodeServer() {
  if (process.platform === "win32") throw new Error("VS Code from npm needs Linux, macOS or WSL.");
  if (!existsSync(node)) installWhole(nodeHome, installServerNode);
  if (existsSync(home)) return;
  console.log(`Installing VS Code from npm into ${home} (once, 800 MB)…`);
  installWhole(home, (folder) => {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
    installPackages(folder, `code-server@${VERSION}`);
    installPackages(join(folder, "node_modules/code-server/lib/vscode"));
    installPackages(join(folder, "node_modules/code-server/lib/vscode/extensions"));
  });
}

/** The folder gets its name only when whole, so concurrent and interrupted runs are safe. */
function installWhole(folder, install) {
  mkdirSync(dirname(folder), { recursive: true });
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    install(join(draft, "new"));
    renameSync(join(draft, "new"), folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** A VS Code whose settings, state and extensions all live in one folder. */
export class CodeServer {
  constructor(folder) {
    ensureCodeServer();
    this.folder = folder;
    this.userData = join(folder, "user-data");
    this.extensions = join(folder, "extensions");
    mkdirSync(join(this.userData, "User"), { recursive: true });
    mkdirSync(this.extensions, { recursive: true });
  }

  writeSettings(settings) {
    writeFileSync(join(this.userData, "User/settings.json"), JSON.stringify(settings, null, 2));
  }

  install(vsix) {
    // Its output, mostly complaints about an optional logger, shows only on failure.
    execFileSync(node, [...this.#arguments(), "--force", "--install-extension", vsix], {
      env: environment(),
      stdio: "pipe",
    });
  }

  /**
   * Serves on loopback until `stop` or the end of this process. Only tests go without a password.
   * @param {{ port?: number, password?: string, args?: string[] }} options
   * @returns {Promise<{ url: string, stop: () => Promise<void> }>}
   */
  start({ port = 0, password, args = [] } = {}) {
    const flags = [
      ...["--auth", password ? "password" : "none", "--bind-addr", `127.0.0.1:${port}`],
      ...["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust", "--disable-proxy"],
    ];
    const server = spawn(node, [...this.#arguments(), ...flags, ...args], {
      env: environment(password),
      stdio: ["ignore", "pipe", "pipe"],
      detached: true,
    });
    const stop = stopWithThisProcess(server);
    return new Promise((resolve, reject) => {
      let log = "";
      const read = (chunk) => {
        log = (log + chunk).slice(-4000);
        const address = /listening on http:\/\/127\.0\.0\.1:(\d+)\//.exec(log);
        if (address) resolve({ url: `http://localhost:${address[1]}`, stop });
      };
      server.stdout.on("data", read);
      server.stderr.on("data", read);
      server.once("error", reject);
      server.once("exit", () => reject(new Error(`VS Code did not start:\n${log}`)));
    });
  }

  #arguments() {
    const config = join(this.folder, "config.yaml");
    return [entry, "--config", config, "--user-data-dir", this.userData, "--extensions-dir", this.extensions];
  }
}

function environment(password) {
  // Inherited from a VS Code terminal or a shell, these would redirect the server or override its flags.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_.*|(HASHED_)?PASSWORD|PORT|CODE_SERVER_.*)$/.test(name),
  );
  return { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: "{}", ...(password && { PASSWORD: password }) };
}

/** The address that opens a folder. `payload` gives workbench options, such as `openFile`, each a path. */
export function workbenchUrl(serverUrl, folder, payload = {}) {
  const url = new URL(serverUrl);
  url.searchParams.set("folder", folder);
  const options = Object.entries(payload).map(([name, path]) => [name, `vscode-remote://${url.host}${path}`]);
  if (options.length > 0) url.searchParams.set("payload", JSON.stringify(options));
  return url.href;
}
