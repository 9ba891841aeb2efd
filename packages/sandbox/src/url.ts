/** Not `URL.canParse`: once Node 20 has optimised a call to it, it refuses a host such as "münchen.example". */
export function isUrl(text: string): boolean {
  try {
    return new URL(text).href !== "";
  } catch {
    return false;
  }
}
