// Short names for the errors that statements are most often refused with.
import { type ErrorFields, SqlError, SqlState } from "./error.ts";

type Refusal = (message: string, fields?: ErrorFields) => SqlError;

const refusal =
  (code: SqlState): Refusal =>
  (message, fields) =>
    new SqlError(code, message, fields);

/** For what the real server refuses too. */
export const unsupported = refusal(SqlState.featureNotSupported);
export const wrongKind = refusal(SqlState.wrongObjectType);
export const invalidTable = refusal(SqlState.invalidTableDefinition);
export const invalidObject = refusal(SqlState.invalidObjectDefinition);
export const invalidRoutine = refusal(SqlState.invalidFunctionDefinition);
export const invalidValue = refusal(SqlState.invalidParameterValue);
export const invalidText = refusal(SqlState.invalidTextRepresentation);
export const invalidSyntax = refusal(SqlState.syntaxError);
export const invalidOperation = refusal(SqlState.invalidOperation);
export const typeMismatch = refusal(SqlState.datatypeMismatch);
export const undefinedObject = refusal(SqlState.undefinedObject);
export const undefinedColumn = refusal(SqlState.undefinedColumn);
export const duplicateObject = refusal(SqlState.duplicateObject);
export const duplicateColumn = refusal(SqlState.duplicateColumn);
export const notReady = refusal(SqlState.objectNotInPrerequisiteState);
export const denied = refusal(SqlState.insufficientPrivilege);

/** `invalidValue`, where an expression is wanted. */
export function refuseValue(message: string): never {
  throw invalidValue(message);
}

/** The real server's stock refusal, which keeps its reason for the detail. */
export function unsupportedFeature(detail: string, code: SqlState = SqlState.featureNotSupported): SqlError {
  return new SqlError(code, "Un-support feature", { detail });
}

export function readOnlyViolation(command: string): SqlError {
  return new SqlError(SqlState.readOnlyTransaction, `cannot execute ${command} in a read-only transaction`);
}
