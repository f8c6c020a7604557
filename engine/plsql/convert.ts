import { columnRef } from "../../catalog/tree/build.ts";
import { SqlArray } from "../../types/array/value.ts";
import { unknown } from "../../types/pseudo.ts";
import { record } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { typeMismatch } from "../../types/refusals.ts";
import { baseType, type Field, NO_TYPMOD, type SqlType } from "../../types/sql-type.ts";
import type { Datum, Value } from "../../types/value.ts";
import { coerce } from "../analyze/index.ts";
import type { SessionContext } from "../context.ts";
import { compileExpression } from "../execute/index.ts";
import { atOnce } from "./at-once.ts";
import { isCollection } from "./collections.ts";
import { KeyedArray } from "./entries.ts";
import { isOpenRecord } from "./names.ts";

type Convert = (value: Value) => Value;

export function isRow(type: SqlType): boolean {
  return type.fields !== undefined || type.oid === record.oid;
}

export function blankRecord(fields: readonly Field[]): SqlRecord {
  return new SqlRecord(
    fields,
    fields.map(() => null),
  );
}

/** What a row variable starts as. The rows within it are not NULL either. */
export function blankVariable(fields: readonly Field[]): SqlRecord {
  return new SqlRecord(
    fields,
    fields.map(({ type }) => (type.fields === undefined ? null : blankVariable(type.fields))),
  );
}

/** The typmod that a value of an array type gives its elements. */
export function elementTypmod(type: SqlType, typmod: number): number {
  return isCollection(type) ? type.elementTypmod : typmod;
}

function bySqlCast(from: SqlType, to: SqlType, typmod: number, context: SessionContext): Convert | undefined {
  const column = { name: "value", type: from, typmod: NO_TYPMOD };
  const expr = coerce(columnRef(column), to, typmod, "assignment", context);
  if (expr === undefined) return undefined;
  const evaluate = atOnce(compileExpression(expr, [column], context), context, "the conversion of a variable");
  return (value) => evaluate([value]);
}

function byText(from: SqlType, to: SqlType, typmod: number, context: SessionContext): Convert {
  const read = bySqlCast(unknown, to, typmod, context);
  return (value) => (value === null || read === undefined ? null : read(from.output(value, context)));
}

/** Fields are matched by position. Those that are left over are dropped, and those that are missing are NULL. */
function toRow(from: SqlType, to: SqlType, context: SessionContext): Convert {
  const { fields } = to;
  const casts = fields?.map(() => new Cast(context)) ?? [];
  const parse = byText(from, to, NO_TYPMOD, context);
  return (value) => {
    if (!(value instanceof SqlRecord)) return parse(value);
    if (fields === undefined || value.fields === fields) return value;
    const convert = ({ type, typmod }: Field, i: number): Value =>
      i < value.fields.length ? casts[i].apply(value.values[i], value.fields[i].type, type, typmod) : null;
    return new SqlRecord(fields, fields.map(convert));
  };
}

/** An array of several dimensions as an array of arrays. */
function outerElements({ elements, dimensions: [outer, ...inner] }: SqlArray): Value[] {
  const size = elements.length / outer.length;
  return Array.from({ length: outer.length }, (_, i) => new SqlArray(elements.slice(i * size, (i + 1) * size), inner));
}

function toArray(from: SqlType, source: SqlType, target: SqlType, typmod: number, context: SessionContext): Convert {
  const cast = new Cast(context);
  return (value) => {
    if (!(value instanceof SqlArray)) return null;
    if (target.element !== undefined && value.dimensions.length > 1) {
      return new SqlArray(outerElements(value).map((each) => cast.apply(each, from, target, typmod)));
    }
    const elements = value.elements.map((each: Datum | null) => cast.apply(each, source, target, typmod));
    return value instanceof KeyedArray
      ? new KeyedArray(elements, value.keys)
      : new SqlArray(elements, value.dimensions);
  };
}

function sameShape(a: SqlType, b: SqlType): boolean {
  if (a.oid !== b.oid || a.fields !== b.fields) return false;
  return a.element === undefined || b.element === undefined || sameShape(a.element, b.element);
}

/** Whether an assignment leaves each value as it is. */
export function keepsValue(from: SqlType, to: SqlType, typmod: number): boolean {
  return !isRow(to) && elementTypmod(to, typmod) === NO_TYPMOD && sameShape(from, to);
}

function conversion(from: SqlType, to: SqlType, typmod: number, context: SessionContext): Convert | undefined {
  if (keepsValue(from, to, typmod)) return undefined;
  if (isRow(to)) return toRow(from, to, context);
  const ownTypmod = elementTypmod(to, typmod);
  const source = baseType(from).element;
  if (source !== undefined && to.element !== undefined) return toArray(from, source, to.element, ownTypmod, context);
  return bySqlCast(from, to, ownTypmod, context) ?? byText(from, to, ownTypmod, context);
}

/**
 * Converts as an assignment to a variable does: by a cast where one applies, and otherwise by way of text.
 * Each place has one of its own, which remembers the conversion that it last needed.
 */
export class Cast {
  private from: SqlType | undefined = undefined;
  private to: SqlType | undefined = undefined;
  private typmod = NO_TYPMOD;
  private givesRow = false;
  private convert: Convert | undefined = undefined;

  constructor(private readonly context: SessionContext) {}

  apply(value: Value, from: SqlType, to: SqlType, typmod: number = NO_TYPMOD): Value {
    if (from !== this.from || to !== this.to || typmod !== this.typmod) {
      this.convert = conversion(from, to, typmod, this.context);
      this.from = from;
      this.to = to;
      this.givesRow = isRow(to);
      this.typmod = typmod;
    }
    return this.convert === undefined ? value : this.convert(value);
  }

  /** As `apply`, for a whole variable. A row variable is never NULL, though all its fields may be. */
  toVariable(value: Value, from: SqlType, to: SqlType, typmod: number): Value {
    if (to === this.to ? !this.givesRow : !isRow(to)) return this.apply(value, from, to, typmod);
    if (value === null) return to.fields === undefined ? null : blankVariable(to.fields);
    if (value instanceof SqlRecord) return this.apply(value, from, to);
    const noun = isOpenRecord(to) ? "record" : "row";
    throw typeMismatch(`cannot assign non-composite value to a ${noun} variable`);
  }
}
