import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { requireDefinedRelation, routineByOid, splitName } from "../../catalog/lookup.ts";
import type { Index } from "../../catalog/objects/index.ts";
import { printIndex, printKeyValue } from "../../catalog/print/index-definition.ts";
import type { PrintOptions } from "../../catalog/print/printer.ts";
import { printArguments, printResult, printRoutine } from "../../catalog/print/routine.ts";
import { printRule, printViewRule } from "../../catalog/print/rule.ts";
import { printTable } from "../../catalog/print/table.ts";
import { printView } from "../../catalog/print/tree.ts";
import { printTrigger } from "../../catalog/print/trigger.ts";
import type { Routine } from "../../catalog/routine.ts";
import { printHandle } from "../../catalog/system/expression-handles.ts";
import { constraintByOid, printAnyConstraint } from "../../catalog/system/pg/constraints.ts";
import { hasQuery, viewOfRule } from "../../catalog/system/pg/relations.ts";
import { bool } from "../../types/bool.ts";
import { notBuilt, SqlError, SqlState } from "../../types/error.ts";
import { int4, oid } from "../../types/number/integer.ts";
import { regclass } from "../../types/object-id.ts";
import { quoteIdentifier } from "../../types/quote.ts";
import { field, recordOf } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { pgNodeTree, text } from "../../types/text/types.ts";
import { defineFunction, overload } from "../define.ts";

function lookupFailed(message: string, code: SqlState = SqlState.cacheLookupFailed): never {
  throw new SqlError(code, message);
}

/** Each takes an OID, and may take whether to print prettily. */
function plainOrPretty(print: (call: CallContext, object: number, pretty: boolean) => string): Overload[] {
  return [overload([oid], text, (call, object) => print(call, object, false)), overload([oid, bool], text, print)];
}

function viewDefinition(call: CallContext, view: number | string, options: PrintOptions): string {
  const found =
    typeof view === "string"
      ? requireDefinedRelation(call, splitName(view))
      : (call.catalog.find("index", view) ?? call.catalog.relation(view));
  if (found.kind === "system" && found.relationKind === "view") throw notBuilt("the definitions of system views");
  return hasQuery(found) ? printView(call, found, options) : "Not a view";
}

function requireIndex({ catalog }: CallContext, index: number): Index {
  return catalog.find("index", index) ?? lookupFailed(`cache lookup failed for index ${index}`);
}

/** The whole index for the column 0. */
function indexColumn(call: CallContext, indexOid: number, number: number, pretty: boolean): string {
  const index = requireIndex(call, indexOid);
  if (number === 0) return printIndex(call, index, pretty, !pretty);
  const key = index.keys[number - 1];
  if (key !== undefined) return printKeyValue(call, index, key, pretty);
  const included = call.catalog.relation(index.table).columns[index.include[number - 1 - index.keys.length] - 1];
  return included === undefined ? "" : quoteIdentifier(included.name);
}

function routineText(
  name: string,
  summary: string,
  print: (call: CallContext, routine: Routine) => string,
): Declaration {
  const run = (call: CallContext, routineOid: number): string | null => {
    const routine = routineByOid(call, routineOid);
    return routine === undefined ? null : print(call, routine);
  };
  return defineFunction({ name, summary, overloads: [overload([oid], text, run)] });
}

const FUNCTION_FIELDS = [field("headerlines", int4), field("definition", text)];

function functionDefinition(call: CallContext, routineOid: number): SqlRecord | null {
  const routine = routineByOid(call, routineOid);
  if (routine === undefined) return null;
  if (routine.kind === "aggregate" || routine.kind === "orderedSet") {
    throw new SqlError(SqlState.wrongObjectType, `"${routine.name}" is an aggregate function`);
  }
  const { header, body } = printRoutine(call, routine);
  return new SqlRecord(FUNCTION_FIELDS, [header.split("\n").length - 1, header + body]);
}

export const definitionFunctions: readonly Declaration[] = [
  defineFunction({
    name: "pg_get_expr",
    summary: "Prints an expression that a system catalog holds.",
    overloads: [
      overload([pgNodeTree, oid], text, (call, handle) => printHandle(call, handle, false) ?? null),
      overload([pgNodeTree, oid, bool], text, (call, handle, _, pretty) => printHandle(call, handle, pretty) ?? null),
    ],
  }),
  defineFunction({
    name: "pg_get_viewdef",
    summary: "Prints a view's query.",
    overloads: [
      ...plainOrPretty((call, view, pretty) => viewDefinition(call, view, { pretty })),
      overload([oid, int4], text, (call, view, width) =>
        viewDefinition(call, view, { pretty: true, width: width < 0 ? Infinity : width }),
      ),
      overload([text], text, (call, view) => viewDefinition(call, view, { pretty: false })),
      overload([text, bool], text, (call, view, pretty) => viewDefinition(call, view, { pretty })),
    ],
  }),
  defineFunction({
    name: "pg_get_ruledef",
    summary: "Prints a rule.",
    overloads: plainOrPretty((call, id, pretty) => {
      const rule = call.catalog.find("rule", id);
      if (rule !== undefined) return printRule(call, rule, pretty);
      return viewOfRule(call, id).map((view) => printViewRule(call, view, pretty))[0] ?? "-";
    }),
  }),
  defineFunction({
    name: "pg_get_indexdef",
    summary: "Prints an index, or one of its columns.",
    overloads: [
      ...plainOrPretty((call, index) => printIndex(call, requireIndex(call, index))),
      overload([oid, int4, bool], text, indexColumn),
    ],
  }),
  defineFunction({
    name: "pg_get_constraintdef",
    summary: "Prints a constraint.",
    overloads: plainOrPretty((call, constraint, pretty) =>
      printAnyConstraint(
        call,
        constraintByOid(call, constraint)[0] ?? lookupFailed(`cache lookup failed for constraint ${constraint}`),
        pretty,
      ),
    ),
  }),
  defineFunction({
    name: "pg_get_triggerdef",
    summary: "Prints a trigger.",
    overloads: plainOrPretty((call, trigger, pretty) =>
      printTrigger(
        call,
        call.catalog.find("trigger", trigger) ??
          lookupFailed(`could not find tuple for trigger ${trigger}`, SqlState.noDataFound),
        pretty,
      ),
    ),
  }),
  defineFunction({
    name: "pg_get_tabledef",
    summary: "Prints the statements that make a table with its indexes and comments.",
    overloads: [
      overload([regclass], text, (call, relation) => {
        const table = call.catalog.find("index", relation) ?? call.catalog.relation(relation);
        if (table.kind === "table" && table.persistence === "temporary") {
          throw new SqlError(SqlState.featureNotSupported, "Can not get temporary tables defination.");
        }
        if (table.kind === "table") return printTable(call, table);
        if (table.kind === "system" && table.relationKind === "table")
          throw notBuilt("the definitions of system tables");
        throw new SqlError(SqlState.featureNotSupported, "Not a ordinary table or foreign table.");
      }),
    ],
  }),
  defineFunction({
    name: "pg_get_functiondef",
    summary: "Prints a function or procedure, with the number of lines before its body.",
    overloads: [overload([oid], recordOf(FUNCTION_FIELDS), functionDefinition)],
  }),
  routineText("pg_get_function_arguments", "Prints a routine's parameters with their defaults.", (call, routine) =>
    printArguments(call, routine, true),
  ),
  routineText("pg_get_function_identity_arguments", "Prints a routine's parameters.", (call, routine) =>
    printArguments(call, routine, false),
  ),
  routineText("pg_get_function_result", "Prints what a function returns.", printResult),
];
