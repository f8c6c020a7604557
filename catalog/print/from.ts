import { quoteIdentifier } from "../../types/quote.ts";
import { relationName } from "../describe.ts";
import { leavesOf } from "../partitions.ts";
import type { Column, Expr, FromItem, FunctionSource, Join, RelationSource, Source } from "../tree/index.ts";
import { sourcesOf } from "../tree/walk.ts";
import type { Printer } from "./printer.ts";
import { printType } from "./type-name.ts";

/** How far to the left of a query's indentation its joins stand. */
const JOIN_SHIFT = -13;

/** Whether no alias was written: the relation may have been renamed since. */
function isUnaliased({ options, context }: Printer, { relation, alias }: RelationSource): boolean {
  const known = options.basis?.relations.find(({ oid }) => oid === relation);
  return alias === (known ?? context.catalog.relation(relation)).name;
}

export function sourceName(out: Printer, source: Source): string {
  const isBare = source.kind === "relation" && isUnaliased(out, source);
  return quoteIdentifier(isBare ? out.context.catalog.relation(source.relation).name : source.alias);
}

/** What the source that `alias.*` named is called now. */
export function starSource(out: Printer, from: readonly FromItem[], alias: string): string {
  const source = from.flatMap(sourcesOf).find((each) => each.alias === alias);
  return source === undefined ? quoteIdentifier(alias) : sourceName(out, source);
}

export function nameColumnsOf(out: Printer, item: FromItem): void {
  if (item.kind === "join") {
    nameColumnsOf(out, item.left);
    nameColumnsOf(out, item.right);
    return;
  }
  const prefix = sourceName(out, item);
  const present = item.kind === "relation" ? out.context.catalog.relation(item.relation).columns : [];
  item.columns.forEach((column, number) => {
    const now = present[number - 1];
    out.columns.set(column, `${prefix}.${quoteIdentifier((now === undefined || now.dropped ? column : now).name)}`);
  });
}

export function columnList(columns: readonly Pick<Column, "name">[]): string {
  return `(${columns.map(({ name }) => quoteIdentifier(name)).join(", ")})`;
}

/** The list of names after an alias, where they differ from those that the columns have by themselves. */
export function renaming(columns: readonly Column[], own: readonly Pick<Column, "name">[]): string {
  return columns.every(({ name }, i) => name === own[i]?.name) ? "" : columnList(columns);
}

export function writeValues(out: Printer, rows: readonly (readonly Expr[])[]): Printer {
  return out.write("VALUES ").list(rows, (row) =>
    out
      .write("(")
      .list(row, (value) => out.expr(value, false), ",")
      .write(")"),
  );
}

export function writeRelation(out: Printer, source: RelationSource): void {
  const relation = out.context.catalog.relation(source.relation);
  out.write(`${source.withDescendants === false ? "ONLY " : ""}${relationName(out.context, relation)}`);
  const partitions = relation.kind === "table" ? (relation.partitioning?.partitions ?? []) : [];
  const selected = source.partitions?.join();
  const partition = partitions.find(
    (each) =>
      leavesOf([each])
        .map(({ oid }) => oid)
        .join() === selected,
  );
  const subpartition = leavesOf(partitions).find(({ oid }) => String(oid) === selected);
  if (partition !== undefined) out.write(` PARTITION(${quoteIdentifier(partition.name)})`);
  else if (subpartition !== undefined) out.write(` SUBPARTITION(${quoteIdentifier(subpartition.name)})`);
  if (!isUnaliased(out, source)) out.write(` ${quoteIdentifier(source.alias)}`);
  if (source.sampledBy === undefined) return;
  const { method, percentages, seed } = source.sampledBy;
  out
    .write(` TABLESAMPLE ${method.toUpperCase()} (`)
    .list(percentages, (each) => out.expr(each, false))
    .write(")");
  if (seed !== undefined) out.write(" REPEATABLE (").expr(seed, false).write(")");
}

/** A function that returns a bare `record` needs its columns' types too. */
function functionColumns({ context }: Printer, { call, columns }: FunctionSource): string {
  if (call.kind !== "call" || call.routine.returns.name !== "record" || call.routine.returns.fields !== undefined)
    return columnList(columns);
  const definitions = columns.map(
    ({ name, type, typmod }) => `${quoteIdentifier(name)} ${printType(context, type, typmod)}`,
  );
  return `(${definitions.join(", ")})`;
}

function writeJoin(out: Printer, { type, left, right, on, using }: Join): void {
  writeFromItem(out.plain("("), left);
  if (type !== "inner") out.line(JOIN_SHIFT, 2).write(` ${type.toUpperCase()} JOIN `);
  else if (on === undefined) out.line(JOIN_SHIFT, 1).write(" CROSS JOIN ");
  else out.line(JOIN_SHIFT, 2).write(" JOIN ");
  const nests = out.pretty && right.kind === "join";
  writeFromItem(out.write(nests ? "(" : ""), right);
  out.write(nests ? ")" : "");
  if (using !== undefined && using.length > 0) out.write(` USING ${columnList(using.map((name) => ({ name })))}`);
  else if (on !== undefined) out.write(" ON ").plain("(").expr(on, false).plain(")");
  else if (type !== "inner") out.write(" ON TRUE");
  out.plain(")");
}

export function writeFromItem(out: Printer, item: FromItem): void {
  if (item.kind === "join") {
    writeJoin(out, item);
    return;
  }
  const alias = quoteIdentifier(item.alias);
  switch (item.kind) {
    case "relation":
      writeRelation(out, item);
      break;
    case "query":
      out
        .write("(")
        .query(item.query)
        .write(`) ${alias}${renaming(item.columns, item.query.columns)}`);
      break;
    case "function":
      out.expr(item.call).write(` ${alias}${functionColumns(out, item)}`);
      break;
    case "values":
      writeValues(out.write(out.pretty ? "( " : "("), item.rows);
      out.write(
        `) ${alias}${renaming(
          item.columns,
          item.columns.map((_, i) => ({ name: `column${i + 1}` })),
        )}`,
      );
      break;
    case "commonTable": {
      const names = renaming(item.columns, item.definition);
      out.write(quoteIdentifier(item.name)).write(item.alias === item.name && names === "" ? "" : ` ${alias}${names}`);
    }
  }
}
