import type { Routine } from "../routine.ts";
import type { Column, Expr } from "./expression.ts";

/** Columns that the two trees each define for themselves, paired up. */
type Pairs = Map<object, object>;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isColumn(value: Record<string, unknown>): value is Record<string, unknown> & Column {
  return "typmod" in value && "name" in value && !("kind" in value);
}

function isRoutine(value: Record<string, unknown>): value is Record<string, unknown> & Routine {
  return "volatility" in value;
}

function sameRoutine(a: Routine, b: Routine): boolean {
  return a === b || (a.body.kind === "user" && b.body.kind === "user" && a.oid === b.oid);
}

/** What defines a column has to be compared before what refers to it. */
const DEFINING_KEYS = ["ctes", "from", "subject", "rownum", "grouping", "windows"];

/** Whether two nodes agree by themselves; if their parts decide, the keys of those. */
function compareNodes(a: unknown, b: unknown, pairs: Pairs): boolean | string[] {
  if (Object.is(a, b)) return true;
  if (!isRecord(a) || !isRecord(b)) return false;
  if ("typmod" in a && a.kind === "column" && b.kind === "column" && isRecord(a.column)) {
    return a.column === b.column || pairs.get(a.column) === b.column;
  }
  if ("arrayOid" in a) return a.oid === b.oid;
  if (isRoutine(a)) return isRoutine(b) && sameRoutine(a, b);
  if (isColumn(a)) {
    pairs.set(a, b);
    return ["type"];
  }
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && Object.keys(a);
  const keys = new Set([...DEFINING_KEYS, ...Object.keys(a), ...Object.keys(b)]);
  keys.delete("offset");
  if (!(isRecord(a.via) && a.via.kind === "typmod")) keys.delete("explicit");
  return [...keys];
}

/** As `sameExpr`, for any part of a tree. Trees are plain data, so one comparison serves every kind of node. */
export function sameTree<T extends object>(first: T, second: T): boolean {
  const pairs: Pairs = new Map();
  const pending: [unknown, unknown][] = [[first, second]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [a, b] = next;
    const outcome = compareNodes(a, b, pairs);
    if (outcome === false) return false;
    if (outcome !== true && isRecord(a) && isRecord(b))
      for (const key of outcome.reverse()) pending.push([a[key], b[key]]);
  }
  return true;
}

/** Whether two expressions are the same, wherever they were written. */
export function sameExpr(first: Expr, second: Expr): boolean {
  // A chain of operators is deep on its left, so that side is followed in a loop.
  for (let a = first, b = second; a !== b; a = a.args[0], b = b.args[0]) {
    if (a.kind !== b.kind || a.type.oid !== b.type.oid) return false;
    if (a.kind === "column" && b.kind === "column") return a.column === b.column;
    if (a.kind !== "call" || b.kind !== "call") return sameTree(a, b);
    if (!sameRoutine(a.routine, b.routine) || a.args.length !== b.args.length) return false;
    for (let at = 1; at < a.args.length; at++) if (!sameExpr(a.args[at], b.args[at])) return false;
    if (a.args.length === 0) break;
  }
  return true;
}
