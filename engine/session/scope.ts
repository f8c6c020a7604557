import type { Catalog } from "../../catalog/catalog.ts";
import { resolveSearchPath, schemaName } from "../../catalog/lookup.ts";
import { temporarySchemaName } from "../../catalog/namespaces.ts";
import { searchPathNames } from "../../catalog/settings/names.ts";
import type { SettingValues } from "../../catalog/settings/settings.ts";
import type { Session } from "./session.ts";

/** Everything outside a statement that its meaning depends on. A plan lasts as long as its scope holds. */
export class Scope {
  private readonly catalog: Catalog;
  private readonly sharedCatalog: Catalog;
  private readonly settings: SettingValues;
  /** Any other role is among the settings. */
  private readonly definerRole: number | undefined;
  private readonly routineSchema: number | undefined;
  private path: readonly number[] | undefined;
  readonly temporarySchema: number | undefined;

  constructor(readonly session: Session) {
    this.catalog = session.catalog;
    this.sharedCatalog = session.sharedCatalog;
    this.settings = session.settings.values.current;
    this.definerRole = session.definerRole;
    this.routineSchema = session.routineSchema;
    this.temporarySchema = this.catalog.named("schema", temporarySchemaName(session.id))?.oid;
  }

  holds(): boolean {
    const { session } = this;
    return (
      this.catalog === session.catalog &&
      this.settings === session.settings.values.current &&
      this.sharedCatalog === session.sharedCatalog &&
      this.definerRole === session.definerRole &&
      this.routineSchema === session.routineSchema
    );
  }

  /** Only while it holds. */
  get searchPath(): readonly number[] {
    const { session, routineSchema } = this;
    if (this.path !== undefined) return this.path;
    // A PL/SQL routine sees its own schema alone, unless the option adds those of the session.
    const isBound =
      routineSchema === undefined || session.hasOption("behavior_compat_options", "bind_procedure_searchpath");
    const own = routineSchema === undefined ? [] : [schemaName(session, routineSchema)];
    this.path = resolveSearchPath(session, isBound ? [...own, ...session.derived(searchPathNames)] : own);
    return this.path;
  }
}
