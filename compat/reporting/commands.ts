import { mock } from "node:test";
import { Command, type Option } from "commander";
import { runCommand } from "../run-command.ts";

function describeOption({ flags, mandatory, argChoices, defaultValue }: Option): string {
  const notes = [
    mandatory && "required",
    argChoices && `one of ${argChoices.join(", ")}`,
    defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
  ].filter(Boolean);
  return `  ${flags}${notes.length > 0 ? ` (${notes.join("; ")})` : ""}`;
}

function describe(command: Command, path: readonly string[]): string[] {
  const names = [...path, [command.name(), ...command.aliases()].join("|")];
  const operands = command.registeredArguments.map((operand) => {
    const name = operand.name() + (operand.variadic ? "..." : "");
    return operand.required ? `<${name}>` : `[${name}]`;
  });
  return [
    [[...names, ...operands].join(" "), ...command.options.map(describeOption).sort()].join("\n"),
    ...command.commands.flatMap((child) => describe(child, names)),
  ];
}

/** Every command with its flags, from the parser itself. */
export async function commands(): Promise<string[]> {
  const parsing = mock.method(Command.prototype, "parseAsync");
  try {
    await runCommand(["--version"]);
    const program = parsing.mock.calls[0]?.this;
    return program instanceof Command ? describe(program, []) : [];
  } finally {
    parsing.mock.restore();
  }
}
