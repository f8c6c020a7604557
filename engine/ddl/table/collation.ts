import type { Column } from "../../../catalog/tree/index.ts";
import type { TypeEnv } from "../../../types/env.ts";
import { typeMismatch, undefinedObject, unsupported, unsupportedFeature } from "../../../types/refusals.ts";
import type { SqlType } from "../../../types/sql-type.ts";
import { defaultCollationFor } from "../../../types/text/collations.ts";
import { findEncoding } from "../../../types/text/encodings.ts";
import { orderNamed, resolveCollation } from "../../analyze/collation.ts";
import { isCollatable } from "../../analyze/collation-derivation.ts";
import type { SessionContext } from "../../context.ts";

/** Mode B's CHARACTER SET and COLLATE, of a schema, a table or a column. */
interface CharacterClauses {
  readonly charset?: string;
  readonly collation?: string;
}

function requireDatabaseEncoding(id: number, env: TypeEnv): void {
  if (id !== env.encoding.id && !env.hasOption("b_format_behavior_compat_options", "enable_multi_charset"))
    throw unsupported("difference between the charset and the database encoding has not supported");
}

function defaultCollationOf(charset: string, env: TypeEnv): string {
  if (charset.toLowerCase() === "binary") return "binary";
  const encoding = findEncoding(charset);
  if (encoding === undefined) throw undefinedObject(`${charset} is not a valid encoding name`);
  requireDatabaseEncoding(encoding.id, env);
  return defaultCollationFor(encoding);
}

function declaredCollation({ charset, collation }: CharacterClauses, context: SessionContext): string | undefined {
  if (collation === undefined) return charset === undefined ? undefined : defaultCollationOf(charset, context);
  const found = resolveCollation({ name: collation }, context);
  if (found.modeB === undefined || found.name === "binary") return found.name;
  const encoding = charset === undefined ? undefined : findEncoding(charset);
  if (encoding !== undefined && encoding.id !== found.encoding) {
    throw undefinedObject(`collation "${collation}" for encoding "${encoding.name}" does not exist`);
  }
  requireDatabaseEncoding(found.encoding, context);
  return found.name;
}

/** What a schema or a table hands down to its columns. */
export function inheritedCollation(clauses: CharacterClauses, context: SessionContext): string | undefined {
  const name = declaredCollation(clauses, context);
  // The other modes only check that the character set is the database's.
  if (context.mode !== "B") return undefined;
  if (name === undefined || resolveCollation({ name }, context).modeB) return name;
  throw undefinedObject(`collation "${name}" have no corresponding encoding`);
}

export function columnCollation(
  type: SqlType,
  clauses: CharacterClauses,
  inherited: string | undefined,
  context: SessionContext,
): Pick<Column, "collation" | "collationName"> {
  if (!isCollatable(type)) {
    if (clauses.charset !== undefined) throw typeMismatch(`type ${type.display} not support set charset`);
    if (clauses.collation === undefined || (clauses.collation === "binary" && type.name === "blob")) return {};
    throw typeMismatch(`collations are not supported by type ${type.display}`);
  }
  const collationName = declaredCollation(clauses, context) ?? inherited;
  if (collationName === "binary" && type.name !== "text") {
    throw unsupportedFeature(`type ${type.name} cannot be set to binary collation currently`);
  }
  return { collationName, collation: orderNamed(collationName, context) };
}
