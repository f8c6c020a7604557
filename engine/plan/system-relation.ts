import type { SystemRelation } from "../../catalog/objects/index.ts";
import type { Column, Expr, RelationSource } from "../../catalog/tree/index.ts";
import { type ColumnSet, refersTo, slotsRead, unwrapped } from "./expressions.ts";
import type { ComputedScan, Plan } from "./nodes.ts";
import type { Planner } from "./planner.ts";
import { type Probe, probeOf } from "./probes.ts";
import { restrict } from "./restrict.ts";
import { filter } from "./steps.ts";

/** Every row of a full scan is computed anew, so a search for each row of a join's other side nearly always wins. */
const FULL_SCAN = { rows: 1000, cost: 1e6 } as const;
const SCHEMA_SCAN = { rows: 500, cost: 5e5 } as const;
const SEARCH = { rows: 4, cost: 4 } as const;

/** Casts among these types keep a name's text or an OID's number. */
const KEY_TYPES: ReadonlySet<string> = new Set([
  "name",
  "text",
  "varchar",
  "sql_identifier",
  "oid",
  "int4",
  "int8",
  "regclass",
  "regtype",
  "regproc",
]);

/** By operator: the patterns that match one name, which is their first group. */
const LITERAL_PATTERNS: ReadonlyMap<string | undefined, RegExp> = new Map([
  ["~~", /^((?:[^%_\\]|\\_)+)$/],
  ["~", /^\^\((\w+)\)\$$/],
]);

/** The column that an expression shows with its value unchanged. */
function columnShownBy(expr: Expr): Column | undefined {
  const plain = unwrapped(expr);
  if (plain.kind === "column") return plain.column;
  if (plain.kind !== "conversion" || plain.via.kind !== "cast" || !KEY_TYPES.has(plain.type.name)) return undefined;
  return plain.type.category === plain.operand.type.category ? columnShownBy(plain.operand) : undefined;
}

/** Clients ask for one name with `LIKE 'name'` or `~ '^(name)$'` as often as with `=`. */
function patternProbe(condition: Expr): Probe | undefined {
  if (condition.kind !== "call" || condition.args.length !== 2) return undefined;
  const [subject, pattern] = condition.args;
  if (pattern.kind !== "constant" || typeof pattern.value !== "string") return undefined;
  const name = LITERAL_PATTERNS.get(condition.operator?.name)?.exec(pattern.value)?.[1].replaceAll("\\", "");
  if (name === undefined) return undefined;
  return {
    condition,
    subject,
    collation: condition.collation,
    match: { kind: "value", value: { ...pattern, value: name } },
  };
}

function chooseKey(
  relation: SystemRelation,
  source: RelationSource,
  filters: readonly Expr[],
  planner: Planner,
): (NonNullable<ComputedScan["key"]> & { readonly broad: boolean }) | undefined {
  const own: ColumnSet = { has: (column) => source.columns.includes(column) };
  const probes = filters.flatMap((condition) => probeOf(condition, own) ?? patternProbe(condition) ?? []);
  for (const { number: column, broad } of relation.keyColumns()) {
    for (const { subject, match, collation } of probes) {
      if (match === undefined || match.kind === "null" || !KEY_TYPES.has(subject.type.name)) continue;
      // Only mode B has collations under which different texts are equal.
      if (collation !== undefined && planner.context.mode === "B") continue;
      // Reading a whole schema for each outer row would take quadratic time.
      if (broad && refersTo(match.value, planner.outer)) continue;
      if (columnShownBy(subject) === source.columns[column]) return { column, broad, ...match };
    }
  }
  return undefined;
}

export function planSystemRelation(
  relation: SystemRelation,
  source: RelationSource,
  filters: readonly Expr[],
  used: ColumnSet,
  planner: Planner,
): Plan {
  const { columns } = source;
  const slots = slotsRead(columns, used, filters);
  const scan = { kind: "computedScan", columns, relation, slots } as const;
  const key = planner.optimizes ? chooseKey(relation, source, filters, planner) : undefined;
  if (key === undefined) return restrict({ ...scan, ...FULL_SCAN }, filters, planner);
  if (key.broad) return restrict({ ...scan, key, ...SCHEMA_SCAN }, filters, planner);
  return filter({ ...scan, key, ...SEARCH }, filters);
}
