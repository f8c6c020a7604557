import { findSchema, membersOf } from "../../../catalog/lookup.ts";
import type { Package, PackageType, UserRoutine } from "../../../catalog/objects/index.ts";
import { requireOwnership } from "../../../catalog/privileges.ts";
import { sameInputs, sameTypes } from "../../../catalog/routine.ts";
import type * as ast from "../../../sql/ast/index.ts";
import type { Member, TypeDeclaration } from "../../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { quoteIdentifier } from "../../../types/quote.ts";
import { invalidValue, wrongKind } from "../../../types/refusals.ts";
import type { SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { isPipelined } from "../../analyze/expression/outputs.ts";
import { coverSource } from "../../plsql/coverage.ts";
import { placed } from "../../plsql/errors.ts";
import type { Names } from "../../plsql/names.ts";
import type { PackageItems } from "../../plsql/packages.ts";
import { declaredType, fieldsOf } from "../../plsql/types.ts";
import type { Session } from "../../session/session.ts";
import { compositeType, newTypeIdentity, save } from "../edit.ts";
import { place } from "../naming.ts";
import { definerByDefault, makeRoutine } from "./attributes.ts";
import { dropParts } from "./drop.ts";
import { validate } from "./routine.ts";
import { duplicateRoutine, type Signature, signatureOf } from "./signature.ts";

function routineFault(message: string): SqlError {
  return new SqlError(SqlState.undefinedFunction, message);
}

/** Puts the types and routines of one part of a package in the catalog, as its declarations are read. */
class PartBuilder implements PackageItems {
  /** Those of the body. */
  private readonly defined = new Set<number>();

  constructor(
    private object: Package,
    private readonly isBody: boolean,
    private readonly session: Session,
  ) {}

  type(node: TypeDeclaration, names: Names, isPrivate: boolean): SqlType | undefined {
    const { object, session } = this;
    if (isPrivate !== this.isBody) return object.types.get(node.name)?.type;
    const type = node.kind === "recordType" ? this.recordType(node, names) : declaredType(node, names);
    this.object = save(
      { ...object, types: new Map<string, PackageType>(object.types).set(node.name, { type, isPrivate }) },
      session,
    );
    return type;
  }

  member(node: Member, names: Names, isPrivate: boolean): void {
    if (isPrivate !== this.isBody) return;
    const { object, session } = this;
    const { name } = node.name;
    const own = signatureOf(node, names);
    const declared = this.findDeclared(name, own);
    if (declared !== undefined && (!this.isBody || this.defined.has(declared.oid))) throw duplicateRoutine(name);
    const signature = declared === undefined ? own : this.agreed(declared, own, node);
    const { namespace, owner, oid: packageOid, securityDefiner } = object;
    const identity = declared ?? {
      oid: session.transaction.newOid(),
      name,
      namespace,
      owner,
      member: { package: packageOid, isPrivate },
      dependencies: [{ on: packageOid, kind: "normal" }] as const,
    };
    if (node.body !== undefined) this.defined.add(identity.oid);
    save(makeRoutine({ identity, header: node, signature, body: node.body, securityDefiner }, session), session);
  }

  checkComplete(): void {
    const missing =
      this.isBody && membersOf(this.session.catalog, this.object.oid).find(({ oid }) => !this.defined.has(oid));
    if (missing)
      throw routineFault(
        `${missing.member?.isPrivate ? "Function definition not found" : "function undefined"}: ${missing.name}`,
      );
  }

  private findDeclared(name: string, signature: Signature): UserRoutine | undefined {
    const { session } = this;
    const namesakes = session.catalog
      .allNamed("routine", name, this.object.namespace)
      .filter(({ member }) => member?.package === this.object.oid);
    const same = namesakes.find(({ routine }) => sameTypes(routine.parameters, signature.parameters));
    const overridesOutputs = namesakes.some(({ routine }) => sameInputs(routine, signature));
    if (
      same === undefined &&
      overridesOutputs &&
      !session.hasOption("behavior_compat_options", "proc_outparam_override")
    ) {
      throw routineFault(`can not override out param:${name}`);
    }
    return same;
  }

  /** The body repeats the header, and may leave its defaults out. */
  private agreed({ name, routine }: UserRoutine, own: Signature, { options }: Member): Signature {
    const agrees = own.parameters.every(
      ({ mode, name: word }, i) => mode === routine.parameters[i].mode && word === routine.parameters[i].name,
    );
    const differs =
      (options.pipelined ?? false) !== isPipelined(routine) ||
      (options.volatility ?? "volatile") !== routine.volatility ||
      (options.strict ?? false) !== routine.strict;
    if (!agrees || differs || own.kind !== routine.kind || own.returns.oid !== routine.returns.oid) {
      throw routineFault(
        `function declared in package specification and package body must be the same, function: ${name}`,
      );
    }
    return {
      ...own,
      parameters: own.parameters.map((parameter, i) => ({
        ...parameter,
        default: parameter.default ?? routine.parameters[i].default,
      })),
    };
  }

  /** The real server keeps it as a composite type whose name starts with the package's OID. */
  private recordType(node: TypeDeclaration & { kind: "recordType" }, names: Names): SqlType {
    const {
      session,
      object: { oid, name, namespace, owner },
    } = this;
    const columns = fieldsOf(node, names).map((field, i) => ({ ...field, number: i + 1, notNull: false }));
    const identity = newTypeIdentity(`${oid}.${node.name}`, namespace, session);
    const type = {
      ...compositeType(identity, columns, session),
      display: [name, node.name].map(quoteIdentifier).join("."),
    };
    const definition = { kind: "composite", relation: session.transaction.newOid(), columns } as const;
    const dependencies = [{ on: oid, kind: "auto" }] as const;
    return save(
      { kind: "type", oid: type.oid, name: identity.name, namespace, owner, type, definition, dependencies },
      session,
    ).type;
  }
}

function build(object: Package, statement: ast.CreatePackage, session: Session): void {
  const isBody = statement.kind === "createPackageBody";
  const builder = new PartBuilder(save(object, session), isBody, session);
  placed(statement.body, 0, () => session.userRoutines.packages.build(object, builder));
  builder.checkComplete();
  if (!isBody) return;
  for (const member of membersOf(session.catalog, object.oid)) placed(undefined, 0, () => validate(member, session));
}

export function* createPackage(statement: ast.CreatePackage, session: Session): Task<string> {
  const { name, orReplace, security } = statement;
  if (session.mode !== "A" && statement.kind === "createPackage")
    throw new SqlError(SqlState.invalidPackageDefinition, "Package only allowed create in A compatibility");
  const placement = yield* place(name, "package", session);
  const old = session.catalog.named("package", name.name, placement.namespace);
  const source = { text: statement.body.text };
  if (old !== undefined) requireOwnership(session, old);
  if (statement.kind === "createPackageBody") {
    if (old === undefined) throw invalidValue("package spec not found");
    if (old.body !== undefined && !orReplace)
      throw new SqlError(SqlState.duplicatePackage, "package body already exists");
    coverSource(source, name.name, statement.body.line, session);
    build({ ...(yield* dropParts(old, "body", session)), body: source }, statement, session);
    return "CREATE PACKAGE BODY";
  }
  if (findSchema(session, name.name) !== undefined)
    throw invalidValue("package can not create the same name with schema.");
  if (session.catalog.named("synonym", name.name, placement.namespace))
    throw wrongKind("package name is already used by an existing synonym");
  if (old !== undefined && !orReplace)
    throw new SqlError(SqlState.duplicatePackage, `package "${name.name}" already exists.`);
  const identity =
    old === undefined ? { ...placement, oid: session.transaction.newOid() } : yield* dropParts(old, "all", session);
  const securityDefiner = security === undefined ? definerByDefault(session) : security === "definer";
  build({ ...identity, kind: "package", specification: source, securityDefiner, types: new Map() }, statement, session);
  return "CREATE PACKAGE";
}
