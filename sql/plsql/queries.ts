import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type { Cursor } from "../parser/cursor.ts";
import { isLabel, label, restOfPath } from "../parser/names.ts";
import type { BindArgument, CursorCall, DynamicSql, Execute, Fetch, Open, RowSource } from "./ast.ts";
import { expression, optionalInto, reference, sqlUntil } from "./embedded.ts";

// The statements of cursors and of dynamic SQL.

const QUERY_STARTS = ["select", "with", "values", "table", "insert", "update", "delete", "explain", "show", "fetch"];

export function atQuery(c: Cursor): boolean {
  let distance = 0;
  while (c.peek(distance).key === "(") distance++;
  return QUERY_STARTS.includes(c.peek(distance).key);
}

/** USING [IN | OUT | IN OUT] value, … */
function optionalUsing(c: Cursor, ends: readonly string[]): BindArgument[] {
  if (!c.accept("using")) return [];
  return c.list(() => ({
    mode: c.acceptPair("in", "out") ? "inout" : (c.acceptAny("in", "out") ?? "in"),
    value: expression(c, ...ends, ","),
  }));
}

function dynamicSql(c: Cursor, end: string): DynamicSql {
  return { kind: "dynamic", text: expression(c, end, "using"), using: optionalUsing(c, [end]) };
}

/** A query, or EXECUTE and the text of one. */
export function rowSource(c: Cursor, end: string): RowSource {
  return c.accept("execute") ? dynamicSql(c, end) : { kind: "static", sql: sqlUntil(c, end) };
}

/** EXECUTE [IMMEDIATE] text [INTO targets] [USING arguments] */
export function execute(c: Cursor): Execute {
  c.accept("immediate");
  const ends = c.dialect.product === "opengauss" ? [";", "into"] : [";", "into", "bulk"];
  const text = expression(c, ...ends, "using");
  const into = optionalInto(c);
  const using = optionalUsing(c, [";"]);
  if (into !== undefined && using.some(({ mode }) => mode !== "in")) {
    throw new SqlError(SqlState.invalidParameterValue, "target into is conflicted with using out (inout)", {
      detail: `"select clause" can't has out parameters, can only use "into"`,
    });
  }
  return { kind: "execute", sql: { kind: "dynamic", text, using }, into };
}

/** name [([name :=] value, …)] */
export function cursorCall(c: Cursor): CursorCall {
  const { offset } = c;
  const path = restOfPath(c, c.token.type === "parameter" ? `$${c.advance().value}` : label(c));
  const argument = (): NonNullable<CursorCall["args"]>[number] => {
    const name = isLabel(c.token) && c.peek().key === ":=" ? label(c) : undefined;
    if (name !== undefined) c.advance();
    return { name, value: expression(c, ")", ",") };
  };
  return { kind: "cursor", offset, path, args: c.at("(") ? c.possiblyEmptyList(argument) : undefined };
}

/** OPEN cursor [(arguments)], or OPEN cursor [[NO] SCROLL] FOR {query | [EXECUTE] text} */
export function open(c: Cursor): Open {
  const cursor = cursorCall(c);
  if (!c.acceptPair("no", "scroll")) c.accept("scroll");
  if (!c.accept("for")) return { kind: "open", cursor, source: undefined };
  return { kind: "open", cursor, source: c.at("execute") || atQuery(c) ? rowSource(c, ";") : dynamicSql(c, ";") };
}

type Movement = Pick<Fetch, "direction" | "count">;

function atCursor(c: Cursor): boolean {
  return c.atAny("from", "in") || (isLabel(c.token) && ["into", "bulk", ";", "."].includes(c.peek().key));
}

function movement(c: Cursor): Movement {
  if (c.accept("prior")) return { direction: "backward", count: 1 };
  if (c.accept("first")) return { direction: "absolute", count: 1 };
  if (c.accept("last")) return { direction: "absolute", count: -1 };
  const direction = c.acceptAny("absolute", "relative", "forward", "backward") ?? "forward";
  if (c.accept("all")) return { direction, count: Infinity };
  const isSingle = c.accept("next") || c.token.type === "parameter" || atCursor(c);
  return { direction, count: isSingle ? 1 : expression(c, "from", "in") };
}

/** {FETCH | MOVE} [direction] [FROM | IN] cursor [[BULK COLLECT] INTO targets [LIMIT count]] */
export function fetch(c: Cursor, kind: Fetch["kind"]): Fetch {
  const { direction, count } = movement(c);
  c.acceptAny("from", "in");
  const cursor = reference(c);
  if (kind === "move") return { kind, cursor, direction, count, into: undefined };
  const into = optionalInto(c) ?? c.fail();
  if (into.bulk) return { kind, cursor, direction, into, count: c.accept("limit") ? expression(c, ";") : Infinity };
  if (count !== 1 && (direction === "forward" || direction === "backward")) {
    throw unsupported("FETCH statement cannot return multiple rows");
  }
  return { kind, cursor, direction, count, into };
}
