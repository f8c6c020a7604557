import { keyPart } from "../composite-key.ts";
import { emptyIsNull, type TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import {
  defineType,
  type Field,
  NO_TYPMOD,
  type Ordering,
  readValue,
  type SqlType,
  type TypeBehavior,
} from "../sql-type.ts";
import { enclosed, joinWritten } from "../text/builder.ts";
import type { Value } from "../value.ts";
import { receiveRecord, sendRecord } from "./binary.ts";
import { readItem, writeItem } from "./item.ts";
import { SqlRecord } from "./value.ts";

function parseRecordText(text: string, count: number): (string | null)[] {
  const malformed = (detail: string): SqlError =>
    new SqlError(SqlState.invalidTextRepresentation, `malformed record literal: "${text}"`, { detail });
  let at = text.length - text.trimStart().length;

  if (text[at++] !== "(") throw malformed("Missing left parenthesis.");
  const items: (string | null)[] = [];
  while (items.length < count) {
    if (items.length > 0 && text[at++] !== ",") throw malformed("Too few columns.");
    const item = readItem(text, at, ",)");
    if (item === undefined) throw malformed("Unexpected end of input.");
    items.push(item.text);
    at = item.end;
  }
  if (text[at++] !== ")") throw malformed("Too many columns.");
  if (text.slice(at).trim() !== "") throw malformed("Junk after right parenthesis.");
  return items;
}

function formatRecord({ fields, values }: SqlRecord, env: TypeEnv): string {
  const write = (value: Value, i: number): string =>
    writeItem(value === null ? null : fields[i].type.output(value, env), /["\\(), \t\n\r\v\f]/);
  return enclosed("(", joinWritten(values, ",", write), ")");
}

function fieldOrdering({ type }: Field): Ordering {
  if (type.ordering !== undefined) return type.ordering;
  throw new SqlError(SqlState.undefinedFunction, `could not identify a comparison function for type ${type.display}`);
}

const recordOrdering: Ordering<SqlRecord> = {
  compare(a, b): number {
    const shared = Math.min(a.values.length, b.values.length);
    for (let i = 0; i < shared; i++) {
      const [left, right] = [a.fields[i].type, b.fields[i].type];
      if (left.oid !== right.oid) {
        throw new SqlError(
          SqlState.datatypeMismatch,
          `cannot compare dissimilar column types ${left.display} and ${right.display} at record column ${i + 1}`,
        );
      }
      const ordering = fieldOrdering(a.fields[i]);
      const [x, y] = [a.values[i], b.values[i]];
      const order = x === null || y === null ? Number(x === null) - Number(y === null) : ordering.compare(x, y);
      if (order !== 0) return order;
    }
    if (a.values.length === b.values.length) return 0;
    throw new SqlError(SqlState.datatypeMismatch, "cannot compare record types with different numbers of columns");
  },
  key: ({ fields, values }) =>
    joinWritten(values, "", (value, i) => keyPart(value === null ? null : fieldOrdering(fields[i]).key(value))),
};

export const record = defineType<SqlRecord>("record", {
  input() {
    throw new SqlError(SqlState.featureNotSupported, "input of anonymous composite types is not implemented");
  },
  output: formatRecord,
  send: sendRecord,
  ordering: recordOrdering,
});

/** `record`, with its columns known. */
export function recordOf(fields: readonly Field[]): SqlType<SqlRecord> {
  return { ...record, fields };
}

export function field(name: string, type: SqlType, typmod: number = NO_TYPMOD): Field {
  return { name, type, typmod };
}

/** Of a composite type or a table's row type. */
export function compositeBehavior(fields: readonly Field[]): TypeBehavior<SqlRecord> {
  return {
    fields,
    input(text, env): SqlRecord {
      const values = parseRecordText(text, fields.length).map((item, i) =>
        item === null || (item === "" && emptyIsNull(env))
          ? null
          : readValue(fields[i].type, fields[i].typmod, item, env),
      );
      return new SqlRecord(fields, values);
    },
    output: formatRecord,
    receive: (bytes, env) => receiveRecord(bytes, fields, env),
    send: sendRecord,
    ordering: recordOrdering,
  };
}
