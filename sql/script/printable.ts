const SPELLINGS: Readonly<Record<string, string | undefined>> = { "\n": "\\n", "\r": "\\r" };

/** One line, with control characters other than tabs spelled out so that they cannot act on a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\t]/gu,
    (control) => SPELLINGS[control] ?? `\\x${control.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

export function printableLines(lines: readonly string[]): string {
  return lines.map(printable).join("\n");
}
