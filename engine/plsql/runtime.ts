import type { Source, UserRoutine } from "../../catalog/objects/index.ts";
import { isPolymorphic } from "../../catalog/resolve/polymorphism.ts";
import { inputParameters } from "../../catalog/routine.ts";
import type * as ast from "../../sql/ast/index.ts";
import { type Program as ProgramNode, parseProgram } from "../../sql/plsql/index.ts";
import { arrayOf } from "../../types/array/type.ts";
import { SqlArray } from "../../types/array/value.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { tooDeep } from "../../types/limits.ts";
import { int4 } from "../../types/number/integer.ts";
import { trigger } from "../../types/pseudo.ts";
import type { SqlRecord } from "../../types/record/value.ts";
import type { Field, SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import { dialectOf } from "../dialect.ts";
import type { Frame } from "../execute/frame.ts";
import type { Firing, UserCall, UserRoutines } from "../execute/user-routines.ts";
import type { Session } from "../session/session.ts";
import { requireStack } from "../stack.ts";
import { type BlockArguments, readyBlock } from "./anonymous-block.ts";
import { readVariable } from "./binding.ts";
import { Callees, compileRoutine, isDefined } from "./callees.ts";
import { ProgramCursors } from "./cursors.ts";
import { enterRoutine } from "./environment.ts";
import { catchable, codeOfException } from "./errors.ts";
import type { Expression } from "./expression.ts";
import { Packages } from "./packages.ts";
import type { Defined } from "./procedural-routine.ts";
import { SqlRoutine } from "./sql-routine.ts";
import { IN_COMPLEX_SQL, ProgramTransactions } from "./transactions.ts";
import { TriggerRoutine } from "./trigger-routine.ts";
import type { Unit } from "./unit.ts";

const MAX_CALL_DEPTH = 1000;

function refusalWithin({ routine, definition }: Defined): string | undefined {
  if (routine.volatility !== "volatile") return "commit/rollback/savepoint is not allowed in a non-volatile function";
  return definition.settings.size > 0
    ? "transaction statement in store procedure with GUC setting in option clause is not supported"
    : undefined;
}

/** Runs one connection's routines, triggers and blocks. */
export class Runtime implements UserRoutines {
  readonly packages: Packages;
  readonly cursors: ProgramCursors;
  readonly transactions: ProgramTransactions;
  /** What the record types that programs declare say of their fields. */
  readonly fieldDefaults = new WeakMap<
    readonly Field[],
    {
      readonly unit: Unit;
      readonly expressions: readonly (Expression | undefined)[];
      readonly notNull: readonly boolean[];
    }
  >();
  private readonly callees: Callees;
  private readonly trees = new WeakMap<Source, ProgramNode>();
  private readonly exceptionCodes = new WeakMap<object, SqlState>();
  /** The latest SQL%ROWCOUNT of any program in the running statement. */
  implicitCount: number | null = null;
  bulkExceptions: Value = null;
  /** Whether CREATE is compiling a routine only to find its faults. */
  isValidating = false;
  private exceptionCount = 0;
  private depth = 0;

  constructor(private readonly session: Session) {
    this.callees = new Callees(session);
    this.packages = new Packages(session);
    this.cursors = new ProgramCursors(session);
    this.transactions = new ProgramTransactions(session);
  }

  parsed(source: Source): ProgramNode {
    const known = this.trees.get(source);
    if (known !== undefined) return known;
    const tree = parseProgram(source.text, dialectOf(this.session));
    this.session.engine.options.coverage?.watch(source, tree.block);
    this.trees.set(source, tree);
    return tree;
  }

  exceptionCode(declaration: object): SqlState {
    const code = this.exceptionCodes.get(declaration) ?? codeOfException(this.exceptionCount++);
    this.exceptionCodes.set(declaration, code);
    return code;
  }

  call(call: UserCall, args: Row, caller: Frame): Task<Value> {
    const callee = this.callees.get(call.routine.oid);
    return this.within(callee.object, caller.isComplex ? caller : "simple", () =>
      callee.forCall(call.site.argumentTypes).call(call, args),
    );
  }

  *callSet(call: UserCall, args: Row, caller: Frame): Task<readonly Value[]> {
    const values = yield* this.call(call, args, caller);
    return values instanceof SqlArray ? values.elements : [];
  }

  fire(firing: Firing): Task<SqlRecord | null> {
    const callee = this.callees.get(firing.trigger.routine);
    return this.within(callee.object, "trigger", () => callee.forTrigger(firing.relation.rowType).fire(firing));
  }

  /** Compiles a routine for the faults that CREATE reports. */
  validate(object: UserRoutine): void {
    const { session } = this;
    if (!isDefined(object)) return;
    const { routine, definition } = object;
    const sample = (type: SqlType): SqlType => {
      if (!isPolymorphic(type)) return type;
      if (type.name === "anyrange") return session.builtins.typeNamed("int4range") ?? type;
      return type.name === "anyarray" ? arrayOf(int4) : int4;
    };
    const leave = enterRoutine(object, definition, session);
    const { exceptionCount } = this;
    this.isValidating = true;
    try {
      if (routine.returns.oid === trigger.oid) void new TriggerRoutine(object, undefined, session);
      else if (!routine.parameters.some(({ type }) => type.name === "anyenum")) {
        const compiled = compileRoutine(
          object,
          inputParameters(routine).map(({ type }) => sample(type)),
          session,
        );
        if (compiled instanceof SqlRoutine) compiled.validate();
      }
      // Few of a large package's routines are ever called. The codes of exceptions go by the tree, so one that has any stays.
      if (object.member !== undefined && this.exceptionCount === exceptionCount) this.trees.delete(definition.source);
    } finally {
      this.isValidating = false;
      leave();
    }
  }

  /** DO, or an anonymous block. Gives the last values of the arguments that EXECUTE has bound to it. */
  *runBlock(block: ast.DoBlock, bound?: BlockArguments): Task<Value[]> {
    const { program, a, parameters } = readyBlock(block, bound, this.session);
    this.descend();
    try {
      yield* program.unit.autonomous ? this.runAutonomously(program.run(a), undefined, () => []) : program.run(a);
    } finally {
      this.depth--;
    }
    return parameters.map((parameter) => readVariable(parameter, a));
  }

  /** The real server runs it in a second session, and hands on that session's whole report of an error. */
  *runAutonomously(task: Task<void>, routine: string | undefined, keptCursors: () => readonly string[]): Task<void> {
    if (this.packages.initializing > 0)
      throw new SqlError(SqlState.invalidPackageDefinition, "package instantiation can not have autonomous function");
    try {
      yield* this.transactions.autonomously(task, keptCursors);
    } catch (thrown) {
      const error = catchable(thrown);
      if (routine !== undefined) error.addContext(`referenced column: ${routine}`);
      const parts = { ERROR: error.message, DETAIL: error.detail, HINT: error.hint, CONTEXT: error.context };
      const lines = Object.entries(parts).flatMap(([heading, text]) =>
        text === undefined ? [] : `${heading}:  ${text}\n`,
      );
      throw new SqlError(error.code, lines.join(""));
    }
  }

  private descend(): void {
    if (this.depth >= MAX_CALL_DEPTH) throw tooDeep();
    requireStack(this.depth);
    if (this.depth++ > 0) return;
    this.transactions.outerSavepoints = this.session.block.savepointCount;
    this.implicitCount = this.bulkExceptions = null;
    this.cursors.tidy();
  }

  /** `caller` is the frame of a statement that reads or writes tables. */
  private *within<T>(object: Defined, caller: Frame | "simple" | "trigger", start: () => Task<T>): Task<T> {
    const { session, transactions } = this;
    if (session.shouldPause()) yield* session.pause();
    const outer = transactions.refusal;
    const leave = enterRoutine(object, object.definition, session);
    const { depth } = this;
    const { callerView, triggerDepth } = session;
    try {
      this.descend();
      if (caller === "trigger") session.triggerDepth++;
      transactions.refusal = refusalWithin(object) ?? outer ?? (caller === "simple" ? undefined : IN_COMPLEX_SQL);
      if (object.routine.volatility === "volatile") session.callerView = undefined;
      else if (typeof caller === "object") session.callerView = caller.view;
      return yield* start();
    } finally {
      this.depth = depth;
      session.callerView = callerView;
      session.triggerDepth = triggerDepth;
      transactions.refusal = outer;
      leave();
    }
  }
}
