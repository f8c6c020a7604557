import type { CallContext } from "../../call-context.ts";
import { type CatalogObject, liveColumns } from "../../objects/index.ts";
import { asClass, CLASS_IDS, classIdOf } from "../classes.ts";
import { type Cells, type Listings, listing } from "../listing.ts";

export interface Description {
  readonly object: number;
  readonly classId: number;
  readonly column: number;
  readonly text: string;
}

/** The comments on an object and on its columns. */
function descriptionsOf(object: CatalogObject | undefined): Description[] {
  if (object === undefined) return [];
  const oid = object.kind === "largeObject" ? -object.oid : object.oid;
  const own =
    object.comment === undefined ? [] : [{ object: oid, classId: classIdOf(object), column: 0, text: object.comment }];
  const ofColumns = asClass(object).flatMap((owner) =>
    (owner.kind === "index" ? [] : liveColumns(owner)).flatMap(({ number, comment }) =>
      comment === undefined ? [] : [{ object: owner.oid, classId: CLASS_IDS.relation, column: number, text: comment }],
    ),
  );
  return [...own, ...ofColumns];
}

export function descriptionsByOid({ catalog }: CallContext, oid: number): Description[] {
  return descriptionsOf(catalog.get(oid) ?? catalog.compositeOf(oid) ?? catalog.get(-oid)).filter(
    ({ object }) => object === oid,
  );
}

export function descriptionListings(): Listings {
  const columns: Cells<Description> = {
    objoid: (each) => each.object,
    classoid: (each) => each.classId,
    objsubid: (each) => each.column,
    description: (each) => each.text,
  };
  return {
    pg_description: listing({
      items: ({ catalog }) => catalog.all().flatMap(descriptionsOf),
      byOid: { objoid: descriptionsByOid },
      columns,
    }),
    pg_shdescription: listing({
      items: ({ sharedCatalog }) => sharedCatalog.all().flatMap(descriptionsOf),
      columns,
    }),
  };
}
