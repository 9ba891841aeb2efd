import { createRequire } from "node:module";
import type * as GraphQL from "graphql";
import { adminSchema, shopSchema } from "../../packages/vendure-plugin/src/api/schema.ts";
import type { Check } from "./repository.ts";

// A schema works only with the copy of `graphql` that built it, and Vendure's is the CommonJS one.
const require = createRequire(import.meta.url);
const { parse, validate }: typeof GraphQL = require("graphql");

/** As Vendure builds it at start-up. The plugin's class is not loaded, because its decorators need a build. */
async function buildSchema(apiType: "shop" | "admin"): Promise<GraphQL.GraphQLSchema> {
  const vendure = require("@vendure/core");
  const paths = require("@vendure/core/dist/api/constants");
  const { GraphQLTypesLoader } = require("@nestjs/graphql");
  const plugin = () => undefined;
  vendure.VendurePlugin({ shopApiExtensions: { schema: shopSchema }, adminApiExtensions: { schema: adminSchema } })(
    plugin,
  );
  return await vendure.getFinalVendureSchema({
    apiType,
    config: { ...vendure.defaultConfig, plugins: [plugin] },
    typePaths: apiType === "shop" ? paths.VENDURE_SHOP_API_TYPE_PATHS : paths.VENDURE_ADMIN_API_TYPE_PATHS,
    typesLoader: new GraphQLTypesLoader(),
  });
}

const schemas: { shop?: GraphQL.GraphQLSchema; admin?: GraphQL.GraphQLSchema } = {};

export const checkGraphql: Check = async ({ code, flags }) => {
  const api = flags.includes("admin") ? "admin" : "shop";
  schemas[api] ??= await buildSchema(api);
  return validate(schemas[api], parse(code)).map(({ message }) => message);
};
