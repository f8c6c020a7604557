import { notBuilt } from "../../types/error.ts";
import { quoteIdentifier } from "../../types/quote.ts";
import type { CallContext } from "../call-context.ts";
import { relationName } from "../describe.ts";
import type { MaterializedView, Rule, View } from "../objects/index.ts";
import type { Delete, Expr, Insert, Modification, Query, Update } from "../tree/index.ts";
import { someExpr } from "../tree/walk.ts";
import { columnList, nameColumnsOf, writeFromItem, writeRelation, writeValues } from "./from.ts";
import { type Printer, STEP } from "./printer.ts";
import { writeTarget, writeWith } from "./query.ts";
import { newPrinter, printView } from "./tree.ts";

/** Analysis takes the literals out of an INSERT's query, to give them their columns' types. This puts them back. */
function withLiterals(query: Query, values: readonly Expr[]): Query {
  if (query.kind !== "select") return query;
  const isLiteral = (value: Expr | undefined): boolean =>
    value !== undefined && !someExpr(value, ({ kind }) => kind === "column");
  return {
    ...query,
    targets: query.targets.map((target, at) => (isLiteral(values[at]) ? { ...target, expr: values[at] } : target)),
  };
}

function writeInsert(out: Printer, { target, source, numbers, use }: Insert): void {
  const { columns } = out.context.catalog.relation(target.relation);
  // A generated column can only have been given DEFAULT.
  const given = use.inserted.filter((number) => numbers.includes(number));
  const written = (row: readonly Expr[]): Expr[] => given.map((number) => row[numbers.indexOf(number)]);
  writeRelation(out.write("INSERT INTO "), target);
  if (given.length === 0) {
    out.write(" DEFAULT VALUES");
    return;
  }
  out.write(` ${columnList(given.map((number) => columns[number - 1]))} `);
  if (source.kind === "query") out.query(withLiterals(source.query, written(source.values)));
  else if (source.rows.length > 1) writeValues(out, source.rows.map(written));
  else
    out
      .line(-STEP, 2)
      .write("VALUES (")
      .list(written(source.rows[0]), (value) => out.expr(value, false))
      .write(")");
}

/** The real server moves each of an UPDATE's last clauses further in. */
function startClause(out: Printer, { kind }: Modification, word: string): Printer {
  if (kind !== "update") return out.line(-STEP, 1).write(` ${word} `);
  out.line(STEP, 1).indent += 2 * STEP;
  return out.write(` ${word} `);
}

function writeChange(out: Printer, change: Update | Delete): void {
  const { target, where } = change;
  const { columns } = out.context.catalog.relation(target.relation);
  const others = change.from.filter((item) => item !== target);
  for (const item of others) nameColumnsOf(out, item);
  writeRelation(out.write(change.kind === "update" ? "UPDATE " : "DELETE FROM "), target);
  if (change.kind === "update") {
    out
      .write(" SET ")
      .list(change.assignments, ({ number, value }) =>
        out.write(`${quoteIdentifier(columns[number - 1].name)} = `).expr(value, false),
      );
  }
  if (others.length > 0) {
    out.line(-STEP, 2).write(change.kind === "update" ? " FROM " : " USING ");
    out.wrapped(others, (item) => writeFromItem(out, item), false);
  }
  if (where !== undefined) startClause(out, change, "WHERE").expr(where, false);
}

function isPlain(write: Modification): write is Insert | Update | Delete {
  if (write.kind === "merge" || write.throughViews.length > 0) return false;
  if (write.kind === "insert") return write.onDuplicate === undefined;
  return (
    write.furtherTargets.length + write.orderBy.length === 0 &&
    write.limit === undefined &&
    write.from.includes(write.target)
  );
}

function writeAction(out: Printer, action: Query | Modification): void {
  out.indent = 0;
  if (action.kind === "select" || action.kind === "setOperation") {
    out.query(action);
    return;
  }
  if (!isPlain(action)) throw notBuilt("printing a rule that writes through a view, or with mode B's clauses");
  writeWith(out, action.ctes);
  out.write(out.pretty ? " " : "").indent += STEP;
  nameColumnsOf(out, action.target);
  if (action.kind === "insert") writeInsert(out, action);
  else writeChange(out, action);
  if (action.returning !== undefined)
    startClause(out, action, "RETURNING").wrapped(
      action.returning,
      (target) => writeTarget(out, target, target.name),
      true,
    );
}

export function printRule(context: CallContext, rule: Rule, pretty: boolean): string {
  const { table, before, after, where, actions } = rule;
  const out = newPrinter(context, { pretty });
  nameColumnsOf(out, { kind: "relation", relation: table, alias: "old", columns: before });
  nameColumnsOf(out, { kind: "relation", relation: table, alias: "new", columns: after });
  out.write(`CREATE RULE ${quoteIdentifier(rule.name)} AS`).line(0, 3);
  out.write(` ON ${rule.event.toUpperCase()} TO ${relationName(context, context.catalog.relation(table))}`);
  if (where !== undefined) out.line(0, 2).write(" WHERE ").expr(where, false);
  out.write(rule.instead ? " DO INSTEAD " : " DO ");
  if (actions.length === 0) out.write("NOTHING");
  else if (actions.length === 1) writeAction(out, actions[0]);
  else {
    out.write("(");
    for (const action of actions) {
      writeAction(out, action);
      out.write(pretty ? ";\n" : "; ");
    }
    out.write(")");
  }
  return `${out.text};`;
}

/** The rule that the real server keeps a view's query in. */
export function printViewRule(context: CallContext, view: View | MaterializedView, pretty: boolean): string {
  const query = printView(context, view, { pretty, keepsStars: false });
  return `CREATE RULE "_RETURN" AS${pretty ? "\n   " : ""} ON SELECT TO ${relationName(context, view)} DO INSTEAD ${query}`;
}
