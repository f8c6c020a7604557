import { liveColumns, type Table, type TableColumn } from "../../catalog/objects/index.ts";
import { columnRef } from "../../catalog/tree/build.ts";
import { SqlError } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import { firstCharacters } from "../../types/text/characters.ts";
import type { Value } from "../../types/value.ts";
import { assignTo, relationSource } from "../analyze/index.ts";
import type { SessionContext } from "../context.ts";
import type { CopyChannel } from "../copy-channel.ts";
import { compileExpression, newFrame } from "../execute/index.ts";
import { BulkLoad } from "../modify/bulk-load.ts";
import { blankRow } from "../modify/rows.ts";
import type { ColumnExpression } from "../modify/table-rules.ts";
import { Writes } from "../modify/writes.ts";
import { BinaryReader } from "./binary-format.ts";
import { CsvReader } from "./csv-format.ts";
import { binaryReaders, type FieldReader, textReaders } from "./field-readers.ts";
import type { CopyOptions } from "./options.ts";
import { Pieces } from "./pieces.ts";
import { badFormat, type RecordReader } from "./records.ts";
import { TextReader } from "./text-format.ts";

const SHOWN_CHARACTERS = 1024;

export function copyIn(
  table: Table,
  columns: readonly TableColumn[],
  options: CopyOptions,
  context: SessionContext,
  channel: CopyChannel,
): Task<number> {
  if (options.format === "binary") {
    const records = new BinaryReader(columns.length);
    return new Loader(table, columns, options, records, binaryReaders(columns, context)).run(context, channel);
  }
  const records = new (options.format === "csv" ? CsvReader : TextReader)(
    options,
    options.encoding ?? channel.clientEncoding,
  );
  return new Loader(table, columns, options, records, textReaders(columns, options, context)).run(context, channel);
}

/** What is computed once a line has been read: the defaults of the other columns, and the checks of domains. */
function completionsOf(table: Table, copied: readonly TableColumn[], context: SessionContext): ColumnExpression[] {
  const slots = relationSource(table).columns.map((column) => ({ ...column, ...column.type.base }));
  return liveColumns(table).flatMap((column) => {
    const { number, type } = column;
    const checked = type.base && assignTo(columnRef(slots[number]), column, context);
    const expr = copied.includes(column) ? checked : column.default;
    return expr === undefined ? [] : { number, value: compileExpression(expr, slots, context) };
  });
}

class Loader<Field> {
  private readonly blank: readonly Value[];
  /** The column that could not be read and its field, for an error to name. */
  private column: TableColumn | undefined = undefined;
  private field: Field | null = null;

  constructor(
    private readonly table: Table,
    private readonly columns: readonly TableColumn[],
    private readonly options: CopyOptions,
    private readonly records: RecordReader<Field>,
    private readonly readers: readonly FieldReader<Field>[],
  ) {
    this.blank = blankRow(table);
  }

  *run(context: SessionContext, channel: CopyChannel): Task<number> {
    const { table, columns, records } = this;
    const frame = newFrame(context);
    const writes = new Writes(frame);
    const target = yield* writes.open(table.oid, "RowExclusive");
    const { triggers } = target.rules;
    yield* triggers?.forStatement("before", [{ event: "insert" }]) ?? [];
    const completions = completionsOf(table, columns, context);
    const waits = completions.some(({ value }) => value.waits);
    const load = new BulkLoad(target, waits);
    channel.startIn(this.options.format === "binary", columns.length);
    let count = 0;
    const pieces = new Pieces(channel, context);
    for (let ended = false, line = 0; !ended; ) {
      const piece = yield* pieces.next(records.line > line);
      line = records.line;
      ended = piece === undefined;
      records.feed(piece);
      try {
        for (let row = this.nextRow(); row !== undefined; row = this.nextRow()) {
          for (let at = 0; at < completions.length; at++) {
            const { number, value } = completions[at];
            row[number] = value.waits ? yield* value.evaluate(row, frame) : value.evaluate(row, frame);
          }
          if (load.add(row) || (yield* target.insert(row))) count++;
          if (writes.pauseIsDue()) yield* context.pause();
        }
      } catch (error) {
        throw error instanceof SqlError ? error.addContext(this.place()) : error;
      }
    }
    load.flush();
    yield* writes.finish();
    yield* triggers?.forStatement("after", [{ event: "insert" }]) ?? [];
    return count;
  }

  private nextRow(): Value[] | undefined {
    const { columns, options, readers } = this;
    const fields = this.records.next();
    if (fields === undefined) return undefined;
    if (fields.length > columns.length && columns.length > 0 && !options.ignoreExtraData) {
      throw badFormat("extra data after last expected column");
    }
    const row = this.blank.slice();
    let at = 0;
    try {
      for (; at < columns.length && at < fields.length; at++) row[columns[at].number] = readers[at](fields[at]);
      if (at >= columns.length - options.missingFields) {
        for (; at < columns.length; at++) row[columns[at].number] = readers[at](null);
      }
    } catch (error) {
      this.column = columns[at];
      this.field = fields[at] ?? null;
      throw error;
    }
    if (at < columns.length) throw badFormat(`missing data for column "${columns[at].name}"`);
    return row;
  }

  private place(): string {
    const { column, field, records } = this;
    const place = `COPY ${this.table.name}, line ${records.line}${column ? `, column ${column.name}` : ""}`;
    const text = column === undefined ? records.lineText : field;
    if (typeof text !== "string") return place;
    const shown = firstCharacters(text, SHOWN_CHARACTERS);
    return `${place}: "${shown}${shown === text ? "" : "..."}"`;
  }
}
