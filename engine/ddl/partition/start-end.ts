import type { PartitionScheme } from "../../../catalog/objects/index.ts";
import { boundComparison } from "../../../catalog/partitions.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { interval } from "../../../types/datetime/index.ts";
import { MAX_PARTITIONS } from "../../../types/limits.ts";
import { invalidTable, invalidValue, typeMismatch } from "../../../types/refusals.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Row } from "../../../types/value.ts";
import type { SessionContext } from "../../context.ts";
import { constantValue } from "../../partitions/values.ts";
import { analyzeBound, compileFormula } from "../../partitions/written.ts";
import { mixedBounds, type PartitionPlan, rangeValues } from "./bounds.ts";

const KEY_TYPES = ["int2", "int4", "int8", "numeric", "float4", "float8", "date", "timestamp", "timestamptz"];
const MAXVALUE: Row = [null];

interface Span {
  readonly name: string;
  readonly start: Row | undefined;
  readonly end: Row | undefined;
  readonly every: ast.BoundValue | undefined;
}

function readSpan({ name, bound }: ast.PartitionDefinition, scheme: PartitionScheme, context: SessionContext): Span {
  if (bound.kind !== "startEnd") throw mixedBounds();
  const [start, end] = [bound.start, bound.end].map((values) => values && rangeValues(values, scheme, context));
  return { name, start, end, every: bound.every?.[0] };
}

/** The upper bounds of the partitions that EVERY cuts from `start` to `end`. */
function steps({ name, every }: Span, start: Row, end: Row, scheme: PartitionScheme, context: SessionContext): Row[] {
  if (every === undefined) return [end];
  if (every.kind === "maxValue" || end[0] === null)
    throw invalidTable(`partition "${name}" is invalid.`, {
      hint: "MAXVALUE can not appear in a (START, END, EVERY) clause.",
    });
  const { type } = scheme.keys[0].value.expr;
  const stepType = type.category === "D" ? interval : type;
  const step = constantValue(analyzeBound(every, context), { type: stepType, typmod: NO_TYPMOD }, context);
  const advance = compileFormula("a + b", [type, stepType], type, context);
  const compare = boundComparison(scheme);
  const bounds: Row[] = [];
  for (let from = start; ; ) {
    const next = [advance([from[0], step])];
    if (compare(next, from) <= 0 || bounds.length >= MAX_PARTITIONS)
      throw invalidValue(`partition step is too small for partition "${name}".`);
    const order = compare(next, end);
    if (order > 0 && bounds.length === 0) throw invalidValue(`partition step is too big for partition "${name}".`);
    if (order >= 0) return [...bounds, end];
    bounds.push(next);
    from = next;
  }
}

function checkKey({ keys }: PartitionScheme): void {
  if (keys.length > 1)
    throw invalidTable("partitioned table has too many partition keys.", {
      hint: "start/end syntax requires a partitioned table with only one partition key.",
    });
  const [{ column = 0, value }] = keys;
  if (KEY_TYPES.includes(value.expr.type.name)) return;
  throw typeMismatch(
    `datatype of column "${value.columns[column].name}" is unsupported for partition key in start/end clause.`,
    {
      hint: "Valid datatypes are: smallint, int, bigint, float4/real, float8/double, numeric, date and timestamp [with time zone].",
    },
  );
}

/** What stands on either side of the new partitions. In a new table nothing does. */
export interface Neighbours {
  readonly below?: Row;
  /** Where a last partition without END ends. */
  readonly top?: Row;
}

/** Spells START, END and EVERY out as plain ranges. A first START also makes a partition for all below it. */
export function planStartEnd(
  definitions: readonly ast.PartitionDefinition[],
  scheme: PartitionScheme,
  { below, top = MAXVALUE }: Neighbours,
  context: SessionContext,
): PartitionPlan[] {
  checkKey(scheme);
  const compare = boundComparison(scheme);
  const spans = definitions.map((definition) => readSpan(definition, scheme, context));
  const plans: PartitionPlan[] = [];
  let reached = below;
  spans.forEach((span, at) => {
    const { name, start } = span;
    const following = spans.at(at + 1);
    if (span.end === undefined && following !== undefined && following.start === undefined) {
      throw invalidTable(`partition "${following.name}" is an invalid definition clause.`, {
        hint: "Do not use a single END after a single START.",
      });
    }
    const gap = start && reached ? compare(start, reached) : 0;
    if (gap !== 0 && at === 0)
      throw invalidTable(`start value of partition "${name}" NOT EQUAL up-boundary of last partition.`);
    if (gap !== 0) {
      throw invalidTable(`start value of partition "${name}" is too ${gap > 0 ? "high" : "low"}.`, {
        hint: "partition gap or overlapping is not allowed.",
      });
    }
    const end = span.end ?? following?.start ?? top;
    if (start !== undefined && compare(start, end) >= 0)
      throw invalidTable(`start value must be less than end value for partition "${name}".`);
    const opens = start !== undefined && reached === undefined;
    if (opens) plans.push({ name: `${name}_0`, bound: { kind: "range", below: start } });
    (start === undefined ? [end] : steps(span, start, end, scheme, context)).forEach((bound, step) => {
      plans.push({ name: opens || span.every ? `${name}_${step + 1}` : name, bound: { kind: "range", below: bound } });
    });
    reached = end;
  });
  return plans;
}
