import { randomUUID } from "node:crypto";
import type { Server } from "./boot.ts";

export type Login = Record<string, string>;

const bearer = ({ body }: { body: { token: string } }): Login => ({ authorization: `Bearer ${body.token}` });

async function register({ http }: Server, actor: "user" | "customer") {
  const credentials = { email: `${randomUUID()}@example.com`, password: "correct horse" };
  const unlinked = bearer(await http(`/auth/${actor}/emailpass/register`, credentials));
  const signIn = async () => bearer(await http(`/auth/${actor}/emailpass`, credentials));
  return { email: credentials.email, unlinked, signIn };
}

export async function newCustomer(server: Server, storefront: Login) {
  const { email, unlinked, signIn } = await register(server, "customer");
  const { body } = await server.http("/store/customers", { email }, { ...storefront, ...unlinked });
  return { id: String(body.customer.id), email, login: await signIn() };
}

/** An invited admin. `policies`, such as "payment:read", make their role, on a server that has roles. */
export async function newUser(server: Server, policies?: string[]) {
  const { email, unlinked, signIn } = await register(server, "user");
  const roles = [];
  if (policies !== undefined) {
    const found: { id: string }[] = await server.inside("rbac", "listRbacPolicies", { key: policies });
    const role = { name: email, policy_ids: found.map(({ id }) => id) };
    roles.push((await server.inside("workflow", "createRbacRolesWorkflow", { roles: [role] }))[0].id);
  }
  const [{ token }] = await server.inside("workflow", "createInvitesWorkflow", { invites: [{ email, roles }] });
  await server.http(`/admin/invites/accept?token=${String(token)}`, { email }, unlinked);
  return { email, login: await signIn() };
}
