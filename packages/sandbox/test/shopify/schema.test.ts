import { existsSync, readFileSync } from "node:fs";
import { buildSchema, isEnumType, isUnionType, validateSchema, type GraphQLNamedType } from "graphql";
import { expect, test } from "vitest";
import { SCHEMA } from "../../src/shopify/api/schema.ts";

const file = new URL("../../../../../shared/vectors/shopify/payments-apps-2026-07.graphql", import.meta.url);

/** What a type says, one line a fact. Only what a caller must send is `required`. */
function factsOf(type: GraphQLNamedType) {
  const facts = [`${type.name} is a ${type.constructor.name}`];
  const add = (place: string, value: { name: string; type: unknown }, sent: boolean) => {
    const required = sent && String(value.type).endsWith("!") ? " required" : "";
    facts.push(`${place} ${value.name}: ${String(value.type)}${required}`);
  };
  if (isEnumType(type)) facts.push(...type.getValues().map(({ name }) => `${type.name} has ${name}`));
  if (isUnionType(type)) facts.push(...type.getTypes().map(({ name }) => `${type.name} has ${name}`));
  if ("getInterfaces" in type) facts.push(...type.getInterfaces().map(({ name }) => `${type.name} implements ${name}`));
  for (const field of "getFields" in type ? Object.values(type.getFields()) : []) {
    add(type.name, field, !("args" in field));
    for (const argument of field.args ?? []) add([type.name, field.name].join("."), argument, true);
  }
  return facts;
}

if (!existsSync(file) && !process.env.STOTINKA_REQUIRE_ALL) {
  test.skip("Shopify's schema: ../shared/vectors/shopify/payments-apps-2026-07.graphql is absent");
} else {
  const published = buildSchema(readFileSync(file, "utf8"));
  const theirs = Object.values(published.getTypeMap()).flatMap(factsOf);
  const ours = Object.values(SCHEMA.getTypeMap()).flatMap(factsOf);

  test("every type, field, argument and enum value is in Shopify's schema, with the same type", () => {
    expect(validateSchema(SCHEMA)).toEqual([]);
    expect(ours).toContain("MutationRoot.voidSessionReject reason: VoidSessionRejectionReasonInput! required");
    expect(ours.filter((fact) => !theirs.includes(fact))).toEqual([]);
  });

  test("nothing that Shopify requires is left out, nor any reason or error code", () => {
    const places = new Set(ours.map((fact) => fact.split(" ")[0]));
    const needed = theirs.filter(
      (fact) => places.has(fact.split(" ")[0]) && / required$|(Reason|ErrorCode) has /.test(fact),
    );
    expect(needed).toContain("PaymentSessionStateRejectedReason has RISKY");
    expect(needed.filter((fact) => !ours.includes(fact))).toEqual([]);
  });
}
