import { notBuilt } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type { Comment, ObjectKind, ObjectName, QualifiedName, Statement, TypeName } from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import { relationName } from "./from.ts";
import {
  cascades,
  dottedPath,
  functionName,
  identifier,
  ifExists,
  qualifiedName,
  qualify,
  stringConstant,
} from "./names.ts";
import { qualifiedOperator } from "./operators.ts";
import { invalid, notYetSupported, requireModeB } from "./refusals.ts";
import { routineParameters } from "./routine-header.ts";
import { typeName } from "./type-name.ts";

/** The kinds of object that the real server has and gausslet does not, by their first words. */
const UNBUILT_KINDS = [
  "app workload group",
  "audit policy",
  "barrier",
  "client master key",
  "client_master_key",
  "column_encryption_key",
  "column encryption key",
  "data source",
  "event trigger",
  "event",
  "foreign data wrapper",
  "foreign table",
  "global configuration",
  "large object",
  "masking policy",
  "model",
  "node",
  "operator class",
  "procedural language",
  "publication",
  "resource label",
  "resource pool",
  "server",
  "snapshot",
  "stream",
  "subscription",
  "text search",
  "user mapping for",
  "weak password dictionary",
  "workload group",
];

/** Raises an error if the next words name a kind of object that cannot be worked on. */
export function refuseUnbuiltKind(c: Cursor, verb: string): void {
  if (c.atPair("operator", "family")) throw notYetSupported("OPERATOR FAMILY");
  if (c.at("conversion")) throw notYetSupported(verb === "CREATE" ? "user defined conversion" : "CONVERSION");
  const kind = UNBUILT_KINDS.find(
    (words) => words.startsWith(c.token.key) && words.split(" ").every((word, index) => c.peek(index).key === word),
  );
  if (kind !== undefined) throw notBuilt(`${verb} ${kind.replace(/ for$/, "").toUpperCase()}`, c.offset);
}

const ONE_WORD_KINDS: readonly ObjectKind[] = [
  "table",
  "index",
  "view",
  "sequence",
  "schema",
  "database",
  "tablespace",
  "type",
  "domain",
  "function",
  "procedure",
  "aggregate",
  "operator",
  "cast",
  "package",
  "trigger",
  "rule",
  "policy",
  "synonym",
  "directory",
  "extension",
  "language",
  "collation",
  "role",
];

/** The words that name a kind of object after DROP, ALTER or COMMENT ON. */
export function objectKind(c: Cursor): ObjectKind {
  if (c.acceptPhrase("materialized", "view")) return "materializedView";
  if (c.acceptPhrase("large", "sequence")) return "sequence";
  if (c.acceptPair("package", "body")) return "packageBody";
  if (c.acceptPhrase("row", "level", "security", "policy")) return "policy";
  if (c.acceptAny("user", "group")) return "role";
  return c.expectAny(...ONE_WORD_KINDS);
}

/** An object's name, with the table or the signature that its kind calls for. */
export function objectName(c: Cursor, kind: ObjectKind): ObjectName {
  const { offset } = c;
  switch (kind) {
    case "function":
    case "procedure":
      return { ...functionName(c), parameters: c.at("(") ? routineParameters(c) : undefined };
    case "aggregate":
      return {
        ...functionName(c),
        parameters: aggregateArguments(c).map((type) => ({ offset, name: undefined, mode: "in", type })),
      };
    case "operator":
      return { ...operatorObjectName(c), operandTypes: c.parenthesized(operandTypes) };
    case "cast":
      return { offset, name: "", operandTypes: castTypes(c) };
    case "column": {
      const path = dottedPath(c);
      if (path.length < 2) throw invalid("column name must be qualified");
      return { offset, name: path.at(-1) ?? "", table: qualify(path.slice(0, -1), offset) };
    }
    case "trigger":
    case "constraint":
    case "rule":
    case "policy":
      return nameOnTable(c, kind);
    case "schema":
    case "database":
    case "tablespace":
    case "directory":
    case "extension":
    case "role":
      return { offset, name: identifier(c) };
    default:
      return qualifiedName(c);
  }
}

function nameOnTable(c: Cursor, kind: ObjectKind): ObjectName {
  const name = qualifiedName(c);
  if (kind === "trigger") {
    if (name.schema !== undefined)
      requireModeB(c, invalid, "only support trigger in schema in B compatibility database");
    if (!c.at("on")) {
      requireModeB(c, unsupported, "drop trigger without table name only support in B-format database");
      return name;
    }
  }
  c.expect("on");
  return { ...name, table: qualifiedName(c) };
}

/** (types) or (*) */
export function aggregateArguments(c: Cursor): TypeName[] {
  return c.parenthesized(() => (c.accept("*") ? [] : c.list(typeName)));
}

export function operatorObjectName(c: Cursor): QualifiedName {
  const { offset } = c;
  const { operator: name, schema } = qualifiedOperator(c);
  return { offset, name, schema };
}

function operandTypes(c: Cursor): [TypeName | undefined, TypeName | undefined] {
  const left = c.accept("none") ? undefined : typeName(c);
  if (c.at(")")) throw invalid("missing argument", c.offset);
  c.expect(",");
  return [left, left && c.accept("none") ? undefined : typeName(c)];
}

/** (source AS target) */
export function castTypes(c: Cursor): [TypeName, TypeName] {
  return c.parenthesized(() => {
    const source = typeName(c);
    c.expect("as");
    return [source, typeName(c)];
  });
}

export function drop(c: Cursor): Statement {
  const { offset } = c.advance();
  refuseUnbuiltKind(c, "DROP");
  if (c.acceptPhrase("owned", "by"))
    return { kind: "dropOwned", offset, roles: c.list(identifier), cascade: cascades(c) };
  const spelling = c.acceptAny("role", "user", "group");
  if (spelling)
    return {
      kind: "dropRole",
      offset,
      spelling,
      ifExists: ifExists(c),
      names: c.list(identifier),
      cascade: cascades(c),
    };
  if (c.at("public") && c.peek().key === "synonym") throw notBuilt("public synonyms", c.offset);
  const large = c.at("large");
  const kind = objectKind(c);
  const concurrently = kind === "index" && c.accept("concurrently");
  const head = { offset, objectKind: kind, large, concurrently, ifExists: ifExists(c) };
  const takesOne = ["function", "procedure", "aggregate", "operator", "cast", "database", "trigger", "rule"].includes(
    kind,
  );
  const objects = takesOne ? [objectName(c, kind)] : c.list(() => objectName(c, kind));
  const lacksSignature = (kind === "function" || kind === "procedure") && objects[0]?.parameters === undefined;
  const cascade = kind !== "database" && !lacksSignature && cascades(c);
  if (kind === "table") {
    if (cascade) c.accept("constraints");
    c.accept("purge");
  }
  if (kind === "domain" || kind === "operator" || kind === "collation") throw notYetSupported(kind.toUpperCase());
  return { kind: "drop", ...head, objects, cascade };
}

/** COMMENT ON kind name IS {'text' | NULL} */
export function comment(c: Cursor): Comment {
  const { offset } = c.advance();
  c.expect("on");
  refuseUnbuiltKind(c, "COMMENT ON");
  const kind = c.acceptAny("column", "constraint") ?? objectKind(c);
  const object = objectName(c, kind);
  c.expect("is");
  return { kind: "comment", offset, objectKind: kind, object, text: c.accept("null") ? null : stringConstant(c) };
}

export function truncate(c: Cursor): Statement {
  const { offset } = c.advance();
  c.accept("table");
  const tables = c.list(relationName);
  if (c.acceptPhrase("restart", "identity")) throw unsupported("PGXC does not support RESTART IDENTITY yet");
  c.acceptPhrase("continue", "identity");
  const cascade = cascades(c);
  c.accept("purge");
  return { kind: "truncate", offset, tables, cascade };
}
