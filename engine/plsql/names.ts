import { findPackage } from "../../catalog/lookup.ts";
import { requirePrivilege } from "../../catalog/privileges.ts";
import type { Condition } from "../../sql/plsql/index.ts";
import type { SqlState } from "../../types/error.ts";
import { record } from "../../types/record/type.ts";
import { baseType, type SqlType } from "../../types/sql-type.ts";
import type { Expression } from "./expression.ts";
import type { SqlSite } from "./sites.ts";
import type { Unit } from "./unit.ts";

export interface BoundCursor {
  readonly query: SqlSite;
  readonly parameters: readonly { readonly variable: Variable; readonly fallback: Expression | undefined }[];
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly type: SqlType;
  readonly typmod: number;
  readonly unit: Unit;
  readonly slot: number;
  readonly constant: boolean;
  readonly notNull: boolean;
  readonly cursor?: BoundCursor;
  /** Declared as `cursor%ROWTYPE`. */
  readonly ofCursor?: boolean;
  /** The type that a trigger's NEW and OLD have whenever they have a value. */
  readonly rowType?: SqlType;
}

export interface NamedType {
  readonly kind: "type";
  readonly type: SqlType;
}

export interface UserException {
  readonly kind: "exception";
  code: SqlState;
  /** From PRAGMA EXCEPTION_INIT. */
  number: number | undefined;
}

export type Entity =
  Variable | NamedType | UserException | { readonly kind: "condition"; readonly condition: Condition };

/** An entity, and the parts of the dotted name that follow its own. */
export interface Found<E = Entity> {
  readonly entity: E;
  readonly rest: readonly string[];
}

/** A `record` variable takes its fields from whatever it was last given. */
export function isOpenRecord(type: SqlType): boolean {
  return type.oid === record.oid && type.fields === undefined;
}

function hasParts(entity: Entity): boolean {
  if (entity.kind !== "variable") return false;
  const type = baseType(entity.type);
  return type.fields !== undefined || type.element !== undefined || isOpenRecord(type);
}

/** The names that a block, a loop, a routine or a package declares. */
export class Names {
  constructor(
    readonly unit: Unit,
    private readonly parent?: Names,
    private readonly label?: string,
    private readonly entries = new Map<string, { readonly entity: Entity; readonly order: number }>(),
    private readonly limit = Infinity,
  ) {}

  child(label?: string): Names {
    return new Names(this.unit, this, label);
  }

  /** Without what is declared later. Expressions are analysed only when they run, by which time all is declared. */
  soFar(): Names {
    return new Names(this.unit, this.parent, this.label, this.entries, this.entries.size);
  }

  declare<E extends Entity>(name: string, entity: E): E {
    this.entries.set(name, { entity, order: this.entries.size });
    return entity;
  }

  /** Declares the parameter at `index` as `$n`, and by its name if it has one. */
  declareParameter(index: number, name: string | undefined, type: SqlType): Variable {
    const number = `$${index + 1}`;
    const variable = this.declare(number, this.unit.newVariable(name ?? number, type));
    return name === undefined ? variable : this.declare(name, variable);
  }

  own(name: string): Entity | undefined {
    const entry = this.entries.get(name);
    return entry !== undefined && entry.order < this.limit ? entry.entity : undefined;
  }

  isWithin(unit: Unit): boolean {
    return this.unit === unit || this.parent?.isWithin(unit) === true;
  }

  /** What the start of a dotted name means: here, further out, or in a package. */
  find(path: readonly string[]): Found | undefined {
    for (let names: Names | undefined = this; names !== undefined; names = names.parent) {
      const found = names.at(path, 0) ?? (path.length > 1 && names.label === path[0] ? names.at(path, 1) : undefined);
      if (found !== undefined) return found;
    }
    return this.inPackage(path, 1) ?? this.inPackage(path, 2);
  }

  variable(path: readonly string[]): Found<Variable> | undefined {
    const found = this.find(path);
    return found?.entity.kind === "variable" ? { entity: found.entity, rest: found.rest } : undefined;
  }

  private at(path: readonly string[], index: number): Found | undefined {
    const entity = this.own(path[index]);
    if (entity === undefined || (path.length > index + 1 && !hasParts(entity))) return undefined;
    return { entity, rest: path.slice(index + 1) };
  }

  private inPackage(path: readonly string[], index: number): Found | undefined {
    if (path.length <= index) return undefined;
    const { session } = this.unit;
    const object = findPackage(session, { name: path[index - 1], schema: index > 1 ? path[0] : undefined });
    if (object === undefined) return undefined;
    const { publicNames, names } = session.userRoutines.packages.instance(object);
    const isInside = session.currentPackage === object.oid;
    const found = (isInside ? names : publicNames).at(path, index);
    if (found?.entity.kind === "variable" && !isInside) requirePrivilege(session, object, "execute");
    return found;
  }
}
