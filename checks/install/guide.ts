import assert from "node:assert/strict";
import { join } from "node:path";
import { readMarkdown } from "../../docs/test/markdown.mjs";
import { ROOT } from "../../scripts/run.mjs";

/** A page's block with this title or flag, in which the reader's own values have taken the place of the examples. */
export function snippet(page: string, name: string, own: Record<string, string> = {}): string {
  const { samples } = readMarkdown(join(ROOT, page));
  const sample = samples.find(({ title, flags }) => title === name || flags.includes(name));
  assert(sample, `${page} has no block with the title or flag "${name}".`);
  return Object.entries(own).reduce((code, [example, value]) => {
    assert(code.includes(example), `The block "${name}" of ${page} no longer has "${example}".`);
    return code.replaceAll(example, value);
  }, sample.code);
}
