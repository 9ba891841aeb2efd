import { once } from "node:events";
import { request } from "node:https";
import { freePort, hasNginx, shopifyAddresses, startNginx } from "@stotinka/testing";
import { beforeAll, describe, expect, test } from "vitest";
import { snippet } from "../../../checks/install/guide.ts";
import { testCertificates } from "./support/certificates.ts";
import { useWorld } from "./support/world.ts";

describe.runIf(hasNginx())("behind nginx, set up as the guide says", () => {
  const world = useWorld();
  let port: number;

  beforeAll(async () => {
    const { shopify, url, folder, sessionsPort, file, restart } = world();
    const { server, ca } = shopify.certificates;
    await Promise.all([
      file("sessions.crt", server.cert),
      file("sessions.key", server.key),
      file("shopify-ca.pem", ca),
    ]);
    await restart({ MTLS_MODE: "proxy", MTLS_TRUSTED_PROXIES: "127.0.0.1" });
    port = await freePort();
    shopify.registerApp(shopifyAddresses(url, port));
    const own = { "listen 443": `listen 127.0.0.1:${port}`, "10.0.0.5:3443": `127.0.0.1:${sessionsPort}` };
    const nginx = await startNginx(folder, snippet("docs/shopify.md", "proxy", own));
    return () => nginx.stop();
  });

  testCertificates(world, 400);

  test("a copy of Shopify's certificate in the header does not reach the app", async () => {
    const { server, client } = world().shopify.certificates;
    const headers = { "x-client-certificate": encodeURIComponent(client.cert) };
    const sent = request({ host: "127.0.0.1", port, path: "/refund", method: "POST", ca: server.cert, headers }).end();
    const [response] = await once(sent, "response");
    expect((await response.toArray()).join("")).toContain("No required SSL certificate was sent");
  });
});
