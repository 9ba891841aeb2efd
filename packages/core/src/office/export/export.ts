import { z } from "zod";
import { describeError } from "../../base/errors.ts";
import { parse } from "../../base/parse.ts";
import type { ExportFile, Filters } from "../browser/views.ts";
import { readDates, readSelection } from "../selection.ts";
import type { Visit } from "../visit.ts";
import { writeCsv } from "./csv.ts";
import { batchesOf } from "./table.ts";
import { MEDIA_TYPE } from "./workbook.ts";
import { writeXlsx } from "./xlsx.ts";

const FORMATS = {
  csv: { type: "text/csv; charset=utf-8", write: writeCsv },
  xlsx: { type: `${MEDIA_TYPE}.sheet`, write: writeXlsx },
} as const;

const querySchema = z.object({ format: z.enum(["csv", "xlsx"]) });

/** The ledger is read only as fast as the file is. A failure half-way breaks the stream, so it cannot pass for whole. */
export async function exportPayments(visit: Visit, query: Filters): Promise<ExportFile> {
  const { format } = parse(querySchema, query, "invalid_input", "export");
  const { type, write } = FORMATS[format];
  const chunks = write(visit.voice, batchesOf(visit, await readSelection(visit, query)));
  const { from, to } = readDates(query);
  const body = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const next = await chunks.next().catch((error: unknown) => {
        visit.engine.logger.error("An export failed half-way.", { cause: describeError(error) });
        throw error;
      });
      if (next.done === true) controller.close();
      else controller.enqueue(next.value);
    },
    async cancel(): Promise<void> {
      await chunks.return(undefined);
    },
  });
  return { name: `${["payments", from, to].filter(Boolean).join("_")}.${format}`, type, body };
}
