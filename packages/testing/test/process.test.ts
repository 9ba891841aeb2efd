import { expect, it } from "vitest";
import { runProcess, startProcess } from "../src/index.ts";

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
