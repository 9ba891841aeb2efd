import { fileURLToPath } from "node:url";

/** Keeps turbo, Medusa and Vendure from reporting to their makers. */
export const NO_TELEMETRY = {
  TURBO_TELEMETRY_DISABLED: "1",
  MEDUSA_DISABLE_TELEMETRY: "true",
  VENDURE_DISABLE_TELEMETRY: "true",
  // Whatever its flag says, Medusa sends the events that other projects have queued in the user's own folder.
  XDG_CONFIG_HOME: fileURLToPath(new URL("../node_modules/.cache/config", import.meta.url)),
};
