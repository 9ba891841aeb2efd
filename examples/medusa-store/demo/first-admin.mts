import { createHmac } from "node:crypto";
import Medusa from "@medusajs/js-sdk";

/** A login that lasts a minute, which whoever has the store's secret can make. */
function passFor(jwtSecret: string): string {
  const claims = { actor_type: "user", actor_id: "demo", exp: Math.floor(Date.now() / 1000) + 60 };
  const signed = [{ alg: "HS256", typ: "JWT" }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return `${signed}.${createHmac("sha256", jwtSecret).update(signed).digest("base64url")}`;
}

/** Invites the first admin to the running store. `medusa user` does the same, but boots Medusa once more for it. */
export async function addFirstAdmin(
  backendUrl: string,
  jwtSecret: string,
  login: { email: string; password: string },
): Promise<void> {
  const { auth, admin } = new Medusa({ baseUrl: backendUrl, auth: { type: "jwt", jwtTokenStorageMethod: "nostore" } });
  const as = (token: string): Record<string, string> => ({ authorization: `Bearer ${token}` });
  const { email } = login;
  const { invite } = await admin.invite.create({ email }, {}, as(passFor(jwtSecret)));
  const registered = await auth.register("user", "emailpass", login);
  await admin.invite.accept({ email, invite_token: invite.token }, {}, as(registered));
}
