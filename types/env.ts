import type { Encoding } from "./encoding.ts";
import type { Notice } from "./error.ts";
import type { Int } from "./int.ts";
import type { SqlType } from "./sql-type.ts";

/** A database's `DBCOMPATIBILITY`. */
export type Mode = "A" | "B" | "C" | "PG";

export type RealProduct = "opengauss" | "gaussdb" | "dws";

/** What the server stands in for. */
export type Product = RealProduct | "all";

/** Whether something that `products` have exists on a server that stands in for `product`. */
export function existsIn(products: readonly RealProduct[], product: Product): boolean {
  return product === "all" || products.includes(product);
}

const DWS_MODES: Readonly<Record<string, Mode | undefined>> = { ORA: "A", MYSQL: "B", TD: "C" };

/** The mode that a `DBCOMPATIBILITY` value stands for, in any letter case. */
export function modeNamed(spelling: string, product: Product): Mode | undefined {
  const name = spelling.toUpperCase();
  if (name === "A" || name === "B" || name === "C" || name === "PG") return name;
  return product === "opengauss" ? undefined : DWS_MODES[name];
}

/** What reading and writing a value may depend on. */
export interface TypeEnv {
  readonly mode: Mode;
  readonly product: Product;
  /** The database's encoding. */
  readonly encoding: Encoding;
  /** When the transaction began, as a timestamptz. */
  readonly transactionTime: Int;
  /** A setting's current value as SHOW prints it. `name` is in lower case. */
  setting(name: string): string;
  /** Whether a setting that is a comma-separated list, such as `behavior_compat_options`, holds `option`. */
  hasOption(setting: string, option: string): boolean;
  /** Throws unless the memory budget has room for this many more bytes. Call it before a large allocation. */
  reserveMemory(bytes: number): void;
  /** `derive(this)`, remembered until a setting changes. `derive` must be a module-level function. */
  derived<T>(derive: (env: TypeEnv) => T): T;
  notice(notice: Notice): void;
  /** The type as it is defined now: users' types can be altered. */
  typeByOid(oid: number): SqlType | undefined;
  /** How values of the `reg*` types and `aclitem` name objects of the catalog. */
  readonly objectNames: ObjectNames;
}

export type NamedObjectClass =
  "relation" | "type" | "routine" | "signature" | "operator" | "operatorSignature" | "role";

export interface ObjectNames {
  /** Throws when `text` names no such object. */
  oidOf(objectClass: NamedObjectClass, text: string): number;
  nameOf(objectClass: NamedObjectClass, oid: number): string | undefined;
}

export function hasCompatOption(env: TypeEnv, option: string): boolean {
  return env.hasOption("behavior_compat_options", option);
}

/** Mode A has no empty string, unless `accept_empty_str` gives it one. */
export function emptyIsNull(env: TypeEnv): boolean {
  return env.mode === "A" && !hasCompatOption(env, "accept_empty_str");
}

/** DWS's MySQL mode follows MySQL further than openGauss's mode B. `unless` is the option that takes a rule back. */
export function followsMySql(env: TypeEnv, unless?: string): boolean {
  if (env.mode !== "B" || env.product !== "dws") return false;
  return unless === undefined || !hasCompatOption(env, unless);
}
