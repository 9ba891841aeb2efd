import type { Gateway } from "@stotinka/core/internal";
import { type Account, optionsOf } from "../config/accounts.ts";
import { buildGateway } from "../config/gateway.ts";
import { variableOf } from "../config/names.ts";
import type { Variables } from "../config/variables.ts";
import { daysLeft, describeExpiry } from "../keys/expiry.ts";
import { asSentence, faultOf, type Finding } from "./finding.ts";

/** A bank can take weeks over a new certificate. */
const NOTICE_DAYS = 30;

function certificateFindings(subject: string, { certificates = [] }: Gateway): Finding[] {
  return certificates.map(({ name, expiresAt }) => {
    const left = daysLeft(new Date(expiresAt));
    const state = left < 0 ? "fault" : left < NOTICE_DAYS ? "warning" : "ok";
    const cure = state === "ok" ? "" : " Get a new one.";
    return { subject, state, message: `The certificate for ${name} ${describeExpiry(new Date(expiresAt))}.${cure}` };
  });
}

/** A gateway's advice names options in backticks. Here they are variables. */
function inVariables(message: string, { form, prefix }: Account): string {
  return message.replace(/`([\w.]+)`/g, (whole: string, option: string): string =>
    optionsOf(form).includes(option) ? variableOf(prefix, option) : whole,
  );
}

export async function checkAccount(variables: Variables, account: Account, send: typeof fetch): Promise<Finding[]> {
  const subject = account.name;
  let gateway: Gateway;
  try {
    gateway = buildGateway(variables, account, send);
  } catch (error) {
    return [faultOf(subject, error)];
  }
  const diagnoses = (await gateway.diagnose?.(Date.now())) ?? [];
  const what = `${account.form.title.en}, ${gateway.environment}, ${gateway.merchant}`;
  return [
    { subject, state: "ok", message: `${what}: the settings are valid.` },
    ...certificateFindings(subject, gateway),
    ...diagnoses.map(({ state, message }) => ({ subject, state, message: asSentence(inVariables(message, account)) })),
  ];
}
