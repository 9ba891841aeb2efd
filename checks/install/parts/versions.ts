import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../scripts/run.mjs";
import { Project } from "../project.ts";
import { loosePins, published } from "../published.ts";

/** Makes the next release's versions in a clone of the last commit, with a change to the core among its changes. */
export async function checkVersioning(path: string): Promise<void> {
  const clone = await Project.open(path);
  await clone.run('rm -f package-lock.json && git init -q && git pull -q "$CHECKOUT" HEAD', { CHECKOUT: ROOT });
  await clone.write(".changeset/install-check.md", '---\n"@stotinka/core": patch\n---\n\nA change.\n');
  await clone.run('"$CHANGESET" version', { CHANGESET: join(ROOT, "node_modules/.bin/changeset") });

  const released = published(path);
  const versions = [...new Set(released.map(({ version }) => version))];
  assert.equal(versions.length, 1, `The packages would get several versions: ${versions.join(", ")}.`);
  assert.notEqual(versions[0], published(ROOT)[0]?.version);
  assert.deepEqual(loosePins(released), []);
  console.log(`The next release is ${versions.join()}`);
}
