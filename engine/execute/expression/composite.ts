import type {
  ArrayConstructor,
  FieldSelect,
  FieldStore,
  RowConstructor,
  Subscript,
} from "../../../catalog/tree/index.ts";
import { elementAt, sliceOf, stackArrays, withElement, withSlice } from "../../../types/array/subscript.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { notBuilt, SqlError, SqlState, unreachable } from "../../../types/error.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { baseType, type Field, type SqlType } from "../../../types/sql-type.ts";
import type { Value } from "../../../types/value.ts";
import type { Compiled } from "../compiled.ts";
import type { Scope } from "./scope.ts";

function fieldsOf(type: SqlType): readonly Field[] {
  return baseType(type).fields ?? unreachable(`row of type ${type.name} without fields`);
}

function asArray(value: Value): SqlArray | null {
  return value instanceof SqlArray ? value : null;
}

export function compileArray({ elements, nested }: ArrayConstructor, scope: Scope): Compiled {
  return scope.overValues(elements, (values) => (nested ? stackArrays(values.map(asArray)) : new SqlArray(values)));
}

export function compileRow({ args, type, wholeRow }: RowConstructor, scope: Scope): Compiled {
  const fields = fieldsOf(type);
  if (wholeRow?.presence === undefined) return scope.overValues(args, (values) => new SqlRecord(fields, values));
  return scope.overValues([...args, wholeRow.presence], (values) =>
    values.pop() === null ? null : new SqlRecord(fields, values),
  );
}

export function compileField({ operand, index }: FieldSelect, scope: Scope): Compiled {
  return scope.unary(scope.compile(operand), (record) =>
    record instanceof SqlRecord ? (record.values[index] ?? null) : null,
  );
}

export function compileFieldStore({ operand, index, value, type }: FieldStore, scope: Scope): Compiled {
  const fields = fieldsOf(type);
  return scope.overValues([operand, value], ([record, stored]) => {
    const values = fields.map((_, i) => (record instanceof SqlRecord ? (record.values[i] ?? null) : null));
    values[index] = stored;
    return new SqlRecord(fields, values);
  });
}

export function compileSubscript({ operand, upper, lower, store }: Subscript, scope: Scope): Compiled {
  const type = baseType(operand.type);
  if (type.element === undefined) {
    if (type.parts === undefined || lower !== undefined || store !== undefined)
      throw notBuilt(`this use of a subscript on type ${type.display}`);
    return scope.overValues([operand, ...upper], ([whole, index, ...more]) =>
      whole === null || index === null || more.length > 0 ? null : (type.parts?.(whole)[Number(index)] ?? null),
    );
  }
  const bounds = [...upper, ...(lower ?? [])];
  return scope.overValues([operand, ...bounds, ...(store === undefined ? [] : [store])], (values) => {
    const array = asArray(values[0]);
    const subscripts = values.slice(1, 1 + bounds.length);
    const uppers = subscripts.slice(0, upper.length).map(Number);
    const lowers = lower && subscripts.slice(upper.length).map(Number);
    if (store === undefined) {
      if (array === null || subscripts.includes(null)) return null;
      return lowers === undefined ? elementAt(array, uppers) : sliceOf(array, lowers, uppers);
    }
    if (subscripts.includes(null)) {
      throw new SqlError(SqlState.nullValueNotAllowed, "array subscript in assignment must not be null");
    }
    const stored = values[values.length - 1];
    if (lowers === undefined) return withElement(array ?? new SqlArray([]), uppers, stored);
    const source = asArray(stored);
    return source === null ? array : withSlice(array ?? new SqlArray([]), lowers, uppers, source);
  });
}
