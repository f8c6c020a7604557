import type { CursorDeclaration, Declaration, TypeDeclaration, VariableDeclaration } from "../../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { unknown } from "../../../types/pseudo.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { typeMismatch, unsupported } from "../../../types/refusals.ts";
import type { Field, SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { Value } from "../../../types/value.ts";
import type { Activation, Run } from "../activation.ts";
import { blankVariable, Cast } from "../convert.ts";
import { codeOfNumber, syntaxError, unexpectedNull } from "../errors.ts";
import { Expression } from "../expression.ts";
import type { Entity, Names, Variable } from "../names.ts";
import { Place } from "../places.ts";
import { SqlSite } from "../sites.ts";
import {
  checksAtCompileTime,
  columnsOf,
  cursorResult,
  declaredType,
  isCursorType,
  isStorable,
  refcursorType,
  resolveType,
} from "../types.ts";
import { checkedEarly } from "./checks.ts";

export function duplicateDeclaration(name: string, offset: number): SqlError {
  return syntaxError(`duplicate declaration at or near "${name}"`, offset);
}

function declare<E extends Entity>({ name, offset }: { name: string; offset: number }, entity: E, names: Names): E {
  if (names.own(name) !== undefined) throw duplicateDeclaration(name, offset);
  return names.declare(name, entity);
}

/** A row with the defaults that its record type gives its fields, and those of the records within it. */
function* defaultRecord(fields: readonly Field[], a: Activation): Task<SqlRecord> {
  const defaults = a.session.userRoutines.fieldDefaults.get(fields);
  const values: Value[] = [];
  for (const [i, { type, typmod }] of fields.entries()) {
    const initial = defaults?.expressions[i];
    const value = initial === undefined ? null : yield* initial.evaluate(defaults?.unit.activation(a) ?? a);
    if (initial !== undefined) values.push(new Cast(a.session).apply(value, initial.type, type, typmod));
    else values.push(type.fields === undefined ? null : yield* defaultRecord(type.fields, a));
  }
  return new SqlRecord(fields, values);
}

function initializer(variable: Variable, initial: Expression | undefined, names: Names): Run {
  const { name, slot, type, notNull } = variable;
  const place = new Place(variable, [], names);
  if (initial !== undefined) return initial.andThen((a, value) => place.assign(a, value, initial.type));
  const { fields } = type;
  if (fields !== undefined && names.unit.session.userRoutines.fieldDefaults.has(fields)) {
    return function* (a) {
      a.values[slot] = yield* defaultRecord(fields, a);
      return undefined;
    };
  }
  const blank = fields === undefined ? null : blankVariable(fields);
  return (a) => {
    if (notNull) throw unexpectedNull(`variable "${name}" declared NOT NULL cannot default to NULL`);
    a.values[slot] = blank;
    return type.base === undefined ? undefined : place.store(a, null, unknown);
  };
}

function declareVariable(node: VariableDeclaration, names: Names): Run {
  const { type, typmod } = resolveType(node.type, names);
  const { name, constant, notNull } = node;
  if (!isStorable(type)) throw unsupported(`variable "${name}" has pseudo-type ${type.display}`);
  if (node.inList && isCursorType(type)) throw unsupported("refcursor not support declare multiple variable");
  const source =
    node.type.reference?.attribute === "rowtype" ? names.variable(node.type.reference.path)?.entity.cursor : undefined;
  const initial = node.initial && new Expression(node.initial, names.soFar());
  const variable = declare(
    node,
    names.unit.newVariable(name, type, typmod, {
      constant,
      notNull,
      ofCursor: source !== undefined && type.fields !== undefined,
    }),
    names,
  );
  const run = initializer(variable, initial, names);
  if (source === undefined || type.fields !== undefined || checksAtCompileTime(names.unit.session)) return run;
  return () => {
    throw syntaxError(`execute failed when parse the query: ${source.query.sql.text}`);
  };
}

function declareCursor(node: CursorDeclaration, names: Names): Run | undefined {
  const { unit } = names;
  const returns = node.returns && cursorResult(node.returns, names);
  if (node.query === undefined) return undefined;
  const outer = names.soFar();
  const inner = outer.child(node.name);
  const parameters = node.parameters.map((parameter) => {
    const { type, typmod } = resolveType(parameter.type, names);
    const variable = declare(parameter, unit.newVariable(parameter.name, type, typmod), inner);
    return { variable, fallback: parameter.initial && new Expression(parameter.initial, outer) };
  });
  const cursor = { query: checkedEarly(new SqlSite(node.query, inner)), parameters };
  if (returns !== undefined && returns.length !== (columnsOf(cursor.query) ?? returns).length) {
    throw typeMismatch("number of source and target fields in assignment does not match");
  }
  const variable = declare(
    node,
    unit.newVariable(node.name, refcursorType(unit.session), undefined, { cursor }),
    names,
  );
  return initializer(variable, undefined, names);
}

/** `known` is the type where a package has put it in the catalog. */
export function declareType(node: TypeDeclaration, names: Names, known?: SqlType): void {
  const type = known ?? declaredType(node, names);
  const { unit } = names;
  const { fieldDefaults } = unit.session.userRoutines;
  if (node.kind === "recordType" && type.fields !== undefined) {
    const expressions = node.fields.map(({ initial }) => initial && new Expression(initial, names.soFar()));
    const notNull = node.fields.map((field) => field.notNull);
    const isNeeded =
      notNull.includes(true) ||
      expressions.some(Boolean) ||
      type.fields.some(({ type: { fields } }) => fields && fieldDefaults.has(fields));
    if (isNeeded) fieldDefaults.set(type.fields, { unit, expressions, notNull });
  }
  declare(node, { kind: "type", type }, names);
}

/** Gives what sets the variable, if it is one, each time that its block begins. */
export function compileDeclaration(node: Declaration, names: Names): Run | undefined {
  const { unit } = names;
  switch (node.kind) {
    case "variable":
      return declareVariable(node, names);
    case "cursor":
      return declareCursor(node, names);
    case "autonomous":
      unit.autonomous = true;
      break;
    case "condition":
      declare(node, { kind: "condition", condition: node.condition }, names);
      break;
    case "exception":
      declare(
        node,
        { kind: "exception", code: unit.session.userRoutines.exceptionCode(node), number: undefined },
        names,
      );
      break;
    case "exceptionInit": {
      const exception = names.find([node.name])?.entity;
      if (exception?.kind !== "exception")
        throw new SqlError(SqlState.undefinedObject, `undefined exception name '${node.name}' in EXCEPTION_INIT`);
      exception.code = codeOfNumber(node.code);
      exception.number = node.code;
      break;
    }
    case "alias": {
      const target = names.variable(node.target)?.entity;
      if (target === undefined)
        throw new SqlError(SqlState.undefinedObject, `variable "${node.target.join(".")}" does not exist`);
      declare(node, target, names);
      break;
    }
    default:
      declareType(node, names);
  }
  return undefined;
}
