import type { Variables } from "./variables.ts";

/** The shorter names that the guides use. */
const SHORT_NAMES: Readonly<Record<string, string>> = {
  privateKey: "KEY",
  "erp.uniqueId": "UNIQUE_ID",
  "erp.accessToken": "ACCESS_TOKEN",
};

/** "erp.baseUrl" gives ERP_BASE_URL, and "threeDSecure" THREE_D_SECURE. */
export function inCapitals(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1_$2")
    .replaceAll(".", "_")
    .toUpperCase();
}

export function variableOf(prefix: string, option: string): string {
  return `${prefix}_${inCapitals(option)}`;
}

/** Every name under which an option is looked for, the full one first. */
export function namesOf(prefix: string, option: string): string[] {
  const short = SHORT_NAMES[option];
  return [variableOf(prefix, option), ...(short === undefined ? [] : [`${prefix}_${short}`])];
}

export function lookUp(
  variables: Variables,
  prefix: string,
  option: string,
): { name: string; text: string } | undefined {
  for (const name of namesOf(prefix, option)) {
    const text = variables.get(name);
    if (text !== undefined) return { name, text };
  }
  return undefined;
}

/** The library's errors name an option, such as `borica.merchantId`. Here, the user set a variable. */
export function withVariables(message: string, subject: string, prefix: string): string {
  return message.replace(
    new RegExp(`\\b${subject}\\.(\\w+(?:\\.[a-z]\\w*)*)`, "gi"),
    (_: string, option: string): string => variableOf(prefix, option),
  );
}
