import { quoteIdentifier } from "../../types/quote.ts";
import { findCollation } from "../../types/text/collations.ts";
import { encodingById } from "../../types/text/encodings.ts";
import type { CallContext } from "../call-context.ts";
import { schemaName } from "../lookup.ts";
import {
  type Constraint,
  columnNamed,
  type Index,
  liveColumns,
  type Persistence,
  type Table,
  type TableColumn,
} from "../objects/index.ts";
import { printString } from "./constant.ts";
import { printConstraint } from "./constraint.ts";
import { columnList } from "./from.ts";
import { printIndex, printOptions } from "./index-definition.ts";
import { printPartitioning } from "./partition.ts";
import { printExpr, printRowExpr } from "./tree.ts";
import { printType } from "./type-name.ts";

const PERSISTENCE_WORDS: Readonly<Record<Persistence, string>> = {
  permanent: "",
  unlogged: "UNLOGGED ",
  temporary: "LOCAL TEMPORARY ",
  globalTemporary: "GLOBAL TEMPORARY ",
};

/** What `pg_attrdef` holds for a column: its default, or what it is generated from. */
export function printDefault(
  context: CallContext,
  table: number,
  column: TableColumn,
  pretty = false,
): string | undefined {
  if (column.autoIncrement !== undefined) return "AUTO_INCREMENT";
  if (column.generated !== undefined) return printRowExpr(context, column.generated, table, pretty);
  return column.default && printExpr(context, column.default, pretty);
}

/** The character set that one of mode B's collations implies. */
function charsetOf(collationName: string | undefined): string | undefined {
  const collation = findCollation(collationName ?? "default");
  return collation?.modeB && encodingById(collation.encoding)?.name;
}

function printCollation(name: string): string {
  const charset = charsetOf(name);
  if (charset === undefined) return `COLLATE pg_catalog.${quoteIdentifier(name)}`;
  return `CHARACTER SET ${quoteIdentifier(charset)} COLLATE ${quoteIdentifier(name)}`;
}

function printColumn(context: CallContext, table: Table, column: TableColumn): string {
  const { name, type, typmod, collationName, generated, onUpdate, autoIncrement, notNull } = column;
  const parts = [
    quoteIdentifier(name),
    type.members === undefined
      ? printType(context, type, typmod)
      : `SET(${type.members.map((each) => printString(context, each)).join(", ")})`,
  ];
  if (collationName !== undefined) parts.push(printCollation(collationName));
  const value = printDefault(context, table.oid, column);
  if (generated !== undefined) parts.push(`GENERATED ALWAYS AS (${value}) STORED`);
  else if (value !== undefined) parts.push(autoIncrement === undefined ? `DEFAULT ${value}` : value);
  if (onUpdate !== undefined)
    parts.push(`ON UPDATE ${printExpr(context, onUpdate).replace("pg_systimestamp()", "CURRENT_TIMESTAMP")}`);
  if (notNull) parts.push("NOT NULL");
  return parts.join(" ");
}

function printNextCount({ catalog, sequences }: CallContext, column: TableColumn | undefined): string {
  if (column?.autoIncrement === undefined) return "";
  const sequence = catalog.require("sequence", column.autoIncrement);
  const row = sequences.row(sequence);
  const [last, isCalled] = ["last_value", "is_called"].map((name) => row[columnNamed(sequence, name)?.number ?? 0]);
  return ` AUTO_INCREMENT = ${BigInt(String(last)) + (isCalled ? 1n : 0n)}`;
}

function printDistribution({ distribution, columns }: Table): string {
  if (distribution === undefined) return "";
  const keys = distribution.columns.map((number) => columns[number - 1]);
  return `\nDISTRIBUTE BY ${distribution.strategy.toUpperCase()}${keys.length === 0 ? "" : columnList(keys)}`;
}

/** The real server leaves quotes in a comment as they are, so that the comment can become SQL. This does not. */
function commentOn(context: CallContext, what: string, { comment }: { readonly comment?: string }): string[] {
  return comment === undefined ? [] : [`COMMENT ON ${what} IS ${printString(context, comment)};`];
}

/** The statements that make a table with its constraints, indexes and comments, as `pg_get_tabledef` gives them. */
export function printTable(context: CallContext, table: Table): string {
  const { catalog } = context;
  const name = quoteIdentifier(table.name);
  const columns = liveColumns(table);
  const constraints = catalog.constraintsOf(table.oid).reverse();
  const counted = columns.find(({ autoIncrement }) => autoIncrement !== undefined);
  // An AUTO_INCREMENT column needs its key in the same statement.
  const isInline = ({ type, validated, columns: numbers }: Constraint): boolean =>
    validated &&
    (type === "check" || type === "foreignKey" || (counted !== undefined && numbers.includes(counted.number)));
  const named = (constraint: Constraint, added: boolean): string =>
    `CONSTRAINT ${quoteIdentifier(constraint.name)} ${printConstraint(context, constraint, added, added && context.mode === "B")}`;
  const ofIndex = (index: Index): string[] => {
    const constraint = catalog.find("constraint", index.constraint ?? 0);
    if (constraint !== undefined && isInline(constraint)) return [];
    const statement =
      constraint === undefined ? printIndex(context, index) : `ALTER TABLE ${name} ADD ${named(constraint, true)}`;
    return [`${statement};`, ...commentOn(context, `INDEX ${quoteIdentifier(index.name)}`, index)];
  };
  const elements = [
    ...columns.map((column) => printColumn(context, table, column)),
    ...constraints.filter(isInline).map((constraint) => named(constraint, false)),
  ];
  const charset = charsetOf(table.defaultCollation);
  const creation = [
    `CREATE ${PERSISTENCE_WORDS[table.persistence]}TABLE ${name} (\n    ${elements.join(",\n    ")}\n)`,
    printNextCount(context, counted),
    charset === undefined ? "" : `\nCHARACTER SET = "${charset}" COLLATE = "${table.defaultCollation}"`,
    table.options.size === 0 ? "" : `\nWITH ${printOptions(context, table.options)}`,
    printDistribution(table),
    table.partitioning === undefined ? "" : printPartitioning(context, table.partitioning, table.oid),
  ];
  return [
    `SET search_path = ${quoteIdentifier(schemaName(context, table.namespace))};`,
    `${creation.join("")};`,
    ...commentOn(context, `TABLE ${name}`, table),
    ...columns.flatMap((column) => commentOn(context, `COLUMN ${name}.${quoteIdentifier(column.name)}`, column)),
    ...catalog.indexesOf(table.oid).reverse().flatMap(ofIndex),
    ...constraints
      .filter(({ validated }) => !validated)
      .map((constraint) => `ALTER TABLE ${name} ADD ${named(constraint, true)};`),
    ...constraints
      .filter(({ type }) => type === "clusterKey")
      .map((key) => `ALTER TABLE ${name} ADD ${printConstraint(context, key)};`),
  ].join("\n");
}
