import { StotinkaError } from "../../../base/errors.ts";
import type { Environment } from "../../environment.ts";
import type { Connection } from "../connection.ts";
import { openRegistration } from "../erp/registration.ts";
import type { Transport } from "../options.ts";
import type { ErpSettings } from "./options.ts";

/** The shop's bank account, as an ERP registration reaches it. */
export interface Company extends Connection {
  readonly iban: string;
  readonly statementGapMs: number;
}

interface CompanySettings extends Omit<Transport, "baseUrl"> {
  readonly environment: Environment;
  readonly iban: string;
}

/** Refuses a mix of test and live. Sends nothing. `subject` names the options in errors. */
export function openCompany(settings: CompanySettings, erp: ErpSettings, subject: string): Company {
  const { environment, iban, timeoutMs, fetch, logger } = settings;
  const { hostname } = new URL(erp.baseUrl);
  if (environment === "test" && hostname.endsWith(".infopay.bg") && !/uat|test/.test(hostname)) {
    throw new StotinkaError(
      "invalid_config",
      `${subject}.erp.baseUrl is Infopay's live address, where refunds and invoices are real, but the environment is "test". Use the sandbox's.`,
    );
  }
  return { ...openRegistration({ ...erp, timeoutMs, fetch, logger }), iban, statementGapMs: erp.statementGapMs };
}
