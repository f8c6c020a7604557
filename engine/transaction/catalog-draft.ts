import type { Catalog } from "../../catalog/catalog.ts";

export type CatalogEdit = (catalog: Catalog) => Catalog;

/** Newest first. It holds no catalog, so those between the edits of a long transaction can be freed. */
interface Edits {
  readonly edit: CatalogEdit;
  readonly earlier: Edits | undefined;
}

/** A transaction's edits to a catalog, to be laid over whatever has been committed by now. */
export class CatalogDraft {
  private readonly edits: Edits;
  private base: Catalog;
  private edited: Catalog;

  constructor(earlier: CatalogDraft | undefined, committed: Catalog, edit: CatalogEdit) {
    this.edits = { edit, earlier: earlier?.edits };
    this.base = committed;
    this.edited = edit(earlier?.over(committed) ?? committed);
  }

  over(committed: Catalog): Catalog {
    if (this.base === committed) return this.edited;
    const edits: CatalogEdit[] = [];
    for (let each: Edits | undefined = this.edits; each !== undefined; each = each.earlier) edits.push(each.edit);
    this.base = committed;
    this.edited = edits.reduceRight((catalog, edit) => edit(catalog), committed);
    return this.edited;
  }
}
