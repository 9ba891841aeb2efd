import { mock } from "node:test";
import { createPayments } from "@stotinka/core";
import { type DocumentNode, print, visit } from "graphql";
import { HonoBase } from "hono/hono-base";
import { SmartRouter } from "hono/router/smart-router";
import ts from "typescript";
import type { Sources } from "./sources.ts";

/** The core's table of patterns and methods. */
export function coreRoutes(sources: Sources): string[] {
  return sources.find("core", ts.isArrayLiteralExpression).flatMap(({ elements: [path, methods] }) => {
    if (!path || !methods || !ts.isRegularExpressionLiteral(path) || !ts.isArrayLiteralExpression(methods)) return [];
    if (!path.text.startsWith("/\\/")) return [];
    const shown = path.text.replaceAll(/^\/|\\\/\?\$\/$/g, "").replaceAll("\\/", "/");
    return methods.elements.flatMap((method) => sources.textsOf(method).map((name) => `${shown} ${name}`));
  });
}

/** Asks the back office which methods each of the desk's calls takes. */
export async function officeRoutes(sources: Sources): Promise<string[]> {
  const desk = sources.find("core", ts.isInterfaceDeclaration).find(({ name }) => name.text === "Desk");
  const payments = await createPayments({
    database: "sqlite::memory:",
    publicUrl: "https://shop.example",
    accounts: {},
  });
  const routes: string[] = [];
  for (const path of desk?.members.map(({ name }) => `/${name?.getText() ?? ""}`) ?? []) {
    for (const method of ["GET", "POST", "PUT", "PATCH", "DELETE"]) {
      const request = new Request(`https://shop.example${path}`, { method });
      const { status } = await payments.office.handle(request, { name: "Nobody", scopes: [], may: [] });
      if (status !== 404 && status !== 405) routes.push(`${path} ${method}`);
    }
  }
  await payments.close();
  return routes;
}

/** Medusa makes routes of the folders under `api`, and of the middlewares' matchers. */
export function medusaRoutes(sources: Sources): string[] {
  const files = sources.filesOf("medusa-plugin").flatMap((file) => {
    const path = /\/src\/api(\/.*)\/route\.ts$/.exec(file.fileName)?.[1];
    return path === undefined ? [] : sources.exportsOf(file).map(({ name }) => `${path} ${name}`);
  });
  const matchers = sources
    .find("medusa-plugin", ts.isPropertyAssignment)
    .filter(({ name }) => name.getText() === "matcher")
    .flatMap(({ initializer, parent }) => {
      const methods = parent.properties.find(({ name }) => name?.getText() === "methods")?.getText() ?? "ALL";
      const names = methods.match(/[A-Z]+/g) ?? [];
      return sources.textsOf(initializer).map((path) => `${path} ${names.join(", ")} (middleware)`);
    });
  return [...files, ...matchers];
}

/** Nest's `Controller(…)` and the methods' decorators, as they are written. */
export function vendureRoutes(sources: Sources): string[] {
  return sources
    .find("vendure-plugin", ts.isCallExpression)
    .filter((call) => /^(Controller|All|Get|Post|Put|Patch|Delete)$/.test(call.expression.getText()))
    .filter((call) => call.arguments.length > 0)
    .map((call) => call.getText());
}

export function withoutDescriptions(schema: DocumentNode): string {
  return print(visit(schema, { enter: (_node, key) => (key === "description" ? null : undefined) }));
}

/** Starts something that serves with Hono, and gives the routes of each of its servers, in the order of their making. */
export async function honoRoutes(start: () => Promise<{ close: () => Promise<void> }>): Promise<string[][]> {
  const added = mock.method(SmartRouter.prototype, "add");
  const mounted = mock.method(HonoBase.prototype, "route");
  try {
    await (await start()).close();
    const servers = new Map<unknown, string[]>();
    for (const {
      this: router,
      arguments: [method, path],
    } of added.mock.calls) {
      servers.set(router, [...(servers.get(router) ?? []), `${path} ${method}`]);
    }
    for (const call of mounted.mock.calls) servers.delete(call.arguments[1].router);
    return [...servers.values()];
  } finally {
    added.mock.restore();
    mounted.mock.restore();
  }
}
