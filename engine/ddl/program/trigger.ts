import { callableRoutines, findRelation, findSchema, schemaName, spellName } from "../../../catalog/lookup.ts";
import {
  isRelation,
  liveColumns,
  type Relation,
  type Trigger,
  type UserRoutine,
} from "../../../catalog/objects/index.ts";
import { requirePrivilege } from "../../../catalog/privileges.ts";
import { inputParameters } from "../../../catalog/routine.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import type { Column, Expr } from "../../../catalog/tree/index.ts";
import { childrenOf, someExpr } from "../../../catalog/tree/walk.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { trigger as triggerType } from "../../../types/pseudo.ts";
import {
  duplicateColumn,
  duplicateObject,
  invalidObject,
  notReady,
  undefinedObject,
  unsupported,
  wrongKind,
} from "../../../types/refusals.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { spreadRow } from "../../analyze/coerce.ts";
import { toCondition, topScope } from "../../analyze/index.ts";
import type { Session } from "../../session/session.ts";
import { save } from "../edit.ts";
import { failUnless, repeated, requireColumn } from "../errors.ts";
import { creationSchema } from "../naming.ts";
import { openRelation } from "../target.ts";
import { makeRoutine } from "./attributes.ts";
import { definerRole } from "./routine.ts";

function checkTarget(relation: Relation, { timing, forEachRow, events, when, columns }: ast.CreateTrigger): void {
  const { kind, name } = relation;
  if (kind !== "table" && kind !== "view") throw wrongKind(`"${name}" is not a table or view`);
  const refuse = (detail: string): SqlError => wrongKind(`"${name}" is a ${kind}`, { detail });
  if (kind === "table" && timing === "insteadOf") throw refuse("Tables cannot have INSTEAD OF triggers.");
  if (kind === "view" && timing !== "insteadOf" && forEachRow)
    throw refuse("Views cannot have row-level BEFORE or AFTER triggers.");
  if (kind === "view" && events.includes("truncate")) throw refuse("Views cannot have TRUNCATE triggers.");
  if (relation.options.get("orientation") === "column")
    throw unsupported("Only support CREATE TRIGGER on regular row table.");
  if (forEachRow && events.includes("truncate")) throw unsupported("TRUNCATE FOR EACH ROW triggers are not supported");
  if (timing !== "insteadOf") return;
  if (!forEachRow) throw unsupported("INSTEAD OF triggers must be FOR EACH ROW");
  if (when !== undefined) throw unsupported("INSTEAD OF triggers cannot have WHEN conditions");
  if (columns.length > 0) throw unsupported("INSTEAD OF triggers cannot have column lists");
}

function analyzeWhen(
  { when, events, forEachRow, timing }: ast.CreateTrigger,
  relation: Relation,
  session: Session,
): Trigger["when"] {
  if (when === undefined) return undefined;
  const { rowType } = relation;
  const row = (name: string): Column => ({ name, type: rowType, typmod: NO_TYPMOD });
  const rows = [row("old"), row("new")] as const;
  const scope = topScope(session);
  scope.clause = "triggerWhen";
  scope.visible = rows.map((whole) => {
    const columns = (spreadRow(columnRef(whole)) ?? []).map((expr, i) => ({
      name: rowType.fields?.[i].name ?? "",
      expr,
    }));
    return { alias: whole.name, columns, scalar: columnRef(whole), reach: "both" };
  });
  const expr = toCondition(scope.expression(when.expr), "WHEN", session);
  const [readsOld, readsNew] = rows.map((whole) =>
    someExpr(expr, (part) => part.kind === "column" && part.column === whole),
  );
  if (!forEachRow && (readsOld || readsNew))
    throw invalidObject("statement trigger's WHEN condition cannot reference column values");
  if (readsOld && events.includes("insert"))
    throw invalidObject("INSERT trigger's WHEN condition cannot reference OLD values");
  if (readsNew && events.includes("delete"))
    throw invalidObject("DELETE trigger's WHEN condition cannot reference NEW values");
  const generated = liveColumns(relation).map((column) => column.generated !== undefined);
  const isNew = (part: Expr): boolean => part.kind === "column" && part.column === rows[1];
  const readsGenerated = (part: Expr): boolean => part.kind === "field" && generated[part.index] && isNew(part.operand);
  const readsWholeRow = (part: Expr): boolean => part.kind !== "field" && childrenOf(part).some(isNew);
  if (
    timing === "before" &&
    (someExpr(expr, readsGenerated) || (generated.includes(true) && someExpr(expr, readsWholeRow)))
  )
    throw invalidObject("BEFORE trigger's WHEN condition cannot reference NEW generated columns");
  return { rows, expr, text: when.text };
}

function triggerFunction(name: ast.QualifiedName, session: Session): number {
  const routine = callableRoutines(session, name).find((each) => inputParameters(each).length === 0);
  if (routine === undefined)
    throw new SqlError(SqlState.undefinedFunction, `function ${spellName(name)}() does not exist`);
  const object = session.catalog.get(routine.oid);
  if (object !== undefined) requirePrivilege(session, object, "execute");
  if (routine.returns.oid !== triggerType.oid)
    throw invalidObject(`function ${spellName(name)} must return type "trigger"`);
  return routine.oid;
}

/** Mode B's trigger body becomes a function, which goes with the trigger. */
function inlineFunction(
  statement: ast.CreateTrigger,
  body: ast.Body,
  trigger: number,
  relation: Relation,
  session: Session,
): UserRoutine {
  const { offset, definer } = statement;
  const name = `${statement.name}_${relation.name}_inlinefunc`;
  const owner = definer === undefined ? session.currentRole : definerRole(definer, session);
  const dependencies = [{ on: trigger, kind: "auto" }] as const;
  const identity = {
    oid: session.transaction.newOid(),
    name,
    namespace: creationSchema({ name }, session).oid,
    owner,
    dependencies,
  };
  const text = `BEGIN ${body.text}; IF tg_op = 'DELETE' THEN RETURN old; ELSIF tg_level = 'ROW' THEN RETURN new; END IF; RETURN NULL; END`;
  const header = {
    offset,
    routineKind: "function",
    name: { offset, name },
    parameters: [],
    options: { language: "plpgsql" },
  } as const;
  const signature = { kind: "function", parameters: [], returns: triggerType, returnsSet: false } as const;
  return makeRoutine(
    { identity, header, signature, body: { ...body, text, quoted: true }, securityDefiner: definer !== undefined },
    session,
  );
}

/** Mode B's FOLLOWS and PRECEDES put it right next to the other trigger. */
function positionOf({ order, timing, events }: ast.CreateTrigger, others: readonly Trigger[]): number {
  const positions = others.map(({ position }) => position);
  if (order === undefined) return Math.max(0, ...positions) + 1;
  const other = others.find(({ name }) => name === order.trigger);
  if (other === undefined) throw undefinedObject(`trigger "${order.trigger}" does not exist`);
  if (other.timing !== timing || other.events.join() !== events.join())
    throw duplicateObject(`trigger "${other.name}" type is not same as current trigger`);
  const { position } = other;
  const neighbour =
    order.place === "follows"
      ? Math.min(position + 1, ...positions.filter((each) => each > position))
      : Math.max(position - 1, ...positions.filter((each) => each < position));
  return (position + neighbour) / 2;
}

export function* createTrigger(statement: ast.CreateTrigger, session: Session): Task<string> {
  const { name, action, timing, events, forEachRow, schema } = statement;
  const named = findRelation(session, statement.table);
  const table =
    named === undefined ? statement.table : { name: named.name, schema: schemaName(session, named.namespace) };
  const relation = yield* openRelation(table, "AccessExclusive", "trigger", session);
  if (!isRelation(relation)) throw wrongKind(`"${relation.name}" is an index`);
  const { namespace, owner } = relation;
  checkTarget(relation, statement);
  if (schema !== undefined && findSchema(session, schema)?.oid !== namespace)
    throw notReady(`trigger in wrong schema: "${schema}"."${name}"`);
  const when = analyzeWhen(statement, relation, session);
  const others = session.catalog.triggersOf(relation.oid);
  const rivals = action.kind === "body" ? session.catalog.allNamed("trigger", name, namespace) : others;
  if (rivals.some((other) => other.name === name)) {
    const place = action.kind === "body" ? "" : ` for relation "${relation.name}"`;
    failUnless(statement.ifNotExists, duplicateObject(`trigger "${name}"${place} already exists`), session);
    return "CREATE TRIGGER";
  }
  const twice = repeated(statement.columns.map((column) => column.name));
  if (twice !== undefined) throw duplicateColumn(`column "${twice}" specified more than once`);
  const columns = statement.columns.map((column) => requireColumn(relation, column.name).number);
  const oid = session.transaction.newOid();
  const inline =
    action.kind === "body" ? save(inlineFunction(statement, action.body, oid, relation, session), session) : undefined;
  if (inline !== undefined) session.userRoutines.validate(inline);
  const routine = action.kind === "function" ? triggerFunction(action.name, session) : (inline?.oid ?? 0);
  const { initiallyDeferred = false, deferrable = initiallyDeferred } = statement;
  const trigger: Trigger = {
    ...{ kind: "trigger", oid, name, namespace, owner, table: relation.oid, enabled: true },
    ...{ timing, events, forEachRow, columns, when, routine },
    args: action.kind === "function" ? action.args : [],
    constraint: statement.isConstraint ? { deferrable, initiallyDeferred } : undefined,
    position: positionOf(statement, others),
    dependencies: [
      { on: routine, kind: "normal" },
      ...columns.map((column) => ({ on: relation.oid, column, kind: "normal" }) as const),
    ],
  };
  save(trigger, session);
  return "CREATE TRIGGER";
}
