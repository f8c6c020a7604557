import type { Dialect } from "../dialect.ts";
import { Lexer } from "../lexer/lexer.ts";
import { blockBody, quotedBody } from "../parser/body.ts";
import { label } from "../parser/names.ts";
import { routineHeader, routineOptions } from "../parser/routine-header.ts";
import type { Declaration, Member, PackagePart, Program } from "./ast.ts";
import { ProgramCursor } from "./cursor.ts";
import { declaration, endName } from "./declarations.ts";
import { block, checkEndLabel, placement, statement } from "./statements.ts";

export type * from "./ast.ts";
export { asReference, bareExpression, expressionOf, selectOf } from "./embedded.ts";

/** The body of a routine, or an anonymous block. */
export function parseProgram(text: string, dialect: Dialect): Program {
  const c = new ProgramCursor(text, dialect, statement);
  let onConflict: Program["onConflict"];
  while (c.accept("#")) {
    if (c.accept("variable_conflict")) onConflict = c.expectAny("error", "use_variable", "use_column");
    else if (c.expect("option")) label(c);
  }
  const { offset, line, label: name } = placement(c);
  const body = block(c);
  checkEndLabel(c, name);
  c.accept(";");
  if (c.token.type !== "end") c.fail();
  return { block: { offset, line, label: name, ...body }, onConflict, qualifiers: c.qualifiers };
}

function member(c: ProgramCursor): Member {
  const header = routineHeader(c);
  if (c.accept(";")) return { kind: "member", ...header, body: undefined };
  c.expectAny("is", "as");
  const body = header.isOracleStyle ? blockBody(c, 0) : quotedBody(c, 0);
  if (body.quoted) routineOptions(c, header.options);
  c.expect(";");
  return { kind: "member", ...header, body };
}

/** What follows the AS or IS of the package `name`, or of its body. */
export function parsePackagePart(text: string, name: string, dialect: Dialect): PackagePart {
  const c = new ProgramCursor(text, dialect, statement);
  const items: (Declaration | Member)[] = [];
  while (!c.atAny("begin", "end")) {
    if (c.atAny("function", "procedure")) items.push(member(c));
    else if (!c.accept("declare")) items.push(...declaration(c));
  }

  const initializer = c.accept("end") ? undefined : { ...placement(c), ...block(c) };
  if ((endName(c) ?? name) !== name) throw c.syntaxError("package name end is not match the one begin!");
  if (c.token.type !== "end") c.fail();
  return { items, initializer, qualifiers: c.qualifiers };
}

/** An unquoted body as the real server stores it: with DECLARE in front, and without the name after its last END. */
export function storedSource(text: string, dialect: Dialect, declare = " DECLARE "): string {
  const lexer = new Lexer(text, { ...dialect, notice: () => {} });
  const first = lexer.next();
  let end = first.end;
  for (let token = first; token.type !== "end"; token = lexer.next()) if (token.key === "end") end = token.end;
  return (first.key === "declare" || first.key === "<<" ? "" : declare) + text.slice(0, end);
}

/** Writes each `:name` of a block as `$n`, counting every one anew, as EXECUTE binds them. */
export function numberPlaceholders(text: string, dialect: Dialect): { readonly text: string; readonly count: number } {
  const lexer = new Lexer(text, dialect);
  let result = "";
  let copied = 0;
  let count = 0;
  let brackets = 0;
  for (
    let previous = lexer.next(), token = lexer.next();
    token.type !== "end";
    previous = token, token = lexer.next()
  ) {
    brackets += Number(token.key === "[") - Number(token.key === "]");
    const isName = token.type === "word" || token.type === "integer";
    if (previous.key !== ":" || previous.end !== token.offset || !isName || brackets > 0) continue;
    result += `${text.slice(copied, previous.offset)}$${++count}`;
    copied = token.end;
  }
  return { text: result + text.slice(copied), count };
}

/** Whether a statement has both `$1` and `:name`. */
export function mixesPlaceholders(text: string, dialect: Dialect): boolean {
  const lexer = new Lexer(text, dialect);
  let token = lexer.next();
  while (token.type !== "end" && token.type !== "parameter") token = lexer.next();
  return token.type === "parameter" && numberPlaceholders(text, dialect).count > 0;
}
