import { createPublicKey, type KeyObject } from "node:crypto";
import { isUrl } from "../url.ts";
import { SCHEMES, type Scheme } from "./mac.ts";

/** What the bank holds about a terminal. */
export interface BoricaTerminalOptions {
  /** 8 characters, such as `V1800001`. */
  terminal: string;
  /** 10 characters, such as `1600000001`. */
  merchantId: string;
  /** The merchant's RSA 2048 public key or certificate. */
  publicKey: string | KeyObject;
  /** Where the shopper's browser posts every result. */
  backref: string;
  /** `EUR` by default. */
  currency?: string;
  /** `MAC_GENERAL` by default. */
  scheme?: Scheme;
  /** Refuse an M_INFO with no address line, as edition 7.0 is reported to. Off by default. */
  requireAddress?: boolean;
  /** The real time that the slow test cards and amounts take: 0 by default, 30000 at the bank. */
  slowIssuerMs?: number;
}

export interface Terminal extends Required<BoricaTerminalOptions> {
  publicKey: KeyObject;
}

export function parseTerminal(options: BoricaTerminalOptions): Terminal {
  const { terminal, merchantId, backref } = options;
  const { currency = "EUR", scheme = "MAC_GENERAL", requireAddress = false, slowIssuerMs = 0 } = options;

  if (!/^[A-Za-z0-9]{8}$/.test(terminal)) throw invalid("terminal must be 8 letters or digits, such as V1800001");
  if (!/^[A-Za-z0-9]{10}$/.test(merchantId)) throw invalid("merchantId must be 10 letters or digits");
  if (!/^https?:\/\//.test(backref) || !isUrl(backref)) throw invalid("backref must be an http or https URL");
  if (!/^[A-Z]{3}$/.test(currency)) throw invalid("currency must be an ISO 4217 code, such as EUR");
  if (!Object.hasOwn(SCHEMES, scheme)) throw invalid(`scheme must be one of ${Object.keys(SCHEMES).join(", ")}`);
  if (!Number.isInteger(slowIssuerMs) || slowIssuerMs < 0) throw invalid("slowIssuerMs must be whole milliseconds");

  const publicKey = parseKey(options.publicKey);
  if (publicKey.asymmetricKeyType !== "rsa" || publicKey.asymmetricKeyDetails?.modulusLength !== 2048) {
    throw invalid("publicKey must be an RSA key of 2048 bits");
  }
  return { terminal, merchantId, publicKey, backref, currency, scheme, requireAddress, slowIssuerMs };
}

function parseKey(key: string | KeyObject): KeyObject {
  try {
    return typeof key !== "string" && key.type === "public" ? key : createPublicKey(key);
  } catch (cause) {
    throw invalid("publicKey must be the merchant's public key, as PEM text or a KeyObject", { cause });
  }
}

function invalid(problem: string, options?: ErrorOptions): TypeError {
  return new TypeError(`addTerminal: ${problem}.`, options);
}
