import { isPolymorphic } from "../../../catalog/resolve/polymorphism.ts";
import { outputParameters, type Parameter, type Routine } from "../../../catalog/routine.ts";
import type { Expr } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { voidType } from "../../../types/pseudo.ts";
import { field, record, recordOf } from "../../../types/record/type.ts";
import { invalidRoutine, unsupported } from "../../../types/refusals.ts";
import type { SqlType } from "../../../types/sql-type.ts";
import { toArgumentOf } from "../../analyze/coerce.ts";
import { analyzeExpression, resolveTypeName } from "../../analyze/index.ts";
import { noteTypeReference } from "../../analyze/type-names.ts";
import { asCollection, keyTypeOf } from "../../plsql/collections.ts";
import type { Names } from "../../plsql/names.ts";
import { findOwnType } from "../../plsql/types.ts";

/** `names` are those of the package, for a member of one. */
function signatureType(node: ast.TypeName, names: Names): SqlType {
  const { session } = names.unit;
  const own = findOwnType(node, names);
  const { type } = own ?? resolveTypeName(node, session);
  const path = node.reference?.attribute === "type" ? node.reference.path : undefined;
  if (own !== undefined && path !== undefined && names.variable(path) === undefined)
    noteTypeReference(path, type, session);
  return asCollection(type, session);
}

function parameterType({ type: node }: Pick<ast.RoutineParameter, "type">, names: Names): SqlType {
  if (node.setOf) throw invalidRoutine("functions cannot accept set arguments");
  try {
    const type = signatureType(node, names);
    if (type.element?.element !== undefined) throw unsupported("nested-table type is not supported for parameter yet");
    return type;
  } catch (error) {
    if (!(error instanceof SqlError) || error.code !== SqlState.undefinedObject) throw error;
    throw new SqlError(error.code, error.message.replaceAll('"', ""));
  }
}

function analyzeDefault({ expr }: ast.StoredExpr, type: SqlType, names: Names): Expr {
  const { session } = names.unit;
  const value = analyzeExpression(expr, session, { clause: "parameterDefault" });
  return isPolymorphic(type) ? value : toArgumentOf("DEFAULT", value, type, session);
}

function checkParameter({ name, mode, type, default: fallback }: Parameter, earlier: readonly Parameter[]): void {
  const clashes = (other: Parameter): boolean =>
    (other.mode === "out") === (mode === "out") || other.mode === "inout" || mode === "inout";
  if (mode !== "out" && earlier.some((other) => other.mode === "variadic"))
    throw invalidRoutine("VARIADIC parameter must be the last input parameter");
  if (mode === "variadic" && type.element === undefined && type.name !== "anyarray" && type.name !== "any") {
    throw invalidRoutine("VARIADIC parameter must be an array");
  }
  if (name !== undefined && earlier.some((other) => other.name === name && clashes(other))) {
    throw invalidRoutine(`parameter name "${name}" used more than once`);
  }
  if (mode === "out" && fallback !== undefined) throw invalidRoutine("only input parameters can have default values");
}

function parametersOf({ parameters: nodes, returnsTable = [] }: ast.RoutineHeader, names: Names): Parameter[] {
  const parameters: Parameter[] = [];
  const columns = returnsTable.map((column) => ({ ...column, mode: "out", default: undefined }) as const);
  for (const node of [...nodes, ...columns]) {
    const type = parameterType(node, names);
    const parameter = {
      name: node.name,
      mode: node.mode,
      type,
      default: node.default && analyzeDefault(node.default, type, names),
    };
    checkParameter(parameter, parameters);
    parameters.push(parameter);
  }
  return parameters;
}

function typeOfOutputs(parameters: readonly Parameter[]): SqlType | undefined {
  const outputs = outputParameters({ parameters });
  if (outputs.length <= 1) return outputs.at(0)?.type;
  return recordOf(outputs.map(({ name, type }, i) => field(name ?? `column${i + 1}`, type)));
}

function resultType(
  { returns, routineKind, options }: ast.RoutineHeader,
  parameters: readonly Parameter[],
  names: Names,
): SqlType {
  const ofOutputs = typeOfOutputs(parameters);
  const declared = returns && signatureType(returns, names);
  if (options.pipelined) {
    if (returns?.setOf) throw unsupported("Setof is not yet supported in pipelined function.");
    if (declared?.element === undefined || keyTypeOf(declared) !== undefined)
      throw unsupported("pipeLined function must have a supported collection return type");
    return declared;
  }
  const isRecordOfOutputs =
    declared?.oid === record.oid && declared.fields === undefined && outputParameters({ parameters }).length > 1;
  const type = isRecordOfOutputs
    ? ofOutputs
    : (declared ?? ofOutputs ?? (routineKind === "procedure" ? voidType : undefined));
  if (type === undefined) throw invalidRoutine("function result type must be specified");
  return type;
}

export type Signature = Pick<Routine, "kind" | "parameters" | "returns" | "returnsSet">;

export function signatureOf(header: ast.RoutineHeader, names: Names): Signature {
  const parameters = parametersOf(header, names);
  const returns = resultType(header, parameters, names);
  const isGeneric = [returns, ...parameters.map(({ type }) => type)].some(isPolymorphic);
  if (isGeneric && !parameters.some(({ type, mode }) => mode !== "out" && isPolymorphic(type))) {
    throw invalidRoutine("cannot determine result data type", {
      detail: "A function returning a polymorphic type must have at least one polymorphic argument.",
    });
  }
  const ranges = parameters.filter(({ type }) => type.name === "anyrange");
  if ((returns.name === "anyrange" || ranges.length > 0) && ranges.every(({ mode }) => mode === "out")) {
    throw invalidRoutine("cannot determine result data type", {
      detail: "A function returning ANYRANGE must have at least one ANYRANGE argument.",
    });
  }
  const returnsSet = header.returns?.setOf === true || header.returnsTable !== undefined;
  return { kind: header.routineKind, parameters, returns, returnsSet };
}

export function duplicateRoutine(name: string): SqlError {
  return new SqlError(SqlState.duplicateFunction, `function "${name}" already exists with same argument types`);
}
