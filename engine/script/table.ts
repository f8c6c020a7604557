import { printable } from "../../sql/script/index.ts";

export interface Heading {
  readonly name: string;
  readonly alignsRight: boolean;
}

const TAB_STOP = 8;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

/** In the columns of a terminal. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return width;
}

/** A line as it is shown where columns count: printable, and with tabs as spaces. */
export function displayed(line: string): string {
  return printable(line).replace(
    /([^\t]*)\t/gy,
    (_, part: string) => part + " ".repeat(TAB_STOP - (displayWidth(part) % TAB_STOP)),
  );
}

type Cell = readonly string[];

function cellOf(text: string): Cell {
  return text.split("\n").map(displayed);
}

/** `leftShare` is how much of a column's spare room goes before its text. A `+` marks a cell that goes on. */
function rowLines(cells: readonly Cell[], widths: readonly number[], leftShare: (column: number) => number): string[] {
  const height = cells.reduce((most, cell) => Math.max(most, cell.length), 1);
  return Array.from({ length: height }, (_, line) => {
    const parts = cells.map((cell, column) => {
      const text = cell.at(line);
      const room = widths[column] - displayWidth(text ?? "");
      const left = text === undefined && leftShare(column) === 1 ? 0 : Math.floor(room * leftShare(column));
      const goesOn = line + 1 < cell.length;
      const isBare = column === cells.length - 1 && !goesOn && leftShare(column) !== 0.5;
      return ` ${" ".repeat(left)}${text ?? ""}${isBare ? "" : " ".repeat(room - left) + (goesOn ? "+" : " ")}`;
    });
    return parts.join("|");
  });
}

/** A result as psql prints it by default. */
export function formatTable(headings: readonly Heading[], rows: readonly (readonly string[])[]): string {
  const head = headings.map(({ name }) => cellOf(name));
  const body = rows.map((row) => row.map(cellOf));
  const widths = head.map(() => 0);
  for (const row of [head, ...body]) {
    for (const [column, cell] of row.entries()) {
      for (const line of cell) widths[column] = Math.max(widths[column], displayWidth(line));
    }
  }
  return [
    ...rowLines(head, widths, () => 0.5),
    widths.map((width) => "-".repeat(width + 2)).join("+"),
    ...body.flatMap((row) => rowLines(row, widths, (column) => Number(headings[column].alignsRight))),
    `(${rows.length} ${rows.length === 1 ? "row" : "rows"})\n\n`,
  ].join("\n");
}
