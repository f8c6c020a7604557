import type { Mode } from "../../types/env.ts";
import type { Int } from "../../types/int.ts";
import type { ObjectBase } from "./common.ts";

export const ROLE_ATTRIBUTES = [
  "superuser",
  "sysadmin",
  "createdb",
  "createrole",
  "inherit",
  "login",
  "replication",
  "auditadmin",
  "monadmin",
  "opradmin",
  "poladmin",
  "useft",
  "vcadmin",
  "persistence",
  "independent",
] as const;

export type RoleAttribute = (typeof ROLE_ATTRIBUTES)[number];

export interface Membership {
  readonly role: number;
  readonly grantor: number;
  readonly admin: boolean;
}

/** Settings by name in lower case. */
export type SettingDefaults = ReadonlyMap<string, string>;

export interface Role extends ObjectBase {
  readonly kind: "role";
  readonly attributes: ReadonlySet<RoleAttribute>;
  /** In the clear, since each login method derives its own proof from it. Never shown or logged. */
  readonly password?: string;
  readonly passwordExpired?: boolean;
  readonly locked?: boolean;
  /** -1 for none. */
  readonly connectionLimit: number;
  /** Both timestamptz. */
  readonly validBegin?: Int;
  readonly validUntil?: Int;
  readonly memberOf: readonly Membership[];
  /** From ALTER ROLE … SET, by the OID of the database; 0 stands for all. */
  readonly settings: ReadonlyMap<number, SettingDefaults>;
}

export interface Database extends ObjectBase {
  readonly kind: "database";
  readonly mode: Mode;
  /** `datcompatibility`: the mode as it was spelled. */
  readonly compatibility: string;
  /** The encoding's canonical name. */
  readonly encoding: string;
  readonly collate: string;
  readonly ctype: string;
  readonly isTemplate: boolean;
  readonly allowConnections: boolean;
  /** -1 for none. */
  readonly connectionLimit: number;
  readonly settings: SettingDefaults;
}

export const DEFAULT_TABLESPACE_OID = 1663;
export const GLOBAL_TABLESPACE_OID = 1664;

/** Only a name: nothing is stored anywhere. */
export interface Tablespace extends ObjectBase {
  readonly kind: "tablespace";
  readonly location: string;
}
