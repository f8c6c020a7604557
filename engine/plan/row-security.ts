import type { CallContext } from "../../catalog/call-context.ts";
import type { Policy } from "../../catalog/objects/index.ts";
import { type PolicyCommand, policiesFor } from "../../catalog/policies.ts";
import { columnRef, or } from "../../catalog/tree/build.ts";
import type { Expr, RelationSource } from "../../catalog/tree/index.ts";
import { substituteColumns } from "../../catalog/tree/substitute.ts";
import { freshCopy } from "./fresh-copy.ts";

/**
 * What a table's policies ask of the rows that the current role reads, updates or deletes.
 * Unlike in PostgreSQL, a table without a policy for the role hides nothing.
 */
export function policyConditions(source: RelationSource, command: PolicyCommand, context: CallContext): Expr[] {
  const policies = policiesFor(source.relation, command, context);
  const conditionOf = ({ using }: Policy): Expr => {
    const { columns, expr } = freshCopy(using);
    // A view's source lacks the columns that the table has gained since.
    const current = (at: number): Expr => columnRef(source.columns.at(at) ?? columns[at]);
    return substituteColumns(expr, new Map(columns.map((column, at) => [column, current(at)])));
  };
  const permissive = policies.filter((policy) => policy.permissive).map(conditionOf);
  const restrictive = policies.filter((policy) => !policy.permissive).map(conditionOf);
  return permissive.length === 0 ? restrictive : [...restrictive, or(permissive)];
}
