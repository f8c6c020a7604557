import { notBuilt } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type {
  CreateIndex,
  CreateTable,
  CreateTableAs,
  Distribution,
  LikeClause,
  LikeOption,
  Persistence,
  QualifiedName,
  TableElement,
  TableProperties,
} from "../ast/index.ts";
import { atTableConstraint, columnClauses, columnDefinition, indexKey, tableConstraint } from "./column.ts";
import type { Cursor } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import {
  identifier,
  ifNotExists,
  isName,
  locatedName,
  nameList,
  numberText,
  optionalCharset,
  optionalComment,
  optionValue,
  qualifiedName,
  storageOptions,
} from "./names.ts";
import { storedExpression } from "./nodes.ts";
import { partitioning } from "./partition.ts";
import { notDistributed, requireCharsets, requireModeB } from "./refusals.ts";
import { optionalTablespace, storageClause } from "./storage.ts";

const LIKE_OPTIONS: readonly LikeOption[] = [
  "defaults",
  "constraints",
  "indexes",
  "storage",
  "comments",
  "partition",
  "reloptions",
  "distribution",
  "generated",
];

/** What follows CREATE [persistence] TABLE. */
export function createTable(c: Cursor, offset: number, persistence: Persistence): CreateTable | CreateTableAs {
  const head = { offset, persistence, ifNotExists: ifNotExists(c), name: qualifiedName(c) };
  if (c.accept("of")) {
    const ofType = qualifiedName(c);
    const elements = c.at("(") ? c.parenthesizedList(() => typedTableElement(c, ofType)) : [];
    return { kind: "createTable", ...head, ofType, elements, ...tableProperties(c) };
  }

  const onlyNames = c.at("(") && isName(c.peek()) && (c.peek(2).key === "," || c.peek(2).key === ")");
  if (c.at("(") && !onlyNames) {
    const elements = c.possiblyEmptyList(tableElement);
    const inherits = c.accept("inherits") ? c.parenthesizedList(qualifiedName) : undefined;
    const properties = tableProperties(c);
    if (c.atAny("as", "ignore", "replace")) {
      checkDefinitionsWithQuery(c, elements);
      return { ...head, ...properties, elements, onDuplicate: c.acceptAny("ignore", "replace"), ...tableQuery(c) };
    }
    return { kind: "createTable", ...head, elements, inherits, ...properties };
  }
  const columns = onlyNames ? nameList(c) : undefined;
  const properties = tableProperties(c);
  if (head.ifNotExists && !c.isCommercial) c.fail();
  return { ...head, columns, ...properties, ...tableQuery(c) };
}

/** AS query [WITH [NO] DATA] */
function tableQuery(c: Cursor): Pick<CreateTableAs, "kind" | "query" | "withData"> {
  c.expect("as");
  if (c.at("execute")) throw unsupported("CREATE TABLE AS EXECUTE not yet supported");
  const query = c.query();
  return { kind: "createTableAs", query, withData: withData(c) };
}

function checkDefinitionsWithQuery(c: Cursor, elements: readonly TableElement[]): void {
  if (elements.length === 0) c.fail();
  requireModeB(c, unsupported, "define column_definition is supported only in B-format database");
  if (elements.some((element) => element.kind === "like")) {
    throw unsupported("CREATE TABLE AS SELECT is not allowed with Tablelike Clause");
  }
  const constraints = elements.flatMap((element) => (element.kind === "column" ? element.constraints : []));
  if ([...elements, ...constraints].some((element) => element.kind === "foreignKey")) {
    throw unsupported("CREATE TABLE AS SELECT is not allowed with Foreign Key");
  }
}

/** [WITH [NO] DATA] */
export function withData(c: Cursor): boolean {
  if (!c.accept("with")) return true;
  const wanted = !c.accept("no");
  c.expect("data");
  return wanted;
}

/** name WITH OPTIONS clauses, or a table constraint. The column has its type from `ofType`, which stands in for it. */
function typedTableElement(c: Cursor, ofType: QualifiedName): TableElement {
  if (atTableConstraint(c)) return tableConstraint(c);
  const name = locatedName(c);
  c.expectPhrase("with", "options");
  return columnClauses(c, name, { ...ofType, modifiers: [], arrayDimensions: 0 });
}

function tableElement(c: Cursor): TableElement {
  if (c.at("like")) return likeClause(c);
  return atTableConstraint(c) ? tableConstraint(c) : columnDefinition(c);
}

/** LIKE table [{INCLUDING | EXCLUDING} option]… */
function likeClause(c: Cursor): LikeClause {
  const { offset } = c.advance();
  const table = qualifiedName(c);
  const including = new Set<LikeOption>();
  let includingAll = false;
  while (c.atAny("including", "excluding")) {
    const includes = c.advance().key === "including";
    const word = c.expectAny("all", "oids", ...LIKE_OPTIONS);
    if (word === "oids") continue;
    if (word === "all") includingAll = includes;
    // INCLUDING ALL leaves out the partitions.
    const options = word === "all" ? LIKE_OPTIONS.filter((option) => !includes || option !== "partition") : [word];
    for (const option of options) {
      if (includes) including.add(option);
      else including.delete(option);
    }
  }
  return { kind: "like", offset, table, including: [...including], includingAll };
}

/** The first words of the clauses that must come in this order. */
const CLAUSE_ORDER = ["with", "on", "compress", "tablespace", "pctfree", "initrans", "maxtrans", "storage"];

/** The clauses after a table's columns. */
export function tableProperties(c: Cursor): TableProperties {
  const properties: Draft<TableProperties> = { options: [] };
  for (let reached = -1; ; ) {
    const place = CLAUSE_ORDER.indexOf(c.token.key === "nocompress" ? "compress" : c.token.key);
    if ((place >= 0 && place <= reached) || !(tableProperty(c, properties) || physicalClause(c))) break;
    reached = Math.max(reached, place);
    if (c.isModeB) c.accept(",");
  }
  return properties;
}

function tableProperty(c: Cursor, properties: Draft<TableProperties>): boolean {
  const pastOptions = properties.onCommit ?? properties.tablespace ?? properties.partitioning;
  if (pastOptions === undefined && c.accept("with")) {
    if (c.at("oids")) throw unsupported("CREATE TABLE ... WITH OIDS is not yet supported.");
    properties.options = storageOptions(c);
  } else if (c.acceptPhrase("on", "commit")) {
    const action = c.expectAny("preserve", "delete", "drop");
    if (action !== "drop") c.expect("rows");
    properties.onCommit = action === "drop" ? action : `${action}Rows`;
  } else if (c.at("tablespace")) properties.tablespace = optionalTablespace(c);
  else if (c.at("distribute")) properties.distribution = distribution(c);
  else if (c.atPair("partition", "by")) properties.partitioning = partitioning(c);
  else if (properties.partitioning !== undefined && c.atAny("enable", "disable")) {
    properties.rowMovement = c.advance().key === "enable";
    c.expectPhrase("row", "movement");
  } else if (c.at("comment")) properties.comment = optionalComment(c);
  else if (c.at("auto_increment")) properties.autoIncrement = autoIncrementValue(c);
  else return characterProperty(c, properties);
  return true;
}

export function autoIncrementValue(c: Cursor): string {
  c.expect("auto_increment");
  c.accept("=");
  requireModeB(c, unsupported, "auto_increment is supported only in B-format database");
  return numberText(c);
}

/** Mode B's [DEFAULT] CHARSET [=] name, or [DEFAULT] COLLATE [=] name. */
export function characterProperty(c: Cursor, properties: { charset?: string; collation?: string }): boolean {
  if (!c.atAny("default", "character", "charset", "collate")) return false;
  c.accept("default");
  if (c.accept("collate")) {
    c.accept("=");
    properties.collation = optionValue(c);
    requireCharsets(c);
  } else properties.charset = optionalCharset(c) ?? c.fail();
  return true;
}

/** Skips one clause about where and how rows are stored, if there is one. */
function physicalClause(c: Cursor): boolean {
  if (c.acceptAny("compress", "nocompress") || c.acceptPhrase("without", "oids")) return true;
  if (!c.accept("to")) return storageClause(c);
  requireDistribution(c);
  if (c.expectAny("group", "node") === "group") identifier(c);
  else nameList(c);
  return true;
}

function requireDistribution(c: Cursor): void {
  if (c.dialect.product === "opengauss") throw notDistributed();
}

/** DISTRIBUTE BY { REPLICATION | ROUNDROBIN | strategy (columns) } */
function distribution(c: Cursor): Distribution {
  const { offset } = c;
  c.expectPhrase("distribute", "by");
  const strategy = c.expectAny("hash", "replication", "roundrobin", "modulo", "range", "list");
  const columns = strategy === "replication" || strategy === "roundrobin" ? [] : nameList(c);
  requireDistribution(c);
  if (c.at("(")) throw notBuilt("the slices of a distribution", c.offset);
  return { offset, strategy, columns };
}

/** What follows CREATE [UNIQUE] INDEX. */
export function createIndex(c: Cursor, offset: number, unique: boolean): CreateIndex {
  const head = { concurrently: c.accept("concurrently"), ifNotExists: ifNotExists(c) };
  const name = c.at("on") ? undefined : qualifiedName(c);
  c.expect("on");
  const table = qualifiedName(c);
  const method = c.accept("using") ? identifier(c) : undefined;
  const keys = c.parenthesizedList(indexKey);
  const index: Draft<CreateIndex> = {
    kind: "createIndex",
    offset,
    ...head,
    name,
    table,
    unique,
    method,
    keys,
    options: [],
  };
  index.scope = c.acceptAny("local", "global");
  if (index.scope === "local" && c.at("(")) index.partitionNames = c.parenthesizedList(indexPartition);
  for (;;) {
    if (c.accept("include")) index.include = nameList(c);
    else if (c.accept("with")) index.options = storageOptions(c);
    else if (c.at("comment")) index.comment = optionalComment(c);
    else if (c.isModeB && c.accept("using")) index.method = identifier(c);
    else if (!optionalTablespace(c) && !physicalClause(c) && !c.acceptAny("visible", "invisible")) break;
  }
  if (index.scope === undefined && c.accept("where")) index.where = storedExpression(c);
  return index;
}

/** PARTITION name [TABLESPACE name] [(SUBPARTITION name …)] */
function indexPartition(c: Cursor): string {
  const nests = c.expectAny("partition", "subpartition") === "partition";
  const name = identifier(c);
  optionalTablespace(c);
  if (nests && c.atPair("(", "subpartition")) c.parenthesizedList(indexPartition);
  return name;
}
