import { requireRole, schemaName } from "../../../catalog/lookup.ts";
import type { UserRoutine } from "../../../catalog/objects/index.ts";
import { isAdministrator, requireOwnership } from "../../../catalog/privileges.ts";
import { inputParameters, outputParameters, type Routine, sameTypes } from "../../../catalog/routine.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { trigger } from "../../../types/pseudo.ts";
import { denied, invalidRoutine, invalidSyntax, unsupported, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import { placed } from "../../plsql/errors.ts";
import { Names } from "../../plsql/names.ts";
import { Unit } from "../../plsql/unit.ts";
import type { Session } from "../../session/session.ts";
import { requireObject } from "../address.ts";
import { save } from "../edit.ts";
import { warn } from "../errors.ts";
import { place } from "../naming.ts";
import { initialAcl } from "../role/default-privileges.ts";
import { requireRight } from "../target.ts";
import { definerByDefault, languageNamed, makeRoutine, withOptions } from "./attributes.ts";
import { refuseMember } from "./drop.ts";
import { duplicateRoutine, type Signature, signatureOf } from "./signature.ts";

/** A routine that is written as a block cannot be overloaded without PACKAGE: it replaces its namesake. */
function findReplaced(
  statement: ast.CreateRoutine,
  signature: Signature,
  namespace: number,
  session: Session,
): UserRoutine | undefined {
  const { name } = statement.name;
  const namesakes = session.catalog.allNamed("routine", name, namespace).filter(({ member }) => member === undefined);
  const overloadable = statement.options.package === true;
  const withOutputs = overloadable && session.hasOption("behavior_compat_options", "proc_outparam_override");
  const compared = (routine: Pick<Routine, "parameters">): Routine["parameters"] =>
    withOutputs ? routine.parameters : inputParameters(routine);
  const same = namesakes.find(({ routine }) => sameTypes(compared(routine), compared(signature)));
  const unlike = namesakes.find(({ definition }) => (definition?.overloadable === true) !== overloadable);
  if (unlike !== undefined) {
    const verb = same === undefined ? "overload" : "replace";
    throw unsupported(`Do not allow package function ${verb} not package function.`);
  }
  if (statement.body.quoted || overloadable) return same;
  if (namesakes.length > 1) {
    throw new SqlError(
      SqlState.duplicateFunction,
      `more than one function "${name}" already exist, please drop function first`,
    );
  }
  return namesakes.at(0);
}

function checkReplacement(old: Routine, signature: Signature): void {
  const hint = "Use DROP FUNCTION first.";
  const fields = (routine: Signature): string =>
    outputParameters(routine)
      .map(({ name, type }) => `${name} ${type.oid}`)
      .join();
  if (old.returns.oid !== signature.returns.oid || old.returnsSet !== signature.returnsSet) {
    throw invalidRoutine("cannot change return type of existing function", { hint });
  }
  if (old.returns.name === "record" && fields(old) !== fields(signature)) {
    throw invalidRoutine("cannot change return type of existing function", {
      detail: "Row type defined by OUT parameters is different.",
      hint,
    });
  }
  const inputs = inputParameters(signature);
  for (const [i, { name, default: fallback }] of inputParameters(old).entries()) {
    if (name !== undefined && name !== inputs[i]?.name)
      throw invalidRoutine(`cannot change name of input parameter "${name}"`, { hint });
    if (fallback !== undefined && inputs[i]?.default === undefined) {
      throw invalidRoutine("cannot remove parameter defaults from existing function", { hint });
    }
  }
}

function checkSqlSignature({ parameters, returns }: Signature): void {
  const isPseudo = ({ kind, name }: typeof returns): boolean => kind === "p" && !name.startsWith("any");
  if (returns.oid === trigger.oid || (isPseudo(returns) && returns.name !== "record" && returns.name !== "void")) {
    throw invalidRoutine(`SQL functions cannot return type ${returns.display}`);
  }
  const pseudo = inputParameters({ parameters }).find(({ type }) => isPseudo(type));
  if (pseudo !== undefined) throw invalidRoutine(`SQL functions cannot have arguments of type ${pseudo.type.display}`);
}

/** Mode B's DEFINER = role. */
export function definerRole(name: string, session: Session): number {
  const { oid } = requireRole(session, name);
  if (oid !== session.currentRole && !isAdministrator(session))
    throw denied("Only sysadmin or the role itself can be the definer.");
  return oid;
}

/** Under `plpgsql_dependency` a routine that does not compile is made all the same. */
export function validate(object: UserRoutine, session: Session): void {
  try {
    if (session.setting("check_function_bodies") === "on") session.userRoutines.validate(object);
  } catch (error) {
    const isTolerated =
      object.definition?.language === "plpgsql" && session.hasOption("behavior_compat_options", "plpgsql_dependency");
    if (!isTolerated || !(error instanceof SqlError)) throw error;
    const missingType = /^type "(.*)" does not exist$/.exec(error.message)?.[1];
    warn(session, missingType === undefined ? error.message : `Type ${missingType} does not exist.`);
    if (missingType !== undefined)
      warn(
        session,
        `${object.routine.kind === "procedure" ? "Procedure" : "Function"} created with compilation erors.`,
      );
  }
}

export function* createRoutine(statement: ast.CreateRoutine, session: Session): Task<string> {
  const { name, body, options, definer } = statement;
  const placement = yield* place(name, "function", session);
  const language = languageNamed(options.language);
  const signature = signatureOf(statement, new Names(new Unit(session, name.name)));
  if (options.package && signature.parameters.some(({ mode }) => mode === "variadic")) {
    throw invalidRoutine("package function does not support variadic parameter.");
  }
  if (session.catalog.named("synonym", name.name, placement.namespace) !== undefined) {
    throw wrongKind(
      `function name is already used by an existing synonym in schema "${schemaName(session, placement.namespace)}"`,
    );
  }
  const old = findReplaced(statement, signature, placement.namespace, session);
  if (old !== undefined) {
    if (!statement.orReplace) throw duplicateRoutine(name.name);
    requireOwnership(session, old);
    if (old.routine.kind === "aggregate") throw wrongKind(`function "${name.name}" is an aggregate function`);
    if (body.quoted) checkReplacement(old.routine, signature);
    yield* session.transaction.lockObject(old.oid);
  }
  if (language === "sql") checkSqlSignature(signature);
  const identity = old ?? {
    ...placement,
    oid: session.transaction.newOid(),
    acl: initialAcl("routine", placement, session),
  };
  const owner = definer === undefined ? identity.owner : definerRole(definer, session);
  const securityDefiner = session.mode === "B" ? !body.quoted : !body.quoted && definerByDefault(session);
  const object = save(
    makeRoutine({ identity: { ...identity, owner }, header: statement, signature, body, securityDefiner }, session),
    session,
  );
  const added = body.quoted || /^declare/i.test(body.text) ? 0 : " DECLARE ".length;
  placed(body, added, () => validate(object, session));
  return `CREATE ${statement.routineKind.toUpperCase()}`;
}

export function* alterRoutine({ routineKind, routine, options }: ast.AlterRoutine, session: Session): Task<string> {
  const { oid } = requireObject(routineKind, routine, session);
  yield* session.transaction.lockObject(oid);
  const object = session.catalog.require("routine", requireObject(routineKind, routine, session).oid);
  requireRight(object, "alter", session);
  refuseMember(object);
  if (object.routine.kind === "aggregate") throw wrongKind(`"${routine.name}" is an aggregate function`);
  if (options.pipelined) throw invalidSyntax(`syntax error at or near "pipelined"`);
  if (options.package) throw unsupported("Do not support package for ALTER FUNCTION.");
  save(withOptions(object, options, session), session);
  return "ALTER FUNCTION";
}

/** ALTER … COMPILE only looks for faults: what is stale is compiled again anyway. */
export function compileObject({ objectKind, object: name }: ast.Compile, session: Session): string {
  if (!session.hasOption("behavior_compat_options", "plpgsql_dependency"))
    throw wrongKind("This operation is not supported.");
  const object = requireObject(objectKind, name, session);
  requireRight(object, "alter", session);
  if (object.kind === "routine") validate(object, session);
  return `ALTER ${objectKind.toUpperCase()}`;
}
