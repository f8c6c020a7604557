import { notBuilt } from "../../types/error.ts";
import type { AlterObject, ObjectKind, ObjectName, Statement } from "../ast/index.ts";
import { alterRelation } from "./alter-table.ts";
import { optionalDefiner } from "./create.ts";
import { characterProperty } from "./create-table.ts";
import type { Cursor } from "./cursor.ts";
import { databaseOptions } from "./database.ts";
import { relationName } from "./from.ts";
import { alterDefaultPrivileges } from "./grant.ts";
import { identifier, ifExists } from "./names.ts";
import { objectKind, objectName, refuseUnbuiltKind } from "./objects.ts";
import { notYetSupported } from "./refusals.ts";
import { alterPolicy, roleOptions } from "./role.ts";
import { routineOptions } from "./routine-header.ts";
import { sequenceOptions } from "./sequence.ts";
import { optionalSettingClause, scopedSet, settingAssignment } from "./settings.ts";
import { typeChange } from "./user-type.ts";
import { createView } from "./view.ts";

/** Every statement that starts with ALTER. */
export function alter(c: Cursor): Statement {
  const { offset } = c.advance();
  if (c.acceptPhrase("session", "set")) return scopedSet(c, offset, undefined);
  if (c.acceptPhrase("default", "privileges")) return alterDefaultPrivileges(c, offset);
  if (c.accept("system")) {
    if (c.at("kill")) throw notBuilt("ALTER SYSTEM KILL SESSION", offset);
    return { kind: "alterSystem", offset, setting: settingAssignment(c, c.expect("set").offset, false) };
  }
  if (atViewDefinition(c)) {
    return { ...createView(c, { offset, orReplace: true, definer: optionalDefiner(c) }, false), isAlter: true };
  }
  refuseUnbuiltKind(c, "ALTER");
  const large = c.at("large");
  const kind = objectKind(c);
  switch (kind) {
    case "table":
    case "index":
    case "view":
    case "materializedView":
    case "sequence": {
      const head = { offset, ifExists: ifExists(c), name: relationName(c) };
      if (kind === "sequence" && c.at("rename")) throw notYetSupported("RENAME SEQUENCE");
      if (kind !== "sequence" || c.atAny("owner", "set")) return alterRelation(c, { ...head, relationKind: kind });
      return c.atStatementEnd() ? c.fail() : { kind: "alterSequence", ...head, large, options: sequenceOptions(c) };
    }
    case "domain":
    case "collation":
      throw notYetSupported(kind.toUpperCase());
    default: {
      const mayBeMissing = kind === "role" && ifExists(c);
      const object = objectName(c, kind);
      if (kind === "role" && !c.at("rename")) return alterRole(c, offset, object.name, mayBeMissing);
      return commonChange(c, offset, kind, object) ?? ownChange(c, offset, kind, object);
    }
  }
}

/** Mode B's ALTER … VIEW name [(columns)] AS query. */
function atViewDefinition(c: Cursor): boolean {
  if (!c.at("view")) return c.atAny("definer", "sql");
  return c.isModeB && ["as", "("].includes(c.peek(c.peek(2).key === "." ? 4 : 2).key);
}

/** RENAME TO, OWNER TO or SET SCHEMA. */
function commonChange(c: Cursor, offset: number, kind: ObjectKind, object: ObjectName): AlterObject | undefined {
  let change: AlterObject["change"];
  if (c.acceptPair("rename", "to")) change = "rename";
  else if (c.acceptPhrase("owner", "to")) change = "setOwner";
  else if (c.peek(2).type !== "string" && c.acceptPair("set", "schema")) change = "setSchema";
  else return undefined;
  return { kind: "alterObject", offset, objectKind: kind, object, change, to: identifier(c) };
}

function ownChange(c: Cursor, offset: number, kind: ObjectKind, object: ObjectName): Statement {
  if (c.atStatementEnd()) c.fail();
  if ((kind === "function" || kind === "procedure" || kind === "package") && c.accept("compile")) {
    if (kind === "package") c.acceptAny("package", "body", "specification");
    return { kind: "compile", offset, objectKind: kind, object };
  }
  switch (kind) {
    case "function":
    case "procedure": {
      const options = routineOptions(c, {});
      c.accept("restrict");
      return { kind: "alterRoutine", offset, routineKind: kind, routine: object, options };
    }
    case "type":
      return { kind: "alterType", offset, name: object, changes: c.list(typeChange) };
    case "database": {
      if (c.atAny("enable", "disable")) throw notBuilt("ALTER DATABASE … PRIVATE OBJECT", c.offset);
      if (c.atPair("set", "tablespace")) c.advance();
      const setting = optionalSettingClause(c);
      return { kind: "alterDatabase", offset, name: object.name, setting, options: setting ? [] : databaseOptions(c) };
    }
    case "policy":
      return alterPolicy(c, offset, object);
    case "schema": {
      const properties = {};
      if (!characterProperty(c, properties)) throw notBuilt("ledger schemas", c.offset);
      characterProperty(c, properties);
      return { kind: "alterSchema", offset, name: object.name, ...properties };
    }
    case "tablespace":
    case "extension":
      throw notBuilt(`this form of ALTER ${kind.toUpperCase()}`, c.offset);
    default:
      return c.fail();
  }
}

function alterRole(c: Cursor, offset: number, name: string, mayBeMissing: boolean): Statement {
  // ALTER GROUP g {ADD | DROP} USER …
  const membership = c.acceptAny("add", "drop");
  if (membership) {
    c.expect("user");
    const kind = membership === "add" ? "grantRole" : "revokeRole";
    return { kind, offset, roles: [name], grantees: c.list(identifier), adminOption: false };
  }
  const database = c.acceptPhrase("in", "database") ? identifier(c) : undefined;
  const setting = optionalSettingClause(c);
  if (setting) return { kind: "alterRoleSetting", offset, name, database, setting };
  return database === undefined
    ? { kind: "alterRole", offset, name, ifExists: mayBeMissing, options: roleOptions(c, "alter") }
    : c.fail();
}
