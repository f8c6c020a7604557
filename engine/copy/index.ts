import { requireRelation, schemaName } from "../../catalog/lookup.ts";
import type { Relation, Table, TableColumn } from "../../catalog/objects/index.ts";
import { permissionDenied } from "../../catalog/privileges.ts";
import type { CopyStatement, QualifiedName, Statement } from "../../sql/ast/index.ts";
import { parseStatements } from "../../sql/index.ts";
import { SqlError, SqlState, unreachable } from "../../types/error.ts";
import { quoteIdentifier } from "../../types/quote.ts";
import { readOnlyViolation } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import type { CopyChannel } from "../copy-channel.ts";
import { dialectOf } from "../dialect.ts";
import { copiedColumns } from "./columns.ts";
import { copyIn } from "./copy-in.ts";
import { type CopySource, copyOut } from "./copy-out.ts";
import { FileChannel } from "./file-channel.ts";
import { readOptions } from "./options.ts";

/** Returns the number of rows. */
export function* runCopy(statement: CopyStatement, context: SessionContext, channel: CopyChannel): Task<number> {
  if (statement.file === undefined) return yield* copyThrough(channel, statement, context);
  const file = new FileChannel(statement.file, channel.clientEncoding, context);
  try {
    return yield* copyThrough(file, statement, context);
  } finally {
    file.close();
  }
}

function* copyThrough(channel: CopyChannel, statement: CopyStatement, context: SessionContext): Task<number> {
  const { direction, query } = statement;
  const options = readOptions(statement);
  if (query !== undefined) {
    if (query.kind === "select" && query.into !== undefined) {
      throw new SqlError(SqlState.featureNotSupported, "COPY (SELECT INTO) is not supported");
    }
    return yield* copyOut(yield* queryRows(query, context), options, context, channel);
  }
  const name = statement.table ?? unreachable("COPY of nothing");
  const named = requireRelation(context, name);
  if (named.kind === "system" && named.relationKind === "table") {
    if (direction === "from") throw permissionDenied(named);
    const columns = copiedColumns(statement, named, context);
    const slots = columns.map(({ number }) => number);
    return yield* copyOut(sourceOf(columns, [named.rows(context, slots)]), options, context, channel);
  }
  const table = yield* lockedTable(name, direction, context);
  if (options.oids) throw new SqlError(SqlState.undefinedColumn, `table "${table.name}" does not have OIDs`);
  const columns = copiedColumns(statement, table, context);
  if (direction === "from") {
    const temporary = table.persistence === "temporary" || table.persistence === "globalTemporary";
    if (!temporary && context.setting("transaction_read_only") === "on") {
      throw readOnlyViolation("COPY FROM");
    }
    return yield* copyIn(table, columns, options, context, channel);
  }
  if (table.rowSecurity) return yield* copyOut(yield* visibleRows(table, columns, context), options, context, channel);
  const rows = context.transaction.view().table(table.oid).batches();
  return yield* copyOut(sourceOf(columns, rows), options, context, channel);
}

function* queryRows(query: Statement, context: SessionContext): Task<CopySource> {
  const prepared = yield* context.prepare(query).acquire();
  const { columns = [] } = prepared;
  return { columns, slots: columns.map((_, at) => at), rows: prepared.start([]) };
}

/** A query sees to the table's policies. */
function visibleRows(table: Table, columns: readonly TableColumn[], context: SessionContext): Task<CopySource> {
  const list = columns.map(({ name }) => quoteIdentifier(name)).join(", ");
  const name = [schemaName(context, table.namespace), table.name].map(quoteIdentifier).join(".");
  const [{ statement }] = parseStatements(`SELECT ${list} FROM ONLY ${name}`, dialectOf(context));
  return queryRows(statement, context);
}

function sourceOf(columns: readonly TableColumn[], rows: CopySource["rows"]): CopySource {
  return { columns, slots: columns.map(({ number }) => number), rows };
}

function* lockedTable(name: QualifiedName, direction: "from" | "to", context: SessionContext): Task<Table> {
  for (;;) {
    const relation = requireRelation(context, name);
    if (relation.kind !== "table") throw notATable(relation, direction);
    yield* context.transaction.lockTable(relation.oid, direction === "from" ? "RowExclusive" : "AccessShare");
    if (requireRelation(context, name) === relation) return relation;
  }
}

function notATable({ kind, name }: Exclude<Relation, Table>, direction: "from" | "to"): SqlError {
  const noun = { view: "view", system: "view", materializedView: "materialized view", sequence: "(large) sequence" }[
    kind
  ];
  const hint = direction === "to" && kind !== "sequence" ? "Try the COPY (SELECT ...) TO variant." : undefined;
  const message = `cannot copy ${direction === "to" ? "from" : "to"} ${noun} "${name}"`;
  return new SqlError(SqlState.wrongObjectType, message, { hint });
}
