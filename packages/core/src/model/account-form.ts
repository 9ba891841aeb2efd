import { z } from "zod";
import { parse } from "../base/parse.ts";
import { unpaste } from "../base/setting.ts";
import type { Gateway } from "./gateway.ts";
import type { Locale } from "./records.ts";

type Environment = Gateway["environment"];
type Wording = Readonly<Record<Locale, string>>;
type Options = Readonly<Record<string, unknown>>;

export interface AccountField {
  /** The option's path, such as "terminal" or "orderRange.first". */
  readonly name: string;
  /** A "secret" and a "key" are never shown again. A "key" is an uploaded file. */
  readonly kind: "text" | "secret" | "key" | "number" | "switch" | "choice";
  readonly label: Wording;
  readonly hint: Wording | undefined;
  readonly required: boolean;
  readonly choices: readonly string[];
  /** The gateway's default, as text. */
  readonly preset: string | undefined;
}

export interface AccountSettings {
  readonly environment: Environment;
  /** The merchant's, by field: a key as Base64, a switch as "true" or "false". Any other name is ignored. */
  readonly values: Readonly<Record<string, string>>;
  /** The operator's options, such as addresses. */
  readonly operator: Options;
  /** How long the host can keep an order waiting for its money. A shopper is given no later deadline. */
  readonly longestWaitMs?: number | undefined;
}

/** All that a host needs to let merchants set up accounts of a gateway that it knows nothing about. */
export interface AccountForm {
  /** The gateway's `name`. */
  readonly gateway: string;
  /** For the merchant. */
  readonly title: Wording;
  /** What a shopper calls this way to pay. */
  readonly method: Wording;
  /** Whether the merchant must give the return address to the bank. */
  readonly registersReturnAddress: boolean;
  readonly fields: readonly AccountField[];
  /** Every option that is no field, and can be written as JSON. */
  readonly operatorOptions: readonly string[];
  /** The operator's options without which no account can work. */
  readonly operatorMustSet: Readonly<Record<Environment, readonly string[]>>;
  /** `method`, or another name where the merchant's values make it another way to pay. */
  methodFor(values: AccountSettings["values"]): Wording;
  /** Throws for an option that is not the operator's, or whose value the gateway refuses. */
  checkOperator(operator: Options, subject: string): void;
  /** Throws as the gateway's own function does. Sends nothing. */
  build(settings: AccountSettings): Gateway;
  /** Asks the gateway one question that moves no money. Throws unless the credentials are accepted. */
  verify(settings: AccountSettings): Promise<void>;
}

export interface FieldNote {
  readonly label: Wording;
  readonly hint?: Wording;
  /** What a schema cannot tell. */
  readonly kind?: "secret" | "key";
  /** For a switch: what a shopper calls the account while it is on. */
  readonly method?: Wording;
}

interface Definition<Parsed> extends Pick<
  AccountForm,
  "gateway" | "title" | "method" | "registersReturnAddress" | "operatorMustSet"
> {
  readonly schema: z.ZodType<Parsed>;
  /** The merchant's options, by path. One that is not named here is the operator's, so a new option starts closed. */
  readonly fields: Readonly<Record<string, FieldNote>>;
  readonly build: (options: Parsed, longestWaitMs: number) => Gateway;
  readonly verify: (options: Parsed) => Promise<void>;
}

/** Only code can give these, so no setting is named after them. */
const HOST_OPTIONS: readonly string[] = ["fetch", "logger", "now"];

function shapeOf(schema: unknown): Readonly<Record<string, unknown>> {
  if (schema instanceof z.ZodObject) return schema.shape;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return shapeOf(schema.unwrap());
  return schema instanceof z.ZodPipe ? { ...shapeOf(schema.in), ...shapeOf(schema.out) } : {};
}

/** The schemas on the way to an option, its own last. */
function schemasAlong(root: z.ZodType, path: string): z.ZodType[] {
  let schema = root;
  return path.split(".").map((name) => {
    const next = shapeOf(schema)[name];
    if (!(next instanceof z.ZodType)) throw new TypeError(`The form names "${path}", which is no option.`);
    schema = next;
    return next;
  });
}

function deriveField(root: z.ZodType, name: string, { label, hint, kind }: FieldNote): AccountField {
  const schemas = schemasAlong(root, name);
  const own = schemas.at(-1) ?? root;
  const json = z.toJSONSchema(own, { unrepresentable: "any" });
  const choices = (json.enum ?? []).map(String);
  const preset = z.union([z.string(), z.number(), z.boolean()]).safeParse(own.safeParse(undefined).data).data;
  const isNumber = json.type === "integer" || json.type === "number";
  return {
    name,
    kind: kind ?? (choices.length > 0 ? "choice" : json.type === "boolean" ? "switch" : isNumber ? "number" : "text"),
    label,
    hint,
    required: schemas.every((schema) => !schema.safeParse(undefined).success),
    choices,
    preset: preset?.toString(),
  };
}

function optionOf({ kind }: AccountField, text: string): unknown {
  // A key given as text could be read as the path of a file on the server. Bytes never are.
  if (kind === "key") return Buffer.from(text, "base64");
  if (kind === "switch") return unpaste(text) === "true";
  return kind === "number" ? Number(unpaste(text)) : text;
}

function withOption(options: Options, [name = "", ...rest]: readonly string[], value: unknown): Options {
  const inner = z.looseObject({}).safeParse(options[name]).data ?? {};
  return { ...options, [name]: rest.length === 0 ? value : withOption(inner, rest, value) };
}

function leavesOf(schema: unknown, prefix: string): string[] {
  return Object.entries(shapeOf(schema)).flatMap(([name, inner]) => {
    const leaves = leavesOf(inner, `${prefix}${name}.`);
    return leaves.length > 0 ? leaves : [`${prefix}${name}`];
  });
}

export function defineAccountForm<Parsed>(definition: Definition<Parsed>): AccountForm {
  const { schema, fields: notes, build, verify, ...about } = definition;
  const fields = Object.entries(notes).map(([name, note]) => deriveField(schema, name, note));
  const others = leavesOf(schema, "").filter((name) => name !== "environment" && !(name in notes));
  const operatorOptions = others.filter((name) => !HOST_OPTIONS.includes(name));
  const operatorSchema = z.strictObject(
    Object.fromEntries(operatorOptions.map((name) => [name, (schemasAlong(schema, name).at(-1) ?? schema).optional()])),
  );

  function optionsOf({ environment, values, operator }: AccountSettings): Parsed {
    let options: Options = { environment };
    for (const field of fields) {
      const text = values[field.name] ?? "";
      if (unpaste(text) !== undefined) options = withOption(options, field.name.split("."), optionOf(field, text));
    }
    for (const name of others) {
      const [group = "", ...rest] = name.split(".");
      // An address for a group of options that the merchant left out must not turn that group on.
      const applies = rest.length === 0 || group in options;
      if (applies && operator[name] !== undefined) options = withOption(options, [group, ...rest], operator[name]);
    }
    return parse(schema, options, "invalid_config", about.gateway);
  }

  return {
    ...about,
    fields,
    operatorOptions,
    methodFor: (values) =>
      Object.entries(notes).find(([name, { method }]) => method && unpaste(values[name]) === "true")?.[1].method ??
      about.method,
    checkOperator: (operator, subject): void => void parse(operatorSchema, operator, "invalid_config", subject),
    build: (settings) => build(optionsOf(settings), settings.longestWaitMs ?? Infinity),
    verify: async (settings) => verify(optionsOf(settings)),
  };
}
