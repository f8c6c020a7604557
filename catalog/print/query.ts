import { notBuilt } from "../../types/error.ts";
import { quoteIdentifier } from "../../types/quote.ts";
import { and } from "../tree/build.ts";
import type { CommonTable, Query, RowLock, Select, SetOperation, Target } from "../tree/index.ts";
import { leftChain } from "../tree/walk.ts";
import { nameColumnsOf, renaming, sourceName, starSource, writeFromItem, writeValues } from "./from.ts";
import { nameComputedColumns, sortDirection, writeGroupBy, writeHierarchy } from "./grouping.ts";
import { type Printer, STEP } from "./printer.ts";
import { printType } from "./type-name.ts";

/** What the result's columns are called, where a view has given them names. */
type ResultNames = readonly string[] | undefined;

const LOCK_WORDS = { keyShare: "KEY SHARE", share: "SHARE", noKeyUpdate: "NO KEY UPDATE", update: "UPDATE" } as const;
const WAIT_WORDS = { block: "", noWait: " NOWAIT", skipLocked: " SKIP LOCKED" } as const;

export function writeWith(out: Printer, ctes: readonly CommonTable[]): void {
  if (ctes.length === 0) return;
  out.indent += STEP;
  out.write(out.pretty ? " WITH " : "WITH ").write(ctes.some(({ recursive }) => recursive) ? "RECURSIVE " : "");
  out.list(ctes, ({ name, columns, query, materialized }) => {
    if (query.kind !== "select" && query.kind !== "setOperation") throw notBuilt("printing a write in WITH");
    const hint = materialized === undefined ? "" : `${materialized ? "" : "NOT "}MATERIALIZED `;
    out
      .write(`${quoteIdentifier(name)}${renaming(columns, query.columns)} AS ${hint}(`)
      .line()
      .query(query)
      .line()
      .write(")");
  });
  out.indent -= STEP;
  out.line().plain(" ");
}

export function writeTarget(out: Printer, { expr }: Target, name: string): void {
  const value = out.apart(() => out.expr(expr));
  out.write(value);
  if (expr.kind === "row" && expr.wholeRow !== undefined && expr.type.kind === "c")
    out.write(`::${printType(out.context, expr.type)}`);
  const label = quoteIdentifier(name);
  const isOwnName =
    (expr.kind === "column" || (expr.kind === "call" && expr.routine.namespace === 0)) && value.endsWith(`.${label}`);
  if (!isOwnName) out.write(` AS ${label}`);
}

function writeTargets(out: Printer, { targets, distinct, from }: Select, names: ResultNames): void {
  if (distinct?.on)
    out
      .write(" DISTINCT ON (")
      .exprs(distinct.indexes.map((index) => targets[index].expr))
      .write(")");
  else if (distinct !== undefined) out.write(" DISTINCT");
  const shown = targets
    .filter(({ hidden }) => !hidden)
    .map((target, place) => ({ target, name: names?.[place] ?? target.name }));
  // A star cannot give its columns other names.
  const renamed = new Set(shown.filter(({ target, name }) => target.name !== name).map(({ target }) => target.star));
  const starOf = ({ star }: Target): Target["star"] =>
    out.options.keepsStars && !renamed.has(star) ? star : undefined;
  const items = shown.filter(
    ({ target }, place) => starOf(target) === undefined || shown[place - 1]?.target.star !== target.star,
  );
  const writeItem = ({ target, name }: (typeof items)[number]): void => {
    const star = starOf(target);
    if (star === undefined) writeTarget(out, target, name);
    else out.write(star.alias === undefined ? " *" : `${starSource(out, from, star.alias)}.*`);
  };
  out.write(" ").wrapped(items, writeItem, true);
}

function writeSelect(out: Printer, select: Select, names: ResultNames): void {
  const { from, hierarchy, grouping, having } = select;
  out.indent += STEP;
  out.write(out.pretty ? " " : "");
  for (const item of from) nameColumnsOf(out, item);
  if (from[0]?.kind === "values" && from[0].alias === "*VALUES*") {
    writeValues(out, from[0].rows);
    return;
  }
  nameComputedColumns(out, select);
  writeTargets(out.write("SELECT"), select, names);
  if (from.length > 0)
    out
      .line(-STEP, 2)
      .write(" FROM ")
      .wrapped(from, (item) => writeFromItem(out, item), false);
  const conditions = [select.where, hierarchy?.filter].filter((condition) => condition !== undefined);
  if (conditions.length > 0)
    out
      .line(-STEP, 1)
      .write(" WHERE ")
      .expr(conditions.length > 1 ? and(conditions) : conditions[0], false);
  if (hierarchy !== undefined) writeHierarchy(out, hierarchy);
  if (grouping !== undefined) writeGroupBy(out, grouping);
  if (having !== undefined) out.line(-STEP).write(" HAVING ").expr(having, false);
}

function hasClauses({ ctes, orderBy, limit, skip }: Query): boolean {
  return ctes.length + orderBy.length > 0 || limit !== undefined || skip !== undefined;
}

function writeSetInput(out: Printer, input: Query, names: ResultNames): void {
  const nests = hasClauses(input) || input.kind === "setOperation";
  const { indent } = out;
  writeQuery(out.write(nests ? "(" : ""), input, names);
  out.write(nests ? ")" : "").indent = indent;
}

function writeSetOperation(out: Printer, query: SetOperation, names: ResultNames): void {
  const { operations, first } = leftChain(query, (operation) => operation === query || !hasClauses(operation));
  const nests = operations.map(({ operator, all }, at) => {
    const outer = operations[at - 1];
    return at > 0 && !(out.pretty && outer.operator === operator && outer.all === all);
  });
  for (const opens of nests) out.write(opens ? "(" : "").write(out.pretty ? " ".repeat(STEP) : "");
  out.indent += STEP * operations.length;
  writeSetInput(out, first, names);
  for (let at = operations.length - 1; at >= 0; at--) {
    const { operator, all, right } = operations[at];
    out
      .plain(" ")
      .line(-STEP)
      .write(`${operator.toUpperCase()} ${all ? "ALL " : ""}`)
      .line();
    writeSetInput(out, right, names);
    if (at > 0) out.write(nests[at] ? ")" : "").indent -= STEP;
  }
}

function writeLock(out: Printer, { source, strength, wait }: RowLock): void {
  out.line(-STEP).write(` FOR ${LOCK_WORDS[strength]} OF ${sourceName(out, source)}`);
  out.write(typeof wait === "number" ? ` WAIT ${wait}` : WAIT_WORDS[wait]);
}

export function writeQuery(out: Printer, query: Query, names?: ResultNames): void {
  writeWith(out, query.ctes);
  if (query.kind === "select") writeSelect(out, query, names);
  else writeSetOperation(out, query, names);
  if (query.orderBy.length > 0) {
    out
      .line(-STEP, 1)
      .write(" ORDER BY ")
      .list(query.orderBy, (key) => {
        if (query.kind === "select") out.expr(query.targets[key.index].expr);
        else out.write(String(key.index + 1));
        out.write(sortDirection(key));
      });
  }
  if (query.skip !== undefined) out.line(-STEP).write(" OFFSET ").expr(query.skip, false);
  if (query.limit !== undefined) out.line(-STEP).write(" LIMIT ").expr(query.limit, false);
  if (query.kind === "select") for (const lock of query.locks) writeLock(out, lock);
}
