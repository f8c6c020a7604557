import { routineSignature } from "../../catalog/describe.ts";
import type { RoutineDefinition, UserRoutine } from "../../catalog/objects/index.ts";
import { isPolymorphic } from "../../catalog/resolve/polymorphism.ts";
import type { CallSite } from "../../catalog/routine.ts";
import { SqlArray } from "../../types/array/value.ts";
import { SqlError } from "../../types/error.ts";
import { trigger, voidType } from "../../types/pseudo.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { unsupported } from "../../types/refusals.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import { hasSeparateValue, isPipelined } from "../analyze/expression/outputs.ts";
import type { UserCall } from "../execute/user-routines.ts";
import type { Session } from "../session/session.ts";
import { Activation } from "./activation.ts";
import { readVariable } from "./binding.ts";
import { CASTING_RESULT, checkStructure, outputsOf } from "./compile/return.ts";
import { blankVariable } from "./convert.ts";
import { Names, type Variable } from "./names.ts";
import type { PackageInstance } from "./packages.ts";
import { actualTypes } from "./polymorphism.ts";
import { Program } from "./program.ts";
import { isCursorType, isStorable } from "./types.ts";
import { type Result, Unit } from "./unit.ts";

export type Defined = UserRoutine & { readonly definition: RoutineDefinition };

/** A routine as one session runs it. */
export interface CompiledRoutine {
  /** The values of a set come as an array. */
  call(call: UserCall, args: Row): Task<Value>;
}

/** The outermost names of a routine: FOUND, within those of its package. */
export function routineNames(
  { routine, member }: Defined,
  session: Session,
): { names: Names; owner: PackageInstance | undefined } {
  const owner = member && session.userRoutines.packages.instance(session.catalog.require("package", member.package));
  const unit = new Unit(session, routineSignature(session, routine));
  unit.readOnly = routine.volatility !== "volatile";
  const outer = new Names(unit, owner?.names);
  outer.declare("found", unit.found);
  return { names: outer.child(routine.name), owner };
}

function checkParameterType(type: SqlType, verb: string): void {
  if (!isStorable(type)) throw unsupported(`PL/pgSQL functions cannot ${verb} type ${type.display}`);
}

export class ProceduralRoutine implements CompiledRoutine {
  private readonly program: Program;
  private readonly owner: PackageInstance | undefined;
  private readonly parameters: readonly Variable[];
  private readonly inputs: readonly Variable[];
  private readonly result: Result;

  constructor(
    private readonly object: Defined,
    argumentTypes: CallSite["argumentTypes"],
    private readonly session: Session,
  ) {
    const { routine, definition } = object;
    if (routine.returns.oid === trigger.oid) throw unsupported("trigger functions can only be called as triggers");
    const { names, owner } = routineNames(object, session);
    const { unit } = names;
    const actual = actualTypes(routine, argumentTypes, session);
    this.owner = owner;
    this.parameters = routine.parameters.map(({ name, type }, i) => {
      checkParameterType(actual(type), "accept");
      return names.declareParameter(i, name, actual(type));
    });
    const having = (...modes: readonly string[]): Variable[] =>
      this.parameters.filter((_, i) => modes.includes(routine.parameters[i].mode));
    this.inputs = having("in", "inout", "variadic");
    const type = actual(routine.returns);
    checkParameterType(type, "return");
    if (isPolymorphic(routine.returns)) names.declare("$0", unit.newVariable("$0", type));
    const form = isPipelined(routine) ? "pipelined" : routine.returnsSet ? "set" : "value";
    this.result = unit.result = {
      type,
      form,
      outputs: having("out", "inout"),
      needsValue: hasSeparateValue(routine, session),
    };
    this.program = new Program(session.userRoutines.parsed(definition.source), names);
    if (unit.autonomous) this.checkAutonomous();
  }

  *call(call: UserCall, args: Row): Task<Value> {
    const { routine } = call;
    const { program, result, owner, session, inputs } = this;
    if (result.form === "pipelined" && result.outputs.length > 0)
      throw unsupported(`Function ${routine.name} has out arguments`);
    if (owner?.isReady === false) yield* owner.initialize();
    const a = new Activation(program.unit);
    const { values } = a;
    for (const { slot, type } of this.parameters)
      if (type.fields !== undefined) values[slot] = blankVariable(type.fields);
    for (let i = 0; i < inputs.length; i++) if (args[i] !== null) values[inputs[i].slot] = args[i];
    const running = program.unit.autonomous
      ? session.userRoutines.runAutonomously(program.run(a), routine.name, () => this.cursorsGivenBy(a))
      : program.start(a);
    if (running !== undefined) yield* running;
    this.forgetClosedCursors(a);
    return this.resultOf(call, a);
  }

  private resultOf({ routine, site: { resultType } }: UserCall, a: Activation): Value {
    const { form, outputs, type } = this.result;
    if (form !== "value") return new SqlArray(a.results.map((value) => this.checked(value, resultType, a)));
    if (routine.body.kind === "user" && routine.body.allResults) {
      return new SqlRecord(resultType.fields ?? [], [
        a.result ?? null,
        ...outputs.map((output) => readVariable(output, a)),
      ]);
    }
    if (a.result !== undefined) return this.checked(a.result, resultType, a);
    if (outputs.length > 0) return outputsOf(this.result, a);
    return type.oid === voidType.oid ? "" : null;
  }

  /** A row takes the names of the fields that the caller expects, which may come from a column definition list. */
  private checked(value: Value, { fields }: SqlType, a: Activation): Value {
    if (!(value instanceof SqlRecord) || fields === undefined || value.fields === fields) return value;
    try {
      checkStructure(value.fields, fields, "returned record type does not match expected record type");
    } catch (error) {
      a.position = CASTING_RESULT;
      throw error instanceof SqlError ? a.locate(error) : error;
    }
    return new SqlRecord(fields, value.values);
  }

  /** A cursor that an error, or the end of an autonomous transaction, has closed comes back as NULL. */
  private forgetClosedCursors({ values, unit }: Activation): void {
    const { cursors } = this.session.userRoutines;
    for (const { type, slot } of this.result.outputs) {
      if (isCursorType(type) && !cursors.isOpen(values[slot]) && (unit.autonomous || cursors.stateOf(values[slot])))
        values[slot] = null;
    }
  }

  private cursorsGivenBy(a: Activation): string[] {
    return this.result.outputs.flatMap(({ type, slot }) =>
      isCursorType(type) && a.values[slot] !== null ? String(a.values[slot]) : [],
    );
  }

  private checkAutonomous(): void {
    const { outputs, type, form } = this.result;
    if (form === "set") throw unsupported("Autonomous do not support RETURN SETOF.");
    if (this.object.routine.kind === "function" && [type, ...outputs.map((output) => output.type)].some(isCursorType)) {
      throw unsupported("Autonomous function do not support ref cursor as return types or out, inout arguments.");
    }
  }
}
