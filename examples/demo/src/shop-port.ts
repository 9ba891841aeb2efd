import { freePort, isFree } from "@stotinka/testing";

/** The port that PORT names, else a free one. A bad choice is refused now, and not after a minute of booting. */
export async function shopPort(chosen: string | undefined): Promise<number> {
  if (!chosen) return freePort();
  const port = Number(chosen);
  if (!Number.isInteger(port) || port < 1 || port > 65_535) {
    throw new Error(`PORT must be a number from 1 to 65535, not "${chosen}". Unset it to get a free port.`);
  }
  if (!(await isFree(port))) throw new Error(`Port ${port} is not free. Choose another PORT, or unset it.`);
  return port;
}
