import { join } from "node:path";
import { startSandbox } from "@stotinka/sandbox";
import { startShopify } from "@stotinka/sandbox/shopify";
import ts from "typescript";
import { EXIT } from "../../packages/cli/src/exit-codes.ts";
import { adminSchema, shopSchema } from "../../packages/vendure-plugin/src/api/schema.ts";
import { startApp } from "../shopify-app.ts";
import { commands } from "./commands.ts";
import { type Package, ROOT, publishedPackages } from "./packages.ts";
import { storedNames } from "./platform-rows.ts";
import { coreRoutes, honoRoutes, medusaRoutes, officeRoutes, vendureRoutes, withoutDescriptions } from "./routes.ts";
import { Sources } from "./sources.ts";
import { TypeReporter } from "./types.ts";
import { accountOptions, accountVariables, variablesOf } from "./variables.ts";

export interface Report {
  /** The package's. */
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

type Sections = Record<string, string | readonly string[] | undefined>;

/** The texts that a package gives as one property, in the objects whose surroundings fit `within`. */
function valuesOf(sources: Sources, folder: string, property: string, within: RegExp): string[] {
  return sources
    .find(folder, ts.isPropertyAssignment)
    .filter(({ name, parent }) => name.getText() === property && within.test(parent.parent.getText()))
    .flatMap(({ initializer }) => sources.textsOf(initializer));
}

/** The texts that a package passes to a function of its own, as the argument at `index`. */
function argumentsOf(sources: Sources, folder: string, callee: string, index: number): string[] {
  return sources
    .find(folder, ts.isCallExpression)
    .filter(({ expression }) => expression.getText() === callee)
    .flatMap((call) => call.arguments.slice(index, index + 1).filter(ts.isStringLiteral))
    .map(({ text }) => text);
}

/** What each package offers besides its types. */
const SURFACES: Readonly<Record<string, (sources: Sources) => Sections | Promise<Sections>>> = {
  core: async (sources) => ({
    "Routes under publicUrl": coreRoutes(sources),
    "Routes of the back office": await officeRoutes(sources),
    "Error codes": sources.members("core", "ErrorCode"),
    "Error codes of the back office": sources.members("core", "ProblemCode"),
    "Review codes": sources.members("core", "ReviewCode"),
    Events: sources.members("core", "PaymentEvent", "type"),
  }),
  cli: async () => ({
    Commands: await commands(),
    "Exit codes": Object.entries(EXIT).map(([name, code]) => `${String(code).padStart(3)} ${name}`),
    "Environment variables of accounts": accountVariables(),
  }),
  "medusa-plugin": (sources) => ({
    Routes: medusaRoutes(sources),
    "Error codes of the store's routes, besides the core's": argumentsOf(sources, "medusa-plugin", "refusal", 1),
    "Scheduled jobs": valuesOf(sources, "medusa-plugin", "name", /schedule:/),
    Events: valuesOf(sources, "medusa-plugin", "name", /\.emit\(/),
    "Names that are stored": storedNames(sources, "medusa-plugin", ["identifier", "sessionData", "data", "metadata"]),
  }),
  "vendure-plugin": (sources) => ({
    Routes: vendureRoutes(sources),
    "Shop API": withoutDescriptions(shopSchema),
    "Admin API": withoutDescriptions(adminSchema),
    "Error codes of StotinkaPaymentError, besides the core's": argumentsOf(
      sources,
      "vendure-plugin",
      "paymentObstacle",
      0,
    ),
    "Codes of the handler and the checker": valuesOf(sources, "vendure-plugin", "code", /^new Payment\w+\(/),
    "Scheduled tasks": valuesOf(sources, "vendure-plugin", "id", /^new ScheduledTask\(/),
    "Names that are stored": storedNames(sources, "vendure-plugin", [
      ...["originSchema", "bookedSchema", "bookedMetadata", "metadata"],
      ...["args", "AWAITING_TRANSFER"],
    ]),
  }),
  async "shopify-app"() {
    const shopify = await startShopify();
    const [sessions, others] = await honoRoutes(() => startApp(shopify)).finally(shopify.close);
    const { operator, merchant } = accountOptions();
    return {
      "Routes on SESSIONS_PORT": sessions,
      "Routes on PORT": others,
      "Options in STOTINKA_GATEWAYS": operator,
      "Fields of a merchant's account": merchant,
    };
  },
  sandbox: async () => ({
    "Routes of the gateways": (await honoRoutes(startSandbox)).flat(),
    "Routes of Shopify": (await honoRoutes(() => startShopify({ clientId: "CLIENT_ID" }))).flat(),
  }),
};

function layOut({ name }: Package, sections: Sections): string {
  const parts = Object.entries(sections).map(([title, content = []]) => {
    const text = typeof content === "string" ? content.trim() : [...new Set(content)].sort().join("\n");
    if (text === "")
      throw new Error(`Nothing was found for "${title}" of ${name}. Teach compat/reporting where it went.`);
    return `## ${title}\n\n${text}\n`;
  });
  return [`# ${name}\n\nWritten by \`npm run compat:reports\`. See CONTRIBUTING.md.\n`, ...parts].join("\n");
}

/** The public interface of each published package, as its code has it now. */
export async function makeReports(): Promise<Report[]> {
  // The core comes first, so that the others' reports leave its types out.
  const packages = publishedPackages().sort(
    (one, other) => Number(other.folder === "core") - Number(one.folder === "core"),
  );
  const sources = new Sources(packages);
  const types = new TypeReporter(sources);
  const reports: Report[] = [];
  for (const published of packages) {
    const { name, folder, entries, programs } = published;
    const variables = variablesOf(sources, folder);
    const sections = {
      "Entries and programs": [...entries, ...programs.map((program) => `${program} (program)`)],
      ...(await SURFACES[folder]?.(sources)),
      ...(variables.length > 0 && { "Environment variables": variables }),
      ...(await types.report(published)),
    };
    reports.push({ name, path: join(ROOT, "compat/reports", `${folder}.txt`), text: layOut(published, sections) });
  }
  return reports;
}
