import type { CallContext } from "../../catalog/call-context.ts";
import type { Family } from "../../catalog/declaration.ts";
import { requireDefinedRelation, schemaName, splitName } from "../../catalog/lookup.ts";
import { columnNamed, type Privilege, type Sequence } from "../../catalog/objects/index.ts";
import { hasPrivilege } from "../../catalog/privileges.ts";
import { isAutoIncrement, sequencesOwnedBy } from "../../catalog/sequences.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int16, oid } from "../../types/number/integer.ts";
import { Numeric, numeric } from "../../types/number/numeric.ts";
import { regclass } from "../../types/object-id.ts";
import { quoteIdentifier } from "../../types/quote.ts";
import { field, recordOf } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { readOnlyViolation } from "../../types/refusals.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, overload } from "../define.ts";

/** The sequence, if the current role has one of `privileges` on it. */
function open(call: CallContext, id: number, privileges: readonly Privilege[]): Sequence {
  const object = call.catalog.get(id);
  if (object === undefined) throw new SqlError(SqlState.undefinedTable, `could not open relation with OID ${id}`);
  if (object.kind !== "sequence") {
    throw new SqlError(
      SqlState.wrongObjectType,
      `"${schemaName(call, object.namespace)}.${object.name}" is not a sequence`,
    );
  }
  if (privileges.some((privilege) => hasPrivilege(call, object, privilege))) return object;
  throw new SqlError(SqlState.insufficientPrivilege, `permission denied for sequence ${object.name}`);
}

function openToChange(call: CallContext, id: number, caller: "nextval" | "setval"): Sequence {
  const sequence = open(call, id, caller === "nextval" ? ["usage", "update"] : ["update"]);
  if (isAutoIncrement(call.catalog, sequence)) {
    throw new SqlError(SqlState.featureNotSupported, "cannot change sequence owned by auto_increment column");
  }
  if (call.setting("transaction_read_only") === "on") {
    throw readOnlyViolation(`${caller}()`);
  }
  return sequence;
}

function setValue(call: CallContext, id: number, value: Numeric, called = true): Numeric {
  call.sequences.set(openToChange(call, id, "setval"), value.round(0).toInt(), called);
  return value;
}

function serialSequence(call: CallContext, tableName: string, columnName: string): string | null {
  const table = requireDefinedRelation(call, splitName(tableName));
  const column = table.kind === "index" ? undefined : columnNamed(table, columnName);
  if (column === undefined) {
    throw new SqlError(SqlState.undefinedColumn, `column "${columnName}" of relation "${table.name}" does not exist`);
  }
  const sequence = sequencesOwnedBy(call.catalog, table.oid).find(({ ownedBy }) => ownedBy?.column === column.number);
  if (sequence === undefined) return null;
  return `${quoteIdentifier(schemaName(call, sequence.namespace))}.${quoteIdentifier(sequence.name)}`;
}

const PARAMETERS = [
  ...["start_value", "minimum_value", "maximum_value", "increment"].map((name) => field(name, int16)),
  field("cycle_option", bool),
];
const POSITION = [field("cache_value", int16), field("last_value", int16)];

function modeBSequences(call: CallContext): CallContext["sequences"] {
  if (call.mode === "B") return call.sequences;
  throw new SqlError(SqlState.featureNotSupported, "last_insert_id is supported only in B-format database");
}

export const sequenceFamily: Family = {
  title: "Sequences",
  declarations: [
    defineFunction({
      name: "nextval",
      summary: "Advances a sequence and returns its new value.",
      overloads: [
        overload([regclass], numeric, (call, id) =>
          Numeric.fromInt(call.sequences.next(openToChange(call, id, "nextval"))),
        ),
      ],
    }),
    defineFunction({
      name: "currval",
      summary: "Returns the value that nextval last gave this connection for a sequence.",
      overloads: [
        overload([regclass], numeric, (call, id) =>
          Numeric.fromInt(call.sequences.current(open(call, id, ["usage", "select"]))),
        ),
      ],
    }),
    defineFunction({
      name: "lastval",
      summary: "Returns the value that nextval last gave this connection.",
      overloads: [overload([], numeric, (call) => Numeric.fromInt(call.sequences.last()))],
    }),
    defineFunction({
      name: "setval",
      summary: "Sets a sequence's value; with false, the next nextval returns that same value.",
      overloads: [
        overload([regclass, numeric], numeric, setValue),
        overload([regclass, numeric, bool], numeric, setValue),
      ],
    }),
    defineFunction({
      name: "last_insert_id",
      summary:
        "Returns the first AUTO_INCREMENT value of the last INSERT that made one, or sets what is returned next.",
      volatility: "volatile",
      overloads: [
        overload([], int16, (call) => modeBSequences(call).lastInsertId),
        overload([int16], int16, (call, value) => {
          modeBSequences(call).lastInsertId = value;
          return value;
        }),
      ],
    }),
    defineFunction({
      name: "pg_get_serial_sequence",
      summary: "Names the sequence that a table's column owns.",
      overloads: [overload([text, text], text, serialSequence)],
    }),
    defineFunction({
      name: "pg_sequence_parameters",
      summary: "Returns the definition of a sequence.",
      overloads: [
        overload([oid], recordOf(PARAMETERS), (call, id) => {
          const { start, minValue, maxValue, increment, cycle } = open(call, id, ["usage", "select", "update"]);
          return new SqlRecord(PARAMETERS, [start, minValue, maxValue, increment, cycle]);
        }),
      ],
    }),
    defineFunction({
      name: "pg_sequence_last_value",
      summary: "Returns a sequence's cache size and the last value that was taken from it.",
      overloads: [
        overload([oid], recordOf(POSITION), (call, id) => {
          const sequence = open(call, id, ["usage", "select", "update"]);
          const [, , last] = call.sequences.row(sequence);
          return new SqlRecord(POSITION, [sequence.cache, last]);
        }),
      ],
    }),
  ],
};
