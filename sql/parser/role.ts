import type { AlterPolicy, CreatePolicy, ObjectName, RoleOptions } from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import { identifier, isPlainName, nameOrString, qualifiedName, signedInteger, stringConstant } from "./names.ts";
import { storedExpression } from "./nodes.ts";
import { invalid } from "./refusals.ts";

const ATTRIBUTES = [
  "superuser",
  "sysadmin",
  "monadmin",
  "opradmin",
  "poladmin",
  "auditadmin",
  "createdb",
  "createrole",
  "createuser",
  "useft",
  "inherit",
  "login",
  "replication",
  "independent",
  "vcadmin",
  "persistence",
];

/** [WITH] option… */
export function roleOptions(c: Cursor, verb: "create" | "alter"): RoleOptions {
  c.accept("with");
  const attributes = new Map<string, boolean>();
  const options: Draft<RoleOptions> = { attributes };
  while (!c.atStatementEnd()) {
    const { offset, value: word } = c.token;
    if (verb === "create" && c.at("account")) c.fail();
    if (isPlainName(c.token) || c.at("inherit")) {
      const name = word.replace(/^no/, "");
      if (!ATTRIBUTES.includes(name)) throw invalid(`unrecognized role option "${word}"`, offset);
      if (attributes.has(name)) throw invalid("conflicting or redundant options", offset);
      attributes.set(name, c.advance().value === name);
    } else Object.assign(options, roleOption(c));
  }
  return options;
}

function roleOption(c: Cursor): Partial<RoleOptions> {
  c.acceptAny("encrypted", "unencrypted");
  if (c.accept("password") || c.acceptPhrase("identified", "by")) return password(c);
  if (c.acceptPhrase("connection", "limit")) return { connectionLimit: signedInteger(c) };
  if (c.acceptPair("valid", "begin")) return { validBegin: stringConstant(c) };
  if (c.acceptPhrase("valid", "until")) return { validUntil: stringConstant(c) };
  if (c.accept("account")) return { locked: c.expectAny("lock", "unlock") === "lock" };
  if (c.acceptPair("in", "group") || c.acceptPhrase("in", "role")) return { inRoles: c.list(identifier) };
  if (c.acceptPair("user", "group")) stringConstant(c);
  else if (c.acceptAny("role", "user")) return { members: c.list(identifier) };
  else if (c.accept("admin")) return { admins: c.list(identifier) };
  // The remaining options govern resources, and have no visible effect.
  else if (c.accept("sysid")) signedInteger(c);
  else if (c.acceptPhrase("default", "tablespace") || c.acceptPhrase("resource", "pool")) nameOrString(c);
  else if (c.accept("profile")) c.advance();
  else if (!c.accept("pguser")) {
    c.expectAny("perm", "temp", "spill");
    c.expect("space");
    stringConstant(c);
  }
  return {};
}

function password(c: Cursor): Partial<RoleOptions> {
  if (c.accept("disable")) return { password: null };
  if (c.accept("expired")) return { passwordExpired: true };
  return {
    password: secret(c),
    oldPassword: c.accept("replace") ? secret(c) : undefined,
    passwordExpired: c.accept("expired"),
  };
}

function secret(c: Cursor): string {
  if (c.token.type === "word") throw invalid("Password must be quoted", c.offset);
  return nameOrString(c);
}

/** PUBLIC arrives as "public". */
export function grantees(c: Cursor): string[] {
  return c.list(() => {
    c.accept("group");
    return c.acceptAny("current_user", "session_user") ?? identifier(c);
  });
}

/** name ON table [AS {PERMISSIVE | RESTRICTIVE}] [FOR command] [TO roles] USING (condition) */
export function createPolicy(c: Cursor, offset: number): CreatePolicy {
  const name = identifier(c);
  c.expect("on");
  const table = qualifiedName(c);
  const permissive = !c.accept("as") || c.expectAny("permissive", "restrictive") === "permissive";
  const command = c.accept("for") ? c.expectAny("all", "select", "update", "delete") : "all";
  const roles = c.accept("to") ? grantees(c) : ["public"];
  c.expect("using");
  return {
    kind: "createPolicy",
    offset,
    name,
    table,
    permissive,
    command,
    roles,
    using: c.parenthesized(storedExpression),
  };
}

/** What follows ALTER POLICY name ON table: [TO roles] [USING (condition)] */
export function alterPolicy(c: Cursor, offset: number, { name, table = c.fail() }: ObjectName): AlterPolicy {
  const roles = c.accept("to") ? grantees(c) : undefined;
  const using = c.accept("using") ? c.parenthesized(storedExpression) : undefined;
  return { kind: "alterPolicy", offset, name, table, roles, using };
}
