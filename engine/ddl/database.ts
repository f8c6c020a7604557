import { initialCatalog } from "../../catalog/initial.ts";
import { requireRole } from "../../catalog/lookup.ts";
import type { Database } from "../../catalog/objects/index.ts";
import { hasAttribute, isAdministrator } from "../../catalog/privileges.ts";
import type { AlterDatabase, CreateDatabase, Option } from "../../sql/ast/index.ts";
import { type Mode, modeNamed } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { denied, invalidSyntax, invalidValue, undefinedObject, wrongKind } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import { encodingById, findEncoding, isServerEncoding } from "../../types/text/encodings.ts";
import type { SessionContext } from "../context.ts";
import { type DatabaseImage, emptyImage } from "../transaction/database.ts";
import { forget, save } from "./edit.ts";
import { failUnless, repeated } from "./errors.ts";
import { requirePlainName } from "./naming.ts";
import { requireMembership } from "./role/membership.ts";
import { changedDefaults } from "./setting-defaults.ts";
import { requireTablespace } from "./tablespace.ts";
import { requireRight } from "./target.ts";

const LOCALES = /^(C|POSIX|(C|en_US|zh_CN)\.utf-?8)$/i;

/** A client that has just left may not have been noticed yet, so the real server waits a little too. */
const LEAVING = { tries: 50, milliseconds: 20 };

export function missingDatabase(name: string): SqlError {
  return new SqlError(SqlState.undefinedDatabase, `database "${name}" does not exist`);
}

export function duplicateDatabase(name: string): SqlError {
  return new SqlError(SqlState.duplicateDatabase, `database "${name}" already exists`);
}

export function requireDatabase(name: string, context: SessionContext): Database {
  const database = context.sharedCatalog.named("database", name);
  if (database === undefined) throw missingDatabase(name);
  return database;
}

export function* requireUnused(database: Database, context: SessionContext): Task<void> {
  const { connection, store } = context.transaction;
  const others = (): number =>
    [...store.database(database.oid).connections].filter((each) => each !== connection).length;
  for (let tries = 0; tries < LEAVING.tries && others() > 0; tries++) yield* context.sleep(LEAVING.milliseconds);
  const count = others();
  if (count === 0) return;
  throw new SqlError(SqlState.objectInUse, `database "${database.name}" is being accessed by other users`, {
    detail: `There ${count === 1 ? "is 1 other session" : `are ${count} other sessions`} using the database.`,
  });
}

function optionValues(options: readonly Option[]): ReadonlyMap<string, string | undefined> {
  if (repeated(options.map(({ name }) => name)) !== undefined) throw invalidSyntax("conflicting or redundant options");
  return new Map(options.map(({ name, value }) => [name, value]));
}

function modeOf(compatibility: string, context: SessionContext): Mode {
  const mode = modeNamed(compatibility, context.product);
  if (mode === undefined) throw invalidValue(`Compatibility args ${compatibility} is invalid\n`);
  return mode;
}

function encodingName(written: string): string {
  const encoding = /^\d+$/.test(written) ? encodingById(Number(written)) : findEncoding(written);
  if (encoding !== undefined && isServerEncoding(encoding)) return encoding.name;
  throw undefinedObject(`${written} is not a valid encoding name`);
}

function checkLocale(locale: string, setting: string, encoding: string): void {
  if (!LOCALES.test(locale)) throw wrongKind(`invalid locale name: "${locale}"`);
  if (!locale.includes(".") || encoding === "UTF8" || encoding === "SQL_ASCII") return;
  throw invalidValue(`encoding "${encoding}" does not match locale "${locale}"`, {
    detail: `The chosen ${setting} setting requires encoding "UTF8".`,
  });
}

export function connectionLimit(limit: number): number {
  if (limit < -1) throw invalidValue(`invalid connection limit: ${limit}`);
  return limit;
}

/** openGauss copies only template0. Any other template is ours, for tests that want a fresh copy of their data. */
function templateImage(template: Database, context: SessionContext): DatabaseImage {
  if (template.name === "template0") return emptyImage(initialCatalog(context.product));
  if (!template.isTemplate) requireRight(template, "alter", context);
  return context.transaction.store.database(template.oid).image();
}

function findTemplate(name: string, context: SessionContext): Database {
  const isControl = name !== "template1" && isAdministrator(context);
  if (name !== "template0" && context.product !== "all" && !isControl) {
    throw invalidValue(`${name} is not supported for using here, just support template0`);
  }
  const template = context.sharedCatalog.named("database", name);
  if (template !== undefined) return template;
  throw new SqlError(SqlState.undefinedDatabase, `template database "${name}" does not exist`);
}

export function* createDatabase(statement: CreateDatabase, context: SessionContext): Task<string> {
  const { name } = statement;
  const { transaction } = context;
  requirePlainName(name);
  context.requireOutsideBlock("CREATE DATABASE");
  const options = optionValues(statement.options);
  const template = findTemplate(options.get("template") ?? "template0", context);
  const compatibility = options.get("dbcompatibility") ?? template.compatibility;
  const ownerName = options.get("owner");
  const encoding = encodingName(options.get("encoding") ?? template.encoding);
  const definition = {
    mode: modeOf(compatibility, context),
    compatibility: compatibility.toUpperCase(),
    encoding,
    collate: options.get("lc_collate") ?? template.collate,
    ctype: options.get("lc_ctype") ?? (encoding === template.encoding ? template.ctype : template.collate),
    connectionLimit: connectionLimit(Number(options.get("connection_limit") ?? -1)),
    owner: ownerName === undefined ? context.currentRole : requireRole(context, ownerName).oid,
  };
  if (!isAdministrator(context) && !hasAttribute(context, "createdb"))
    throw denied("permission denied to create database");
  requireMembership(definition.owner, context);
  checkLocale(definition.ctype, "LC_CTYPE", definition.encoding);
  checkLocale(definition.collate, "LC_COLLATE", definition.encoding);
  requireTablespace(options.get("tablespace"), context);
  if (
    template.name !== "template0" &&
    (definition.encoding !== template.encoding || definition.collate !== template.collate)
  ) {
    throw invalidValue(
      `new encoding or collation is incompatible with that of the template database "${template.name}"`,
    );
  }
  yield* transaction.lockSharedObject(`database ${name}`);
  if (context.sharedCatalog.named("database", name) !== undefined) {
    failUnless(statement.ifNotExists, duplicateDatabase(name), context);
    return "CREATE DATABASE";
  }
  const oid = transaction.newOid();
  transaction.store.createDatabase(oid, templateImage(template, context));
  transaction.onEnd((committed) => committed || transaction.store.dropDatabase(oid));
  const state = { isTemplate: false, allowConnections: true, settings: new Map() };
  save({ kind: "database", oid, name, namespace: 0, ...definition, ...state }, context);
  return "CREATE DATABASE";
}

export function* alterDatabase(statement: AlterDatabase, context: SessionContext): Task<string> {
  yield* context.transaction.lockSharedObject(`database ${statement.name}`);
  const database = requireDatabase(statement.name, context);
  requireRight(database, "alter", context);
  const options = optionValues(statement.options);
  requireTablespace(options.get("tablespace"), context);
  const limit = connectionLimit(Number(options.get("connection_limit") ?? database.connectionLimit));
  const settings = statement.setting
    ? changedDefaults(database.settings, statement.setting, context)
    : database.settings;
  save({ ...database, connectionLimit: limit, settings }, context);
  return "ALTER DATABASE";
}

export function* dropDatabase(name: string, ifExists: boolean, context: SessionContext): Task<void> {
  const { transaction } = context;
  context.requireOutsideBlock("DROP DATABASE");
  yield* transaction.lockSharedObject(`database ${name}`);
  const database = context.sharedCatalog.named("database", name);
  if (database === undefined) return failUnless(ifExists, missingDatabase(name), context);
  requireRight(database, "drop", context);
  if (database.isTemplate) throw wrongKind("cannot drop a template database");
  if (name === "postgres") throw wrongKind("cannot drop the default database");
  if (database.oid === context.session.databaseOid) {
    throw new SqlError(SqlState.objectInUse, "cannot drop the currently open database");
  }
  yield* requireUnused(database, context);
  forget(database, context);
  transaction.onEnd((committed) => committed && transaction.store.dropDatabase(database.oid));
}
