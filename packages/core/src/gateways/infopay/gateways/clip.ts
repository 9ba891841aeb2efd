/** Cuts between characters, to a length in the units that Infopay's limits are checked in. */
export function clip(text: string, length: number): string {
  return text.slice(0, length).replace(/\p{Cs}$/u, "");
}
