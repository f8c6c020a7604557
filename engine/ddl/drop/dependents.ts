import { type Catalog, typeDefinedBy } from "../../../catalog/catalog.ts";
import { dependenciesOf } from "../../../catalog/dependencies.ts";
import type { CatalogObject, Dependency } from "../../../catalog/objects/index.ts";

/** An object, one of its columns, or only that column's default. */
export interface Doomed {
  readonly object: CatalogObject;
  readonly column?: number;
  readonly onlyDefault?: boolean;
}

export interface Casualty extends Doomed {
  /** What it depends on. Absent for what was named, and for what goes without CASCADE. */
  cause: Doomed | undefined;
}

const keyOf = ({ object, column, onlyDefault }: Doomed): string => `${object.oid} ${column ?? ""} ${onlyDefault || ""}`;

export function internalOwner(object: CatalogObject, catalog: Catalog): CatalogObject | undefined {
  const dependency = dependenciesOf(object).find(({ kind }) => kind === "internal");
  return dependency && catalog.get(dependency.on);
}

function* directDependents({ object, column }: Doomed, catalog: Catalog): Generator<[Doomed, Dependency["kind"]]> {
  const type = column === undefined ? typeDefinedBy(object) : undefined;
  for (const oid of new Set([object.oid, type?.oid ?? object.oid])) {
    for (const dependent of catalog.dependentsOf(oid)) {
      for (const { on, column: needed, kind, from } of dependenciesOf(dependent)) {
        if (on !== oid || (column !== undefined && needed !== column)) continue;
        yield [{ object: dependent, column: from?.column, onlyDefault: from?.byDefault }, kind];
      }
    }
  }
}

/** The targets and all that would go with them, each before its own dependents. `spare` stops the search at an object. */
export function findCasualties(
  targets: readonly Doomed[],
  catalog: Catalog,
  spare: (dependent: CatalogObject, cause: Doomed) => boolean,
): Casualty[] {
  const found = new Map<string, Casualty>();
  const visit = (doomed: Doomed, cause: Doomed | undefined): void => {
    const known = found.get(keyOf(doomed));
    if (known !== undefined) {
      // A foreign key is met first by way of the index that it uses, but is said to depend on the table.
      if (cause === undefined || known.cause?.object.kind === "index") known.cause = cause;
      return;
    }
    found.set(keyOf(doomed), { cause, ...doomed });
    if (doomed.onlyDefault) return;
    const owner = doomed.object.kind === "index" ? internalOwner(doomed.object, catalog) : undefined;
    if (owner !== undefined && !found.has(keyOf({ object: owner }))) visit({ object: owner }, cause);
    for (const [dependent, kind] of directDependents(doomed, catalog)) {
      if (!spare(dependent.object, doomed)) visit(dependent, kind === "normal" ? doomed : undefined);
    }
  };
  for (const target of targets) visit(target, undefined);
  const isPartOfAnother = ({ object, column, onlyDefault }: Doomed): boolean =>
    (column !== undefined && found.has(keyOf({ object }))) ||
    (onlyDefault === true && found.has(keyOf({ object, column })));
  return [...found.values()].filter((casualty) => !isPartOfAnother(casualty));
}
