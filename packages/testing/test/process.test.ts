import { expect, it } from "vitest";
import { freePort, isFree, runProcess, startProcess } from "../src/index.ts";

const node = (script: string) => ({ command: process.execPath, args: ["-e", script] });

it("shows the output of a server that ends before it is ready", async () => {
  await expect(startProcess({ ...node("console.error('no key'); process.exit(3)"), ready: /up/ })).rejects.toThrow(
    /ended with code 3 before it was ready.*no key/s,
  );
});

it("shows the output of a command that fails", async () => {
  await expect(runProcess(node("console.log('bad seed'); process.exit(1)"))).rejects.toThrow(/code 1.*bad seed/s);
});

it("kills a server that ignores the request to stop", async () => {
  const script = "process.on('SIGTERM', () => {}); setInterval(() => {}, 1000); console.log('up')";
  const server = await startProcess({ ...node(script), ready: /up/, graceMs: 200 });
  expect(await server.stop()).toEqual({ code: null, signal: "SIGKILL" });
});

it("stops a server whose parent was killed, even one that ignores the request", async () => {
  const port = await freePort();
  const server = node(`require("net").createServer().listen(${port}, "127.0.0.1", () => console.log("up"));
    process.on("SIGTERM", () => {});
    setTimeout(process.exit, 50_000)`);
  const script = `const { startProcess } = await import("${import.meta.resolve("../src/process.ts")}");
    await startProcess({ ...${JSON.stringify(server)}, ready: /up/ });
    console.log("started")`;
  const args = ["--import", import.meta.resolve("tsx/esm"), "--input-type=module", "-e", script];
  const parent = await startProcess({ command: process.execPath, args, ready: /started/ });
  expect(await isFree(port)).toBe(false);
  await parent.stop("SIGKILL");
  await expect.poll(() => isFree(port), { timeout: 20_000 }).toBe(true);
});
