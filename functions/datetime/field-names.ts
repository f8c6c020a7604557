import type { CallContext } from "../../catalog/call-context.ts";
import type { Overload } from "../../catalog/declaration.ts";
import { dateWords } from "../../types/datetime/input/words.ts";
import { type Unit, unitNamed } from "../../types/datetime/units.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { lowerAscii } from "../../types/text/case.ts";
import { text } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { specialized } from "../define.ts";

const DERIVED_FIELDS = ["dow", "doy", "isodow", "isoyear", "julian", "epoch"] as const;

export type Field = Unit | (typeof DERIVED_FIELDS)[number];

/** The name of a field or unit as a call gives it. */
export class FieldName {
  readonly word: string;
  readonly unit: Unit | undefined;
  readonly field: Field | undefined;

  constructor(written: string) {
    this.word = lowerAscii(written);
    this.unit = unitNamed(this.word);
    this.field = this.unit ?? (this.word === "jd" ? "julian" : DERIVED_FIELDS.find((each) => each === this.word));
  }

  /** Words such as `now` are known to the real server, if not as fields. */
  get isReserved(): boolean {
    return dateWords().get(this.word)?.kind === "special";
  }

  /** `subject` is the type as the message spells it. */
  refusal(subject: string, isKnown: boolean): SqlError {
    return isKnown
      ? new SqlError(SqlState.featureNotSupported, `${subject} units "${this.word}" not supported`)
      : new SqlError(SqlState.invalidParameterValue, `${subject} units "${this.word}" not recognized`);
  }
}

export type FieldBody<V, R> = (call: CallContext, name: FieldName, value: V) => R;

/** An overload of a field's name and a value, in that order unless `nameLast`. A constant name is looked up once. */
export function byField<V extends Datum, R extends Datum>(
  type: SqlType<V>,
  returns: SqlType<R>,
  run: FieldBody<V, R>,
  nameLast = false,
): Overload {
  const types: SqlType[] = nameLast ? [type, text] : [text, type];
  return specialized([types[0], types[1]], returns, ({ constants }) => {
    const constant = constants[nameLast ? 1 : 0];
    const fixed = typeof constant === "string" ? new FieldName(constant) : undefined;
    return (call, first, second) =>
      run(call, fixed ?? new FieldName(String(nameLast ? second : first)), (nameLast ? first : second) as V);
  });
}
