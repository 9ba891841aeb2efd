import { spawnSync } from "node:child_process";
import { onTestFinished } from "vitest";
import { newUser } from "../../packages/cli/test/support.ts";
import { hasOpenSsl } from "../../packages/testing/src/index.ts";

type User = ReturnType<typeof newUser>;

const complaints = new Map<string, string[]>();

/** Runs the command in an empty folder with no settings, where it can reach nothing, and gives what its parser says. */
export async function checkUsage(args: string[]): Promise<string[]> {
  const known = complaints.get(args.join(" "));
  if (known !== undefined) return known;
  const { stdout, stderr } = await newUser().stotinka([...args, "--json"], {
    watch(_, interrupt) {
      setImmediate(interrupt);
    },
  });
  const found = /"code": ?"usage"/.test(stdout) ? stderr.split("\n", 1) : [];
  complaints.set(args.join(" "), found);
  return found;
}

/** A reader whose .env is what a running `stotinka sandbox` has printed. */
async function userWithSandbox(): Promise<User> {
  const user = newUser();
  let stop: () => void = () => undefined;
  await new Promise<void>((ready, failed) => {
    const ended = user.stotinka("sandbox", {
      watch(stdout, interrupt) {
        user.save(".env", stdout);
        stop = interrupt;
        ready();
      },
    });
    void ended.then(({ stderr }) => {
      failed(new Error(stderr));
    });
    onTestFinished(async () => {
      stop();
      await ended;
    });
  });
  return user;
}

/** Runs a block's commands in order, against the sandbox. Each must succeed. */
export async function runCommands(commands: string[][]): Promise<string[]> {
  if (commands.some(([program]) => program === "openssl") && !hasOpenSsl()) return [];
  const user = await userWithSandbox();
  for (const [program = "", ...args] of commands) {
    const { code, stdout, stderr } =
      program === "stotinka" ? await user.stotinka(args) : spawn(program, args, user.cwd);
    if (code !== 0) return [`${program} ${args.join(" ")} fails: ${stdout}${stderr}`];
  }
  return [];
}

function spawn(program: string, args: string[], cwd: string) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: "utf8", timeout: 30_000 });
  return { code: status, stdout, stderr: error?.message ?? stderr };
}
