import { boricaCards } from "@stotinka/sandbox";
import type { Demo, Started } from "./demo.ts";
import { Lifetime } from "./lifetime.ts";
import { createStage } from "./stage.ts";

/** Runs a demo until Ctrl-C or a failure, then removes every trace of it. */
export async function launch(demo: Demo): Promise<void> {
  const lifetime = new Lifetime();
  try {
    const stage = await createStage(lifetime);
    const started = await demo(stage);
    lifetime.signal.throwIfAborted();
    console.log(welcome(started.shopUrl ?? stage.shopUrl, started));
  } catch (error) {
    lifetime.fail(error);
  }

  await lifetime.ended;
  console.log("\nStopping…");
  await lifetime.cleanUp();
  const { failure } = lifetime;
  if (failure === undefined) {
    console.log("Stopped. The demo's data is deleted.");
  } else {
    console.error(failure instanceof Error ? failure.message : failure);
    process.exitCode = 1;
  }
}

function welcome(shopUrl: string, { admin, bankUrl, notes = [] }: Started): string {
  const spaced = (card: string): string => card.replace(/\d{4}(?=\d)/g, "$& ");
  return [
    "",
    `Shop: ${shopUrl}`,
    ...(admin ? [`Admin: ${admin.url}`, `  E-mail:   ${admin.email}`, `  Password: ${admin.password}`] : []),
    ...notes,
    "",
    "The bank is a simulation on this machine, and no money moves.",
    `  Card that pays:        ${spaced(boricaCards.visa)}`,
    `  Card that is declined: ${spaced(boricaCards.declined)}`,
    "  Any future expiry date, any CVC, and the 3-D Secure code 111111.",
    ...(bankUrl === undefined ? [] : [`  Your bank, for transfers: ${bankUrl}`]),
    "",
    "Press Ctrl-C to stop.",
  ].join("\n");
}
