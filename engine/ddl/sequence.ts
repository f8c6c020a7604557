import { builtinType } from "../../catalog/builtin-types.ts";
import { findRelation, requireDefinedRelation, schemaName } from "../../catalog/lookup.ts";
import type { Sequence, Table, TableColumn } from "../../catalog/objects/index.ts";
import { isAutoIncrement } from "../../catalog/sequences.ts";
import type { AlterSequence, CreateSequence, SequenceOptions } from "../../sql/ast/index.ts";
import { type Int, toInt } from "../../types/int.ts";
import { int8, int16 } from "../../types/number/integer.ts";
import { invalidSyntax, invalidValue, notReady, unsupported, wrongKind } from "../../types/refusals.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import { save } from "./edit.ts";
import { notify, requireColumn } from "./errors.ts";
import {
  chooseName,
  isRelationNameTaken,
  newRelation,
  placeRelation,
  type RelationPlacement,
  reserveName,
} from "./naming.ts";
import { notOfKind, openRelation } from "./target.ts";

type Parameters = Pick<Sequence, "start" | "increment" | "minValue" | "maxValue" | "cache" | "cycle">;

function sequenceColumns(large: boolean): TableColumn[] {
  const counters = ["last_value", "start_value", "increment_by", "max_value", "min_value", "cache_value"];
  const columns = [
    ["sequence_name", "name"],
    ...counters.map((name) => [name, large ? "int16" : "int8"]),
    ["log_cnt", "int8"],
    ["is_cycled", "bool"],
    ["is_called", "bool"],
    ["uuid", "int8"],
  ];
  return columns.map(([name, type], at) => ({
    name,
    number: at + 1,
    type: builtinType(type),
    typmod: NO_TYPMOD,
    notNull: true,
  }));
}

function readNumber(text: string, large: boolean, context: SessionContext): Int {
  return (large ? int16 : int8).input(text, context, NO_TYPMOD);
}

function checkWithin(what: string, value: Int, { minValue, maxValue }: Parameters): void {
  if (value < minValue) throw invalidValue(`${what} value (${value}) cannot be less than MINVALUE (${minValue})`);
  if (value > maxValue) throw invalidValue(`${what} value (${value}) cannot be greater than MAXVALUE (${maxValue})`);
}

/** What `options` leaves out stays as in `old`, or else takes its default. */
function parametersOf(
  options: SequenceOptions,
  large: boolean,
  old: Parameters | undefined,
  context: SessionContext,
): Parameters {
  const choose = (text: string | null | undefined, kept: Int | undefined, standard: Int): Int =>
    typeof text === "string" ? readNumber(text, large, context) : text === null ? standard : (kept ?? standard);
  const limit = 2n ** (large ? 127n : 63n) - 1n;
  const increment = choose(options.increment, old?.increment, 1);
  if (increment === 0) throw invalidValue("INCREMENT must not be zero");
  const maxValue = choose(options.maxValue, old?.maxValue, increment > 0 ? toInt(limit) : -1);
  const minValue = choose(options.minValue, old?.minValue, increment > 0 ? 1 : toInt(large ? -limit - 1n : -limit));
  if (minValue >= maxValue) throw invalidValue(`MINVALUE (${minValue}) must be less than MAXVALUE (${maxValue})`);
  const start = choose(options.start, old?.start, increment > 0 ? minValue : maxValue);
  const cache = choose(options.cache, old?.cache, 1);
  const parameters = { start, increment, minValue, maxValue, cache, cycle: options.cycle ?? old?.cycle ?? false };
  checkWithin("START", start, parameters);
  if (cache <= 0) throw invalidValue(`CACHE (${cache}) must be greater than zero`);
  if (cache > 1 && options.cache !== undefined && (options.maxValue || options.minValue)) {
    notify(
      context,
      "Not advised to use MAXVALUE or MINVALUE together with CACHE.",
      "If CACHE is defined, some sequence values may be wasted, causing available sequence numbers to be less than expected.",
    );
  }
  return parameters;
}

function owningColumn(sequence: Sequence, path: readonly string[], context: SessionContext): Sequence["ownedBy"] {
  const [column, name, schema, catalog] = path.toReversed();
  if (name === undefined) {
    throw invalidSyntax("invalid OWNED BY option", { hint: "Specify OWNED BY table.column or OWNED BY NONE." });
  }
  const table = requireDefinedRelation(context, { name, schema, catalog });
  if (table.kind !== "table") throw wrongKind(`referenced relation "${name}" is not a table`);
  if (table.owner !== sequence.owner) throw notReady("sequence must have same owner as table it is linked to");
  if (table.namespace !== sequence.namespace)
    throw notReady("sequence must be in same schema as table it is linked to");
  return { table: table.oid, column: requireColumn(table, column).number };
}

function saveOwned(sequence: Sequence, { ownedBy }: SequenceOptions, context: SessionContext): Sequence {
  if (ownedBy === undefined) return save(sequence, context);
  return save(
    { ...sequence, ownedBy: ownedBy === null ? undefined : owningColumn(sequence, ownedBy, context) },
    context,
  );
}

function newSequence(
  placement: RelationPlacement,
  large: boolean,
  options: SequenceOptions,
  context: SessionContext,
): Sequence {
  const parameters = parametersOf(options, large, undefined, context);
  const core = newRelation(placement, "sequence", sequenceColumns(large), context);
  context.transaction.createSequence(core.oid, { last: parameters.start, called: false });
  return { kind: "sequence", ...core, large, ...parameters };
}

export function* createSequence(statement: CreateSequence, context: SessionContext): Task<string> {
  const { large, options } = statement;
  const placement = yield* placeRelation(statement.name, "permanent", "sequence", context);
  if (placement.persistence === "temporary") throw unsupported("Temporary sequences are not supported");
  if (statement.ifNotExists && isRelationNameTaken(placement, context)) {
    notify(
      context,
      `relation "${placement.name}" already exists in schema "${schemaName(context, placement.namespace)}", skipping`,
    );
  } else {
    saveOwned(newSequence(placement, large, options, context), options, context);
  }
  return large ? "CREATE LARGE SEQUENCE" : "CREATE SEQUENCE";
}

export interface ColumnSequence {
  readonly large: boolean;
  readonly start?: string;
  /** The statement, as the notice names it. */
  readonly command: string;
}

/** The sequence behind a serial or AUTO_INCREMENT column. */
export function* addColumnSequence(
  table: Table,
  column: TableColumn,
  wanted: ColumnSequence,
  context: SessionContext,
): Task<Sequence> {
  const { namespace, owner } = table;
  const name = chooseName(table, [column.name], "seq", context);
  if (table.persistence !== "temporary" || !wanted.large) {
    notify(
      context,
      `${wanted.command} will create implicit sequence "${name}" for serial column "${table.name}.${column.name}"`,
    );
  }
  yield* reserveName(namespace, name, context);
  const persistence = table.persistence === "unlogged" ? "permanent" : table.persistence;
  const sequence = newSequence({ name, namespace, owner, persistence }, wanted.large, { start: wanted.start }, context);
  return save({ ...sequence, ownedBy: { table: table.oid, column: column.number } }, context);
}

/** Unlike `setval`, this rolls back. */
export function restartSequence(sequence: Sequence, value: Int, context: SessionContext): void {
  const { transaction } = context;
  const before = transaction.sequence(sequence.oid);
  context.sequences.set(sequence, value, false);
  transaction.onEnd((committed) => committed || before === undefined || transaction.setSequence(sequence.oid, before));
}

export function* alterSequence(statement: AlterSequence, context: SessionContext): Task<string> {
  const { name, large, options } = statement;
  const tag = large ? "ALTER LARGE SEQUENCE" : "ALTER SEQUENCE";
  if (statement.ifExists && findRelation(context, name, false) === undefined) {
    notify(context, `relation "${name.name}" does not exist, skipping`);
    return tag;
  }
  const old = yield* openRelation(name, "ShareRowExclusive", "alter", context);
  if (old.kind !== "sequence") throw notOfKind(`${schemaName(context, old.namespace)}.${old.name}`, "sequence");
  if (old.large !== large) {
    const [written, right] = large ? ["large sequence", "ALTER SEQUENCE"] : ["sequence", "ALTER LARGE SEQUENCE"];
    throw wrongKind(`${old.name} is not a ${written}, please use ${right} instead.`);
  }
  if (isAutoIncrement(context.catalog, old)) throw unsupported("cannot alter sequence owned by auto_increment column");
  const sequence = { ...old, ...parametersOf(options, large, old, context) };
  const restart = typeof options.restart === "string" ? readNumber(options.restart, large, context) : sequence.start;
  const current = context.transaction.sequence(old.oid)?.last ?? sequence.start;
  checkWithin("RESTART", options.restart === undefined ? current : restart, sequence);
  const saved = saveOwned(sequence, options, context);
  if (options.restart !== undefined) restartSequence(saved, restart, context);
  return tag;
}
