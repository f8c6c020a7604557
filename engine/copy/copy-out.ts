import type { Column } from "../../catalog/tree/index.ts";
import type { TypeEnv } from "../../types/env.ts";
import { FIRST_USER_OID, type SqlType } from "../../types/sql-type.ts";
import { type Task, Wait } from "../../types/task.ts";
import type { Row } from "../../types/value.ts";
import type { SessionContext } from "../context.ts";
import type { CopyChannel, CopyRow } from "../copy-channel.ts";
import { binaryHeader, binaryRow } from "./binary-format.ts";
import { namedBy, noBinaryForm } from "./columns.ts";
import { csvEscaper } from "./csv-format.ts";
import type { CopyOptions } from "./options.ts";
import { textEscaper } from "./text-format.ts";

export interface CopySource {
  readonly columns: readonly Column[];
  /** Where a row holds each column. */
  readonly slots: readonly number[];
  readonly rows: Iterable<readonly Row[] | Wait>;
}

export function* copyOut(
  source: CopySource,
  options: CopyOptions,
  context: SessionContext,
  channel: CopyChannel,
): Task<number> {
  const binary = options.format === "binary";
  const format = binary ? binaryWriter(source, context) : lineWriter(source, options, context);
  const send = (data: CopyRow): void =>
    channel.write(data instanceof Uint8Array ? data : (options.encoding?.encode(data.join("")) ?? data));
  channel.startOut(binary, source.columns.length);
  if (binary) send(binaryHeader());
  if (options.header) send([headerLine(source.columns, options)]);
  let count = 0;
  for (const batch of source.rows) {
    if (batch instanceof Wait) {
      yield batch;
      continue;
    }
    for (const row of batch) send(format(row));
    count += batch.length;
    yield* channel.drain();
    if (context.shouldPause()) yield* context.pause();
  }
  // Unlike PostgreSQL, the real server ends binary data with no trailer.
  channel.endOut();
  return count;
}

function headerLine(columns: readonly Column[], options: CopyOptions): string {
  const names = columns.map(({ name }) => name).map(csvEscaper(options, false, columns.length === 1));
  return names.join(options.delimiter) + (options.eol ?? "\n");
}

/** Whether its text never has a backslash or a control character. A zone's name or a `regclass` may. */
function isNeverEscaped({ oid, name }: SqlType): boolean {
  return oid < FIRST_USER_OID && /^(int[1248]|float[48]|numeric|bool|date|time|timestamp|uuid)$/.test(name);
}

function lineWriter({ columns, slots }: CopySource, options: CopyOptions, env: TypeEnv): (row: Row) => CopyRow {
  const { forceQuote, delimiter, eol = "\n" } = options;
  const forced = forceQuote === "all" ? columns.map(() => true) : namedBy("FORCE QUOTE", forceQuote, columns);
  const escapers = columns.map(({ type }, at) => {
    if (options.format === "csv") return csvEscaper(options, forced[at], columns.length === 1);
    return delimiter === "\t" && isNeverEscaped(type) ? undefined : textEscaper(options);
  });
  const blank = [...slots.flatMap(() => [delimiter, ""]).slice(1), eol];
  return (row) => {
    // Storing new texts in an old array would cost more than a copy does.
    const pieces = blank.slice();
    for (let at = 0; at < slots.length; at++) {
      const value = row[slots[at]];
      const text = value === null ? undefined : columns[at].type.output(value, env);
      pieces[2 * at] = text === undefined ? options.null : (escapers[at]?.(text) ?? text);
    }
    return pieces;
  };
}

function binaryWriter({ columns, slots }: CopySource, env: TypeEnv): (row: Row) => Uint8Array {
  const unsendable = columns.find(({ type }) => type.send === undefined);
  if (unsendable !== undefined) throw noBinaryForm("output", unsendable);
  return (row) =>
    binaryRow(
      columns.map(({ type }, at) => {
        const value = row[slots[at]];
        return value === null ? null : (type.send?.(value, env) ?? null);
      }),
    );
}
