import type { TableColumn } from "../../../catalog/objects/index.ts";
import { SYSTEM_COLUMNS } from "../../../catalog/objects/index.ts";
import { constant } from "../../../catalog/tree/build.ts";
import type { Assignment, Expr } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { baseType, NO_TYPMOD } from "../../../types/sql-type.ts";
import { assignTo, checkedByDomain, coerce } from "../coerce.ts";
import { leadingSubscripts, subscript } from "../expression/indirection.ts";
import { analyzeInner, scalarSubquery } from "../expression/subquery.ts";
import type { Scope } from "../scope.ts";
import { convertLeniently } from "./lenient.ts";
import { checkNotDistributionColumn } from "./refusals.ts";
import type { WritableColumn, WriteTarget } from "./target.ts";
import { computedColumn, type WriteEvent } from "./view.ts";

/** A column, or a part of one, that is written. */
export interface Destination extends WritableColumn {
  readonly stored: TableColumn;
  readonly steps: readonly ast.IndirectionStep[];
  readonly offset?: number;
}

/** A value that is written; absent for DEFAULT. */
export type Written = Expr | undefined;

export function destinationOf(column: WritableColumn, target: WriteTarget, event: WriteEvent): Destination {
  if (column.stored === undefined) {
    const { view, name } = column.computedBy ?? { view: target.named.name, name: column.name };
    throw computedColumn(view, { name, current: column.current }, event);
  }
  return { steps: [], offset: undefined, ...column, stored: column.stored };
}

/** `t.c` is the column `c` when `t` is the table, and else the field `c` of a column `t`. */
export function withoutQualifier(node: ast.ColumnTarget, target: WriteTarget): ast.ColumnTarget {
  const [first, ...steps] = node.steps;
  const isRowColumn =
    steps.length === 0 &&
    target.columns.some(({ name, current }) => name === node.name && current.type.fields !== undefined);
  const qualified =
    first?.kind === "field" && [target.entry.alias, target.named.name].includes(node.name) && !isRowColumn;
  return qualified ? { name: first.name, steps, offset: node.offset } : node;
}

export function findDestination(written: ast.ColumnTarget, target: WriteTarget, event: WriteEvent): Destination {
  const { name, steps, offset } = withoutQualifier(written, target);
  const column = target.columns.find((each) => each.name === name);
  if (column !== undefined) return { ...destinationOf(column, target, event), steps, offset };
  if (SYSTEM_COLUMNS.includes(name) && event === "update" && target.named.kind === "table") {
    throw new SqlError(SqlState.featureNotSupported, `cannot assign to system column "${name}"`, { offset });
  }
  const spelled = steps[0]?.kind === "field" ? `${name}.${steps[0].name}` : name;
  throw new SqlError(
    SqlState.undefinedColumn,
    `column "${spelled}" of relation "${target.named.name}" does not exist`,
    { offset },
  );
}

export function defaultValue({ type, typmod }: TableColumn, fallback: Expr | undefined): Expr {
  return fallback ?? checkedByDomain(constant(type, null, typmod));
}

/** `whole` with the part that `steps` lead to replaced by `value`. */
function storeInto(whole: Expr, name: string, steps: readonly ast.IndirectionStep[], value: Expr, scope: Scope): Expr {
  const { offset = 0 } = value;
  const mismatch = (message: string): never => {
    throw new SqlError(SqlState.datatypeMismatch, message, {
      offset,
      hint: "You will need to rewrite or cast the expression.",
    });
  };
  const fill = (part: Expr, partName: string, rest: readonly ast.IndirectionStep[], complaint: string): Expr => {
    if (rest.length > 0) return storeInto(part, partName, rest, value, scope);
    const converted = coerce(value, part.type, part.typmod, "assignment", scope.context);
    return converted ?? mismatch(`${complaint} ${part.type.display} but expression is of type ${value.type.display}`);
  };
  const [step] = steps;
  if (step.kind === "allFields")
    throw new SqlError(SqlState.featureNotSupported, `row expansion via "*" is not supported here`, { offset });
  const { type, typmod } = whole;
  if (step.kind !== "field") {
    const subscripts = leadingSubscripts(steps);
    const part = subscript(whole, subscripts, scope, offset);
    return checkedByDomain({
      ...part,
      type,
      typmod,
      store: fill(part, name, steps.slice(subscripts.length), `array assignment to "${name}" requires type`),
    });
  }
  const { fields } = baseType(type);
  const cannot = `cannot assign to field "${step.name}" of column "${name}" because`;
  if (fields === undefined)
    throw new SqlError(SqlState.datatypeMismatch, `${cannot} its type ${type.display} is not a composite type`, {
      offset,
    });
  const index = fields.findIndex((field) => field.name === step.name);
  if (index < 0)
    throw new SqlError(SqlState.undefinedColumn, `${cannot} there is no such column in data type ${type.display}`, {
      offset,
    });
  const part: Expr = { kind: "field", operand: whole, index, type: fields[index].type, typmod: fields[index].typmod };
  const stored = fill(part, step.name, steps.slice(1), `subfield "${step.name}" is of type`);
  return { kind: "fieldStore", operand: whole, index, value: stored, type, typmod: NO_TYPMOD };
}

/** With `td_compatible_truncation`, mode C cuts an inserted string that is too long, as a cast would. */
function cutIfTeradata(value: Expr, { context }: Scope): Expr {
  if (context.mode !== "C" || context.setting("td_compatible_truncation") !== "on") return value;
  const isLengthCheck = value.kind === "conversion" && value.via.kind === "typmod" && value.type.category === "S";
  return isLengthCheck ? { ...value, explicit: true } : value;
}

/** The new value of the destination's whole column, whose value so far is `whole`. */
export function newValue(destination: Destination, whole: Expr, value: Written, event: WriteEvent, scope: Scope): Expr {
  const { name, stored, steps, offset } = destination;
  if (value === undefined) {
    if (steps.length === 0) return defaultValue(stored, destination.default);
    const part = steps[0].kind === "field" ? "a subfield" : "an array element";
    throw new SqlError(SqlState.featureNotSupported, `cannot set ${part} to DEFAULT`, { offset });
  }
  if (stored.generated !== undefined) {
    const message =
      event === "insert" ? `cannot insert into column "${name}"` : `column "${name}" can only be updated to DEFAULT`;
    throw new SqlError(SqlState.syntaxError, message, { detail: `Column "${name}" is a generated column.` });
  }
  if (steps.length > 0) return storeInto(whole, name, steps, value, scope);
  const assign = (given: Expr): Expr => {
    const converted = assignTo(given, { ...stored, name }, scope.context);
    return event === "insert" ? cutIfTeradata(converted, scope) : converted;
  };
  return scope.analysis.ignoresErrors ? convertLeniently(value, stored, assign, scope.context) : assign(value);
}

export function analyzeWritten(node: ast.Expr, scope: Scope): Written {
  return node.kind === "default" ? undefined : scope.expression(node);
}

export interface SetItem {
  readonly column: ast.ColumnTarget;
  readonly value: Written;
}

export function analyzeSetList(nodes: readonly ast.Assignment[], scope: Scope): SetItem[] {
  return scope.within("update", () =>
    nodes.flatMap((node): SetItem[] => {
      if (node.kind === "single") return [{ column: node.target, value: analyzeWritten(node.value, scope) }];
      const row = scalarSubquery(analyzeInner(node.query, scope, node.offset), node.offset);
      const { columns } = row.query;
      // The real server counts the items of the select list before it expands a star.
      if (node.query.targets.length !== node.targets.length || columns.length < node.targets.length) {
        throw new SqlError(SqlState.syntaxError, "number of columns does not match number of values", {
          offset: node.offset,
        });
      }
      return columns.slice(0, node.targets.length).map(({ type, typmod }, index) => ({
        column: node.targets[index],
        value: columns.length === 1 ? row : { kind: "field", operand: row, index, type, typmod },
      }));
    }),
  );
}

/** One assignment for each column. Several items may each set a part of one column. */
export function toAssignments(items: readonly SetItem[], target: WriteTarget, scope: Scope): Assignment[] {
  const assigned = new Map<number, { value: Expr; partial: boolean }>();
  for (const { column, value } of items) {
    const destination = findDestination(column, target, "update");
    const [step] = destination.steps;
    if (step?.kind === "field" && column.steps.length === 1 && column.name === target.entry.alias) {
      const message = `update field '${step.name}' of column '${column.name}', though it's ambiguous.`;
      scope.context.notice({ severity: "NOTICE", message });
    }
    const { number, generated, name } = destination.stored;
    checkNotDistributionColumn(target, number);
    target.use.updated.push(destination.number);
    const partial = destination.steps.length > 0;
    const earlier = assigned.get(number);
    if (earlier !== undefined && !(partial && earlier.partial)) {
      throw new SqlError(SqlState.syntaxError, `multiple assignments to same column "${name}"`);
    }
    const whole = newValue(destination, earlier?.value ?? destination.current, value, "update", scope);
    if (generated === undefined) assigned.set(number, { value: whole, partial });
  }
  return Array.from(assigned, ([number, { value }]) => ({ number, value }));
}
