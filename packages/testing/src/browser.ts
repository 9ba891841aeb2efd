import type { Browser } from "playwright-core";
import { canRunBundledChromium, unpackChromium } from "./bundled-chromium.ts";
import { findExecutable } from "./executable.ts";

const NAMES = [
  // First, because it takes far less CPU than a whole browser.
  "chromium-headless-shell",
  "chromium",
  "google-chrome",
  "google-chrome-stable",
  "Google Chrome",
  "Chromium",
  "chrome.exe",
];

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

/** The machine's browser, or else the copy from npm. */
async function findBrowser(): Promise<{ executablePath: string }> {
  const executablePath = findExecutable(NAMES, FOLDERS);
  if (executablePath !== undefined) return { executablePath };
  if (canRunBundledChromium()) return unpackChromium();
  throw new Error("The browser tests need Chrome or Chromium. Install one, or put it on the PATH.");
}

/** A headless browser that reaches only loopback. */
export async function launchBrowser(): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ ...(await findBrowser()), args: [...OFFLINE, "--disable-gpu"] });
}
