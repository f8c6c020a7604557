import { descendantsOf } from "../../../catalog/inheritance.ts";
import { requireDefinedRelation } from "../../../catalog/lookup.ts";
import type { Table } from "../../../catalog/objects/index.ts";
import { requirePrivilege } from "../../../catalog/privileges.ts";
import { isAutoIncrement, sequencesOwnedBy } from "../../../catalog/sequences.ts";
import type { Truncate } from "../../../sql/ast/index.ts";
import { unsupported, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { Triggers } from "../../modify/triggers.ts";
import { notify } from "../errors.ts";
import { rebuildIndex } from "../indexes/create.ts";
import { restartSequence } from "../sequence.ts";
import { lockRelation, requireIdle } from "../target.ts";
import { feedsIncrementalView } from "../view/materialized.ts";

function* namedTables(statement: Truncate, context: SessionContext): Task<Map<number, Table>> {
  const tables = new Map<number, Table>();
  for (const name of statement.tables) {
    // Each connection empties only its own rows of a global temporary table.
    const seen = requireDefinedRelation(context, name);
    const mode = seen.kind === "table" && seen.persistence === "globalTemporary" ? "RowExclusive" : "AccessExclusive";
    const found = yield* lockRelation(name, mode, context, (relation) =>
      requirePrivilege(context, relation, "truncate"),
    );
    const table = found ?? requireDefinedRelation(context, name);
    if (table.kind !== "table") {
      throw wrongKind(
        `It is not supported to truncate ${table.kind === "materializedView" ? "matview" : "non-table"} "${table.name}"`,
      );
    }
    if (feedsIncrementalView(table, context)) throw unsupported("Not support truncate table under materialized view. ");
    tables.set(table.oid, table);
    for (const descendant of name.only ? [] : descendantsOf(context.catalog, table.oid)) {
      yield* context.transaction.lockTable(descendant.oid, mode);
      tables.set(descendant.oid, descendant);
    }
  }
  return tables;
}

export function* truncate(statement: Truncate, context: SessionContext): Task<string> {
  const tables = yield* namedTables(statement, context);
  for (const table of tables.values()) {
    for (const key of context.catalog.foreignKeysTo(table.oid)) {
      if (tables.has(key.table)) continue;
      const child = context.catalog.require("table", key.table);
      if (!statement.cascade) {
        throw unsupported("cannot truncate a table referenced in a foreign key constraint", {
          detail: `Table "${child.name}" references "${table.name}".`,
          hint: `Truncate table "${child.name}" at the same time, or use TRUNCATE ... CASCADE.`,
        });
      }
      notify(context, `truncate cascades to table "${child.name}"`);
      requirePrivilege(context, child, "truncate");
      yield* context.transaction.lockTable(child.oid, "AccessExclusive");
      tables.set(child.oid, child);
    }
  }
  const triggers = [...tables.values()].flatMap((table) => Triggers.of(table, context) ?? []);
  for (const each of triggers) yield* each.forStatement("before", [{ event: "truncate" }]);
  for (const table of tables.values()) {
    requireIdle(table, "TRUNCATE", context);
    context.transaction.storage.truncate(table.oid);
    for (const index of context.catalog.indexesOf(table.oid)) if (index.unusable) yield* rebuildIndex(index, context);
    for (const sequence of sequencesOwnedBy(context.catalog, table.oid)) {
      if (isAutoIncrement(context.catalog, sequence)) restartSequence(sequence, 1, context);
    }
  }
  for (const each of triggers) yield* each.forStatement("after", [{ event: "truncate" }]);
  return "TRUNCATE TABLE";
}
