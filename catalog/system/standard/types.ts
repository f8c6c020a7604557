import { NO_TYPMOD, PG_CATALOG_OID } from "../../../types/sql-type.ts";
import { allCollations, type NamedCollation } from "../../../types/text/collations.ts";
import type { CallContext } from "../../call-context.ts";
import { type DomainDefinition, liveColumns, type TableColumn, type UserType } from "../../objects/index.ts";
import { printExpr } from "../../print/tree.ts";
import { hasPrivilege } from "../../privileges.ts";
import { cellsOf, type Listings, listing } from "../listing.ts";
import { columnsOf, type RelationColumn } from "./tables.ts";
import { nameCells, typeCells, typeNameCells, yesOrNo } from "./type-description.ts";
import { partsOfRelations } from "./visibility.ts";

interface Domain {
  readonly type: UserType;
  readonly definition: DomainDefinition;
}

interface TypeAttribute {
  readonly type: UserType;
  readonly column: TableColumn;
}

function usableTypes(context: CallContext): UserType[] {
  return context.catalog.allOf("type").filter((type) => hasPrivilege(context, type, "usage"));
}

function domains(context: CallContext): Domain[] {
  return usableTypes(context).flatMap((type) =>
    type.definition.kind === "domain" ? { type, definition: type.definition } : [],
  );
}

function attributesOf(type: UserType): TypeAttribute[] {
  return type.definition.kind === "composite" ? liveColumns(type.definition).map((column) => ({ type, column })) : [];
}

function usableCollations({ encoding }: CallContext): NamedCollation[] {
  return allCollations().filter((collation) => collation.encoding === -1 || collation.encoding === encoding.id);
}

export function typeListings(): Listings {
  const domainCells = {
    ...nameCells<Domain>("domain", ({ type }) => type),
    ...cellsOf(({ definition }: Domain) => definition.value, typeCells()),
  };
  const collationCells = nameCells<NamedCollation>("collation", ({ name }) => ({ name, namespace: PG_CATALOG_OID }));
  const encodingName = (_: unknown, { encoding }: CallContext): string => encoding.name;
  return {
    domains: listing<Domain>({
      items: domains,
      columns: {
        ...domainCells,
        domain_default: ({ definition }, context) => definition.default && printExpr(context, definition.default),
        dtd_identifier: "1",
      },
    }),
    domain_udt_usage: listing({ items: domains, columns: domainCells }),
    user_defined_types: listing({
      items: (context) => usableTypes(context).filter(({ definition }) => definition.kind === "composite"),
      columns: {
        ...nameCells<UserType>("user_defined_type", (type) => type),
        user_defined_type_category: "STRUCTURED",
        is_instantiable: "YES",
      },
    }),
    attributes: listing<TypeAttribute>({
      items: (context) => usableTypes(context).flatMap(attributesOf),
      columns: {
        ...nameCells<TypeAttribute>("udt", ({ type }) => type),
        ...cellsOf(({ column }: TypeAttribute) => column, typeCells("attribute_udt")),
        attribute_name: ({ column }) => column.name,
        ordinal_position: ({ column }) => column.number,
        is_nullable: ({ column }) => yesOrNo(!column.notNull),
        dtd_identifier: ({ column }) => String(column.number),
        is_derived_reference_attribute: "NO",
      },
    }),
    element_types: listing<RelationColumn>({
      ...partsOfRelations(
        (relation, context) => columnsOf(relation, context).filter(({ column }) => column.type.element),
        "object",
      ),
      columns: {
        ...nameCells<RelationColumn>("object", ({ relation }) => relation),
        ...cellsOf(
          ({ column }: RelationColumn) => ({ ...column, type: column.type.element ?? column.type, typmod: NO_TYPMOD }),
          typeNameCells(),
        ),
        object_type: "TABLE",
        collection_type_identifier: ({ column }) => String(column.number),
        dtd_identifier: ({ column }) => `a${column.number}`,
      },
    }),
    collations: listing({ items: usableCollations, columns: { ...collationCells, pad_attribute: "NO PAD" } }),
    collation_character_set_applicability: listing({
      items: usableCollations,
      columns: { ...collationCells, character_set_name: encodingName },
    }),
    character_sets: listing({
      items: ({ encoding }) => [encoding.name],
      columns: {
        character_set_name: encodingName,
        character_repertoire: (name) => (name === "UTF8" ? "UCS" : name),
        form_of_use: encodingName,
        default_collate_catalog: (_, context) => context.databaseName,
      },
    }),
  };
}
