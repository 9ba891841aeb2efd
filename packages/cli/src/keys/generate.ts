import { generateKeyPair } from "node:crypto";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { fingerprint } from "@stotinka/core/internal";
import { zipSync } from "fflate";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { writeNew } from "../files.ts";
import type { Session } from "../session.ts";
import { facts } from "../terminal/layout.ts";
import { newPassphrase, sealedPem, UNENCRYPTED } from "./passphrase.ts";
import { makeRequest } from "./request.ts";
import { completeSubject, type Subject } from "./subject.ts";

export interface GenerateOptions extends Partial<Subject> {
  readonly out: string;
  readonly passphrase: boolean;
}

const TEST = { letter: "T", portal: "https://3dsgate-dev.borica.bg/mwp_cert" };
const PRODUCTION = { letter: "P", portal: "https://3dsgate.borica.bg/mwp/static/" };

/** YYYYMMDD, by the user's calendar. */
function today(): string {
  const now = new Date();
  return String(now.getFullYear() * 10_000 + (now.getMonth() + 1) * 100 + now.getDate());
}

export async function generate(session: Session, options: GenerateOptions): Promise<ExitCode> {
  const subject = await completeSubject(session, options);
  const passphrase = options.passphrase ? await newPassphrase(session) : "";
  const { letter, portal } = subject.environment === "test" ? TEST : PRODUCTION;
  const name = `${subject.terminal}_${today()}_${letter}`;
  const path = (ending: string): string => resolve(session.cwd, options.out, `${name}.${ending}`);
  const files = { key: path("key"), csr: path("csr"), zip: path("zip") };

  const { privateKey, publicKey } = await promisify(generateKeyPair)("rsa", { modulusLength: 2048 });
  const request = makeRequest(privateKey, subject);
  writeNew([
    [files.key, sealedPem(privateKey, passphrase)],
    [files.csr, request],
    [files.zip, zipSync({ [`${name}.csr`]: Buffer.from(request) })],
  ]);

  const print = fingerprint(publicKey);
  session.output.result({ ...files, fingerprint: print, encrypted: passphrase !== "", portal }, [
    ...facts({ Key: files.key, Request: files.csr, Zip: files.zip, Fingerprint: print }),
    "",
    `Upload the zip, never the key, at ${portal}`,
    `When the certificate comes back, check it: stotinka keys inspect ${name}.cer ${name}.key`,
  ]);
  if (passphrase === "" && options.passphrase) session.output.note(UNENCRYPTED);
  return EXIT.ok;
}
