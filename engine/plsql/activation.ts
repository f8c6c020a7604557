import type { SqlError } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import type { Code, Recipe } from "../execute/code.ts";
import { expressionFrame, type Frame } from "../execute/frame.ts";
import type { Scope } from "../session/scope.ts";
import type { Session } from "../session/session.ts";
import type { Unit } from "./unit.ts";

/** How a statement ends other than by going on to the next. */
export class Jump {
  constructor(
    readonly kind: "exit" | "continue" | "goto" | "return",
    readonly target?: string,
  ) {}
}

export const RETURN = new Jump("return");

export type Completion = Jump | undefined;

/** Most statements end at once. One that may have to wait gives a task instead. */
export type Step = Completion | Task<Completion>;

/** A compiled statement. */
export interface Run {
  (a: Activation): Step;
  /** Writes it out as part of a generated function of `a`, and gives the name of its `Step`. */
  readonly recipe?: Recipe;
}

export function withRecipe(run: (a: Activation) => Step, recipe: Recipe): Run {
  return Object.assign(run, { recipe });
}

/** Writes what runs a statement, and gives the name of its `Step`. */
export function writeRun(code: Code, run: Run): string {
  return run.recipe?.(code) ?? code.define(`${code.capture(run)}(a)`);
}

export function isTask(step: Step): step is Task<Completion> {
  return step !== undefined && !(step instanceof Jump);
}

export function* complete(step: Step): Task<Completion> {
  return isTask(step) ? yield* step : step;
}

/** Where a program is, for the context of an error. */
export interface Position {
  readonly line: number | undefined;
  readonly doing: string;
}

/** One run of a program. */
export class Activation {
  readonly session: Session;
  /** The variables, by slot. SQL reads them as its parameters. */
  readonly values: Value[];
  /** For the expressions that cannot wait. */
  readonly frame: Frame;
  /** Taken anew after anything that may have changed the catalog or a setting. */
  scope: Scope;
  position: Position | undefined = undefined;
  /** The error being handled. */
  error: SqlError | undefined = undefined;
  /** The last error whose context already names this program. */
  located: SqlError | undefined = undefined;
  /** What GET DIAGNOSTICS gives as ROW_COUNT. */
  rowCount = 0;
  /** What RETURN gave; absent when it gave nothing. */
  result: Value | undefined = undefined;
  /** What RETURN NEXT and RETURN QUERY have given. */
  readonly results: Value[] = [];
  private ownImplicitCount: number | null = null;

  constructor(readonly unit: Unit) {
    this.session = unit.session;
    this.values = unit.firstValues.slice();
    this.frame = expressionFrame(this.session, this.values);
    this.scope = this.session.scope;
  }

  set found(found: boolean) {
    this.values[this.unit.found.slot] = found;
  }

  /**
   * Under `compat_cursor` a program shares SQL%ROWCOUNT and its kin with those that it calls, and COMMIT resets
   * them.
   */
  get sharesImplicitCursor(): boolean {
    return this.session.hasOption("behavior_compat_options", "compat_cursor");
  }

  get implicitCount(): number | null {
    return this.sharesImplicitCursor ? this.session.userRoutines.implicitCount : this.ownImplicitCount;
  }

  set implicitCount(count: number | null) {
    this.ownImplicitCount = this.session.userRoutines.implicitCount = count;
  }

  /** After a statement that SQL%ROWCOUNT and its kin report on. */
  noteRows(count: number): void {
    this.rowCount = this.implicitCount = count;
    this.found = count > 0;
  }

  /** Names the routine and line in the error's context, once. */
  locate(error: SqlError): SqlError {
    if (this.located === error) return error;
    this.located = error;
    error.offset = undefined;
    const { line, doing = "" } = this.position ?? {};
    return error.addContext(
      `PL/pgSQL function ${this.unit.title}${line === undefined ? "" : ` line ${line}`} ${doing}`.trimEnd(),
    );
  }
}
