import { typeDefinedBy } from "../../../catalog/catalog.ts";
import type { DomainDefinition, UserType } from "../../../catalog/objects/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { arrayBehavior } from "../../../types/array/type.ts";
import { type EnumLabel, enumBehavior } from "../../../types/enum.ts";
import { notBuilt, SqlError, SqlState } from "../../../types/error.ts";
import { MAX_NAME_BYTES } from "../../../types/limits.ts";
import { duplicateObject, invalidSyntax, typeMismatch, wrongKind } from "../../../types/refusals.ts";
import { type Field, makeType, type SqlType, unbuiltBehavior } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { analyzeExpression, resolveTypeName, toCondition } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { stillNeeded } from "../drop/remove.ts";
import { compositeType, newTypeIdentity, save, type TypeIdentity, userTypeFacts } from "../edit.ts";
import { repeated } from "../errors.ts";
import { analyzeDefault } from "../expressions.ts";
import { duplicateRelation, isRelationNameTaken, joinName, type Placement, place } from "../naming.ts";
import { initialAcl } from "../role/default-privileges.ts";
import { columnCollation } from "../table/collation.ts";
import { checkColumnNames, typedColumn } from "../table/columns.ts";
import { requireRight } from "../target.ts";
import { usersOfType } from "./attributes.ts";
import { rangeType } from "./range.ts";

type Shape = Pick<UserType, "type" | "definition">;

export function duplicateType(name: string): SqlError {
  return duplicateObject(`type "${name}" already exists`);
}

export function checkLabel(label: string, context: SessionContext): void {
  if (label !== "" && context.encoding.byteLength(label) <= MAX_NAME_BYTES) return;
  throw new SqlError(SqlState.invalidName, `invalid enum label "${label}"`, {
    detail: `Labels must contain 1 to ${MAX_NAME_BYTES} characters.`,
  });
}

export function enumType(identity: TypeIdentity, labels: readonly EnumLabel[], context: SessionContext): SqlType {
  const facts = { ...userTypeFacts(identity, "e", "E", context), length: 4, byValue: true };
  return makeType(facts, enumBehavior(facts, labels));
}

function enumShape(identity: TypeIdentity, written: readonly string[], context: SessionContext): Shape {
  for (const label of written) checkLabel(label, context);
  const twice = repeated(written);
  if (twice !== undefined) {
    throw new SqlError(
      SqlState.uniqueViolation,
      'duplicate key value violates unique constraint "pg_enum_typid_label_index"',
      {
        detail: `Key (enumtypid, enumlabel)=(${identity.oid}, ${twice}) already exists.`,
      },
    );
  }
  const labels = written.map((label, at) => ({ oid: context.transaction.newOid(), label, order: at + 1 }));
  return { type: enumType(identity, labels, context), definition: { kind: "enum" } };
}

function tableOfShape(identity: TypeIdentity, name: ast.TypeName, context: SessionContext): Shape {
  const { type: element, typmod } = resolveTypeName(name, context);
  if (element.kind === "o") throw wrongKind("table type does not support nested table.");
  return tableOf(identity, { type: element, typmod }, context);
}

export function tableOf(
  identity: TypeIdentity,
  { type: element, typmod }: Pick<Field, "type" | "typmod">,
  context: SessionContext,
): Shape {
  const facts = { ...userTypeFacts(identity, "o", "O", context), elementOid: element.oid, arrayOid: 0 };
  return { type: makeType(facts, arrayBehavior(element)), definition: { kind: "tableOf", element, typmod } };
}

function shapeOf(identity: TypeIdentity, definition: ast.TypeDefinition, context: SessionContext): Shape {
  switch (definition.kind) {
    case "composite": {
      const columns = definition.attributes.map((attribute, at) => typedColumn(attribute, at + 1, undefined, context));
      checkColumnNames(columns);
      return {
        type: compositeType(identity, columns, context),
        definition: { kind: "composite", relation: context.transaction.newOid(), columns },
      };
    }
    case "enum":
      return enumShape(identity, definition.labels, context);
    case "tableOf":
      return tableOfShape(identity, definition.element, context);
    case "range":
      return { type: rangeType(identity, definition.options, context), definition: { kind: "range" } };
    case "shell":
      return {
        type: makeType(userTypeFacts(identity, "p", "P", context), unbuiltBehavior(identity.name)),
        definition: { kind: "shell" },
      };
    default:
      throw notBuilt(`users' ${definition.kind} types`);
  }
}

/** The type that a new one takes the place of: a shell, or with OR REPLACE one of its own kind. */
function replacedType(
  { namespace, name }: Placement,
  { orReplace, definition }: ast.CreateType,
  context: SessionContext,
): UserType | undefined {
  const old = context.catalog.typeOwnerNamed(namespace, name);
  if (old === undefined || (old.kind === "type" && old.definition.kind === "shell" && definition.kind !== "shell"))
    return old;
  if (!orReplace) throw duplicateType(name);
  if (old.kind !== "type" || old.definition.kind !== definition.kind) {
    throw wrongKind(`type already exists but not a ${definition.kind === "tableOf" ? "table of" : "composite"} type`);
  }
  requireRight(old, "alter", context);
  const user =
    context.catalog.dependentsOf(old.oid).find(({ kind }) => kind === "table") ??
    usersOfType(old.type, context).at(0)?.[0];
  if (user !== undefined) throw stillNeeded(`cannot replace type because table ${user.oid} depends on it`);
  return old;
}

function saveType(placement: Placement, shape: Shape, context: SessionContext): void {
  save(
    { kind: "type", ...placement, oid: shape.type.oid, acl: initialAcl("type", placement, context), ...shape },
    context,
  );
}

export function* createType(statement: ast.CreateType, context: SessionContext): Task<string> {
  const placement = yield* place(statement.name, "type", context);
  const old = replacedType(placement, statement, context);
  if (old === undefined && statement.definition.kind === "composite" && isRelationNameTaken(placement, context))
    throw duplicateRelation(placement.name);
  const shape = shapeOf(
    old?.type ?? newTypeIdentity(placement.name, placement.namespace, context),
    statement.definition,
    context,
  );
  if (old === undefined) saveType(placement, shape, context);
  else save({ ...old, ...shape }, context);
  return "CREATE TYPE";
}

function domainDefinition(
  { name, constraints }: ast.CreateDomain,
  value: DomainDefinition["value"],
  context: SessionContext,
): DomainDefinition {
  let definition: DomainDefinition = { kind: "domain", notNull: false, value, checks: [] };
  for (const clause of constraints) {
    if (clause.kind === "null" || clause.kind === "notNull") {
      definition = { ...definition, notNull: clause.kind === "notNull" };
    } else if (clause.kind === "default") {
      definition = {
        ...definition,
        default: analyzeDefault(clause.expr, undefined, { ...value, name: name.name }, context),
      };
    } else if (clause.kind === "check") {
      const condition = toCondition(
        analyzeExpression(clause.expr, context, { clause: "check", columns: [value] }),
        "CHECK",
        context,
      );
      const unnamed = joinName(name.name, undefined, `check${definition.checks.length || ""}`, context);
      definition = { ...definition, checks: [...definition.checks, { name: clause.name ?? unnamed, condition }] };
    } else {
      throw invalidSyntax(`${clause.kind.replace(/[A-Z]/, " $&").toLowerCase()} constraints not possible for domains`);
    }
  }
  return definition;
}

export function* createDomain(statement: ast.CreateDomain, context: SessionContext): Task<string> {
  const placement = yield* place(statement.name, "type", context);
  const { name, namespace } = placement;
  if (typeDefinedBy(context.catalog.typeOwnerNamed(namespace, name))) throw duplicateType(name);
  const base = resolveTypeName(statement.type, context);
  if (base.type.kind === "c" || base.type.kind === "p")
    throw typeMismatch(`"${statement.type.name}" is not a valid base type for a domain`);
  const collation = columnCollation(base.type, { collation: statement.collation?.name }, undefined, context);
  const definition = domainDefinition(
    statement,
    { name: "value", type: base.type, typmod: base.typmod, ...collation },
    context,
  );
  const { length, byValue, category, input, output, receive, send, ordering, collated } = base.type;
  const facts = {
    ...userTypeFacts(newTypeIdentity(name, namespace, context), "d", category, context),
    length,
    byValue,
    arrayOid: 0,
  };
  saveType(
    placement,
    { type: makeType(facts, { input, output, receive, send, ordering, collated, base }), definition },
    context,
  );
  return "CREATE DOMAIN";
}
