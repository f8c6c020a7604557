import type * as ast from "../../../sql/ast/index.ts";
import { notBuilt, SqlError, SqlState } from "../../../types/error.ts";
import { rangeBehavior, rangeRules } from "../../../types/range/types.ts";
import { invalidSyntax, typeMismatch } from "../../../types/refusals.ts";
import { baseType, makeType, type SqlType } from "../../../types/sql-type.ts";
import { resolveTypeName } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { type TypeIdentity, userTypeFacts } from "../edit.ts";

/** These only tune an index, or name the order that the subtype has anyway. */
const WITHOUT_EFFECT: ReadonlySet<string> = new Set(["subtype_diff", "subtype_opclass"]);

export function rangeType(
  identity: TypeIdentity,
  options: readonly ast.DefinitionItem[],
  context: SessionContext,
): SqlType {
  let subtype: SqlType | undefined;
  for (const { name, type: word } of options) {
    if (name === "subtype" && word !== undefined) subtype = resolveTypeName(word, context).type;
    else if (name === "canonical" || (name === "collation" && word?.name !== "C"))
      throw notBuilt(`a range type's ${name}`);
    else if (name !== "collation" && !WITHOUT_EFFECT.has(name))
      throw invalidSyntax(`type attribute "${name}" not recognized`);
  }
  if (subtype === undefined) throw invalidSyntax(`type attribute "subtype" is required`);
  if (subtype.kind === "p") throw typeMismatch(`range subtype cannot be ${subtype.display}`);
  if (baseType(subtype).ordering === undefined) {
    const message = `data type ${subtype.display} has no default operator class for access method "btree"`;
    throw new SqlError(SqlState.undefinedObject, message);
  }
  return makeType(userTypeFacts(identity, "r", "R", context), rangeBehavior(subtype, rangeRules(subtype)));
}
