import type { CallContext } from "../../call-context.ts";
import { dependenciesOf } from "../../dependencies.ts";
import { hasInsteadOfTrigger } from "../../interception.ts";
import { roleName } from "../../lookup.ts";
import {
  type CatalogObject,
  isRelation,
  liveColumns,
  type Relation,
  type Schema,
  type Sequence,
  type TableColumn,
} from "../../objects/index.ts";
import { printDefault } from "../../print/table.ts";
import { printExpr, printView } from "../../print/tree.ts";
import { hasPrivilege, owns } from "../../privileges.ts";
import { isWritable } from "../../view-base.ts";
import { objectsOf } from "../classes.ts";
import { type Cells, cellsOf, type Listing, type Listings, listing, maybe } from "../listing.ts";
import { relationKindOf } from "../pg/relations.ts";
import { specificNameCells } from "./routines.ts";
import { nameCells, standardTypeName, typeCells, underlying, yesOrNo } from "./type-description.ts";
import { partsOfRelations, seesColumn } from "./visibility.ts";

export interface RelationColumn {
  readonly relation: Relation;
  readonly column: TableColumn;
}

export function columnsOf(relation: Relation, context: CallContext): RelationColumn[] {
  return liveColumns(relation)
    .filter((column) => seesColumn(context, relation, column))
    .map((column) => ({ relation, column }));
}

function columnNameCells(): Cells<RelationColumn> {
  return {
    ...nameCells<RelationColumn>("table", ({ relation }) => relation),
    column_name: ({ column }) => column.name,
  };
}

function tableType(relation: Relation): string {
  if (relation.persistence === "temporary") return "LOCAL TEMPORARY";
  return { v: "VIEW", m: "MATERIALIZED VIEW" }[relationKindOf(relation)] ?? "BASE TABLE";
}

function extraOf({ relation, column }: RelationColumn, context: CallContext): string | null {
  if (column.autoIncrement !== undefined) return "auto_increment";
  if (printDefault(context, relation.oid, column) === undefined && column.onUpdate === undefined) return null;
  return `DEFAULT_GENERATED on update ${column.onUpdate === undefined ? "" : printExpr(context, column.onUpdate)}`;
}

function columns(): Listing<RelationColumn> {
  const stored = ({ relation, column }: RelationColumn, context: CallContext): string | undefined =>
    printDefault(context, relation.oid, column);
  return {
    ...partsOfRelations(columnsOf),
    columns: {
      ...columnNameCells(),
      ...cellsOf(({ column }: RelationColumn) => underlying(column), typeCells()),
      ...nameCells<RelationColumn>("domain", ({ column: { type } }) => type.base && type),
      ordinal_position: ({ column }) => column.number,
      column_default: (item, context) => (item.column.generated ? null : stored(item, context)),
      is_nullable({ column }, { catalog }): string {
        const definition = catalog.find("type", column.type.oid)?.definition;
        return yesOrNo(!column.notNull && !(definition?.kind === "domain" && definition.notNull));
      },
      dtd_identifier: ({ column }) => String(column.number),
      is_self_referencing: "NO",
      is_identity: "NO",
      is_generated: ({ column }) => (column.generated ? "ALWAYS" : "NEVER"),
      generation_expression: (item, context) => item.column.generated && stored(item, context),
      is_updatable: ({ relation, column }, context) => yesOrNo(isWritable(context, relation, "update", column.number)),
      column_type: ({ column }) => standardTypeName(underlying(column).type),
      column_comment: ({ column }) => column.comment,
      extra: extraOf,
    },
  };
}

/** What a view reads: a relation, one of its columns, or a routine. */
interface Use {
  readonly view: Relation;
  readonly used: CatalogObject;
  readonly column?: number;
}

function usesListing(prefix: string, keeps: (use: Use) => boolean, cells: Cells<Use>): Listing<unknown> {
  const usesOf = (view: Relation, context: CallContext): Use[] => {
    const needs = new Map(
      view.kind === "view" ? dependenciesOf(view).map((need) => [`${need.on} ${need.column}`, need]) : [],
    );
    const uses = [...needs.values()].flatMap(({ on, column }) =>
      maybe(context.catalog.get(on)).map((used) => ({ view, used, column })),
    );
    return uses.filter((use) => owns(context, use.used) && keeps(use));
  };
  return listing({
    ...partsOfRelations(usesOf, prefix),
    columns: { ...nameCells<Use>(prefix, ({ view }) => view), ...cells },
  });
}

function viewListings(): Listings {
  const usedTable = nameCells<Use>("table", ({ used }) => used);
  return {
    views: listing<Relation>({
      ...partsOfRelations((relation) => (relationKindOf(relation) === "v" ? [relation] : [])),
      columns: {
        ...nameCells<Relation>("table", (view) => view),
        view_definition: (view, context) =>
          view.kind === "view" && owns(context, view) ? printView(context, view, { pretty: false }) : null,
        check_option: (view) => (view.kind === "view" ? view.checkOption?.toUpperCase() : undefined) ?? "NONE",
        is_updatable: (view, context) =>
          yesOrNo(isWritable(context, view, "update") && isWritable(context, view, "delete")),
        is_insertable_into: (view, context) => yesOrNo(isWritable(context, view, "insert")),
        is_trigger_updatable: (view, context) => yesOrNo(hasInsteadOfTrigger(context.catalog, view.oid, "update")),
        is_trigger_deletable: (view, context) => yesOrNo(hasInsteadOfTrigger(context.catalog, view.oid, "delete")),
        is_trigger_insertable_into: (view, context) =>
          yesOrNo(hasInsteadOfTrigger(context.catalog, view.oid, "insert")),
      },
    }),
    view_table_usage: usesListing(
      "view",
      ({ used, column }) => isRelation(used) && used.kind !== "sequence" && column === undefined,
      usedTable,
    ),
    view_column_usage: usesListing("view", ({ column }) => column !== undefined, {
      ...usedTable,
      column_name: ({ used, column = 0 }) => (isRelation(used) ? used.columns[column - 1].name : null),
    }),
    view_routine_usage: usesListing(
      "table",
      ({ used }) => used.kind === "routine",
      specificNameCells(({ used }: Use) => used),
    ),
  };
}

export function tableListings(): Listings {
  const typeOf = (table: Relation, { catalog }: CallContext): CatalogObject | undefined =>
    table.kind === "table" && table.ofType !== undefined ? catalog.get(table.ofType) : undefined;
  return {
    ...viewListings(),
    columns: listing(columns()),
    tables: listing<Relation>({
      ...partsOfRelations((relation) => [relation]),
      columns: {
        ...nameCells<Relation>("table", (table) => table),
        ...nameCells("user_defined_type", typeOf),
        table_type: tableType,
        is_insertable_into: (table, context) => yesOrNo(isWritable(context, table, "insert")),
        is_typed: (table, context) => yesOrNo(typeOf(table, context) !== undefined),
        table_comment: (table) => table.comment,
      },
    }),
    column_udt_usage: listing({
      ...partsOfRelations(columnsOf),
      columns: { ...columnNameCells(), ...nameCells<RelationColumn>("udt", ({ column }) => underlying(column).type) },
    }),
    column_domain_usage: listing({
      ...partsOfRelations((relation, context) => columnsOf(relation, context).filter(({ column }) => column.type.base)),
      columns: { ...columnNameCells(), ...nameCells<RelationColumn>("domain", ({ column }) => column.type) },
    }),
    sequences: listing<Sequence>({
      items: (context) =>
        objectsOf(context, "sequence").filter((sequence) =>
          (["select", "update", "usage"] as const).some((privilege) => hasPrivilege(context, sequence, privilege)),
        ),
      columns: {
        ...nameCells<Sequence>("sequence", (sequence) => sequence),
        data_type: "int16",
        numeric_precision: 128,
        numeric_precision_radix: 2,
        numeric_scale: 0,
        start_value: (sequence) => String(sequence.start),
        minimum_value: (sequence) => String(sequence.minValue),
        maximum_value: (sequence) => String(sequence.maxValue),
        increment: (sequence) => String(sequence.increment),
        cycle_option: (sequence) => yesOrNo(sequence.cycle),
      },
    }),
    schemata: listing<Schema>({
      items: (context) => context.catalog.allOf("schema").filter((schema) => owns(context, schema)),
      columns: {
        catalog_name: (_, context) => context.databaseName,
        schema_name: (schema) => schema.name,
        schema_owner: (schema, context) => roleName(context, schema.owner),
      },
    }),
    information_schema_catalog_name: listing({
      items: (context) => [context.databaseName],
      columns: { catalog_name: (name) => name },
    }),
  };
}
