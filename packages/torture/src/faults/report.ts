import type { Payment } from "@stotinka/core";
import type { Outcome } from "./run.ts";
import { isMoneyStep } from "./stage.ts";
import { ACCOUNTS } from "./store.ts";

const SHOWN_VIOLATIONS = 15;

function tally(names: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const name of names.toSorted()) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, count]) => `${count} ${name}`).join(", ") || "none";
}

function historyOf({ id, gateway, status, operations, reviews }: Payment): string {
  const steps = operations.map(({ kind, amount, state, reason }) =>
    `${kind} ${amount} ${state} ${reason?.code ?? ""}`.trim(),
  );
  return `      ${id}, ${gateway}, ${status}: ${steps.join("; ")}. Reviews: ${tally(reviews.map(({ code }) => code))}`;
}

function countKills({ faults }: Outcome): { kills: number; inFlight: number; inMoney: number } {
  const kills = faults.filter(({ kind }) => kind === "kill");
  const inFlight = kills.filter(({ cut }) => cut.some((step) => step !== "job")).length;
  return { kills: kills.length, inFlight, inMoney: kills.filter(({ cut }) => cut.some(isMoneyStep)).length };
}

/** Why the run fails: a broken check, or a load too thin to prove anything. An empty list is a pass. */
export function problemsOf(outcome: Outcome): string[] {
  const { payments, violations } = outcome;
  const { kills, inMoney } = countKills(outcome);
  const paidThrough = new Set(payments.filter(({ charges }) => charges.length > 0).map(({ gateway }) => gateway));
  const broken = violations.map(({ check, reference, message }) => {
    const own = payments.filter((payment) => payment.reference === reference);
    return [`${check}: ${reference === undefined ? "" : `${reference}: `}${message}`, ...own.map(historyOf)].join("\n");
  });
  return [
    ...(kills === 0 ? ["The time was up before the first kill."] : []),
    ...(inMoney < kills / 2 ? [`Only ${inMoney} of ${kills} kills cut off a step that moves money.`] : []),
    ...(paidThrough.size < ACCOUNTS.length ? [`Money came only through: ${[...paidThrough].join(", ")}.`] : []),
    ...broken,
  ];
}

export function describeOutcome(outcome: Outcome): string {
  const { faults, payments, movements, failures } = outcome;
  const { kills, inFlight, inMoney } = countKills(outcome);
  const problems = problemsOf(outcome);
  const done = payments.flatMap(({ operations }) => operations.filter(({ state }) => state === "succeeded"));
  const lines = [
    `${kills} kills: ${inFlight} cut off a request, ${inMoney} of them one that moves money`,
    `Of the database: ${tally(faults.map(({ kind }) => kind).filter((kind) => kind !== "kill"))}`,
    `Steps cut off: ${tally(faults.flatMap(({ cut }) => cut))}`,
    `${payments.length} payments: ${tally(payments.map(({ gateway }) => gateway))}`,
    `${movements} movements in the books. In the ledger: ${tally(done.map(({ kind }) => kind))}`,
    `Open reviews: ${tally(payments.flatMap(({ reviews, gateway }) => reviews.map(({ code }) => `${code} (${gateway})`)))}`,
    ...(problems.length === 0 ? [] : [...failures].map(([reason, count]) => `${count} × ${reason}`)),
    problems.length === 0 ? "Passed." : `FAILED, with ${problems.length} problems:`,
    ...problems.slice(0, SHOWN_VIOLATIONS),
  ];
  return lines.map((line) => `  ${line}`).join("\n");
}
