import { DECIDING, FILLING, GRANTED, type Application, type Applications } from "./applications.ts";

type Step = readonly [from: readonly string[], to: string];

const SUBMIT: Step = [FILLING, "WAITING_FOR_CONFIRMATION"];

/** What a shopper or a lender can do, as the statuses that it goes through. The names are the buttons' ids. */
export const ACTIONS = {
  pay: [SUBMIT, [DECIDING, "ACCEPTED"]],
  decline: [SUBMIT, [DECIDING, "REJECTED"]],
  submit: [SUBMIT],
  resign: [[[...FILLING, ...DECIDING, ...GRANTED], "RESIGN"]],
  payOut: [
    [["ACCEPTED"], "WAITING_FOR_PAYMENT"],
    [["WAITING_FOR_PAYMENT"], "PAID"],
  ],
} as const satisfies Record<string, readonly Step[]>;

export type Action = keyof typeof ACTIONS;

export function isAction(name: string): name is Action {
  return Object.hasOwn(ACTIONS, name);
}

export function isPossible(action: Action, status: string): boolean {
  const steps: readonly Step[] = ACTIONS[action];
  return steps.some(([from]) => from.includes(status));
}

/** Does nothing to an application that is past it, as a stale page would. */
export async function act(applications: Applications, application: Application, action: Action): Promise<void> {
  const steps: readonly Step[] = ACTIONS[action];
  await application.notifying;
  for (const [from, to] of steps) {
    if (!from.includes(application.status)) continue;
    applications.move(application, to);
    await application.notifying;
  }
}
