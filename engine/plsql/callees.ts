import type { Catalog } from "../../catalog/catalog.ts";
import type { Source, UserRoutine } from "../../catalog/objects/index.ts";
import { isPolymorphic } from "../../catalog/resolve/polymorphism.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { overridesOutputs, separatesOutputs } from "../analyze/expression/outputs.ts";
import type { Session } from "../session/session.ts";
import { type CompiledRoutine, type Defined, ProceduralRoutine } from "./procedural-routine.ts";
import { SqlRoutine } from "./sql-routine.ts";
import { TriggerRoutine } from "./trigger-routine.ts";

export function isDefined(object: UserRoutine): object is Defined {
  return object.definition !== undefined;
}

export function compileRoutine(object: Defined, argumentTypes: readonly SqlType[], session: Session): CompiledRoutine {
  return new (object.definition.language === "sql" ? SqlRoutine : ProceduralRoutine)(object, argumentTypes, session);
}

/** A routine with what has been compiled of it: once, or once for each use where its types depend on that. */
class Callee {
  private readonly isGeneric: boolean;
  private readonly routines = new Map<string, CompiledRoutine>();
  private readonly triggers = new Map<number, TriggerRoutine>();

  constructor(
    readonly object: Defined,
    private readonly session: Session,
  ) {
    this.isGeneric = object.routine.parameters.some(({ type }) => isPolymorphic(type));
  }

  forCall(argumentTypes: readonly SqlType[]): CompiledRoutine {
    const key = this.isGeneric ? argumentTypes.map(({ oid }) => oid).join() : "";
    let compiled = this.routines.get(key);
    if (compiled === undefined) {
      compiled = compileRoutine(this.object, argumentTypes, this.session);
      this.routines.set(key, compiled);
    }
    return compiled;
  }

  forTrigger(rowType: SqlType): TriggerRoutine {
    const compiled = this.triggers.get(rowType.oid) ?? new TriggerRoutine(this.object, rowType, this.session);
    this.triggers.set(rowType.oid, compiled);
    return compiled;
  }
}

/** What is compiled holds for one version of the catalog, since declarations name its types and tables. */
export class Callees {
  private catalog: Catalog | undefined = undefined;
  private overrides = false;
  private readonly known = new Map<number, Callee>();
  private readonly outputStyles = new WeakMap<Source, boolean>();

  constructor(private readonly session: Session) {}

  get(oid: number): Callee {
    const { catalog } = this.session;
    const overrides = this.session.derived(overridesOutputs);
    if (catalog !== this.catalog || overrides !== this.overrides) this.known.clear();
    this.catalog = catalog;
    this.overrides = overrides;
    return this.known.get(oid) ?? this.load(oid);
  }

  private load(oid: number): Callee {
    const object = this.session.catalog.find("routine", oid);
    if (object === undefined) throw new SqlError(SqlState.cacheLookupFailed, `cache lookup failed for function ${oid}`);
    if (!isDefined(object)) throw new SqlError(SqlState.undefinedObject, "package body not defined");
    this.checkOutputStyle(object);
    const callee = new Callee(object, this.session);
    this.known.set(oid, callee);
    return callee;
  }

  /** A connection keeps to the way of passing output parameters that it first ran a routine with. */
  private checkOutputStyle({ routine, definition: { source } }: Defined): void {
    const separates = separatesOutputs(routine, this.session);
    if (separates !== (this.outputStyles.get(source) ?? separates)) {
      throw new SqlError(
        SqlState.plpgsqlError,
        "Cannot change the PROC_OUTPARAM_OVERRIDE guc status while in the same session.",
      );
    }
    this.outputStyles.set(source, separates);
  }
}
