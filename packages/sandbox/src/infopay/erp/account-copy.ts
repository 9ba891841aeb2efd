import type { Agenda } from "../agenda.ts";
import type { Account, Run } from "../bank/account.ts";
import { dayOf, daysBetween } from "../calendar.ts";
import type { Company } from "./company.ts";

/** Both ends are included. */
export interface Period {
  from: string;
  to: string;
}

/** Infopay's stored copy of a bank account, which is all that the ERP API shows. */
export class AccountCopy {
  readonly account: Account;
  state: "None" | "Processing" | "Success" | "Failed" = "None";
  attemptedAt?: number;
  succeededAt?: number;
  /** While set, every run ends as `Failed`. */
  failing: boolean = false;
  /** Days that the bank has not handed over, whatever has been synchronised since. */
  withheldDays: ReadonlySet<string> = new Set();
  readonly #agenda: Agenda;
  #fetched?: { runs: number; day: string };
  #callOffRun?: () => void;

  constructor(account: Account, agenda: Agenda) {
    this.account = account;
    this.#agenda = agenda;
  }

  /** A refresh during a run joins that run, and so may not bring what was booked a moment ago. */
  refresh({ syncQueueMs, syncMs }: Company): void {
    this.#callOffRun ??= this.#agenda.schedule(this.#agenda.now() + syncQueueMs, (at) => {
      this.#callOffRun = this.#agenda.schedule(at + syncMs, this.#start(at));
    });
  }

  synchronise(): void {
    this.#callOffRun?.();
    const now = this.#agenda.now();
    this.#start(now)(now);
  }

  /** All that has been fetched, in the order of booking. */
  runs(): Run[] {
    return this.account.runs.slice(0, this.#fetched?.runs ?? 0);
  }

  statement({ from, to }: Period): Run[] {
    return this.runs().filter(({ day }) => day >= from && day <= to && !this.withheldDays.has(day));
  }

  missingDays({ from, to }: Period): string[] {
    const today = dayOf(this.#agenda.now());
    const lastFetched = this.#fetched?.day ?? "";
    return daysBetween(from, to < today ? to : today).filter((day) => day > lastFetched || this.withheldDays.has(day));
  }

  /** A run brings what the bank had booked when it started. Gives the function that ends it. */
  #start(startedAt: number): (at: number) => void {
    const fetched = { runs: this.account.runs.length, day: dayOf(startedAt) };
    this.state = "Processing";
    this.attemptedAt = later(startedAt, this.attemptedAt);
    return (at): void => {
      this.#callOffRun = undefined;
      this.state = this.failing ? "Failed" : "Success";
      if (this.failing) return;
      this.#fetched = fetched;
      this.succeededAt = later(at, this.succeededAt);
    };
  }
}

/** Clients tell runs apart by their dates, so two must differ even while a test holds the clock still. */
function later(time: number, before: number = -Infinity): number {
  return Math.max(time, before + 1);
}
