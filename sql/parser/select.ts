import { notBuilt } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type {
  Expr,
  GroupItem,
  HierarchyClause,
  IntoClause,
  NamedWindow,
  Persistence,
  SelectQuery,
  SelectTarget,
} from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import { fromItem } from "./from.ts";
import { identifier, isPlainName, label, qualifiedName } from "./names.ts";
import { invalid, requireModeB } from "./refusals.ts";
import { windowSpec } from "./window.ts";

/** SELECT up to and including its WINDOW clause. */
export function select(c: Cursor): SelectQuery {
  const { offset } = c.expect("select");
  const distinct = !c.accept("all") && c.accept("distinct");
  const distinctOn = distinct && c.accept("on") ? c.parenthesizedList(c.grammar.expression) : undefined;
  const targets = c.list(selectTarget);
  const intoVariables = optionalIntoVariables(c);
  const into = c.accept("into") ? intoClause(c) : undefined;
  const from = c.accept("from") ? c.list(fromItem) : [];
  const query: Draft<SelectQuery> = {
    kind: "select",
    offset,
    distinct,
    distinctOn,
    targets,
    into,
    from,
    where: optionalWhere(c),
  };
  if (intoVariables) query.intoVariables = intoVariables;
  if (c.token.type !== "word") return query;
  if (c.at("start") || c.at("connect")) query.hierarchy = hierarchy(c);
  if (c.acceptPhrase("group", "by")) query.groupBy = c.list(groupItem);
  if (c.accept("having")) query.having = c.expression();
  if (c.accept("window")) query.windows = c.list(namedWindow);
  return query;
}

export function optionalWhere(c: Cursor): Expr | undefined {
  return c.accept("where") ? c.expression() : undefined;
}

export function selectTarget(c: Cursor): SelectTarget {
  const { offset } = c;
  if (c.accept("*")) return { offset, expr: { kind: "star", offset, qualifier: [] }, alias: undefined };
  const opensGroup = c.at("(");
  const expr = c.expression();
  return { offset, expr, alias: targetAlias(c, opensGroup || !hasOperatorAtTop(c, expr)) };
}

function hasOperatorAtTop(c: Cursor, expr: Expr): boolean {
  return (
    ["operator", "is", "and", "or", "not"].includes(expr.kind) || (expr.kind === "cast" && c.text[expr.offset] === ":")
  );
}

function targetAlias(c: Cursor, followsPrimary: boolean): string | undefined {
  if (c.accept("as")) {
    if (c.at("rownum")) throw invalid("ROWNUM cannot be used as an alias", c.offset);
    return c.token.type === "string" ? c.advance().value : label(c);
  }
  if (isPlainName(c.token) && (isPlainName(c.peek()) || c.peek().key === "."))
    throw unsupported("Invalid use of identifiers.");
  // Three keywords may be an alias without AS, though not after an operator.
  const isAliasKeyword = followsPrimary && (c.at("name") || c.at("value") || c.at("type"));
  return isAliasKeyword || isPlainName(c.token) ? label(c) : undefined;
}

/** [[GLOBAL | LOCAL] {TEMPORARY | TEMP} | UNLOGGED] */
export function persistence(c: Cursor): Persistence {
  if (c.accept("unlogged")) return "unlogged";
  const scope = c.acceptAny("global", "local");
  if (scope === undefined) return c.acceptAny("temporary", "temp") ? "temporary" : "permanent";
  c.expectAny("temporary", "temp");
  return scope === "global" ? "globalTemporary" : "temporary";
}

/** Mode B's INTO @a, @b, which may follow the targets or the whole query. */
export function optionalIntoVariables(c: Cursor): string[] | undefined {
  if (!c.at("into")) return undefined;
  if (["outfile", "dumpfile"].includes(c.peek().key) && c.peek(2).type === "string") {
    requireModeB(c, unsupported, `SELECT INTO ${c.peek().key.toUpperCase()} is only supported in B_FORMAT.`);
    throw notBuilt("SELECT INTO a file", c.offset);
  }
  if (c.peek().type !== "userVariable") return undefined;
  c.advance();
  return c.list(() => (c.token.type === "userVariable" ? c.advance().value : c.fail()));
}

function intoClause(c: Cursor): IntoClause {
  const next = c.peek();
  const nameFollows =
    next.key === "table" || next.type === "quotedName" || (next.type === "word" && next.keyword !== "reserved");
  const kind = nameFollows ? persistence(c) : "permanent";
  c.accept("table");
  return { table: qualifiedName(c), persistence: kind };
}

/** START WITH and CONNECT BY [NOCYCLE], in either order. */
function hierarchy(c: Cursor): HierarchyClause {
  const { offset } = c;
  const leadingStart = startWith(c);
  c.expectPhrase("connect", "by");
  const noCycle = c.accept("nocycle");
  const connectBy = c.expression();
  return { offset, startWith: leadingStart ?? startWith(c), connectBy, noCycle };
}

function startWith(c: Cursor): Expr | undefined {
  return c.acceptPair("start", "with") ? c.expression() : undefined;
}

function groupItem(c: Cursor): GroupItem {
  const { offset, key } = c.token;
  if (c.acceptPair("(", ")")) return { kind: "emptyGroupingSet", offset };
  if (c.acceptPair("grouping", "sets")) {
    c.enter();
    const items = c.parenthesizedList(groupItem);
    c.leave();
    return { kind: "groupingSets", offset, items };
  }
  if ((key !== "rollup" && key !== "cube") || c.peek().key !== "(") return c.expression();
  c.advance();
  return { kind: key, offset, items: c.parenthesizedList(c.grammar.expression) };
}

function namedWindow(c: Cursor): NamedWindow {
  const { offset } = c;
  const name = identifier(c);
  c.expect("as");
  return { offset, name, spec: windowSpec(c) };
}
