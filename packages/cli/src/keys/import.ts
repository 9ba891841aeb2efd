import { createPublicKey } from "node:crypto";
import { parse, resolve } from "node:path";
import { StotinkaError } from "@stotinka/core";
import { describeBlocks, fingerprint } from "@stotinka/core/internal";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { writeNew } from "../files.ts";
import type { Session } from "../session.ts";
import { facts, moment } from "../terminal/layout.ts";
import { readKeyFile } from "./key-file.ts";
import { sealedPem, UNENCRYPTED } from "./passphrase.ts";
import { openBundle } from "./pkcs12.ts";

export interface ImportOptions {
  readonly out: string;
  readonly passphrase: boolean;
}

export async function importBundle(session: Session, file: string, options: ImportOptions): Promise<ExitCode> {
  const blocks = await readKeyFile(session, file);
  const block = blocks.find(({ label }) => label === "PKCS12");
  if (block === undefined) {
    throw new StotinkaError(
      "invalid_key",
      `${file} holds ${describeBlocks(blocks)}, not a PKCS#12 bundle. Only a .p12 or .pfx file needs importing.`,
    );
  }
  const bundle = await openBundle(session, block.pem, file);
  const [key, another] = bundle.keys;
  if (key === undefined || another !== undefined) {
    throw new StotinkaError(
      "invalid_key",
      `${file} holds ${bundle.keys.length} private keys. Export it again with exactly one.`,
    );
  }

  const own = bundle.certificates.find((certificate) => certificate.checkPrivateKey(key));
  const chain = own === undefined ? [] : [own, ...bundle.certificates.filter((certificate) => certificate !== own)];
  const passphrase = options.passphrase ? bundle.passphrase : "";
  const base = resolve(session.cwd, options.out, parse(file).name);
  const [keyFile, certificateFile] = [`${base}.key`, `${base}.cer`];
  writeNew([
    [keyFile, sealedPem(key, passphrase)],
    ...(own === undefined ? [] : [[certificateFile, chain.map(String).join("")] as const]),
  ]);

  const result = {
    key: keyFile,
    certificate: own === undefined ? null : certificateFile,
    fingerprint: fingerprint(createPublicKey(key)),
    encrypted: passphrase !== "",
    expiresAt: own === undefined ? null : new Date(own.validTo),
  };
  session.output.result(
    result,
    facts({
      Key: result.encrypted ? `${keyFile}, encrypted with the bundle's passphrase` : keyFile,
      Certificate: result.certificate ?? "the bundle has none for this key",
      Fingerprint: result.fingerprint,
      Expires: result.expiresAt && moment(result.expiresAt),
    }),
  );
  if (passphrase === "" && options.passphrase) session.output.note(UNENCRYPTED);
  return EXIT.ok;
}
