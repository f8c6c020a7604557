import { PUBLIC_SCHEMA_OID } from "../../../catalog/namespaces.ts";
import { requirePrivilege } from "../../../catalog/privileges.ts";
import { inputParameters } from "../../../catalog/routine.ts";
import type { CreateOperator, ObjectName, TypeName } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { denied, invalidRoutine } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import { resolveTypeName } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { findRoutine, missingObject } from "../address.ts";
import { save } from "../edit.ts";
import { creationSchema } from "../naming.ts";

/** The items that only guide the real server's planner, such as COMMUTATOR, have no effect. */
export function* createOperator({ name, definition, offset }: CreateOperator, context: SessionContext): Task<string> {
  const schema = creationSchema(name, context);
  requirePrivilege(context, schema, "create");
  if (schema.oid === PUBLIC_SCHEMA_OID) {
    throw denied(`permission denied to create operator "${name.name}"`, {
      hint: "must be initial user to create an operator in public schema.",
    });
  }
  const item = (key: string): TypeName | undefined => definition.find((each) => each.name === key)?.type;
  const procedure = item("procedure");
  if (procedure === undefined) throw invalidRoutine("operator procedure must be specified");
  const operands = [item("leftarg"), item("rightarg")];
  const parameters = operands.flatMap((type) => (type ? ({ offset, name: undefined, mode: "in", type } as const) : []));
  if (parameters.length === 0) throw invalidRoutine("at least one of leftarg or rightarg must be specified");
  const signature: ObjectName = { offset, name: procedure.name, schema: procedure.schema, parameters };
  const routine = findRoutine(signature, context);
  if (routine === undefined || inputParameters(routine).length !== parameters.length)
    throw missingObject("function", signature, context);
  const [left, right] = operands.map((type) => type && resolveTypeName(type, context).type);
  const rivals = context.catalog.allNamed("operator", name.name, schema.oid);
  if (rivals.some(({ operator }) => operator.left?.oid === left?.oid && operator.right?.oid === right?.oid))
    throw new SqlError(SqlState.duplicateFunction, `operator ${name.name} already exists`);
  const identity = {
    oid: context.transaction.newOid(),
    name: name.name,
    namespace: schema.oid,
    owner: context.currentRole,
  };
  save({ kind: "operator", ...identity, operator: { name: name.name, left, right, routine } }, context);
  return "CREATE OPERATOR";
}
