import { StotinkaError } from "@stotinka/core";
import { isUrl } from "@stotinka/core/internal";
import { ListedError } from "../failure.ts";
import type { Host } from "../session.ts";
import { askText, canAsk } from "../terminal/prompts.ts";

type Part = "terminal" | "environment" | "domain" | "company" | "city" | "region" | "email";

/** Whose key it is, as BORICA wants to be told. */
export type Subject = Readonly<Record<Part, string>>;

interface Rule {
  readonly question: string;
  readonly tidy?: (text: string) => string;
  readonly format: RegExp;
  readonly fault: string;
}

const LATIN: Omit<Rule, "question"> = {
  format: /^(?=.*[A-Za-z])[A-Za-z\d .,-]{1,64}$/,
  fault: "must be up to 64 Latin letters, digits, spaces, dots, commas and hyphens: BORICA takes no Cyrillic or quotes",
};

function hostOf(text: string): string {
  const url = /^https?:\/\//i.test(text) ? text : `https://${text}`;
  return isUrl(url) && !text.includes("@") ? new URL(url).hostname : "";
}

const RULES: Readonly<Record<Part, Rule>> = {
  terminal: {
    question: "Terminal ID, from the bank",
    tidy: (text) => text.toUpperCase(),
    format: /^[A-Z\d]{8}$/,
    fault: "must be the bank's 8 Latin letters and digits, such as V1800001",
  },
  environment: {
    question: "Is it a test or a production terminal?",
    tidy: (text) => text.toLowerCase(),
    format: /^(test|production)$/,
    fault: "must be test or production",
  },
  domain: {
    question: "The shop's domain",
    tidy: hostOf,
    format: /^(?=.{1,64}$)([a-z\d-]+\.)+[a-z][a-z\d-]+$/,
    fault: "must be a domain of up to 64 characters, such as shop.example",
  },
  company: { question: "Company, in Latin letters", ...LATIN },
  city: { question: "City, in Latin letters", ...LATIN },
  region: { question: "Region, in Latin letters", ...LATIN },
  email: {
    question: "E-mail address",
    format: /^(?=.{1,128}$)[\w.+-]+@([A-Za-z\d-]+\.)+[A-Za-z\d-]+$/,
    fault: "must be an e-mail address in Latin letters",
  },
};

const PARTS: readonly Part[] = ["terminal", "environment", "domain", "company", "city", "region", "email"];

function tidied(part: Part, text: string): string {
  const plain = text
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim();
  return RULES[part].tidy?.(plain) ?? plain;
}

function faultOf(part: Part, text: string): string | undefined {
  return RULES[part].format.test(tidied(part, text)) ? undefined : RULES[part].fault;
}

/** Checks what the flags gave, and then asks for the rest. */
export async function completeSubject(host: Host, given: Partial<Subject>): Promise<Subject> {
  const faults = PARTS.flatMap((part) => {
    const text = given[part];
    const fault = text === undefined ? undefined : faultOf(part, text);
    return fault === undefined ? [] : [`--${part} ${fault}.`];
  });
  if (faults.length > 0) throw new ListedError("invalid_input", "no key was made.", faults);
  const missing = PARTS.filter((part) => given[part] === undefined).map((part) => `--${part}`);
  if (missing.length > 0 && !canAsk(host)) {
    throw new StotinkaError("invalid_input", `there is no terminal to ask at. Add ${missing.join(", ")}.`);
  }
  const read = async (part: Part): Promise<string> =>
    tidied(part, given[part] ?? (await askText(host, RULES[part].question, (typed) => faultOf(part, typed))));
  return {
    terminal: await read("terminal"),
    environment: await read("environment"),
    domain: await read("domain"),
    company: await read("company"),
    city: await read("city"),
    region: await read("region"),
    email: await read("email"),
  };
}
