import { quoteIdentifier } from "../../types/quote.ts";
import type { CallContext } from "../call-context.ts";
import type { MaterializedView, RowExpr, View } from "../objects/index.ts";
import type { Column, Expr } from "../tree/index.ts";
import { writeExpression } from "./expression.ts";
import { Printer, type PrintOptions } from "./printer.ts";
import { writeQuery } from "./query.ts";

export function newPrinter(context: CallContext, options: PrintOptions): Printer {
  return new Printer(context, options, { expr: writeExpression, query: writeQuery });
}

/** `names` gives the text for columns that are not to be printed by their own names. */
export function printExpr(
  context: CallContext,
  expr: Expr,
  pretty = false,
  names: Iterable<readonly [Column, string]> = [],
): string {
  const out = newPrinter(context, { pretty });
  for (const [column, name] of names) out.columns.set(column, name);
  return out.expr(expr, false).text;
}

/** Prints an expression over a table's row with the names that the columns have now. */
export function printRowExpr(context: CallContext, { columns, expr }: RowExpr, table: number, pretty = false): string {
  const present = context.catalog.relation(table).columns;
  const names = columns.slice(1).map((column, i) => [column, quoteIdentifier((present[i] ?? column).name)] as const);
  return printExpr(context, expr, pretty, names);
}

export function printView(context: CallContext, view: View | MaterializedView, options: PrintOptions): string {
  const out = newPrinter(context, { keepsStars: true, basis: view.basis, ...options });
  writeQuery(
    out,
    view.query,
    view.columns.map(({ name }) => name),
  );
  return `${out.text};`;
}
