import { z } from "zod";
import { setting } from "../base/setting.ts";

export type Environment = "test" | "production";

export const environmentSchema: z.ZodType<Environment> = setting(
  z.enum(["test", "production"], 'must be "test" or "production"; there is no default'),
);

export function otherEnvironment(environment: Environment): Environment {
  return environment === "test" ? "production" : "test";
}
