import { isStored, type Relation } from "../../../catalog/objects/index.ts";
import { and, columnRef, computed } from "../../../catalog/tree/build.ts";
import type { Column, Expr, RelationSource } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { bool } from "../../../types/bool.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { float8 } from "../../../types/number/float.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Value } from "../../../types/value.ts";
import { toArgumentOf } from "../coerce.ts";
import type { Scope } from "../scope.ts";

const ARGUMENT_COUNTS: ReadonlyMap<string, number> = new Map([
  ["bernoulli", 1],
  ["system", 1],
  ["hybrid", 2],
]);

/** Between 0 and 1, and the same for the same seed and position. */
function scatter(seed: number, position: number): number {
  let bits = Math.imul(position, 0x9e3779b1) ^ Math.imul(seed, 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

function checkPercentage(value: Value): boolean {
  if (typeof value === "number" && value >= 0.000001 && value < 100) return true;
  const message =
    value === null ? "TABLESAMPLE parameter cannot be null" : "sample percentage must be in the range [0.000001,100)";
  throw new SqlError(SqlState.invalidTablesampleArgument, message);
}

function checkSeed(value: Value): boolean {
  if (value !== null) return true;
  throw new SqlError(SqlState.invalidTablesampleRepeat, "TABLESAMPLE REPEATABLE parameter cannot be null");
}

/** There are no pages here, so each method picks single rows. */
export function analyzeSample(
  { method, args, seed }: NonNullable<ast.TableRef["sample"]>,
  relation: Relation,
  position: Column,
  scope: Scope,
): { condition: Expr; clause: RelationSource["sampledBy"] } {
  if (!isStored(relation))
    throw new SqlError(SqlState.featureNotSupported, "TABLESAMPLE clause can only be applied to tables.");
  const count = ARGUMENT_COUNTS.get(method);
  if (count === undefined) throw new SqlError(SqlState.undefinedObject, `Invalid tablesample method ${method}`);
  if (args.length !== count)
    throw new SqlError(
      SqlState.wrongObjectType,
      `tablesample method ${method} requires ${count} argument, not ${args.length}`,
    );
  const number = (node: ast.Expr): Expr =>
    toArgumentOf(
      "TABLESAMPLE",
      scope.seeing([], () => scope.within("functionInFrom", () => scope.expression(node))),
      float8,
      scope.context,
    );
  const percentages = args.map(number);
  const seeds = seed === undefined ? [] : [number(seed)];
  const checking =
    (check: (value: Value) => boolean) =>
    (value: Expr): Expr =>
      computed("tablesample", [value], bool, NO_TYPMOD, "stable", (_, given) => check(given));
  const picks = computed(
    "tablesample",
    [columnRef(position), ...percentages, ...seeds],
    bool,
    NO_TYPMOD,
    "volatile",
    (call, at, ...values) => {
      const share = values.slice(0, count).reduce((product: number, each) => (product * Number(each)) / 100, 1);
      return (seed === undefined ? call.random() : scatter(Number(values[count]), Number(at))) < share;
    },
  );
  return {
    condition: and([...percentages.map(checking(checkPercentage)), ...seeds.map(checking(checkSeed)), picks]),
    clause: { method, percentages, seed: seeds.at(0) },
  };
}
