import type { CallContext } from "../../call-context.ts";
import { roleName, schemaName } from "../../lookup.ts";
import { type MaterializedView, type Policy, PUBLIC_ROLE, type Rule, type View } from "../../objects/index.ts";
import { printRule } from "../../print/rule.ts";
import { printRowExpr } from "../../print/tree.ts";
import { allClasses, classByOid } from "../classes.ts";
import { expressionHandle } from "../expression-handles.ts";
import { arrayOrNull, type Cells, derivedOid, type Listing, type Listings, listing, maybe } from "../listing.ts";
import { viewOfRule, withQuery } from "./relations.ts";

const RULE_EVENTS = { update: "2", insert: "3", delete: "4" } as const;
const POLICY_COMMANDS = { all: "*", select: "r", update: "w", delete: "d" } as const;

const TABLE_NAMES: Cells<Rule | Policy> = {
  schemaname: ({ namespace }, context) => schemaName(context, namespace),
  tablename: ({ table }, { catalog }) => catalog.relation(table).name,
};

/** A view stands for its rule on SELECT. */
function pgRewrite(): Listing<Rule | View | MaterializedView> {
  return {
    items: (context) => [...allClasses(context).flatMap(withQuery), ...context.catalog.allOf("rule")],
    byOid: {
      oid: (context, oid) => [...viewOfRule(context, oid), ...maybe(context.catalog.find("rule", oid))],
      ev_class: (context, oid) => [...classByOid(context, oid).flatMap(withQuery), ...context.catalog.rulesOf(oid)],
    },
    columns: {
      oid: (item) => (item.kind === "rule" ? item.oid : derivedOid(item.oid)),
      rulename: (item) => (item.kind === "rule" ? item.name : "_RETURN"),
      ev_class: (item) => (item.kind === "rule" ? item.table : item.oid),
      ev_attr: -1,
      ev_type: (item) => (item.kind === "rule" ? RULE_EVENTS[item.event] : "1"),
      ev_enabled: (item) => (item.kind === "rule" && !item.enabled ? "D" : "O"),
      is_instead: (item) => item.kind !== "rule" || item.instead,
      ev_qual: (item) => (item.kind === "rule" && item.where ? expressionHandle("QUERY", item.oid, 1) : "<>"),
      ev_action: (item) => expressionHandle("QUERY", item.oid),
    },
  };
}

export function rewritingListings(): Listings {
  const policies = ({ catalog }: CallContext): readonly Policy[] => catalog.allOf("policy");
  return {
    pg_rewrite: listing(pgRewrite()),
    pg_rules: listing<Rule>({
      items: ({ catalog }) => catalog.allOf("rule"),
      columns: {
        ...TABLE_NAMES,
        rulename: (rule) => rule.name,
        definition: (rule, context) => printRule(context, rule, false),
      },
    }),
    pg_rlspolicy: listing<Policy>({
      items: policies,
      columns: {
        oid: (policy) => policy.oid,
        polname: (policy) => policy.name,
        polrelid: (policy) => policy.table,
        polcmd: (policy) => POLICY_COMMANDS[policy.command],
        polpermissive: (policy) => policy.permissive,
        polroles: (policy) => arrayOrNull(policy.roles),
        polqual: (policy) => expressionHandle("QUERY", policy.oid),
      },
    }),
    pg_rlspolicies: listing<Policy>({
      items: policies,
      columns: {
        ...TABLE_NAMES,
        policyname: (policy) => policy.name,
        policypermissive: (policy) => (policy.permissive ? "PERMISSIVE" : "RESTRICTIVE"),
        policyroles: ({ roles }, context) =>
          arrayOrNull(roles.map((role) => (role === PUBLIC_ROLE ? "public" : roleName(context, role)))),
        policycmd: (policy) => policy.command.toUpperCase(),
        policyqual: ({ using, table }, context) => printRowExpr(context, using, table),
      },
    }),
  };
}
