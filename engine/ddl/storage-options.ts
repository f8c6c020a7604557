import type { Index, Relation, StorageOptions, Table } from "../../catalog/objects/index.ts";
import { isColumnStore } from "../../catalog/objects/index.ts";
import { parseSwitch } from "../../catalog/settings/values.ts";
import type { Option } from "../../sql/ast/index.ts";
import type { Product, TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { invalidValue, unsupported, unsupportedFeature } from "../../types/refusals.ts";
import { repeated } from "./errors.ts";

interface Words {
  readonly pattern: RegExp;
  /** The error for any other value. */
  readonly message: string;
  readonly detail: string;
}

/** A range is of integers, unless a third entry says otherwise. */
type Domain = "boolean" | "text" | Words | readonly [low: number, high: number, fractional?: true];
type Domains = Readonly<Record<string, Domain>>;

const INT_MAX = 2_147_483_647;

const STORAGE_TYPE: Words = {
  pattern: /^(astore|ustore)$/i,
  message: 'Invalid string for "TABLE_ACCESS_METHOD" option.',
  detail: 'Valid strings are "ASTORE", "USTORE"',
};

const COMPRESSION: Domains = {
  compresstype: [0, 4],
  compress_level: [-31, 31],
  compress_chunk_size: [512, 4096],
  compress_prealloc_chunks: [0, 7],
  compress_byte_convert: "boolean",
  compress_diff_convert: "boolean",
};

const ROW_STORE: Domains = {
  ...COMPRESSION,
  fillfactor: [10, 100],
  init_td: [2, 128],
  parallel_workers: [1, 32],
  segment: "boolean",
  user_catalog_table: "boolean",
  hasuids: "boolean",
};

const COLUMN_STORE: Domains = {
  compresslevel: [0, 3],
  max_batchrow: [10_000, 60_000],
  partial_cluster_rows: [-1, INT_MAX],
  deltarow_threshold: [0, 9999],
};

const ANY_STORE: Domains = {
  orientation: "text",
  compression: "text",
  storage_type: STORAGE_TYPE,
  collate: [0, INT_MAX],
  oids: "boolean",
  on_commit_delete_rows: "boolean",
  autovacuum_enabled: "boolean",
  autovacuum_vacuum_threshold: [0, INT_MAX],
  autovacuum_analyze_threshold: [0, INT_MAX],
  autovacuum_vacuum_cost_delay: [0, 100],
  autovacuum_vacuum_cost_limit: [1, 10_000],
  autovacuum_vacuum_scale_factor: [0, 100, true],
  autovacuum_analyze_scale_factor: [0, 100, true],
  autovacuum_freeze_min_age: [0, Number.MAX_SAFE_INTEGER],
  autovacuum_freeze_max_age: [100_000, Number.MAX_SAFE_INTEGER],
  autovacuum_freeze_table_age: [0, Number.MAX_SAFE_INTEGER],
};

/** What the manuals of GaussDB and DWS add. */
const DISTRIBUTED: Domains = {
  colversion: "text",
  enable_delta: "boolean",
  enable_hstore: "boolean",
  enable_hstore_opt: "boolean",
  enable_disaster_cstore: "boolean",
  skip_fpi_hint: "boolean",
  hashbucket: "boolean",
  period: "text",
  ttl: "text",
  storage_policy: "text",
};

const INDEX: Domains = {
  ...COMPRESSION,
  fillfactor: [10, 100],
  fastupdate: "boolean",
  gin_pending_list_limit: [64, INT_MAX],
  buffering: {
    pattern: /^(on|off|auto)$/,
    message: 'invalid value for "buffering" option',
    detail: 'Valid values are "on", "off", and "auto".',
  },
  indexsplit: {
    pattern: /^(default|insertpt)$/i,
    message: 'Invalid string for  "INDEXSPLIT" option',
    detail: 'Valid string are "default", "insertpt".',
  },
  storage_type: STORAGE_TYPE,
  deduplication: "boolean",
};

const VIEW: Domains = {
  security_barrier: "boolean",
  check_option: {
    pattern: /^(local|cascaded)$/i,
    message: 'invalid value for "check_option" option',
    detail: 'Valid values are "local", and "cascaded".',
  },
  view_sql_security: {
    pattern: /^(definer|invoker)$/i,
    message: 'invalid value for "view_sql_security" option',
    detail: 'Valid values are "definer", and "invoker".',
  },
};

function checkValue(name: string, value: string, domain: Domain): void {
  if (domain === "text") return;
  if (domain === "boolean") {
    if (parseSwitch(value) === undefined) throw invalidValue(`invalid value for boolean option "${name}": ${value}`);
    return;
  }
  if ("pattern" in domain) {
    if (!domain.pattern.test(value)) throw invalidValue(domain.message, { detail: domain.detail });
    return;
  }
  const [low, high, fractional] = domain;
  const number = value.trim() === "" ? Number.NaN : Number(value);
  if (fractional ? Number.isNaN(number) : !Number.isInteger(number)) {
    throw invalidValue(`invalid value for ${fractional ? "floating point" : "integer"} option "${name}": ${value}`);
  }
  if (number >= low && number <= high) return;
  throw invalidValue(`value ${value} out of bounds for option "${name}"`, {
    detail: `Valid values are between "${low}" and "${high}".`,
  });
}

function read(options: readonly Option[], domains: Domains): Map<string, string> {
  const twice = repeated(options.map(({ name }) => name));
  if (twice !== undefined) throw invalidValue(`parameter "${twice}" specified more than once`);
  const values = new Map<string, string>();
  for (const { name, value = "true" } of options) {
    const plain = name.replace(/^toast\./, "");
    if (!Object.hasOwn(domains, plain)) throw invalidValue(`unrecognized parameter "${plain}"`);
    checkValue(plain, value, domains[plain]);
    if (plain === name && name !== "oids") values.set(name, value);
  }
  return values;
}

export function isUstore({ options }: Pick<Table, "options">): boolean {
  return options.get("storage_type")?.toLowerCase() === "ustore";
}

function checkTableOptions(options: StorageOptions): void {
  const isOneOf = (name: string, words: readonly string[]): boolean =>
    words.includes(options.get(name)?.toLowerCase() ?? words[0]);
  if (!isOneOf("orientation", ["row", "column"])) {
    throw new SqlError(SqlState.invalidOption, 'Invalid string for  "ORIENTATION" option', {
      detail: 'Valid string are "column", "row".',
    });
  }
  const byColumn = isColumnStore({ options });
  if (byColumn && isUstore({ options }))
    throw unsupported("There is a conflict caused by storage_type and orientation");
  if (!byColumn && !isOneOf("compression", ["no"]))
    throw unsupported("row-oriented table does not support compression");
  if (!isOneOf("compression", ["no", "yes", "low", "middle", "high"])) {
    throw invalidValue('Invalid string for  "COMPRESSION" option', {
      detail: 'Valid string are "no", "yes", "low", "middle", "high" for non-dfs table.',
    });
  }
  const foreign = Object.keys(byColumn ? ROW_STORE : COLUMN_STORE).find((name) => options.has(name));
  if (foreign !== undefined)
    throw unsupportedFeature(`Forbid to set option "${foreign}" for ${byColumn ? "column" : "row"} relation`);
}

const TABLE: Domains = { ...ANY_STORE, ...ROW_STORE, ...COLUMN_STORE };
const DISTRIBUTED_TABLE: Domains = { ...TABLE, ...DISTRIBUTED };

function readForTable(options: readonly Option[], product: Product): Map<string, string> {
  return read(options, product === "opengauss" ? TABLE : DISTRIBUTED_TABLE);
}

/** With the orientation and compression that the real server fills in. */
export function tableOptions(options: readonly Option[], env: TypeEnv): StorageOptions {
  const given = readForTable(options, env.product);
  const values = given.has("orientation") ? given : new Map([["orientation", "row"], ...given]);
  const byColumn = isColumnStore({ options: values });
  if (!values.has("compression")) values.set("compression", byColumn ? "low" : "no");
  if (!byColumn && !values.has("storage_type") && env.setting("enable_default_ustore_table") === "on")
    values.set("storage_type", "USTORE");
  checkTableOptions(values);
  return values;
}

export function indexOptions(options: readonly Option[]): StorageOptions {
  return read(options, INDEX);
}

export function viewOptions(options: readonly Option[]): StorageOptions {
  return read(options, VIEW);
}

const FIXED = ["orientation", "storage_type", "segment", "hasuids"];

/** ALTER … SET (…), or with `reset` RESET (…). */
export function changedOptions(
  relation: Relation | Index,
  options: readonly Option[],
  reset: boolean,
  env: TypeEnv,
): StorageOptions {
  if (options.some(({ name }) => name === "on_commit_delete_rows")) {
    throw new SqlError(
      SqlState.invalidPartitionOperation,
      "table cannot add or modify on commit parameter by ALTER TABLE command.",
    );
  }
  const fixed = options.find(({ name }) => FIXED.includes(name));
  if (fixed !== undefined) throw unsupportedFeature(`Option "${fixed.name}" doesn't allow ALTER`);
  const kept = [...relation.options].filter(([name]) => !options.some((option) => option.name === name));
  if (reset) return new Map(kept);
  if (relation.kind === "view") return new Map([...kept, ...viewOptions(options)]);
  if (relation.kind === "index") return new Map([...kept, ...indexOptions(options)]);
  const values = new Map([...kept, ...readForTable(options, env.product)]);
  checkTableOptions(values);
  return values;
}
