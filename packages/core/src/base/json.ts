/**
 * No message of a gateway comes near these. Past them, recursion would overflow the stack, and a schema would spend
 * seconds and gigabytes on listing the faults of a long list.
 */
const MOST = { depth: 64, containers: 10_000, values: 50_000 } as const;

function isModest(text: string): boolean {
  let [depth, containers, commas] = [0, 0, 0];
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') quoted = !quoted;
    else if (quoted) at += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if (character === "," && ++commas >= MOST.values) return false;
    else if ((character === "[" || character === "{") && (++depth > MOST.depth || ++containers > MOST.containers)) {
      return false;
    }
  }
  return true;
}

/** Gives `undefined` for what is not JSON, and for JSON that is too deep or has too many parts. */
export function readJson(content: string | Uint8Array): unknown {
  // TextDecoder drops the byte-order mark that .NET servers may send.
  const text = typeof content === "string" ? content : new TextDecoder().decode(content);
  try {
    return isModest(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
