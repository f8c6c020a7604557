import { schemaName } from "../../catalog/lookup.ts";
import { arrayOf } from "../../types/array/type.ts";
import { SqlArray } from "../../types/array/value.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int4, oid } from "../../types/number/integer.ts";
import { trigger as triggerType } from "../../types/pseudo.ts";
import { record } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { unsupported } from "../../types/refusals.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import { name, text } from "../../types/text/types.ts";
import type { Value } from "../../types/value.ts";
import type { Firing } from "../execute/user-routines.ts";
import type { Session } from "../session/session.ts";
import { Activation } from "./activation.ts";
import { checkStructure } from "./compile/return.ts";
import type { PackageInstance } from "./packages.ts";
import { type Defined, routineNames } from "./procedural-routine.ts";
import { Program } from "./program.ts";

const TIMINGS = { before: "BEFORE", after: "AFTER", insteadOf: "INSTEAD OF" } as const;

type Special = readonly [name: string, type: SqlType, value: (firing: Firing, session: Session) => Value];

function specialVariables(): readonly Special[] {
  return [
    ["new", record, (firing) => firing.after],
    ["old", record, (firing) => firing.before],
    ["tg_name", name, ({ trigger }) => trigger.name],
    ["tg_when", text, ({ trigger }) => TIMINGS[trigger.timing]],
    ["tg_level", text, ({ trigger }) => (trigger.forEachRow ? "ROW" : "STATEMENT")],
    ["tg_op", text, ({ event }) => event.toUpperCase()],
    ["tg_relid", oid, ({ relation }) => relation.oid],
    ["tg_relname", name, ({ relation }) => relation.name],
    ["tg_table_name", name, ({ relation }) => relation.name],
    ["tg_table_schema", name, ({ relation }, session) => schemaName(session, relation.namespace)],
    ["tg_nargs", int4, ({ trigger }) => trigger.args.length],
    [
      "tg_argv",
      arrayOf(text),
      ({ trigger: { args } }) => (args.length === 0 ? null : new SqlArray(args, [{ lower: 0, length: args.length }])),
    ],
  ];
}

/** A trigger function, compiled for the rows of one relation. */
export class TriggerRoutine {
  private readonly program: Program;
  private readonly owner: PackageInstance | undefined;
  private readonly specials: readonly { readonly slot: number; readonly value: Special[2] }[];

  constructor(
    object: Defined,
    rowType: SqlType | undefined,
    private readonly session: Session,
  ) {
    if (object.routine.parameters.length > 0) {
      throw new SqlError(SqlState.invalidFunctionDefinition, "trigger functions cannot have declared arguments", {
        hint: "The arguments of the trigger can be accessed through TG_NARGS and TG_ARGV instead.",
      });
    }
    const { names, owner } = routineNames(object, session);
    const { unit } = names;
    const { source } = object.definition;
    this.owner = owner;
    this.specials = specialVariables().flatMap(([word, type, value]) => {
      const { slot } = names.declare(word, unit.newVariable(word, type, undefined, type === record ? { rowType } : {}));
      return source.text.toLowerCase().includes(word) ? { slot, value } : [];
    });
    unit.result = { type: triggerType, form: "trigger", outputs: [] };
    this.program = new Program(session.userRoutines.parsed(source), names);
    if (unit.autonomous) throw unsupported("Triggers do not support autonomous transactions");
  }

  *fire(firing: Firing): Task<SqlRecord | null> {
    if (this.owner?.isReady === false) yield* this.owner.initialize();
    const a = new Activation(this.program.unit);
    for (const { slot, value } of this.specials) a.values[slot] = value(firing, this.session);
    const running = this.program.start(a);
    if (running !== undefined) yield* running;
    if (!(a.result instanceof SqlRecord)) return null;
    const { fields = [] } = firing.relation.rowType;
    checkStructure(
      a.result.fields,
      fields,
      "returned row structure does not match the structure of the triggering table",
    );
    return a.result;
  }
}
