import { mkdir, realpath, symlink, writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { makeFolder } from "../src/index.ts";
import { postgresBinaries } from "../src/postgres-binaries.ts";

async function machine() {
  const scratch = await makeFolder("machine");
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await scratch.remove();
  });
  const root = await realpath(scratch.path);
  return {
    root,
    install: async (name: string, version: string, programs = ["postgres", "initdb"]) => {
      const folder = join(root, name);
      await mkdir(folder);
      for (const program of programs) {
        await writeFile(join(folder, program), `#!/bin/sh\necho '${program} (PostgreSQL) ${version}'`, { mode: 0o755 });
      }
      return folder;
    },
    chosenFrom: (...folders: string[]) => {
      vi.stubEnv("PATH", folders.join(delimiter));
      return postgresBinaries(root, undefined);
    },
  };
}

it("takes the first PostgreSQL on the PATH before the copy from npm", async () => {
  const { install, chosenFrom } = await machine();
  const first = await install("first", "13.4");
  expect(await chosenFrom(first, await install("second", "18.1"))).toBe(first);
});

it("passes over a PostgreSQL that is too old, or only a part of one", async () => {
  const { install, chosenFrom } = await machine();
  const old = await install("old", "9.6.24");
  const client = await install("client", "17.2", ["initdb"]);
  const server = await install("server", "17.2", ["postgres"]);
  const whole = await install("whole", "15.8 (Debian 15.8-0+deb12u1)");
  expect(await chosenFrom(old, client, server, whole)).toBe(whole);
});

it("follows a link to the folder that has the other programs", async () => {
  const { root, install, chosenFrom } = await machine();
  const real = await install("real", "16.0");
  await symlink(join(real, "postgres"), join(root, "postgres"));
  expect(await chosenFrom(root)).toBe(real);
});
