import type * as ast from "../../sql/ast/index.ts";
import { expressionOf, type Reference } from "../../sql/plsql/index.ts";
import { MAX_DIMENSIONS } from "../../types/array/text.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int4 } from "../../types/number/integer.ts";
import { field, record } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { typeMismatch } from "../../types/refusals.ts";
import { baseType, type SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import type { Code } from "../execute/code.ts";
import type { Activation } from "./activation.ts";
import { unassignedRecord } from "./binding.ts";
import { elementOf, isCollection, keyTypeOf, settled, storeElement } from "./collections.ts";
import { blankRecord, Cast, elementTypmod, keepsValue } from "./convert.ts";
import { syntaxError, unexpectedNull } from "./errors.ts";
import { Expression } from "./expression.ts";
import { isOpenRecord, type Names, type Variable } from "./names.ts";
import { isKey, subscriptCount } from "./parts.ts";
import { checksAtCompileTime } from "./types.ts";

/** Nothing when it is done at once. */
export type Storing = Task<undefined> | undefined;

/** Gives the new value of a place from its old one. A collection may be changed in place. */
export type Edit = (old: Value, type: SqlType, typmod: number) => Value;

export function unknownVariable({ path, offset }: Reference): SqlError {
  return syntaxError(`"${path.join(".")}" is not a known variable`, offset);
}

/** A variable, or a field or element within one, that can be assigned. */
export class Place {
  private readonly subscripts: readonly (Expression | undefined)[];
  private readonly cast: Cast;

  constructor(
    readonly variable: Variable,
    readonly steps: readonly ast.IndirectionStep[],
    names: Names,
  ) {
    this.subscripts = steps.map((step) =>
      step.kind === "index" ? new Expression(expressionOf(step.index), names) : undefined,
    );
    this.cast = new Cast(names.unit.session);
  }

  /** Nothing unless `reference` starts with a variable. */
  static find(reference: Reference, names: Names): Place | undefined {
    const found = names.variable(reference.path);
    if (found === undefined) return undefined;
    const { entity, rest } = found;
    const { fields } = baseType(entity.type);
    if (rest.length > 0 && fields !== undefined && !fields.some(({ name }) => name === rest[0])) {
      if (!entity.ofCursor) return undefined;
      const { session } = names.unit;
      if (!session.userRoutines.isValidating || checksAtCompileTime(session)) {
        throw new SqlError(SqlState.undefinedColumn, `record "${entity.name}" has no field "${rest[0]}"`);
      }
    }
    return new Place(entity, [...rest.map((name) => ({ kind: "field", name }) as const), ...reference.steps], names);
  }

  static require(reference: Reference, names: Names): Place {
    const place = Place.find(reference, names);
    if (place === undefined) throw unknownVariable(reference);
    return place.writable();
  }

  writable(): Place {
    if (this.variable.constant)
      throw new SqlError(SqlState.errorInAssignment, `"${this.variable.name}" is declared CONSTANT`);
    return this;
  }

  /** Absent within a `record` variable. */
  get type(): SqlType | undefined {
    let type: SqlType | undefined = this.variable.type;
    for (const step of this.steps) {
      const base: SqlType | undefined = type && baseType(type);
      type =
        step.kind === "field" ? base?.fields?.find(({ name }) => name === step.name)?.type : (base?.element ?? base);
    }
    return type;
  }

  store(a: Activation, value: Value, from: SqlType): Storing {
    if (this.steps.length > 0) return this.storePart(a, value, from);
    const { variable } = this;
    if (value === null && variable.notNull) {
      throw unexpectedNull(`null value cannot be assigned to variable "${variable.name}" declared NOT NULL`);
    }
    variable.unit.activation(a).values[variable.slot] = this.cast.toVariable(
      value,
      from,
      variable.type,
      variable.typmod,
    );
    return undefined;
  }

  /** As `store`, for `:=`. A cursor's row type takes exactly as many values as it has fields. */
  assign(a: Activation, value: Value, from: SqlType): Storing {
    const { ofCursor, type } = this.variable;
    if (!ofCursor || value === null || this.steps.length > 0) return this.store(a, value, from);
    const row = value instanceof SqlRecord ? value : new SqlRecord([field("", from)], [value]);
    if (row.values.length !== type.fields?.length)
      throw typeMismatch("number of source and target fields in assignment does not match");
    return this.store(a, row, record);
  }

  /** Writes `assign` as part of a generated function, and gives its `Storing`. */
  writeAssign(code: Code, value: string, from: SqlType): string {
    const { unit, slot, type, typmod, notNull, ofCursor } = this.variable;
    const isPlain = this.steps.length === 0 && unit.home === undefined && !notNull && !ofCursor;
    if (isPlain && keepsValue(from, type, typmod)) return `void (a.values[${slot}] = ${value})`;
    return `${code.capture(this)}.assign(a, ${value}, ${code.capture(from)})`;
  }

  edit(a: Activation, edit: Edit): Storing {
    const keys: Value[] = [];
    for (const subscript of this.subscripts) {
      const key = subscript === undefined ? null : subscript.now(a);
      if (key === undefined) return this.editLater(a, keys, edit);
      keys.push(key);
    }
    return this.apply(a, keys, edit);
  }

  private storePart(a: Activation, value: Value, from: SqlType): Storing {
    return this.edit(a, (_, type, typmod) => this.cast.apply(value, from, type, typmod));
  }

  private *editLater(a: Activation, keys: Value[], edit: Edit): Task<undefined> {
    for (const subscript of this.subscripts.slice(keys.length))
      keys.push(subscript === undefined ? null : yield* subscript.evaluate(a));
    return this.apply(a, keys, edit);
  }

  private apply(a: Activation, keys: readonly Value[], edit: Edit): undefined {
    const { unit, slot, type, typmod } = this.variable;
    const { values } = unit.activation(a);
    values[slot] = this.within(values[slot], type, typmod, 0, keys, edit);
  }

  /** `old` with the part that the steps from `at` on lead to edited. */
  private within(old: Value, declared: SqlType, typmod: number, at: number, keys: readonly Value[], edit: Edit): Value {
    const step = this.steps.at(at);
    if (step === undefined) return edit(old, declared, typmod);
    const type = baseType(declared);
    if (step.kind === "field") {
      const { fields, values } = this.rowIn(old, type, at);
      const index = fields.findIndex(({ name }) => name === step.name);
      if (index < 0)
        throw new SqlError(
          SqlState.undefinedColumn,
          `record "${this.variable.name}" has no field "${step.name}" in assignment.`,
        );
      const part = this.within(values[index], fields[index].type, fields[index].typmod, at + 1, keys, edit);
      if (part === null && this.variable.unit.session.userRoutines.fieldDefaults.get(fields)?.notNull[index]) {
        throw unexpectedNull(
          `null value cannot be assigned to variable "${this.variable.name}.${step.name}" declared NOT NULL`,
        );
      }
      return new SqlRecord(fields, values.with(index, settled(part)));
    }
    if (type.element === undefined || step.kind !== "index")
      throw typeMismatch("subscripted object in assignment is not an array");
    const end = at + subscriptCount(type, at === 0 ? this.steps : this.steps.slice(at));
    if (end - at > MAX_DIMENSIONS) {
      const message = `number of array dimensions (${end - at}) exceeds the maximum allowed (${MAX_DIMENSIONS}) in assignment.`;
      throw new SqlError(SqlState.programLimitExceeded, message);
    }
    const own = keys.slice(at, end).map((key, i) => this.subscripts[at + i]?.as(key, keyTypeOf(type) ?? int4));
    if (!own.every(isKey)) {
      throw unexpectedNull(
        `${isCollection(type) && type.form === "table" ? "table" : "array"} subscript in assignment must not be null`,
      );
    }
    const part = this.within(
      old === null ? null : elementOf(old, type, own),
      type.element,
      elementTypmod(type, typmod),
      end,
      keys,
      edit,
    );
    return storeElement(old, type, own, settled(part));
  }

  private rowIn(old: Value, type: SqlType, at: number): SqlRecord {
    if (old instanceof SqlRecord) return old;
    if (type.fields !== undefined) return blankRecord(type.fields);
    if (isOpenRecord(type)) throw unassignedRecord(this.variable.name);
    const noun = this.steps[at - 1]?.kind === "index" ? "array element" : "attribute";
    throw new SqlError(SqlState.arraySubscriptError, `${noun} type is not composite in assignment`);
  }
}
