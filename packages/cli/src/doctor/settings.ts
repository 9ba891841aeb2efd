import { type Account, ACCOUNTS, strayVariables } from "../config/accounts.ts";
import { PUBLIC_URL, readPublicUrl, returnAddress } from "../config/public-url.ts";
import type { Variables } from "../config/variables.ts";
import { faultOf, type Finding } from "./finding.ts";

/** A return address that the bank must be given. */
export interface Address {
  readonly account: string;
  readonly gateway: string;
  readonly url: string;
}

const subject = "settings";

function warning(message: string): Finding {
  return { subject, state: "warning", message };
}

export function checkVariables(variables: Variables, accounts: readonly Account[]): Finding[] {
  if (accounts.length === 0) {
    const message = `No account is set. Set ${ACCOUNTS}, such as card:borica, and its variables. \`stotinka sandbox\` prints an example.`;
    return [{ subject, state: "fault", message }];
  }
  const strays = strayVariables(variables, accounts);
  return strays.length === 0 ? [] : [warning(`These are no options, and are ignored: ${strays.join(", ")}.`)];
}

export function checkAddresses(
  variables: Variables,
  accounts: readonly Account[],
): { findings: Finding[]; addresses: Address[] } {
  const registered = accounts.filter(({ form }) => form.registersReturnAddress);
  const text = variables.get(PUBLIC_URL);
  if (text === undefined) {
    const unset = `Set ${PUBLIC_URL}, such as https://shop.example/stotinka, to see the address for the bank.`;
    return { findings: registered.length === 0 ? [] : [warning(unset)], addresses: [] };
  }
  try {
    const publicUrl = readPublicUrl(text, PUBLIC_URL);
    const guessed = registered.filter(({ listed }) => !listed);
    return {
      findings: guessed.map(({ name, form }) =>
        warning(
          `The address below holds only if the shop calls this account "${name}". Say what it does: ${ACCOUNTS}=NAME:${form.gateway}`,
        ),
      ),
      addresses: registered.map(({ name, form }) => ({
        account: name,
        gateway: form.gateway,
        url: returnAddress(publicUrl, name),
      })),
    };
  } catch (error) {
    return { findings: [faultOf(subject, error)], addresses: [] };
  }
}
