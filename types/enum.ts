import type { TypeEnv } from "./env.ts";
import { SqlError, SqlState } from "./error.ts";
import { definePseudoType } from "./pseudo.ts";
import type { Ordering, SqlType, TypeBehavior } from "./sql-type.ts";

/** An enum's value. Its `oid` and `order` never change; its `label` is the one that it had when it was read. */
export interface EnumLabel {
  readonly oid: number;
  readonly label: string;
  /** `enumsortorder`. */
  readonly order: number;
}

const enumOrdering: Ordering<EnumLabel> = { compare: (a, b) => Math.sign(a.order - b.order), key: ({ oid }) => oid };

export const anyenum: SqlType<EnumLabel> = { ...definePseudoType<EnumLabel>("anyenum"), ordering: enumOrdering };

/** In order, as the type is defined now. */
export function labelsOf(type: Pick<SqlType, "oid" | "labels">, env: TypeEnv): readonly EnumLabel[] {
  return env.typeByOid(type.oid)?.labels ?? type.labels ?? [];
}

export function enumBehavior(
  { oid, display }: Pick<SqlType, "oid" | "display">,
  labels: readonly EnumLabel[],
): TypeBehavior<EnumLabel> {
  const input = (text: string, env: TypeEnv): EnumLabel => {
    const found = labelsOf({ oid, labels }, env).find(({ label }) => label === text);
    if (found !== undefined) return found;
    throw new SqlError(SqlState.invalidTextRepresentation, `invalid input value for enum ${display}: "${text}"`);
  };
  const output = (value: EnumLabel, env: TypeEnv): string =>
    (labelsOf({ oid, labels }, env).find((each) => each.oid === value.oid) ?? value).label;
  return {
    labels,
    input,
    output,
    receive: (bytes, env) => input(env.encoding.decode(bytes), env),
    send: (value, env) => env.encoding.encode(output(value, env)),
    ordering: enumOrdering,
  };
}
