import { readFileSync } from "node:fs";
import { fromMarkdown } from "mdast-util-from-markdown";

/**
 * @typedef {object} Sample A fenced block.
 * @property {number} line The line of its opening fence.
 * @property {string} language
 * @property {string | undefined} title The file that the reader saves it as, from `title="…"` on the fence.
 * @property {string[]} flags The fence's other words.
 * @property {string} context What a `<!-- context … -->` comment just before it holds.
 * @property {string} code
 *
 * @typedef {object} Page
 * @property {Sample[]} samples
 * @property {{ line: number, url: string }[]} links Also images.
 * @property {string[]} headings
 * @property {{ line: number, code: string }[]} spans Inline code.
 */

/**
 * @param {import("mdast").Nodes} node
 * @returns {import("mdast").Nodes[]} The node and all that it holds, in the page's order.
 */
function flatten(node) {
  return [node, ...("children" in node ? node.children.flatMap(flatten) : [])];
}

/**
 * @param {string} text
 * @returns {Page}
 */
export function parseMarkdown(text) {
  /** @type {Page} */
  const page = { samples: [], links: [], headings: [], spans: [] };
  const nodes = flatten(fromMarkdown(text));
  for (const [index, node] of nodes.entries()) {
    const line = node.position?.start.line ?? 0;
    if ("url" in node) page.links.push({ line, url: node.url });
    if (node.type === "inlineCode") page.spans.push({ line, code: node.value });
    if (node.type === "heading") {
      const parts = flatten(node).map((part) => ("value" in part ? part.value : ""));
      page.headings.push(parts.join(""));
    }
    if (node.type === "code") {
      const before = nodes[index - 1];
      const meta = node.meta ?? "";
      page.samples.push({
        line,
        language: node.lang ?? "",
        title: /title="([^"]*)"/.exec(meta)?.[1],
        flags: meta.replace(/title="[^"]*"/, "").match(/\S+/g) ?? [],
        context: (before?.type === "html" ? /^<!-- context\s(.*)-->$/s.exec(before.value)?.[1] : undefined) ?? "",
        code: node.value,
      });
    }
  }
  return page;
}

/** @param {string | URL} path */
export function readMarkdown(path) {
  return parseMarkdown(readFileSync(path, "utf8"));
}
