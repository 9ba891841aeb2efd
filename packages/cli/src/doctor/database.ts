import { findDatabase, NO_DATABASE } from "../config/database.ts";
import type { Variables } from "../config/variables.ts";
import { today } from "../days.ts";
import { atDesk } from "../ledger/open.ts";
import { counted } from "../terminal/layout.ts";
import { asSentence, faultOf, type Finding } from "./finding.ts";

const subject = "database";

export async function checkDatabase(variables: Variables, cwd: string): Promise<Finding[]> {
  try {
    const database = findDatabase(variables, cwd);
    if (database === undefined) return [{ subject, state: "warning", message: asSentence(NO_DATABASE) }];
    const [{ count }, { warnings }] = await atDesk(database, {}, (desk) =>
      Promise.all([desk.count(), desk.overview({ from: today(), to: today() })]),
    );
    const reviews = count === 0 ? [] : [`The ledger has ${counted(count, "open review")}. Run \`stotinka reviews\`.`];
    return [
      { subject, state: "ok", message: `The ledger in ${database.name} is up to date.` },
      ...[...warnings.map(({ text }) => text), ...reviews].map((message): Finding => ({
        subject,
        state: "warning",
        message,
      })),
    ];
  } catch (error) {
    return [faultOf(subject, error)];
  }
}
