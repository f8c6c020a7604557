import { existsIn, type Product, type RealProduct } from "../../types/env.ts";
import { once, oncePerKey } from "../../types/lazy.ts";
import { SETTING_TABLE } from "../data/settings.ts";

/** What `pg_settings` says of a setting. */
export interface SettingDefinition {
  /** In the real server's letter case. */
  readonly name: string;
  /** bool, enum, integer, int64, real or string. */
  readonly type: string;
  /** Who may change it: user, superuser, backend, sighup, postmaster or internal. */
  readonly context: string;
  /** In `unit`s. */
  readonly bootValue: string;
  readonly unit: string;
  readonly minimum: string;
  readonly maximum: string;
  readonly choices: readonly string[];
}

/** Settings that openGauss lacks or defines otherwise, in the format of `SETTING_TABLE`. */
const PRODUCT_SETTINGS: readonly (readonly [products: readonly RealProduct[], line: string])[] = [
  [["gaussdb"], "a_format_version|string|user"],
  [["gaussdb"], "a_format_dev_version|string|user"],
  [["gaussdb"], "b_format_version|string|user"],
  [["gaussdb"], "b_format_dev_version|string|user"],
  [["gaussdb"], "nls_date_format|string|user|DD-MON-RR"],
  [["gaussdb"], "nls_date_language|string|user|AMERICAN"],
  [["gaussdb"], "nls_timestamp_tz_format|string|user|DD-Mon-YYYY HH:MI:SS.FF AM"],
  [["gaussdb", "dws"], "enable_fast_query_shipping|bool|user|on"],
  [["gaussdb", "dws"], "enable_stream_operator|bool|user|on"],
  [["gaussdb", "dws"], "enable_light_proxy|bool|superuser|on"],
  [["dws"], "default_storage_nodegroup|string|user|installation"],
  [["dws"], "default_distribution_mode|enum|user|roundrobin||||roundrobin,hash"],
  // Netezza's, so it exists only where every product does.
  [[], "ansi_substring|bool|user|on"],
  // Off, queries run by the plainest plan, to check the planner against.
  [["opengauss", "gaussdb", "dws"], "gausslet.optimize|bool|user|on"],
  // How often a part of a plan or a loop runs as closures before it becomes generated code.
  [["opengauss", "gaussdb", "dws"], "gausslet.generate_after|integer|user|8000||0|2147483647"],
];

function lineName(line: string): string {
  return line.slice(0, line.indexOf("|")).toLowerCase();
}

const lines = once(() => {
  const all = [...SETTING_TABLE.trim().split("\n"), ...PRODUCT_SETTINGS.map(([, line]) => line)];
  return new Map(all.map((line) => [lineName(line), line]));
});

const productsOf = once(() => new Map(PRODUCT_SETTINGS.map(([products, line]) => [lineName(line), products])));

/** The definition of the setting named `key`, in lower case, whichever product has it. */
export const anySettingDefinition: (key: string) => SettingDefinition | undefined = oncePerKey((key) => {
  const line = lines().get(key);
  if (line === undefined) return undefined;
  const [name, type, context, bootValue = "", unit = "", minimum = "", maximum = "", choices] = line.split("|");
  return { name, type, context, bootValue, unit, minimum, maximum, choices: choices?.split(",") ?? [] };
});

export function settingDefinition(key: string, product: Product): SettingDefinition | undefined {
  const products = productsOf().get(key);
  return products === undefined || existsIn(products, product) ? anySettingDefinition(key) : undefined;
}

/** Settings that SHOW ALL and `pg_settings` leave out. */
const UNLISTED: readonly string[] = [
  "role",
  "session_authorization",
  "is_sysadmin",
  "seed",
  "gausslet.optimize",
  "gausslet.generate_after",
];

export function listedSettings(product: Product): SettingDefinition[] {
  const keys = [...lines().keys()].filter((key) => !UNLISTED.includes(key)).sort();
  return keys.flatMap((key) => settingDefinition(key, product) ?? []);
}

/** The settings whose values a client is told of, at login and on each change. */
export const REPORTED_SETTINGS: readonly string[] = [
  "application_name",
  "b_format_behavior_compat_options",
  "behavior_compat_options",
  "cgroup_name",
  "character_set_connection",
  "client_encoding",
  "collation_connection",
  "connection_info",
  "DateStyle",
  "disable_keyword_options",
  "enable_record_nettime",
  "integer_datetimes",
  "IntervalStyle",
  "is_sysadmin",
  "memory_detail_tracking",
  "plsql_compile_check_options",
  "query_band",
  "server_encoding",
  "server_version",
  "session_authorization",
  "session_respool",
  "standard_conforming_strings",
  "TimeZone",
  "uppercase_attribute_name",
];
