import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { findExecutable } from "./executable.ts";
import { skipWithout } from "./optional.ts";
import { type RunningServer, startProcess } from "./process.ts";

const MISSING = "No nginx is on this machine. Install it, such as Debian's nginx.";

const SCRATCH = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

function findNginx(): string | undefined {
  return findExecutable(["nginx"], ["/usr/sbin", "/usr/local/sbin"]);
}

/** Whether `startNginx` has a server to start. If not it says so, or throws under STOTINKA_REQUIRE_ALL=1. */
export function hasNginx(): boolean {
  return findNginx() !== undefined || skipWithout("nginx", MISSING);
}

/** Runs the machine's nginx with one `server` block, in one process. It reads and writes its files in `folder`. */
export async function startNginx(folder: string, server: string): Promise<RunningServer> {
  const command = findNginx();
  if (command === undefined) throw new Error(MISSING);
  const paths = SCRATCH.map((name) => `${name}_temp_path nginx-${name};`).join("\n");
  const main = "daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}";
  await writeFile(join(folder, "nginx.conf"), `${main}\nhttp {\naccess_log off;\n${paths}\n${server}\n}\n`);
  // Its ports are open by the time that it names its version.
  return startProcess({ command, args: ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], ready: /: nginx\/\d/ });
}
