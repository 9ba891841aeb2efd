import { createHash, randomUUID } from "node:crypto";
import {
  closeSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { StotinkaError } from "@stotinka/core";
import { systemCode } from "@stotinka/core/internal";
import { z } from "zod";
import { readVariables } from "../config/variables.ts";
import { fileFault, writeNew } from "../files.ts";
import type { Session } from "../session.ts";

// Infopay takes no idempotency key and cannot be searched, so this is the only memory of what has left.
// Each request is a numbered file. Only one process can take the next number, which makes a lock needless.

const batchSchema = z.object({
  batch: z.int(),
  sentAt: z.string(),
  /** "unknown" is written first, and stays after a crash or a lost reply. */
  state: z.enum(["unknown", "created", "refused"]),
  summary: z.string(),
  /** A digest of each transfer or invoice in it. */
  items: z.array(z.string()),
  /** Earlier sendings that the user chose to repeat, each as "batch:item". They count no longer. */
  repeats: z.array(z.string()),
  id: z.string().optional(),
  approvalUrl: z.string().nullable().optional(),
});

export type Batch = z.output<typeof batchSchema>;

type Answer = Pick<Batch, "id" | "approvalUrl">;

/** Stands for something that is sent to one Infopay, and keeps names and accounts out of the log. */
export function digestOf(origin: string, ...parts: readonly (string | number)[]): string {
  return createHash("sha256")
    .update(JSON.stringify([origin, ...parts]))
    .digest("base64url")
    .slice(0, 24);
}

export function describeBatch({ batch, sentAt, summary, state, id, approvalUrl }: Batch): string {
  const outcome = state === "unknown" ? "NO ANSWER CAME; look for it in Infopay" : (approvalUrl ?? `id ${id ?? ""}`);
  return `batch ${batch} of ${sentAt.slice(0, 16).replace("T", " ")} UTC, ${summary}: ${outcome}`;
}

function folderOf(session: Session): string {
  const { XDG_STATE_HOME: states = "", HOME: home = homedir() } = session.env;
  const usual = join(states === "" ? join(home, ".local", "state") : states, "stotinka");
  return resolve(session.cwd, readVariables(session).get("STOTINKA_STATE_DIR") ?? usual, "sent");
}

/** Covers all that decides whether something is sent again, so that damage cannot pass for "never sent". */
function checksumOf({ batch, state, items, repeats }: Batch): string {
  return createHash("sha256")
    .update(JSON.stringify([batch, state, items, repeats]))
    .digest("base64url");
}

const fileSchema = batchSchema.extend({ checksum: z.string() }).refine((batch) => batch.checksum === checksumOf(batch));

function readBatch(path: string): Batch {
  try {
    return fileSchema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    throw new StotinkaError(
      "invalid_config",
      `${path} cannot be read, so it is not known what was sent before. Restore it or, after looking in Infopay, move it away.`,
    );
  }
}

function syncFolder(folder: string): void {
  if (process.platform === "win32") return;
  const descriptor = openSync(folder, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export class SentLog {
  readonly #folder: string;
  readonly #batches: Batch[];

  constructor(session: Session) {
    this.#folder = folderOf(session);
    let names: string[];
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      names = readdirSync(this.#folder).filter((name) => /^\d+\.json$/.test(name));
    } catch (error) {
      throw fileFault(`${this.#folder}, the record of what was sent,`, "written", error);
    }
    this.#batches = names.map((name) => readBatch(join(this.#folder, name))).sort((a, b) => a.batch - b.batch);
  }

  /** For each item, the batch in which it has left or may have. Of two equal items, one sending covers one. */
  sendingsOf(items: readonly string[]): (Batch | undefined)[] {
    const sendings = new Map<string, Batch[]>(items.map((item) => [item, []]));
    for (const batch of this.#batches.filter(({ state }) => state !== "refused")) {
      for (const [number, item = ""] of batch.repeats.map((repeat) => repeat.split(":"))) {
        const earlier = sendings.get(item) ?? [];
        const index = earlier.findIndex((each) => String(each.batch) === number);
        if (index >= 0) earlier.splice(index, 1);
      }
      for (const item of batch.items) sendings.get(item)?.push(batch);
    }
    return items.map((item) => sendings.get(item)?.shift());
  }

  /** Records a request on the disk, and only then makes it. */
  async send(content: Pick<Batch, "summary" | "items" | "repeats">, request: () => Promise<Answer>): Promise<Batch> {
    const number = (this.#batches.at(-1)?.batch ?? 0) + 1;
    const batch: Batch = { batch: number, sentAt: new Date().toISOString(), state: "unknown", ...content };
    try {
      this.#write(batch, linkSync);
    } catch (error) {
      throw new StotinkaError(
        "invalid_state",
        systemCode(error) === "EEXIST"
          ? "another `stotinka erp` has sent something meanwhile, so this one has stopped. Run it again when the other has ended."
          : `what cannot be recorded is not sent, and ${this.#folder} cannot be written. Free the disk, or set STOTINKA_STATE_DIR.`,
      );
    }
    this.#batches.push(batch);
    try {
      return this.#settle(batch, { state: "created", ...(await request()) });
    } catch (error) {
      if (error instanceof StotinkaError && error.code !== "outcome_unknown") {
        this.#settle(batch, { state: "refused" });
        throw error;
      }
      const cause = error instanceof StotinkaError ? (/\(.*?\)/.exec(error.message)?.[0] ?? "") : "";
      throw new StotinkaError(
        "outcome_unknown",
        `Infopay gave no usable answer ${cause} to batch ${number}, ${content.summary}. It may have been made: look for it in Infopay.`,
      );
    }
  }

  #settle(batch: Batch, outcome: Answer & Pick<Batch, "state">): Batch {
    Object.assign(batch, outcome);
    try {
      this.#write(batch, renameSync);
    } catch {
      // It stays "unknown" on the disk, which errs on the safe side. The user must still get the answer.
    }
    return batch;
  }

  /** The file appears whole or not at all. A link, unlike a rename, fails if the name is taken. */
  #write(batch: Batch, place: (from: string, to: string) => void): void {
    const draft = join(this.#folder, `${randomUUID()}.tmp`);
    writeNew([[draft, JSON.stringify({ ...batch, checksum: checksumOf(batch) })]]);
    try {
      place(draft, join(this.#folder, `${String(batch.batch).padStart(6, "0")}.json`));
    } finally {
      rmSync(draft, { force: true });
    }
    syncFolder(this.#folder);
  }
}
