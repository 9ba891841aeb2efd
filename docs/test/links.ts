import { posix } from "node:path";
import GithubSlugger from "github-slugger";
import { type Doc, docOf, FILES } from "./repository.ts";

function anchorsOf({ headings }: Doc) {
  const slugger = new GithubSlugger();
  return headings.map((heading) => slugger.slug(heading));
}

export function checkLink(url: string, doc: Doc): string[] {
  if (/^[a-z]+:/.test(url)) return [];
  const [file = "", anchor] = url.split("#").map(decodeURIComponent);
  const path = file === "" ? doc.path : posix.join(posix.dirname(doc.path), file).replace(/\/$/, "");
  if (file !== "" && !FILES.some((each) => each === path || each.startsWith(`${path}/`))) {
    return [`${url} leads to no file`];
  }
  if (anchor === undefined || !path.endsWith(".md")) return [];
  return anchorsOf(file === "" ? doc : docOf(path)).includes(anchor) ? [] : [`${url} leads to no heading`];
}
