import assert from "node:assert/strict";
import { answers, freePort } from "@stotinka/testing";
import { snippet } from "../guide.ts";
import { Project } from "../project.ts";
import { Scene } from "../scene.ts";

const GUIDE = "README.md";

export async function libraryFromTarballs(path: string): Promise<void> {
  const project = await Project.create(path, {});
  await project.installTarballs(GUIDE);
  await payInReadmeShop(project);
}

/** The README's example, against the project's own `stotinka sandbox`. */
export async function payInReadmeShop(project: Project): Promise<void> {
  const port = String(await freePort());
  const shopUrl = `http://127.0.0.1:${port}`;
  const [install, sandbox, start, ...more] = snippet(GUIDE, "try", { "3000": port }).split("\n");
  assert(install && sandbox && start && more.length === 0, "The README's block `try` no longer has three commands.");
  await project.save(GUIDE, "shop.mjs", { "3000": port });
  await project.run(install);

  await using scene = new Scene();
  await scene.server(project.start(sandbox, /The sandbox runs at/));
  const shop = await scene.server(project.start(start, answers(`${shopUrl}/thanks`)));
  await scene.pay(`${shopUrl}/buy`, `${shopUrl}/thanks`);
  assert.match(shop.output(), /^Order \S+ is paid$/m);

  const ledger = await project.run("npx stotinka payments list", { STOTINKA_DATABASE: "sqlite:payments.db" });
  assert.match(ledger, /^(?=.*49\.90)(?=.*\bpaid\b)/im);
}
