import { liveColumns, type TableColumn } from "../../../catalog/objects/index.ts";
import { constant } from "../../../catalog/tree/build.ts";
import type { Expr } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { expandStar } from "../expression/indirection.ts";
import type { Scope } from "../scope.ts";
import {
  analyzeWritten,
  type Destination,
  defaultValue,
  destinationOf,
  findDestination,
  newValue,
  type Written,
} from "./assign.ts";
import type { WriteTarget } from "./target.ts";

export function analyzeWrittenRow(nodes: readonly ast.Expr[], scope: Scope): Written[] {
  return nodes.flatMap((node) => expandStar(node, scope)?.map(({ expr }) => expr) ?? [analyzeWritten(node, scope)]);
}

function listedDestinations(listed: readonly ast.ColumnTarget[], target: WriteTarget): Destination[] {
  const destinations = listed.map((column) => findDestination(column, target, "insert"));
  const seen = new Map<number, Destination>();
  for (const destination of destinations) {
    const { stored, steps, name, offset } = destination;
    const earlier = seen.get(stored.number);
    if (earlier !== undefined && (steps.length === 0 || earlier.steps.length === 0)) {
      throw new SqlError(SqlState.duplicateColumn, `column "${name}" specified more than once`, { offset });
    }
    seen.set(stored.number, destination);
  }
  return destinations;
}

/** Lines the values of an INSERT up with the table's columns, and fills in the defaults. */
export class RowLayout {
  readonly destinations: readonly Destination[];
  /** The columns that `values` gives. */
  readonly numbers: readonly number[];
  private readonly defaults: readonly Expr[];
  /** For each destination, its place in `numbers`; -1 for a generated column. */
  private readonly places: readonly number[];
  private readonly scope: Scope;

  /** `width` is how many values each row has. */
  constructor(listed: readonly ast.ColumnTarget[] | undefined, width: number, target: WriteTarget, scope: Scope) {
    this.scope = scope;
    this.destinations =
      listed === undefined
        ? target.columns.slice(0, width).map((column) => destinationOf(column, target, "insert"))
        : listedDestinations(listed, target);
    if (width > this.destinations.length)
      throw new SqlError(SqlState.syntaxError, "INSERT has more expressions than target columns");
    if (width < this.destinations.length) {
      const { offset } = this.destinations[width];
      throw new SqlError(SqlState.syntaxError, "INSERT has more target columns than expressions", { offset });
    }
    for (const column of target.columns) if (column.default !== undefined) destinationOf(column, target, "insert");
    for (const { number } of this.destinations) target.use.inserted.push(number);
    const given = new Set(this.destinations.map(({ stored }) => stored.number));
    const whole = this.destinations.filter(({ steps }) => steps.length === 0).map(({ stored }) => stored);
    const twice = given.size < whole.length ? whole.find((column, i) => whole.indexOf(column) < i) : undefined;
    if (twice !== undefined)
      throw new SqlError(SqlState.syntaxError, `multiple assignments to same column "${twice.name}"`);
    const viewDefaults = new Map(target.columns.map((column) => [column.stored?.number, column.default]));
    const defaultOf = (column: TableColumn): Expr | undefined =>
      given.has(column.number)
        ? constant(column.type, null, column.typmod)
        : (viewDefaults.get(column.number) ?? column.default ?? (column.type.base && defaultValue(column, undefined)));
    const filled = liveColumns(target.relation).filter((column) => column.generated === undefined && defaultOf(column));
    this.numbers = filled.map(({ number }) => number);
    this.defaults = filled.flatMap((column) => defaultOf(column) ?? []);
    this.places = this.destinations.map(({ stored }) => this.numbers.indexOf(stored.number));
  }

  values(row: readonly Written[]): Expr[] {
    const values = [...this.defaults];
    for (const [i, destination] of this.destinations.entries()) {
      const place = this.places[i];
      const value = newValue(destination, values[place] ?? destination.current, row[i], "insert", this.scope);
      if (place >= 0) values[place] = value;
    }
    return values;
  }
}
