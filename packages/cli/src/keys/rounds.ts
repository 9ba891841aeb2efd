import forge from "node-forge";

const { asn1 } = forge;
type Node = forge.asn1.Asn1;

/** Twice as deep as a bundle goes. */
const MAX_DEPTH = 32;

function is(node: Node | undefined, type: forge.asn1.Type): boolean {
  return node?.tagClass === asn1.Class.UNIVERSAL && node.type === type;
}

function bytesOf({ value }: Node): string {
  return typeof value === "string" ? value : value.map(bytesOf).join("");
}

/** A bundle wraps its parts in strings of bytes, which Java cuts into pieces. */
function partsOf(node: Node): readonly Node[] {
  if (!is(node, asn1.Type.OCTETSTRING)) return typeof node.value === "string" ? [] : node.value;
  const bytes = bytesOf(node);
  try {
    return [asn1.fromDer(bytes)];
  } catch {
    // A salt, or something encrypted.
    return [];
  }
}

/** The most rounds of hashing that a passphrase is put through. Every scheme has the count straight after its salt. */
export function mostRounds(node: Node, depth: number = 0): number {
  const parts = depth < MAX_DEPTH ? partsOf(node) : [];
  return parts.reduce((most, part, at) => {
    const isCount = is(part, asn1.Type.INTEGER) && is(parts[at - 1], asn1.Type.OCTETSTRING);
    const rounds = isCount ? parseInt(`0${forge.util.bytesToHex(bytesOf(part))}`, 16) : mostRounds(part, depth + 1);
    return Math.max(most, rounds);
  }, 0);
}
