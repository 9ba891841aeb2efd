import type { Browser } from "playwright-core";
import { unpackChromium } from "./bundled-chromium.ts";
import { findExecutable } from "./executable.ts";

const NAMES = ["chromium", "google-chrome", "google-chrome-stable", "Google Chrome", "Chromium", "chrome.exe"];

const FOLDERS = [
  "/Applications/Google Chrome.app/Contents/MacOS",
  "/Applications/Chromium.app/Contents/MacOS",
  "C:\\Program Files\\Google\\Chrome\\Application",
];

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-domain-reliability",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  "--no-pings",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

/** A headless browser that reaches only loopback: the machine's Chrome or Chromium, else the one from npm. */
export async function launchBrowser(): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  const executablePath = findExecutable(NAMES, FOLDERS);
  const program = executablePath === undefined ? await unpackChromium() : { executablePath };
  return chromium.launch({ ...program, args: [...OFFLINE, "--disable-gpu"] });
}
