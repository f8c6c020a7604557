import { findPackage } from "../../catalog/lookup.ts";
import type { Package, Source } from "../../catalog/objects/index.ts";
import {
  type Declaration,
  type Member,
  type PackagePart,
  parsePackagePart,
  type TypeDeclaration,
} from "../../sql/plsql/index.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import { dialectOf } from "../dialect.ts";
import type { Session } from "../session/session.ts";
import { Activation, complete } from "./activation.ts";
import { initialization } from "./compile/block.ts";
import { compileDeclaration, declareType, duplicateDeclaration } from "./compile/declarations.ts";
import { newCompiler } from "./compile/index.ts";
import { type Entry, sequence } from "./compile/sequence.ts";
import { enterPackage } from "./environment.ts";
import { catchable, syntaxError } from "./errors.ts";
import { Names } from "./names.ts";
import { isCursorType } from "./types.ts";
import { Unit } from "./unit.ts";

/**
 * Where a package's types and routines come from: the catalog, or CREATE PACKAGE, which makes them as it meets
 * them.
 */
export interface PackageItems {
  type(node: TypeDeclaration, names: Names, isPrivate: boolean): SqlType | undefined;
  member(node: Member, names: Names, isPrivate: boolean): void;
}

function isTypeDeclaration(node: Declaration): node is TypeDeclaration {
  return node.kind.endsWith("Type");
}

/** A package in one connection: its names, and the values of its variables. */
export class PackageInstance {
  readonly names: Names;
  publicNames: Names;
  isReady = false;
  private readonly home: Activation;
  private readonly parts: PackagePart[] = [];
  private readonly entries: Entry[] = [];

  constructor(
    readonly object: Package,
    private readonly session: Session,
  ) {
    const unit = new Unit(session, object.name);
    this.home = unit.home = new Activation(unit);
    this.names = this.publicNames = new Names(unit, new Names(unit), object.name);
  }

  declare(items: PackageItems): void {
    const { specification, body } = this.object;
    this.declarePart(specification, items, false);
    this.publicNames = this.names.soFar();
    if (body !== undefined) this.declarePart(body, items, true);
  }

  /** Gives the variables their first values and runs the body's block, at the connection's first use. */
  *initialize(): Task<void> {
    const { session, home } = this;
    this.isReady = true;
    session.userRoutines.packages.initializing++;
    const leave = enterPackage(this.object, session);
    try {
      for (const { qualifiers } of this.parts) {
        for (const other of session.userRoutines.packages.namedIn(qualifiers))
          if (!other.isReady) yield* other.initialize();
      }
      home.scope = session.scope;
      yield* complete(sequence([...this.entries, ...this.compileInitializer()], session)(home));
    } catch (thrown) {
      this.isReady = false;
      throw home.locate(catchable(thrown));
    } finally {
      session.userRoutines.packages.initializing--;
      leave();
    }
  }

  /** CREATE PACKAGE BODY does not look into the block. */
  private compileInitializer(): Entry[] {
    const block = this.parts.at(-1)?.initializer;
    if (block === undefined) return [];
    const names = this.names.child();
    names.declare("found", names.unit.found);
    return initialization(newCompiler(names).statements([block]), block.line);
  }

  private declarePart(source: Source, items: PackageItems, isPrivate: boolean): void {
    const { names, session } = this;
    const part = parsePackagePart(source.text, this.object.name, dialectOf(session));
    this.parts.push(part);
    if (part.initializer !== undefined) session.engine.options.coverage?.watch(source, part.initializer);
    for (const node of part.items) {
      if (isPrivate && node.kind === "variable" && this.publicNames.own(node.name))
        throw syntaxError("duplicate declaration");
      if (node.kind === "member" && names.own(node.name.name)?.kind === "variable")
        throw duplicateDeclaration(";", node.offset);
      if (node.kind === "member") items.member(node, names, isPrivate);
      else if (isTypeDeclaration(node)) declareType(node, names, items.type(node, names, isPrivate));
      else this.entries.push(...initialization(compileDeclaration(node, names), 1));
      const variable = node.kind === "variable" ? names.variable([node.name])?.entity : undefined;
      if (variable !== undefined && isCursorType(variable.type))
        throw syntaxError(`not allow use ref cursor in package at or near ";"`);
    }
  }
}

export class Packages {
  /** How many are running their first statements. */
  initializing = 0;
  private readonly instances = new Map<number, PackageInstance>();

  constructor(private readonly session: Session) {}

  /** A package that has been replaced starts anew. */
  instance(object: Package): PackageInstance {
    const known = this.instances.get(object.oid);
    if (known?.object.specification === object.specification && known.object.body === object.body) return known;
    return this.build(object, { type: ({ name }) => object.types.get(name)?.type, member: () => {} });
  }

  build(object: Package, items: PackageItems): PackageInstance {
    const instance = new PackageInstance(object, this.session);
    const leave = enterPackage(object, this.session);
    this.instances.set(object.oid, instance);
    try {
      instance.declare(items);
      return instance;
    } catch (error) {
      this.instances.delete(object.oid);
      throw error;
    } finally {
      leave();
    }
  }

  /** The packages among the names that stand before dots. */
  namedIn(qualifiers: PackagePart["qualifiers"]): PackageInstance[] {
    const { session } = this;
    const candidates = [...qualifiers].flatMap(([first, seconds]) => [
      { name: first },
      ...Array.from(seconds, (name) => ({ schema: first, name })),
    ]);
    return candidates.flatMap((name) => findPackage(session, name) ?? []).map((object) => this.instance(object));
  }
}
