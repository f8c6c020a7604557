import { isUnknown } from "../../../catalog/resolve/coercion.ts";
import { commonType } from "../../../catalog/resolve/common-type.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import type { CommonTable, Query, SetOperation, Target } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import { toCommon } from "../coerce.ts";
import { columnFor, requireOneCollation } from "../collation.ts";
import { sharedTypmod } from "../collation-derivation.ts";
import { requireOrdering } from "../expression/sort.ts";
import type { QueryOptions, Scope } from "../scope.ts";
import { convertOutputs, outputsOf } from "./convert.ts";
import { analyzeLimit, analyzeOrderBy } from "./order.ts";

export function analyzeOperand(node: ast.Query, scope: Scope): Query {
  if (node.kind === "select" && node.into !== undefined) {
    const message = "INTO is only allowed on first SELECT of UNION/INTERSECT/EXCEPT";
    throw new SqlError(SqlState.syntaxError, message, { offset: node.into.table.offset });
  }
  return scope.subquery(node, { keepUnknown: true, isOperand: true });
}

/** Joins two analysed operands. */
export function combine(
  node: ast.SetOperation,
  left: Query,
  right: Query,
  ctes: readonly CommonTable[],
  scope: Scope,
  keepUnknown = false,
): SetOperation {
  const { context } = scope;
  const { operator, all } = node;
  const construct = operator.toUpperCase();
  const [firsts, seconds] = [outputsOf(left), outputsOf(right)];
  if (firsts.length !== seconds.length) {
    const message = `each ${construct} query must have the same number of columns`;
    throw new SqlError(SqlState.syntaxError, message, { offset: seconds[0]?.offset });
  }
  const columns = firsts.map((first, i) => {
    const pair = [first, seconds[i]];
    if (keepUnknown && pair.every(({ type }) => isUnknown(type))) return { ...left.columns[i] };
    const type = commonType(pair, construct, context);
    const alike = pair.every((expr) => !isUnknown(expr.type) && expr.type.oid === type.oid);
    if (!all || operator !== "union") {
      requireOrdering({ type, offset: first.offset }, "equality");
      requireOneCollation(pair, scope);
    }
    const { name } = left.columns[i];
    return columnFor(
      name,
      columnRef({ name, type, typmod: alike ? sharedTypmod(pair, context) : NO_TYPMOD }),
      scope,
      pair,
    );
  });
  const [convertedLeft, convertedRight] = [left, right].map((operand) =>
    operand.columns.every(({ type }, i) => type.oid === columns[i].type.oid)
      ? operand
      : convertOutputs(operand, (expr, i) =>
          isUnknown(columns[i].type) ? expr : toCommon(expr, columns[i].type, construct, context),
        ),
  );

  const targets: Target[] = columns.map((column) => ({ name: column.name, expr: columnRef(column) }));
  const output = { alias: "*SELECT*", columns: [...targets], reach: "unqualified" } as const;
  const orderBy = scope.seeing([output], () => analyzeOrderBy(node.orderBy, targets, scope));
  if (targets.length > columns.length) {
    throw new SqlError(SqlState.featureNotSupported, "invalid UNION/INTERSECT/EXCEPT ORDER BY clause", {
      detail: "Only result column names can be used, not expressions or functions.",
      hint: "Add the expression/function to every SELECT, or move the UNION into a FROM clause.",
      offset: targets[columns.length].expr.offset,
    });
  }
  return {
    kind: "setOperation",
    operator,
    all,
    ctes,
    columns,
    left: convertedLeft,
    right: convertedRight,
    orderBy,
    ...analyzeLimit(node, scope),
  };
}

function refuseLocking(...parts: readonly Pick<QueryOptions, "locking">[]): void {
  if (!parts.some(({ locking }) => locking?.length)) return;
  throw new SqlError(
    SqlState.featureNotSupported,
    "SELECT FOR UPDATE/SHARE is not allowed with UNION/INTERSECT/EXCEPT",
  );
}

/** Whether it has no clauses of its own, and so is only a link of a longer chain. */
function isLink(node: ast.Query): node is ast.SetOperation {
  return node.kind === "setOperation" && !node.with && !node.orderBy?.length && !node.limit && !node.skip;
}

export function analyzeSetOperation(
  node: ast.SetOperation,
  ctes: readonly CommonTable[],
  scope: Scope,
  options: QueryOptions,
): SetOperation {
  const links: ast.SetOperation[] = [];
  for (let link = node.left; isLink(link); link = link.left) links.push(link);
  for (const link of [node, ...links]) refuseLocking(link, link.left, link.right, options);
  // Literals in nested operations take their type from the whole tree, so that NULL UNION NULL UNION 1 is an integer.
  const left = links.reduceRight(
    (earlier: Query, link) => combine(link, earlier, analyzeOperand(link.right, scope), [], scope, true),
    analyzeOperand((links.at(-1) ?? node).left, scope),
  );
  return combine(node, left, analyzeOperand(node.right, scope), ctes, scope, options.isOperand && isLink(node));
}
