import { isObject } from "../json.ts";
import { RC, type Refusal } from "./codes.ts";

type Rule = readonly [valid: (value: unknown) => boolean, expected: string, rc: string];

const LATIN_NAME = /^(?=.*\S)[ -~]{1,45}$/;
const LATIN_LINE = /^(?=.*\S)[ -~]{1,50}$/;

// Text that is not Latin fails later, at the card scheme, so the shop sees a failed authentication.
const KEYS = new Map<string, Rule>([
  ["cardholderName", [text(LATIN_NAME), "1 to 45 printable ASCII characters", RC.authenticationFailed]],
  ["billAddrLine1", [text(LATIN_LINE), "1 to 50 printable ASCII characters", RC.authenticationFailed]],
  ["shipAddrLine1", [text(LATIN_LINE), "1 to 50 printable ASCII characters", RC.authenticationFailed]],
  ["email", [text(/^(?=.{3,254}$)[!-~]+@[!-~]+$/), "an e-mail address in ASCII", RC.authenticationFailed]],
  ["mobilePhone", [isPhone, "an object with the digit strings cc and subscriber", RC.invalidRequest]],
  ["threeDSRequestorChallengeInd", [text(/^0[1-9]$/), "a code such as 04", RC.invalidRequest]],
]);

export function readMInfo(base64: string, requireAddress: boolean): { cardholderName: string } | Refusal {
  const info = decode(base64);
  if (!isObject(info)) return { rc: RC.invalidRequest, problem: "M_INFO must hold a JSON object." };

  for (const [key, value] of Object.entries(info)) {
    const rule = KEYS.get(key);
    if (rule === undefined) return { rc: RC.invalidRequest, problem: `M_INFO has the unknown key ${key}.` };
    const [valid, expected, rc] = rule;
    if (!valid(value)) return { rc, problem: `M_INFO.${key} must be ${expected}.` };
  }

  const { cardholderName } = info;
  if (typeof cardholderName !== "string") return missing("cardholderName");
  if (!info.email && !info.mobilePhone) return missing("email or mobilePhone");
  if (requireAddress && !info.billAddrLine1 && !info.shipAddrLine1) return missing("billAddrLine1 or shipAddrLine1");
  return { cardholderName };
}

function missing(keys: string): Refusal {
  return { rc: RC.missingField, problem: `M_INFO needs ${keys}.` };
}

function decode(base64: string): unknown {
  try {
    return JSON.parse(Buffer.from(base64, "base64").toString("utf8"));
  } catch {
    return undefined;
  }
}

function text(format: RegExp): (value: unknown) => boolean {
  return (value) => typeof value === "string" && format.test(value);
}

function isPhone(value: unknown): boolean {
  if (!isObject(value) || Object.keys(value).length !== 2) return false;
  return text(/^[1-9]\d{0,2}$/)(value.cc) && text(/^\d{1,15}$/)(value.subscriber);
}
