import type { CallContext } from "../call-context.ts";
import { relationName } from "../describe.ts";
import type { Constraint, DomainDefinition, ForeignKey, ReferentialAction } from "../objects/index.ts";
import type { Expr } from "../tree/index.ts";
import { columnList } from "./from.ts";
import { printKeyValue } from "./index-definition.ts";
import { printExpr, printRowExpr } from "./tree.ts";

export const ACTION_WORDS: Readonly<Record<ReferentialAction, string>> = {
  noAction: "NO ACTION",
  restrict: "RESTRICT",
  cascade: "CASCADE",
  setNull: "SET NULL",
  setDefault: "SET DEFAULT",
};

function numberedColumns({ catalog }: CallContext, table: number, numbers: readonly number[]): string {
  const { columns } = catalog.relation(table);
  return columnList(numbers.map((number) => columns[number - 1]));
}

function printForeignKey(context: CallContext, key: ForeignKey): string {
  const referenced = relationName(context, context.catalog.relation(key.referencedTable));
  const action = (event: string, taken: ReferentialAction): string =>
    taken === "noAction" ? "" : ` ON ${event} ${ACTION_WORDS[taken]}`;
  return [
    `FOREIGN KEY ${numberedColumns(context, key.table, key.columns)}`,
    ` REFERENCES ${referenced}${numberedColumns(context, key.referencedTable, key.referencedColumns)}`,
    key.match === "full" ? " MATCH FULL" : "",
    action("UPDATE", key.onUpdate),
    action("DELETE", key.onDelete),
  ].join("");
}

function printDefinition(context: CallContext, constraint: Constraint, pretty: boolean, namesMethod: boolean): string {
  const { table } = constraint;
  switch (constraint.type) {
    case "check":
      return `CHECK (${printRowExpr(context, constraint.condition, table, pretty)})${constraint.noInherit ? " NO INHERIT" : ""}`;
    case "foreignKey":
      return printForeignKey(context, constraint);
    case "clusterKey":
      return `PARTIAL CLUSTER KEY ${numberedColumns(context, table, constraint.columns)}`;
    default: {
      const index = context.catalog.require("index", constraint.index);
      const keys = index.keys.map((key) => printKeyValue(context, index, key, pretty)).join(", ");
      const included = index.include.length === 0 ? "" : ` INCLUDE ${numberedColumns(context, table, index.include)}`;
      const method = namesMethod ? ` USING ${index.method}` : "";
      return `${constraint.type === "unique" ? "UNIQUE" : "PRIMARY KEY"}${method} (${keys})${included}`;
    }
  }
}

export function printConstraint(
  context: CallContext,
  constraint: Constraint,
  pretty = false,
  namesMethod = false,
): string {
  const { deferrable, initiallyDeferred, validated } = constraint;
  return [
    printDefinition(context, constraint, pretty, namesMethod),
    deferrable ? " DEFERRABLE" : "",
    initiallyDeferred ? " INITIALLY DEFERRED" : "",
    validated ? "" : " NOT VALID",
  ].join("");
}

export function printDomainCheck(
  context: CallContext,
  { value }: DomainDefinition,
  condition: Expr,
  pretty = false,
): string {
  return printExpr(context, condition, pretty, [[value, "VALUE"]]);
}
