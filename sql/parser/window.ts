import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type { FrameBound, SortItem, WindowFrame, WindowSpec } from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import { identifier, isName } from "./names.ts";
import { operatorName } from "./operators.ts";

export function nullsOrder(c: Cursor): "first" | "last" | undefined {
  if (c.acceptPair("nulls", "first")) return "first";
  return c.acceptPair("nulls", "last") ? "last" : undefined;
}

/** expr [ASC | DESC | USING op] [NULLS {FIRST | LAST}] */
export function sortItem(c: Cursor): SortItem {
  const { offset } = c;
  const expr = c.expression();
  const using = c.accept("using") ? operatorName(c).operator : undefined;
  const descending = using === undefined ? !c.accept("asc") && c.accept("desc") : using === ">";
  return { offset, expr, descending, nulls: nullsOrder(c), using };
}

export function orderBy(c: Cursor): SortItem[] {
  c.expectPhrase("order", "by");
  return c.list(sortItem);
}

export function optionalOrderBy(c: Cursor): SortItem[] | undefined {
  return c.at("order") ? orderBy(c) : undefined;
}

/** What follows OVER. */
export function windowReference(c: Cursor): WindowSpec {
  if (c.at("(")) return windowSpec(c);
  return { offset: c.offset, base: identifier(c), isReference: true, partitionBy: [], orderBy: [] };
}

/** ( [window] [PARTITION BY …] [ORDER BY …] [frame] ) */
export function windowSpec(c: Cursor): WindowSpec {
  const { offset } = c.expect("(");
  const base = isName(c.token) && !c.atAny("partition", "range", "rows") ? identifier(c) : undefined;
  const partitionBy = c.acceptPhrase("partition", "by") ? c.expressionList() : [];
  const spec = { offset, base, partitionBy, orderBy: optionalOrderBy(c) ?? [], frame: windowFrame(c) };
  c.expect(")");
  return spec;
}

function windowFrame(c: Cursor): WindowFrame | undefined {
  const { offset } = c;
  const unit = c.acceptAny("rows", "range");
  if (unit === undefined) return undefined;
  const hasEnd = c.accept("between");
  const start = frameBound(c);
  if (hasEnd) c.expect("and");
  const end: FrameBound = hasEnd ? frameBound(c) : { kind: "currentRow" };
  const problem = frameProblem(start, end, hasEnd);
  if (problem !== undefined) throw new SqlError(SqlState.windowingError, problem, { offset });
  for (const kind of ["preceding", "following"]) {
    if (unit === "range" && (start.kind === kind || end.kind === kind)) {
      throw unsupported(`RANGE ${kind.toUpperCase()} is only supported with UNBOUNDED`);
    }
  }
  return { offset, unit, start, end };
}

function frameProblem(start: FrameBound, end: FrameBound, hasEnd: boolean): string | undefined {
  if (start.kind === "unboundedFollowing") return "frame start cannot be UNBOUNDED FOLLOWING";
  if (end.kind === "unboundedPreceding") return "frame end cannot be UNBOUNDED PRECEDING";
  if (start.kind === "currentRow" && end.kind === "preceding") {
    return "frame starting from current row cannot have preceding rows";
  }
  if (start.kind !== "following" || (end.kind !== "preceding" && end.kind !== "currentRow")) return undefined;
  return `frame starting from following row cannot ${hasEnd ? "have preceding rows" : "end with current row"}`;
}

function frameBound(c: Cursor): FrameBound {
  if (c.acceptPair("unbounded", "preceding")) return { kind: "unboundedPreceding" };
  if (c.acceptPair("unbounded", "following")) return { kind: "unboundedFollowing" };
  if (c.acceptPair("current", "row")) return { kind: "currentRow" };
  const distance = c.expression();
  return { kind: c.expectAny("preceding", "following"), distance };
}
