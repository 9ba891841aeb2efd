import { X509Certificate, constants } from "node:crypto";
import { readFileSync } from "node:fs";
import { type IncomingMessage, type RequestListener, type Server, createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { TLSSocket } from "node:tls";
import { type Logger, StotinkaError } from "@stotinka/core";
import { DAY, describeError } from "@stotinka/core/internal";
import type { Mtls } from "../config.ts";

const WARN_BEFORE_MS = 60 * DAY;

function builtInBundle(): string {
  const manifest = createRequire(import.meta.url).resolve("@stotinka/shopify-app/package.json");
  return join(dirname(manifest), "certificates/shopify-ca.pem");
}

/** The authorities that Shopify's client certificate may come from. That certificate itself changes, so it is not pinned. */
export function readAuthorities({ caFile }: Mtls): X509Certificate[] {
  try {
    const pems = readFileSync(caFile ?? builtInBundle(), "utf8").match(
      /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g,
    );
    const authorities = (pems ?? []).map((pem) => new X509Certificate(pem));
    if (authorities.every(({ ca }) => ca) && authorities.some((each) => each.checkIssued(each))) return authorities;
  } catch (error) {
    throw new StotinkaError(
      "invalid_config",
      `env.MTLS_CA_FILE cannot be read (${describeError(error)}). Check the path.`,
    );
  }
  throw new StotinkaError(
    "invalid_config",
    "env.MTLS_CA_FILE must hold Shopify's root and intermediate as PEM, and no client certificate.",
  );
}

export function warnOfExpiry(authorities: readonly X509Certificate[], log: Logger, now: number): void {
  for (const { subject, validTo } of authorities.filter((each) => Date.parse(each.validTo) < now + WARN_BEFORE_MS)) {
    log.warn("A certificate of Shopify's is about to expire, or has. Put its successor in MTLS_CA_FILE.", {
      subject,
      validTo,
    });
  }
}

/** Also catches a proxy that trusts more authorities than Shopify's. */
function isShopifys(header: string, authorities: readonly X509Certificate[], now: number): boolean {
  try {
    const client = new X509Certificate(decodeURIComponent(header));
    const isCurrent = ({ validFrom, validTo }: X509Certificate): boolean =>
      Date.parse(validFrom) <= now && now <= Date.parse(validTo);
    const issuer = authorities.find(
      (each) => isCurrent(each) && client.checkIssued(each) && client.verify(each.publicKey),
    );
    return issuer !== undefined && isCurrent(client) && !client.ca;
  } catch {
    return false;
  }
}

interface Guard {
  readonly mtls: Mtls;
  readonly authorities: readonly X509Certificate[];
  readonly log: Logger;
  readonly now: () => number;
}

function comesFromShopify({ socket, headersDistinct }: IncomingMessage, { mtls, authorities, now }: Guard): boolean {
  if (mtls.mode === "node") {
    // `authorized` alone is not enough: after a TLS 1.3 resumption it can be true with no certificate at all.
    return socket instanceof TLSSocket && socket.authorized && socket.getPeerX509Certificate() !== undefined;
  }
  // The certificate is public, so a copy of it proves something only from the proxy that saw the handshake.
  if (!mtls.proxies.check(socket.remoteAddress ?? "", socket.remoteFamily === "IPv6" ? "ipv6" : "ipv4")) return false;
  const [header, another] = headersDistinct[mtls.header.toLowerCase()] ?? [];
  return header !== undefined && another === undefined && isShopifys(header, authorities, now());
}

/** A server that lets only Shopify through to `listener`. */
export function createSessionsServer(guard: Guard, listener: RequestListener): Server {
  const { mtls, authorities, log } = guard;
  const guarded: RequestListener = (request, response) => {
    if (comesFromShopify(request, guard)) {
      listener(request, response);
      return;
    }
    log.warn("A session request came without Shopify's client certificate.", { from: request.socket.remoteAddress });
    response.writeHead(403, { connection: "close" }).end("Shopify's client certificate is required.");
  };
  if (mtls.mode === "proxy") return createServer(guarded);

  try {
    const identity = { cert: readFileSync(mtls.certFile), key: readFileSync(mtls.keyFile) };
    const trust = { ca: authorities.map(String), requestCert: true, rejectUnauthorized: true };
    // No session is resumed, so every connection shows its certificate.
    const secureOptions = constants.SSL_OP_NO_TICKET;
    return createTlsServer({ ...identity, ...trust, secureOptions }, guarded).on("tlsClientError", (error) => {
      log.warn("A TLS handshake on the sessions port failed.", { cause: describeError(error) });
    });
  } catch (error) {
    throw new StotinkaError(
      "invalid_config",
      `env.TLS_CERT_FILE and TLS_KEY_FILE cannot be used (${describeError(error)}). Give the paths of a PEM certificate and its key.`,
    );
  }
}
