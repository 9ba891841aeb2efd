import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { facts, indented, moment } from "../terminal/layout.ts";
import { type Item, readContents } from "./contents.ts";
import { describeExpiry } from "./expiry.ts";

function linesOf({ kind, algorithm, encrypted, fingerprint, subject, issuer, validFrom, expiresAt }: Item): string[] {
  const sealed = encrypted === undefined ? "" : encrypted ? ", encrypted" : ", not encrypted";
  return facts({
    Holds: `a ${kind}, ${algorithm}${sealed}`,
    Fingerprint: fingerprint,
    Subject: subject,
    Issuer: issuer,
    "Valid from": validFrom && moment(validFrom),
    Validity: expiresAt && describeExpiry(expiresAt),
  });
}

/** Two chains may share an authority, which says nothing of their holders. */
function holdersOf(items: readonly Item[]): string[] {
  const isAuthority = (item: Item): boolean =>
    item.kind === "certificate" &&
    items.some(
      (other) =>
        other.fingerprint !== item.fingerprint && other.issuer === item.subject && other.issuer !== other.subject,
    );
  return items.filter((item) => !isAuthority(item)).map(({ fingerprint }) => fingerprint);
}

export async function inspect(session: Session, file: string, other: string | undefined): Promise<ExitCode> {
  const first = { file, items: await readContents(session, file) };
  const second = other === undefined ? undefined : { file: other, items: await readContents(session, other) };
  const files = second === undefined ? [first] : [first, second];
  const match = second && holdersOf(first.items).some((print) => holdersOf(second.items).includes(print));

  const lines = files.flatMap((each) => [each.file, ...each.items.flatMap((item) => [...indented(linesOf(item)), ""])]);
  const verdict = match ? "They match: both are for the same key." : "They do not match: they are for different keys.";
  session.output.result(
    { files, match: match ?? null },
    match === undefined ? lines.slice(0, -1) : [...lines, verdict],
  );
  return match === false ? EXIT.no : EXIT.ok;
}
