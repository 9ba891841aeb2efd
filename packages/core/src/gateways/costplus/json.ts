/** Gives `undefined` for what is not JSON. */
export function readJson(content: string | Uint8Array): unknown {
  try {
    return JSON.parse(typeof content === "string" ? content : new TextDecoder().decode(content));
  } catch {
    return undefined;
  }
}
