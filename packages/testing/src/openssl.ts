import { spawnSync } from "node:child_process";
import { skipWithout } from "./optional.ts";

/** Whether the `openssl` command is OpenSSL 3 or later. That of macOS is LibreSSL, with other options. */
export function hasOpenSsl(): boolean {
  const { error, stdout } = spawnSync("openssl", ["version"], { encoding: "utf8" });
  const major = error ? 0 : Number(/^OpenSSL (\d+)/.exec(stdout)?.[1]);
  return major >= 3 || skipWithout("OpenSSL", "No OpenSSL 3 is on the PATH. Install it, such as Debian's openssl.");
}
