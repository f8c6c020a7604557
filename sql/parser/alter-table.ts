import { unsupportedFeature } from "../../types/refusals.ts";
import type {
  AlterTable,
  AlterTableAction,
  ColumnAction,
  ColumnPosition,
  RelationAction,
  RelationKind,
} from "../ast/index.ts";
import { hasOption } from "../dialect.ts";
import { atPartitionAction, partitionAction } from "./alter-partition.ts";
import { atTableConstraint, columnDefinition, tableConstraint } from "./column.ts";
import { autoIncrementValue, characterProperty } from "./create-table.ts";
import type { Cursor } from "./cursor.ts";
import {
  cascades,
  identifier,
  ifExists,
  ifNotExists,
  nameList,
  optionalCollation,
  optionalComment,
  optionValue,
  qualifiedName,
  storageOptions,
} from "./names.ts";
import { storedExpression } from "./nodes.ts";
import { requireCharsets, requireModeBSyntax } from "./refusals.ts";
import { columnType } from "./type-name.ts";

type Action = ColumnAction | RelationAction;

/** What follows the relation's name. */
export function alterRelation(c: Cursor, head: Omit<AlterTable, "kind" | "actions">): AlterTable {
  return { kind: "alterTable", ...head, actions: c.list(() => actions(c, head.relationKind)).flat() };
}

/** One item of the list. ADD (…) and MODIFY (…) hold several actions. */
function actions(c: Cursor, relationKind: RelationKind): AlterTableAction[] {
  const { offset } = c;
  if (atPartitionAction(c)) return [{ offset, ...partitionAction(c) }];
  if (c.peek().key === "(") {
    if (c.accept("add")) return c.parenthesizedList(() => ({ offset: c.offset, ...addColumn(c) }));
    if (c.accept("modify")) return c.parenthesizedList(() => ({ offset: c.offset, ...modifyColumn(c) }));
  }
  return [{ offset, ...(relationKind === "index" ? (indexAction(c) ?? action(c)) : action(c)) }];
}

function indexAction(c: Cursor): Action | undefined {
  if (c.accept("unusable")) return { kind: "setIndexUsable", usable: false };
  if (c.atAny("visible", "invisible")) return { kind: "setIndexVisible", visible: c.advance().key === "visible" };
  if (!c.accept("rebuild")) return undefined;
  return { kind: "setIndexUsable", usable: true, partition: c.accept("partition") ? identifier(c) : undefined };
}

/** Mode B's CONVERT TO CHARSET {name | DEFAULT} [COLLATE name], or the table's default of either. */
function characterAction(c: Cursor): Action | undefined {
  const convert = c.acceptPhrase("convert", "to");
  const properties = {};
  const isDefault = convert && c.peek(c.at("charset") ? 1 : 2).key === "default";
  if (isDefault && !c.acceptPair("charset", "default")) c.expectPhrase("character", "set", "default");
  if (!isDefault && !characterProperty(c, properties)) return convert ? c.fail() : undefined;
  characterProperty(c, properties);
  requireCharsets(c);
  return { kind: "setCharacters", ...properties, convert };
}

function action(c: Cursor): Action {
  if (c.at("comment")) return { kind: "setComment", comment: optionalComment(c) ?? "" };
  if (c.at("auto_increment")) return { kind: "setAutoIncrement", value: autoIncrementValue(c) };
  const characters = characterAction(c);
  if (characters !== undefined) return characters;
  const verb = c.advance();
  switch (verb.key) {
    case "add":
      if (atTableConstraint(c)) return { kind: "addConstraint", constraint: tableConstraint(c) };
      if (c.atPair("statistics", "(")) return multipleColumnStatistics(c);
      c.accept("column");
      return addColumn(c);
    case "delete":
      return multipleColumnStatistics(c);
    case "drop":
      if (c.accept("constraint"))
        return { kind: "dropConstraint", ifExists: ifExists(c), name: identifier(c), cascade: cascades(c) };
      c.accept("column");
      return { kind: "dropColumn", ifExists: ifExists(c), column: identifier(c), cascade: cascades(c) };
    case "alter":
      if (["visible", "invisible"].includes(c.peek(2).key) && c.accept("index")) {
        return { kind: "setIndexVisible", index: identifier(c), visible: c.advance().key === "visible" };
      }
      c.accept("column");
      return alterColumn(c, identifier(c));
    case "modify":
      return modifyColumn(c);
    case "change":
      c.accept("column");
      requireModeBSyntax(c, "ALTER TABLE CHANGE syntax");
      return {
        kind: "redefineColumn",
        column: identifier(c),
        definition: columnDefinition(c),
        position: columnPosition(c),
      };
    case "rename":
      return rename(c);
    case "validate":
      c.expect("constraint");
      return { kind: "validateConstraint", name: identifier(c) };
    case "owner":
      c.expect("to");
      return { kind: "setOwner", owner: identifier(c) };
    case "set":
      return setAction(c);
    case "reset":
      return { kind: "resetOptions", options: storageOptions(c) };
    case "enable":
    case "disable":
      return toggle(c, verb.key === "enable");
    case "cluster":
      c.expect("on");
      return { kind: "clusterOn", index: identifier(c) };
    case "replica":
      c.expect("identity");
      if (c.acceptPhrase("using", "index")) identifier(c);
      else c.expectAny("default", "full", "nothing");
      return { kind: "physical" };
    case "no":
    case "force":
      if (verb.key === "no" && c.accept("inherit")) return { kind: "removeParent", parent: qualifiedName(c) };
      if (verb.key === "no") c.expect("force");
      c.expectPhrase("row", "level", "security");
      return { kind: "forceRowSecurity", enabled: verb.key === "force" };
    case "inherit":
      return { kind: "addParent", parent: qualifiedName(c) };
    case "of":
      return { kind: "setType", type: qualifiedName(c) };
    case "not":
      c.expect("of");
      return { kind: "setType" };
    default:
      throw c.syntaxError("syntax error", verb);
  }
}

function multipleColumnStatistics(c: Cursor): Action {
  c.expect("statistics");
  c.parenthesizedList(nameList);
  return { kind: "physical" };
}

function addColumn(c: Cursor): Action {
  return {
    kind: "addColumn",
    ifNotExists: c.isCommercial && ifNotExists(c),
    column: columnDefinition(c),
    position: columnPosition(c),
  };
}

function columnPosition(c: Cursor): ColumnPosition | undefined {
  const kind = c.acceptAny("first", "after");
  if (kind === undefined) return undefined;

  return kind === "first" ? { kind } : { kind, column: identifier(c) };
}

function alterColumn(c: Cursor, column: string): Action {
  if (c.accept("drop")) {
    if (c.acceptPhrase("not", "null")) return { kind: "dropNotNull", column };
    c.expect("default");
    return { kind: "dropDefault", column };
  }
  if (c.accept("type") || (c.acceptPair("set", "data") && c.acceptPhrase("type"))) {
    const type = columnType(c);
    return {
      kind: "setColumnType",
      column,
      type,
      collation: optionalCollation(c),
      using: c.accept("using") ? c.expression() : undefined,
    };
  }
  if (c.expectAny("set", "reset") === "reset" || c.at("(")) storageOptions(c);
  else if (c.accept("default")) return { kind: "setDefault", column, value: storedExpression(c) };
  else if (c.acceptPhrase("not", "null")) return { kind: "setNotNull", column };
  else {
    if (c.expectAny("statistics", "storage") === "statistics") c.accept("percent");
    optionValue(c);
  }
  return { kind: "tuneColumn", column };
}

/** column [CONSTRAINT name] [NOT] NULL [ENABLE] */
function modifyNullability(c: Cursor): Action {
  const column = identifier(c);
  if (c.accept("constraint")) identifier(c);
  const kind = c.accept("not") ? "setNotNull" : "dropNotNull";
  c.expect("null");
  c.accept("enable");
  return { kind, column };
}

/** With nothing but a type, MODIFY keeps the column's constraints. Mode B's longer form replaces them. */
function modifyColumn(c: Cursor): Action {
  const sawColumnWord = c.accept("column");
  if (["constraint", "not", "null"].includes(c.peek().key)) return modifyNullability(c);
  const definition = columnDefinition(c);
  const position = columnPosition(c);
  const { name: column, type, constraints, collation, comment } = definition;
  const onlyType = !sawColumnWord && constraints.length === 0 && !position && !collation && comment === undefined;
  const replaces = c.isModeB && hasOption(c.dialect, "b_format_behavior_compat_options", "enable_modify_column");
  if (onlyType && !replaces) return { kind: "setColumnType", column, type };
  requireModeBSyntax(c, "this modify syntax");
  return { kind: "redefineColumn", column, definition, position };
}

function rename(c: Cursor): Action {
  if (c.accept("to")) {
    const name = identifier(c);
    return c.isModeB && c.accept(".")
      ? { kind: "rename", schema: name, newName: identifier(c) }
      : { kind: "rename", newName: name };
  }
  const isConstraint = c.acceptAny("constraint", "column") === "constraint";
  const name = identifier(c);
  c.expect("to");
  const newName = identifier(c);
  return isConstraint ? { kind: "renameConstraint", name, newName } : { kind: "renameColumn", column: name, newName };
}

function setAction(c: Cursor): Action {
  if (c.at("(")) return { kind: "setOptions", options: storageOptions(c) };
  if (c.accept("schema")) return { kind: "setSchema", schema: identifier(c) };
  const word = c.expectAny("tablespace", "compress", "nocompress", "with", "without");
  if (word === "tablespace") return { kind: "physical", tablespace: identifier(c) };
  if (word === "with" || (word === "without" && !c.accept("cluster"))) {
    c.expect("oids");
    throw unsupportedFeature(`ALTER TABLE ... SET ${word.toUpperCase()} OIDS is not yet supported.`);
  }
  if (word === "without") return { kind: "clusterOn" };
  return { kind: "physical" };
}

/** What follows ENABLE or DISABLE. A REPLICA trigger or rule does not fire on an ordinary connection. */
function toggle(c: Cursor, enables: boolean): Action {
  const validation = c.acceptAny("validate", "novalidate");
  if (validation !== undefined || c.at("constraint")) {
    c.expect("constraint");
    const validated = validation === undefined ? enables : validation === "validate";
    return { kind: "toggleConstraint", name: identifier(c), enabled: enables, validated };
  }
  if (c.accept("row")) {
    if (c.accept("movement")) return { kind: "setRowMovement", enabled: enables };
    c.expectPhrase("level", "security");
    return { kind: "setRowSecurity", enabled: enables };
  }
  const enabled = enables && c.acceptAny("always", "replica") !== "replica";
  if (c.expectAny("trigger", "rule") === "rule") return { kind: "setRuleEnabled", name: identifier(c), enabled };
  const group = c.acceptAny("all", "user");
  return { kind: "setTriggerEnabled", name: group ? undefined : identifier(c), all: group === "all", enabled };
}
