import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { brotliDecompress } from "node:zlib";

const ARCHIVES = { "al2023.tar.br": ".", "swiftshader.tar.br": ".", "fonts.tar.br": "fonts" };

/** It is built for Linux x64 with glibc, and brings its other libraries along. */
export function canRunBundledChromium(): boolean {
  return process.platform === "linux" && process.arch === "x64" && existsSync("/lib64/ld-linux-x86-64.so.2");
}

/**
 * Unpacks @sparticuz/chromium beside its package, once, and says how to run it.
 *
 * The package's own loader unpacks its libraries only on AWS Lambda, and writes to fixed names in the system's
 * temporary folder, where a second test file would run a half-written binary.
 */
export async function unpackChromium(): Promise<{ executablePath: string; env: NodeJS.ProcessEnv }> {
  const root = join(dirname(createRequire(import.meta.url).resolve("@sparticuz/chromium")), "..", "..");
  const folder = join(root, "unpacked");
  if (!existsSync(folder)) await unpack(join(root, "bin"), folder);
  return {
    executablePath: join(folder, "chromium"),
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_FILE: join(folder, "fonts.conf") },
  };
}

async function unpack(source: string, folder: string): Promise<void> {
  const inflate = async (name: string): Promise<Buffer> =>
    promisify(brotliDecompress)(await readFile(join(source, name)));
  const draft = await mkdtemp(`${folder}-`);
  try {
    await writeFile(join(draft, "chromium"), await inflate("chromium.br"), { mode: 0o755 });
    for (const [archive, target] of Object.entries(ARCHIVES)) {
      await mkdir(join(draft, target), { recursive: true });
      execFileSync("tar", ["-xf", "-", "--no-same-owner", "-C", join(draft, target)], {
        input: await inflate(archive),
      });
    }
    const fonts = `<dir>${folder}/fonts</dir><dir>/usr/share/fonts</dir><cachedir>${folder}/font-cache</cachedir>`;
    await writeFile(join(draft, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>`);
    await rename(draft, folder);
  } catch (error) {
    // Another test file may have finished first.
    if (!existsSync(folder)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
