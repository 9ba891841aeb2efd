/** One key, certificate or request, however it was wrapped. */
export interface Block {
  /** As in PEM, such as "CERTIFICATE". */
  readonly label: string;
  readonly encrypted: boolean;
  /** In the strict form that OpenSSL reads. */
  readonly pem: string;
}

/** DER has no label, so it is told by what follows its outer SEQUENCE, in hex. The first that fits counts. */
const DER_OPENINGS: readonly (readonly [opening: RegExp, label: string])[] = [
  [/^02010[01]30/, "PRIVATE KEY"],
  [/^02010002/, "RSA PRIVATE KEY"],
  [/^02010104/, "EC PRIVATE KEY"],
  [/^02010330/, "PKCS12"],
  [/^028[12]/, "RSA PUBLIC KEY"],
  [/^30(81)?..060[9a]2a864886f70d010[5c]/, "ENCRYPTED PRIVATE KEY"],
  [/^30[0-7].06/, "PUBLIC KEY"],
  [/^30(81|82..)..02010030/, "CERTIFICATE REQUEST"],
  [/^308[12]/, "CERTIFICATE"],
  [/^06092a864886f70d010702/, "PKCS7"],
];

// Word processors and chat programs turn runs of hyphens into dashes.
const PEM_BEGIN = /[-–—]\s?BEGIN\s+([A-Z][A-Z\d\s]{0,40})[-–—]+/g;
const PEM_END = /[-–—]\s?END\s/g;
const CIPHER_HEADER = /Proc-Type:\s*4,\s*ENCRYPTED\s*DEK-Info:\s*([\w-]+),\s*([\dA-F]{32}|[\dA-F]{16})/i;
const BASE64 = /^[\w+/-]{40,}={0,2}$/;

function toBlock(label: string, base64: string, cipher?: string): Block {
  const header = cipher === undefined ? "" : `Proc-Type: 4,ENCRYPTED\nDEK-Info: ${cipher}\n\n`;
  return {
    label,
    encrypted: cipher !== undefined || label.startsWith("ENCRYPTED"),
    pem: `-----BEGIN ${label}-----\n${header}${base64.replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`,
  };
}

function pemBlock(label: string, body: string): Block {
  const cipher = CIPHER_HEADER.exec(body)?.slice(1).join(",");
  // Whatever is not Base64 was added on the way: indentation, quotes, the ">" of a quoted e-mail.
  const base64 = body.replace(CIPHER_HEADER, "").replace(/[^A-Za-z\d+/=]/g, "");
  return toBlock(label.trim().replace(/\s+/g, " "), base64, cipher);
}

/** Two patterns, because one would search to the end of the text again from every BEGIN that has no END. */
function pemBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  PEM_END.lastIndex = 0;
  for (;;) {
    PEM_BEGIN.lastIndex = PEM_END.lastIndex;
    const label = PEM_BEGIN.exec(text)?.[1];
    PEM_END.lastIndex = PEM_BEGIN.lastIndex;
    const end = label === undefined ? undefined : PEM_END.exec(text)?.index;
    if (label === undefined || end === undefined) return blocks;
    blocks.push(pemBlock(label, text.slice(PEM_BEGIN.lastIndex, end)));
  }
}

function derBlock(bytes: Buffer): Block | undefined {
  const [tag, length = 0] = bytes;
  if (tag !== 0x30) return undefined;
  const start = length > 0x80 ? 2 + length - 0x80 : 2;
  const opening = bytes.toString("hex", start, start + 20);
  const label = DER_OPENINGS.find(([pattern]) => pattern.test(opening))?.[1];
  return label === undefined ? undefined : toBlock(label, bytes.toString("base64"));
}

function blocksInText(text: string, unwrap: boolean): Block[] {
  const plain = text
    // Keys are ASCII, so dropping zero bytes and byte-order marks reads UTF-16 in either order, marked or not.
    .replaceAll("\0", "")
    .replace(/[\uFEFF\uFFFD\u200B]/g, "")
    .replace(/(?<!\\)\\+[nrt]/g, "\n");
  const blocks = pemBlocks(plain);
  if (blocks.length > 0 || !unwrap) return blocks;
  const base64 = plain.replace(/[\s"']/g, "");
  return BASE64.test(base64) ? blocksInBytes(Buffer.from(base64, "base64"), false) : [];
}

function blocksInBytes(bytes: Buffer, unwrap: boolean): Block[] {
  const der = derBlock(bytes);
  if (der !== undefined) return [der];
  const littleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  return blocksInText(bytes.toString(littleEndian ? "utf16le" : "utf8"), unwrap);
}

/** Finds PEM or DER, also inside Base64, and undoes what editors, shells and environment variables do to it. */
export function findBlocks(content: string | Uint8Array): Block[] {
  return typeof content === "string" ? blocksInText(content, true) : blocksInBytes(Buffer.from(content), true);
}

const DESCRIPTIONS: readonly (readonly [label: RegExp, description: string])[] = [
  [/^OPENSSH/, "an OpenSSH key (convert a copy with `ssh-keygen -p -m PKCS8 -f <file>`)"],
  [
    /^PKCS12$/,
    "a PKCS#12 bundle (unpack it with `stotinka keys import <file>`, or `openssl pkcs12 -legacy -in <file> -out <file>.pem`)",
  ],
  [/^PKCS7$/, "a PKCS#7 bundle (unpack it with `openssl pkcs7 -print_certs -in <file>`)"],
  [/PRIVATE KEY$/, "a private key"],
  [/PUBLIC KEY$/, "a public key"],
  [/CERTIFICATE REQUEST$/, "a certificate request (CSR)"],
  [/CERTIFICATE$/, "a certificate"],
];

/** What was given in place of the thing wanted, in words for an error. */
export function describeBlocks(blocks: readonly Block[]): string {
  const found = DESCRIPTIONS.find(([pattern]) => blocks.some(({ label }) => pattern.test(label)));
  return found?.[1] ?? "PEM of another kind";
}
