import type { StatementInfo } from "../../catalog/session-info.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Int } from "../../types/int.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Executable, ResultColumn } from "../context.ts";
import { PreparedStatement } from "./prepared-statement.ts";
import type { Session } from "./session.ts";
import { isTreeStatement } from "./tree-plan.ts";

const MAX_STATEMENTS = 100_000;

type Columns = readonly ResultColumn[] | undefined;

function sameColumns(a: Columns, b: Columns): boolean {
  if (a === undefined || b === undefined) return a === b;
  const same = (column: ResultColumn, other: ResultColumn): boolean =>
    column.name === other.name && column.type.oid === other.type.oid && column.typmod === other.typmod;
  return a.length === b.length && a.every((column, index) => same(column, b[index]));
}

function requireDeclared(type: SqlType | undefined, index: number): SqlType {
  if (type !== undefined) return type;
  throw new SqlError(SqlState.indeterminateDatatype, `could not determine data type of parameter $${index + 1}`);
}

/** From Parse or PREPARE. The client has been told its parameters and columns, so those may not change. */
export class NamedStatement {
  readonly prepareTime: Int;
  /** A letter for each parameter, `o` for OUT, if the client has told them. */
  parameterModes = "";
  columns: Columns;

  /** `statement` and `checked` are absent for an empty text. */
  constructor(
    private readonly session: Session,
    public statement: PreparedStatement | undefined,
    /** What `statement` last gave. */
    private checked: Executable | undefined,
    readonly parameterTypes: readonly SqlType[],
    readonly fromSql: boolean,
  ) {
    this.columns = checked?.columns;
    this.prepareTime = session.statementTime;
  }

  get returnsRows(): boolean {
    return this.columns !== undefined;
  }

  get isQuery(): boolean {
    const kind = this.statement?.ast.kind;
    return kind === "select" || kind === "values" || kind === "setOperation";
  }

  /** As `acquire`, when nothing has changed and nobody is in the way. */
  ready(): Executable | undefined {
    const executable = this.statement?.ready();
    return executable === this.checked ? executable : undefined;
  }

  /** Brings `columns` up to date, or fails if they may not change. */
  *refresh(): Task<void> {
    this.columns = (yield* this.acquire())?.columns;
  }

  *acquire(): Task<Executable | undefined> {
    const { statement, parameterTypes } = this;
    if (statement === undefined) return undefined;
    const executable = yield* statement.acquire();
    if (executable === this.checked || !isTreeStatement(statement.ast)) return executable;
    if (executable.parameterTypes?.some((type, index) => type.oid !== parameterTypes[index].oid)) {
      this.statement = new PreparedStatement(this.session, statement.ast, statement.text, { parameterTypes });
      return yield* this.acquire();
    }
    if (!sameColumns(executable.columns, this.columns)) {
      throw new SqlError(SqlState.invalidCachePlan, "cached plan must not change result type");
    }
    this.checked = executable;
    this.columns = executable.columns;
    return executable;
  }
}

/** The empty name is the protocol's unnamed statement. */
export class NamedStatements {
  private readonly byName = new Map<string, NamedStatement>();

  constructor(private readonly session: Session) {}

  /** `statement` is absent for an empty text. */
  *add(
    name: string,
    statement: PreparedStatement | undefined,
    declaredTypes: readonly (SqlType | undefined)[],
    fromSql: boolean,
  ): Task<void> {
    const first = statement && (yield* statement.acquire());
    if (name !== "" && this.byName.has(name)) {
      throw new SqlError(SqlState.duplicatePreparedStatement, `prepared statement "${name}" already exists`);
    }
    if (this.byName.size >= MAX_STATEMENTS) {
      throw new SqlError(SqlState.programLimitExceeded, `cannot have more than ${MAX_STATEMENTS} prepared statements`);
    }
    const types = first?.parameterTypes ?? declaredTypes.map(requireDeclared);
    this.byName.set(name, new NamedStatement(this.session, statement, first, types, fromSql));
  }

  /** Without the unnamed one. */
  list(): StatementInfo[] {
    return [...this.byName].flatMap(([name, { statement, parameterTypes, prepareTime: time, fromSql }]) =>
      name === "" ? [] : { name, text: statement?.text ?? "", parameterTypes, time, fromSql },
    );
  }

  find(name: string): NamedStatement | undefined {
    return this.byName.get(name);
  }

  require(name: string): NamedStatement {
    const found = this.byName.get(name);
    if (found !== undefined) return found;
    const subject = name === "" ? "unnamed prepared statement" : `prepared statement "${name}"`;
    throw new SqlError(SqlState.undefinedPreparedStatement, `${subject} does not exist`);
  }

  remove(name: string): void {
    this.byName.delete(name);
  }

  removeNamed(): void {
    for (const name of this.byName.keys()) if (name !== "") this.byName.delete(name);
  }
}
