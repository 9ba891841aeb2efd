import { createPublicKey, type KeyObject, sign, verify } from "node:crypto";
import { StotinkaError } from "../../base/errors.ts";
import { fingerprint, type PublicKey, readPublicKeys } from "../../base/keys/public-key.ts";
import { readPrivateKey } from "../../base/keys/private-key.ts";
import { requireRsa } from "../../base/keys/rsa.ts";
import { otherEnvironment } from "../environment.ts";
import { ENVIRONMENTS } from "./environments.ts";
import { type Fields, TRTYPES } from "./fields.ts";
import { replySource, requestSource, type Scheme } from "./mac.ts";
import type { ParsedOptions } from "./options.ts";

const KEY_BITS = 2048;

function gatewayKeyFault({ key, certificate }: PublicKey, own: KeyObject, options: ParsedOptions): string | undefined {
  const other = otherEnvironment(options.environment);
  // A merchant's certificate names its terminal, which also gives away one made for an earlier key.
  if (key.equals(own) || certificate?.subject.split("\n").includes(`OU=${options.terminal}`) === true) {
    return `holds your own ${certificate === undefined ? "public key" : "certificate"}. Replies are signed by BORICA`;
  }
  return fingerprint(key) === ENVIRONMENTS[other].fingerprint
    ? `holds BORICA's ${other} key, but the environment is "${options.environment}"`
    : undefined;
}

function readGatewayKeys(options: ParsedOptions, own: KeyObject, subject: string): KeyObject[] {
  if (options.gatewayKeys === undefined) {
    const builtIn = ENVIRONMENTS[options.environment];
    const key = createPublicKey(builtIn.publicKey);
    if (fingerprint(key) === builtIn.fingerprint) return [key];
    throw new StotinkaError("invalid_key", "BORICA's built-in key has been altered. Install @stotinka/core again.");
  }
  return options.gatewayKeys
    .flatMap((source) => readPublicKeys(source, subject))
    .map((found) => {
      const fault = gatewayKeyFault(found, own, options);
      if (fault !== undefined) {
        throw new StotinkaError("invalid_config", `${subject} ${fault}: remove the option to use the built-in key.`);
      }
      requireRsa(found.key, KEY_BITS, subject);
      return found.key;
    });
}

/** P_SIGN, both ways. The keys are read once, and live only in private fields. */
export class Signatures {
  readonly scheme: Scheme;
  /** Of the merchant's public key. */
  readonly fingerprint: string;
  readonly #privateKey: KeyObject;
  /** The ways in which a reply may be signed. The last to fit comes first, so a genuine reply costs one check. */
  readonly #ways: { readonly key: KeyObject; readonly reservedSlot: boolean }[];

  constructor(options: ParsedOptions, subject: string) {
    this.scheme = options.scheme;
    this.#privateKey = readPrivateKey(options.privateKey, `${subject}.privateKey`, options.passphrase);
    requireRsa(this.#privateKey, KEY_BITS, `${subject}.privateKey`);
    const own = createPublicKey(this.#privateKey);
    this.fingerprint = fingerprint(own);
    // BORICA's own samples omit the slot that its tables prescribe. Both forms cover the same fields.
    this.#ways = readGatewayKeys(options, own, `${subject}.gatewayKeys`).flatMap((key) =>
      [true, false].map((reservedSlot) => ({ key, reservedSlot })),
    );
  }

  /** How the latest genuine reply was signed. */
  get repliesHaveReservedSlot(): boolean {
    return this.#ways[0]?.reservedSlot === true;
  }

  sign(request: Fields, scheme: Scheme = this.scheme): string {
    const source = Buffer.from(requestSource(scheme, request));
    return sign("sha256", source, this.#privateKey).toString("hex").toUpperCase();
  }

  /** Whether BORICA signed these fields, whose formats must have been checked. */
  isGenuine(reply: Fields): boolean {
    const hex = reply.P_SIGN ?? "";
    if (hex.length !== KEY_BITS / 4 || Buffer.byteLength(hex) !== hex.length) return false;
    // Decoding stops at the first character that is not hex, and a short signature verifies nothing.
    const signature = Buffer.from(hex, "hex");
    if (this.#fits(reply, signature)) return true;
    // A status reply that finds nothing can leave CURRENCY empty, yet be signed over the filler USD.
    const filler = reply.TRTYPE === TRTYPES.status && (reply.CURRENCY ?? "") === "";
    return filler && this.#fits({ ...reply, CURRENCY: "USD" }, signature);
  }

  #fits(reply: Fields, signature: Buffer): boolean {
    const index = this.#ways.findIndex(({ key, reservedSlot }) =>
      verify("sha256", Buffer.from(replySource(reply, reservedSlot)), key, signature),
    );
    if (index > 0) this.#ways.unshift(...this.#ways.splice(index, 1));
    return index >= 0;
  }
}
