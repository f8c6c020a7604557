import { notBuilt } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type { Statement } from "../ast/index.ts";
import { createIndex, createTable } from "./create-table.ts";
import type { Cursor } from "./cursor.ts";
import { createExtension, createSchema, createTablespace, databaseOptions } from "./database.ts";
import { identifier, ifNotExists, nameOrString, qualifiedName, stringConstant } from "./names.ts";
import { operatorObjectName, refuseUnbuiltKind } from "./objects.ts";
import { invalid } from "./refusals.ts";
import { createPolicy, roleOptions } from "./role.ts";
import { type CreatePrefix, createPackage, createRoutine, createTrigger } from "./routine.ts";
import { persistence } from "./select.ts";
import { sequenceOptions } from "./sequence.ts";
import { createAggregate, createCast, createDomain, createType, definitionItems } from "./user-type.ts";
import { createMaterializedView, createRule, createView } from "./view.ts";

/** Every statement that starts with CREATE. */
export function create(c: Cursor): Statement {
  const { offset } = c.advance();
  const prefix: CreatePrefix = { offset, orReplace: c.acceptPhrase("or", "replace"), definer: optionalDefiner(c) };
  refuseUnbuiltKind(c, "CREATE");
  return replaceable(c, prefix) ?? relation(c, prefix) ?? otherObject(c, offset);
}

/** Mode B's DEFINER = role. */
export function optionalDefiner(c: Cursor): string | undefined {
  if (!c.acceptPhrase("definer", "=")) return undefined;
  if (!c.isModeB) throw c.syntaxError("not support DEFINER function", c.peek());
  if (!c.accept("current_user")) return nameOrString(c);
  c.acceptPhrase("(", ")");
  return undefined;
}

function replaceable(c: Cursor, prefix: CreatePrefix): Statement | undefined {
  const { offset, orReplace } = prefix;
  switch (c.token.key) {
    case "function":
    case "procedure":
      return createRoutine(c, prefix);
    case "package":
      return createPackage(c, prefix);
    case "trigger":
    case "constraint":
      return createTrigger(c, prefix);
    case "rule":
      return createRule(c, prefix);
    case "type":
      return createType(c, prefix);
    case "synonym": {
      c.advance();
      const name = qualifiedName(c);
      c.expect("for");
      return { kind: "createSynonym", offset, orReplace, name, target: qualifiedName(c) };
    }
    case "directory": {
      c.advance();
      const name = identifier(c);
      c.expect("as");
      return { kind: "createDirectory", offset, orReplace, name, path: stringConstant(c) };
    }
    case "trusted":
    case "language":
    case "collation":
      throw notBuilt(c.at("collation") ? "CREATE COLLATION" : "CREATE LANGUAGE", c.offset);
    default:
      return undefined;
  }
}

function relation(c: Cursor, prefix: CreatePrefix): Statement | undefined {
  const { offset } = prefix;
  const lifetime = persistence(c);
  const temporary = lifetime === "temporary" || lifetime === "globalTemporary";
  if (c.at("view") && lifetime === "unlogged")
    throw invalid("views cannot be unlogged because they do not have storage");
  if (c.at("view") || c.at("sql")) return createView(c, prefix, temporary);
  if (prefix.orReplace) c.fail();
  if (c.accept("table")) return createTable(c, offset, lifetime);
  if (c.at("materialized") || c.at("incremental")) return createMaterializedView(c, offset);
  if (!c.at("sequence") && !c.at("large")) return lifetime === "permanent" ? undefined : c.fail();
  const large = c.accept("large");
  c.expect("sequence");
  const head = { offset, large, ifNotExists: ifNotExists(c), name: qualifiedName(c) };
  const options = sequenceOptions(c);
  if (temporary) throw unsupported("Temporary sequences are not supported");
  return { kind: "createSequence", ...head, options };
}

function otherObject(c: Cursor, offset: number): Statement {
  if (c.acceptPhrase("unique", "index")) return createIndex(c, offset, true);
  if (c.acceptPhrase("row", "level", "security", "policy")) return createPolicy(c, offset);
  const word = c.advance();
  switch (word.key) {
    case "index":
      return createIndex(c, offset, false);
    case "schema":
      return createSchema(c, offset);
    case "database":
      return {
        kind: "createDatabase",
        offset,
        ifNotExists: ifNotExists(c),
        name: identifier(c),
        options: databaseOptions(c),
      };
    case "role":
    case "user":
    case "group":
      return {
        kind: "createRole",
        offset,
        spelling: word.key,
        ifNotExists: word.key === "user" && ifNotExists(c),
        name: identifier(c),
        options: roleOptions(c, "create"),
      };
    case "policy":
      return createPolicy(c, offset);
    case "domain":
      return createDomain(c, offset);
    case "aggregate":
      return createAggregate(c, offset);
    case "operator":
      return { kind: "createOperator", offset, name: operatorObjectName(c), definition: definitionItems(c) };
    case "cast":
      return createCast(c, offset);
    case "extension":
      return createExtension(c, offset);
    case "tablespace":
      return createTablespace(c, offset);
    default:
      throw c.syntaxError("syntax error", word);
  }
}
