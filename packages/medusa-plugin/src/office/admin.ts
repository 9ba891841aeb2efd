import { container, resolvePermissions } from "@medusajs/framework";
import type { AuthContext } from "@medusajs/framework/http";
import type { Admin } from "@stotinka/core";
import { z } from "zod";
import { readOne } from "../query.ts";
import { orders } from "./orders.ts";

/** The policy that each right takes where Medusa's roles are turned on. They are those of Medusa's own buttons. */
const POLICIES = [
  { right: "read", resource: "payment", operation: "read" },
  { right: "act", resource: "capture", operation: "create" },
  { right: "refund", resource: "refund", operation: "create" },
] as const;

const rolesSchema = z.array(z.string()).catch([]);

/** How a user or a secret key is shown beside what it did. */
export async function nameOf(actorId: string): Promise<string> {
  const name = actorId.startsWith("apk_")
    ? (await readOne<{ title: string }>("api_key", actorId, ["title"]))?.title.concat(" (API)")
    : (await readOne<{ email: string }>("user", actorId, ["email"]))?.email;
  return name ?? actorId;
}

export async function adminOf({ actor_id, app_metadata }: AuthContext): Promise<Admin> {
  const roles = rolesSchema.parse(app_metadata.roles);
  const granted = await resolvePermissions({ roles, universe: [...POLICIES], container });
  return {
    name: await nameOf(actor_id),
    // Medusa does not confine an admin to a sales channel.
    scopes: "all",
    may: POLICIES.filter(({ resource, operation }) => granted.has(`${resource}:${operation}`)).map(
      ({ right }) => right,
    ),
    orders,
  };
}
