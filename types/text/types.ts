import { fromByteString, toByteString } from "../binary/bytes.ts";
import { declaredLength } from "../declared-length.ts";
import { hasCompatOption, type TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import { oncePerKey } from "../lazy.ts";
import { MAX_NAME_BYTES } from "../limits.ts";
import { defineType, type Ordering, type TypeBehavior, type TypeModifier } from "../sql-type.ts";
import {
  abbreviateText,
  clipToBytes,
  compareText,
  countCharacters,
  firstCharacters,
  trimPadding,
} from "./characters.ts";

/** A typmod is the declared length plus the size of a varlena header. */
export const LENGTH_HEADER = 4;

const SHARED_BLANKS = 1024;
const sharedBlanks = oncePerKey((count: number) => " ".repeat(count));

/** Padding is shared between values: a run of its own would take more memory than the rest of a stored row. */
function blanks(count: number): string {
  return count <= SHARED_BLANKS ? sharedBlanks(count) : " ".repeat(count);
}
const MAX_LENGTH = 10_485_760;

const textOrdering: Ordering<string> = { compare: compareText, key: (value) => value, abbreviate: abbreviateText };

function ignoringPadding(ordering: Ordering<string>): Ordering<string> {
  const { abbreviate } = ordering;
  return {
    compare: (a, b) => ordering.compare(trimPadding(a), trimPadding(b)),
    key: (value) => ordering.key(trimPadding(value)),
    abbreviate: abbreviate && ((value, part) => abbreviate(trimPadding(value), part)),
  };
}

const textBehavior: TypeBehavior<string> = {
  input: (value) => value,
  output: (value) => value,
  receive: (bytes, env) => env.encoding.decode(bytes),
  send: (value, env) => env.encoding.encode(value),
  ordering: textOrdering,
  collated: (collation) => collation,
};

interface LengthRule {
  readonly display: string;
  readonly shortName: string;
  readonly pads: boolean;
  countsCharacters(env: TypeEnv): boolean;
}

/** With `char_coerce_compat`, trailing spaces are part of the value, and no cast cuts a string. */
export function keepsPadding(env: TypeEnv): boolean {
  return env.mode === "A" && hasCompatOption(env, "char_coerce_compat");
}

function lengthModifier({ display, shortName, pads, countsCharacters }: LengthRule): TypeModifier<string> {
  return {
    pack: (numbers) => declaredLength(numbers, shortName, MAX_LENGTH) + LENGTH_HEADER,
    display: (typmod) => `${display}(${typmod - LENGTH_HEADER})`,
    apply(value, typmod, explicit, env): string {
      const limit = typmod - LENGTH_HEADER;
      const inCharacters = countsCharacters(env);
      const size = inCharacters ? countCharacters(value) : env.encoding.byteLength(value);
      if (size <= limit && !pads) return value;
      const kept = inCharacters ? firstCharacters(value, limit) : clipToBytes(value, limit, env.encoding);
      if (size <= limit || (!keepsPadding(env) && (explicit || trimPadding(value).length <= kept.length))) {
        // Padding fills up bytes, also where the limit counts characters.
        return pads ? kept + blanks(Math.max(limit - env.encoding.byteLength(kept), 0)) : kept;
      }
      throw new SqlError(SqlState.stringDataRightTruncation, `value too long for type ${display}(${limit})`);
    },
  };
}

/** Whether the `n` of `char(n)` and `varchar(n)` counts characters rather than bytes. */
export function modeCountsCharacters(env: TypeEnv): boolean {
  return env.mode === "PG" || env.mode === "B";
}

export const text = defineType("text", textBehavior);
export const clob = defineType("clob", textBehavior);
export const refcursor = defineType("refcursor", { ...textBehavior, ordering: undefined, collated: undefined });
export const pgNodeTree = defineType("pg_node_tree", textBehavior);

export const varchar = defineType("varchar", {
  ...textBehavior,
  modifier: lengthModifier({
    display: "character varying",
    shortName: "varchar",
    pads: false,
    countsCharacters: modeCountsCharacters,
  }),
});

export const nvarchar2 = defineType("nvarchar2", {
  ...textBehavior,
  modifier: lengthModifier({ display: "nvarchar2", shortName: "nvarchar2", pads: false, countsCharacters: () => true }),
});

export const bpchar = defineType<string>("bpchar", {
  ...textBehavior,
  ordering: ignoringPadding(textOrdering),
  collated: ignoringPadding,
  modifier: lengthModifier({
    display: "character",
    shortName: "char",
    pads: true,
    countsCharacters: modeCountsCharacters,
  }),
});

export const name = defineType<string>("name", {
  ...textBehavior,
  input: (value, env) => clipToBytes(value, MAX_NAME_BYTES, env.encoding),
  parts: (value) => [...toByteString(Buffer.from(value))],
  collated: undefined,
});

/** The one-byte type `"char"` of the system catalogs. */
export const internalChar = defineType<string>("char", {
  ...textBehavior,
  input: (value, env) => toByteString(env.encoding.encode(firstCharacters(value, 1)).subarray(0, 1)),
  receive: (bytes) => (bytes[0] === 0 ? "" : toByteString(bytes)),
  send: (value) => fromByteString(value || "\0"),
  collated: undefined,
});
