import type { CallContext } from "./call-context.ts";
import { type Policy, PUBLIC_ROLE } from "./objects/index.ts";
import { isAdministrator, isMember, owns } from "./privileges.ts";

export type PolicyCommand = Exclude<Policy["command"], "all">;

/** The row level security policies that bind the current role. */
export function policiesFor(relation: number, command: PolicyCommand, context: CallContext): Policy[] {
  const table = context.catalog.find("table", relation);
  if (!table?.rowSecurity || isAdministrator(context) || (!table.forcesRowSecurity && owns(context, table))) return [];
  return context.catalog
    .policiesOf(table.oid)
    .filter((policy) => policy.command === "all" || policy.command === command)
    .filter(({ roles }) => roles.some((role) => role === PUBLIC_ROLE || isMember(context, role)));
}
