import type * as ast from "../../sql/ast/index.ts";
import { numberPlaceholders, parseProgram, storedSource } from "../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Value } from "../../types/value.ts";
import { dialectOf } from "../dialect.ts";
import type { Session } from "../session/session.ts";
import { Activation } from "./activation.ts";
import { placed, syntaxError } from "./errors.ts";
import { Names, type Variable } from "./names.ts";
import { Program } from "./program.ts";
import { Unit } from "./unit.ts";

/** What EXECUTE binds to the placeholders of a block. */
export interface BlockArguments {
  readonly types: readonly SqlType[];
  readonly values: readonly Value[];
}

/** DO, or an anonymous block, compiled and with the activation for its one run. */
export function readyBlock(
  { language, body }: ast.DoBlock,
  bound: BlockArguments | undefined,
  session: Session,
): { program: Program; a: Activation; parameters: readonly Variable[] } {
  if (language === "sql") throw unsupported(`language "sql" does not support inline code execution`);
  if (language !== "plpgsql") throw new SqlError(SqlState.undefinedObject, `language "${language}" does not exist`);
  const dialect = dialectOf(session);
  const source = body.quoted ? body.text : storedSource(body.text, dialect, "DECLARE\n");
  const { text, count } = bound === undefined ? { text: source, count: 0 } : numberPlaceholders(source, dialect);
  if (count > 0 && count !== bound?.values.length)
    throw syntaxError("the number of place holders doesn't match the number of parameters.");
  const unit = new Unit(session, "inline_code_block");
  const names = new Names(unit);
  names.declare("found", unit.found);
  const parameters = bound?.types.map((type, i) => names.declareParameter(i, undefined, type)) ?? [];
  const program = placed(body, source.length - body.text.length, () => new Program(parseProgram(text, dialect), names));
  const a = new Activation(unit);
  for (const [i, { slot }] of parameters.entries()) a.values[slot] = bound?.values[i] ?? null;
  return { program, a, parameters };
}
