import { mock } from "node:test";
import type { Sandbox } from "@stotinka/sandbox";
import { runCommand } from "../run-command.ts";
import { ERP, IBAN } from "./merchant.ts";

/** The record of what was sent is kept by Infopay's origin, so that must be the same on any port. */
const ORIGIN = "https://infopay.example";

/** Runs `stotinka erp …` in a folder that holds its files and its record. Every request goes to the sandbox. */
export async function runErp({ infopay }: Sandbox, cwd: string, line: string): ReturnType<typeof runCommand> {
  infopay.addCompany({ ...ERP, iban: IBAN, syncMs: 0 });
  const realFetch = fetch;
  const diverted = mock.method(globalThis, "fetch", (input: string | URL, init?: RequestInit) => {
    const { pathname, search } = new URL(input);
    return realFetch(infopay.baseUrl + pathname + search, init);
  });
  const env = {
    STOTINKA_STATE_DIR: cwd,
    INFOPAY_ERP_BASE_URL: ORIGIN,
    INFOPAY_ERP_UNIQUE_ID: ERP.uniqueId,
    INFOPAY_ERP_ACCESS_TOKEN: ERP.accessToken,
  };
  try {
    return await runCommand(["erp", ...line.split(" ")], { cwd, env });
  } finally {
    diverted.mock.restore();
  }
}
