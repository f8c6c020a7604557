import type { Database, Role } from "../../catalog/objects/index.ts";
import { changeableSetting, checkSetting, unknownSetting } from "../../catalog/settings/change.ts";
import { settingDefinition } from "../../catalog/settings/definitions.ts";
import { Settings, type SettingValues } from "../../catalog/settings/settings.ts";
import type { TypeEnv } from "../../types/env.ts";
import { type Notice, SqlError, SqlState } from "../../types/error.ts";
import type { Session } from "./session.ts";
import { isTransactionMode } from "./transaction-block.ts";

// The roles are kept among the settings so that they roll back with them. No client can spell these keys.
const CURRENT_ROLE = "current role";
const SESSION_ROLE = "session role";
const KEPT_BY_RESET_ALL: readonly string[] = [CURRENT_ROLE, SESSION_ROLE, "role", "session_authorization"];

function loginValues(role: Role, database: Database): SettingValues {
  return new Map<string, string>()
    .set(CURRENT_ROLE, String(role.oid))
    .set(SESSION_ROLE, String(role.oid))
    .set("session_authorization", role.name)
    .set("is_sysadmin", role.attributes.has("superuser") ? "on" : "off")
    .set("sql_compatibility", database.compatibility)
    .set("server_encoding", database.encoding)
    .set("client_encoding", database.encoding)
    .set("character_set_connection", database.encoding)
    .set("lc_collate", database.collate)
    .set("lc_ctype", database.ctype);
}

/** Lowest first. INFO is always sent. */
const NOTICE_LEVELS: readonly string[] = ["debug", "log", "notice", "warning"];

function leastNoticeLevel(env: TypeEnv): number {
  const level = NOTICE_LEVELS.findIndex((name) => env.setting("client_min_messages").startsWith(name));
  return level < 0 ? NOTICE_LEVELS.length : level;
}

function newOptionLists(): Map<string, ReadonlySet<string>> {
  return new Map();
}

export function readRoles(env: TypeEnv): { readonly current: number; readonly session: number } {
  return { current: Number(env.setting(CURRENT_ROLE)), session: Number(env.setting(SESSION_ROLE)) };
}

/** A session's settings as statements read and change them, with what is derived from them. */
export class SessionSettings {
  readonly values: Settings;
  private derivedFrom: SettingValues | undefined;
  /** Each function, followed by what it gave. There are few, and a search is quicker than a `Map`. */
  private derivedValues: unknown[] = [];

  constructor(
    private readonly session: Session,
    role: Role,
    database: Database,
  ) {
    this.values = new Settings(session.engine.settings, loginValues(role, database));
  }

  get(key: string): string | undefined {
    return isTransactionMode(key) ? this.session.block.mode(key) : this.values.get(key);
  }

  derived<T>(derive: (env: TypeEnv) => T): T {
    if (this.derivedFrom !== this.values.current) {
      this.derivedFrom = this.values.current;
      this.derivedValues = [];
    }
    const known = this.derivedValues;
    for (let at = 0; at < known.length; at += 2) if (known[at] === derive) return known[at + 1] as T;
    const value = derive(this.session);
    known.push(derive, value);
    return value;
  }

  /** Whether a setting that is a list has an option. */
  hasOption(setting: string, option: string): boolean {
    const lists = this.derived(newOptionLists);
    let options = lists.get(setting);
    if (options === undefined) {
      options = new Set(this.session.setting(setting).toLowerCase().split(/, */));
      lists.set(setting, options);
    }
    return options.has(option) || options.has("all");
  }

  /** Whether `client_min_messages` lets a notice through. */
  letsThrough({ severity }: Notice): boolean {
    const level = NOTICE_LEVELS.indexOf(severity?.toLowerCase() ?? "info");
    return level < 0 || level >= this.derived(leastNoticeLevel);
  }

  show(name: string): string {
    const key = name.toLowerCase();
    const exists = key.includes(".") || settingDefinition(key, this.session.product) !== undefined;
    const value = exists ? this.get(key) : undefined;
    if (value === undefined) throw unknownSetting(name);
    return value;
  }

  resetValue(key: string): string {
    return this.values.resetValue(isTransactionMode(key) ? `default_${key}` : key);
  }

  /** As SET, or as RESET when `text` is absent. */
  change(name: string, text: string | undefined, local: boolean): void {
    const { session } = this;
    const key = name.toLowerCase();
    if (key === "sql_compatibility") {
      const message = `parameter "${key}" cannot be changed. Compatibility can only be specified when creating database`;
      session.notice({ severity: "WARNING", message });
    } else if (session.routineSchema !== undefined && (key === "search_path" || key === "current_schema")) {
      return; // A routine keeps to its own schema.
    } else if (key === "role" || key === "session_authorization") {
      this.keepRole(key, text, local);
    } else if (text === undefined) {
      changeableSetting(name, session);
      this.assign(key, this.resetValue(key), local);
    } else {
      this.assign(key, checkSetting(name, text, session), local);
    }
  }

  /** `value` is in canonical form. */
  assign(key: string, value: string, local: boolean): void {
    const { session, values } = this;
    if (isTransactionMode(key)) session.block.setMode(key, value);
    else if (key === "seed") session.seedRandom(Number(value));
    else if (key === "search_path" || key === "current_schema") {
      values.set("search_path", value, local);
      values.set("current_schema", value, local);
    } else {
      // A user's own setting goes on existing, empty, when the change is undone.
      if (values.get(key) === undefined) values.declare(key);
      values.set(key, value, local);
    }
  }

  resetAll(): void {
    this.values.resetAllBut(KEPT_BY_RESET_ALL);
  }

  /** `undefined` goes back to the session's role. */
  setRole(role: Role | undefined, local: boolean): void {
    this.values.set("role", role?.name ?? "none", local);
    this.values.set(CURRENT_ROLE, String(role?.oid ?? this.session.sessionRole), local);
  }

  /** `undefined` goes back to the role that logged in. */
  setSessionRole(role: Role | undefined, local: boolean): void {
    this.values.set("session_authorization", role?.name ?? this.values.resetValue("session_authorization"), local);
    this.values.set(SESSION_ROLE, String(role?.oid ?? this.session.loginRole), local);
    this.setRole(undefined, local);
  }

  /** Only SET ROLE and SET SESSION AUTHORIZATION, which take a password, lead to another role. */
  private keepRole(key: string, name: string | undefined, local: boolean): void {
    const { session } = this;
    const own = session.sharedCatalog.find("role", key === "role" ? session.sessionRole : session.loginRole);
    const resets = name === undefined || (key === "role" && name === "none");
    if (!resets && name !== own?.name) throw roleChangeDenied(key, name);
    if (key === "role") this.setRole(resets ? undefined : own, local);
    else this.setSessionRole(undefined, local);
  }
}

export function roleChangeDenied(setting: string, role: string): SqlError {
  const target = setting === "role" ? `role "${role}"` : "session authorization";
  return new SqlError(SqlState.insufficientPrivilege, `permission denied to set ${target}`);
}
