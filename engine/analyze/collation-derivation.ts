import type { CallContext } from "../../catalog/call-context.ts";
import { commonTypmod } from "../../catalog/resolve/common-type.ts";
import type { Collate, Expr } from "../../catalog/tree/index.ts";
import { childrenOf } from "../../catalog/tree/walk.ts";
import { blob, bytea } from "../../types/binary/types.ts";
import type { Encoding } from "../../types/encoding.ts";
import type { TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { unknown } from "../../types/pseudo.ts";
import { baseType, NO_TYPMOD, type SqlType } from "../../types/sql-type.ts";
import { findCollation } from "../../types/text/collations.ts";
import { encodingById } from "../../types/text/encodings.ts";
import { utf8 } from "../../types/text/utf8.ts";

/** How firmly an expression holds its collation. The stronger operand's applies. */
const Strength = { literal: 1, systemConstant: 2, column: 3, conflict: 4, explicit: 5 } as const;

export interface Derivation {
  /** Absent when two columns' collations leave the choice open. */
  readonly name: string | undefined;
  readonly strength: number;
}

const CONFLICT: Derivation = { name: undefined, strength: Strength.conflict };
const VERSION_FUNCTIONS = ["version", "opengauss_version"];

export function isCollatable(type: SqlType): boolean {
  return baseType(type).collated !== undefined;
}

export function isBinaryString(type: SqlType): boolean {
  return [bytea.oid, blob.oid].includes(baseType(type).oid);
}

/** What SET NAMES chose in mode B. With one, every string has a collation, and they merge by MySQL's rules. */
export function connectionCollation(env: TypeEnv): string | undefined {
  return (env.mode === "B" && env.setting("collation_connection")) || undefined;
}

/** Only mode B's collations have a character set of their own. */
export function charsetOf(name: string | undefined, env: TypeEnv): Encoding {
  const found = name === undefined ? undefined : findCollation(name);
  return (found?.modeB && encodingById(found.encoding)) ?? env.encoding;
}

function mismatch(what: string, a: string, b: string, offset: number | undefined): SqlError {
  return new SqlError(SqlState.collationMismatch, `collation mismatch between ${what} "${a}" and "${b}"`, { offset });
}

function merge(a: Derivation, b: Derivation, offset: number | undefined, context: CallContext): Derivation {
  if (a.strength !== b.strength) return a.strength > b.strength ? a : b;
  if (a.name === b.name || a.name === undefined || b.name === undefined) return a;
  const byMySql = context.derived(connectionCollation) !== undefined;
  if (byMySql) {
    if (a.name === "binary" || b.name === "binary") return { ...a, name: "binary" };
    const [first, second] = [charsetOf(a.name, context), charsetOf(b.name, context)];
    if (first !== second) {
      if (first !== utf8 && second !== utf8) throw mismatch("collations", a.name, b.name, offset);
      return first === utf8 ? a : b;
    }
  }
  if (a.strength === Strength.explicit) throw mismatch("explicit collations", a.name, b.name, offset);
  if (a.name === "default" || b.name === "default") return a.name === "default" ? b : a;
  if (!byMySql) return CONFLICT;
  if (a.name.endsWith("_bin") !== b.name.endsWith("_bin")) return a.name.endsWith("_bin") ? a : b;
  // A string without a collation is taken to be in the database's character set.
  if (charsetOf(a.name, context) === context.encoding) return CONFLICT;
  throw mismatch("collations", a.name, b.name, offset);
}

/** `first`, merged with the collations of `exprs` from the second on. */
function mergeRest(
  first: Derivation | undefined,
  exprs: readonly Expr[],
  context: CallContext,
): Derivation | undefined {
  let chosen = first;
  for (let at = 1; at < exprs.length; at++) {
    const next = derive(exprs[at], context);
    if (next !== undefined) chosen = chosen === undefined ? next : merge(chosen, next, exprs[at].offset, context);
  }
  const connection = context.derived(connectionCollation);
  // Text that is made from bytes is in the connection's character set.
  return connection !== undefined && chosen?.name === "binary" ? { ...chosen, name: connection } : chosen;
}

/** The collation that these operands agree on; nothing when they leave it to the database. */
export function deriveCollation(exprs: readonly Expr[], context: CallContext): Derivation | undefined {
  return exprs.length === 0 ? undefined : mergeRest(derive(exprs[0], context), exprs, context);
}

/** COLLATE cannot change a string's character set. */
export function checkCharset({ operand, name, offset }: Collate, context: CallContext): void {
  const charset = charsetOf(derive(operand, context)?.name, context);
  if (charset === charsetOf(name, context)) return;
  const message = `COLLATION "${name}" is not valid for CHARACTER SET "${charset.name}"`;
  if (findCollation(name)?.modeB) throw new SqlError(SqlState.collationMismatch, message, { offset });
  throw new SqlError(SqlState.wrongObjectType, `${message} which is different from server_encoding`, { offset });
}

/** The operands that an expression's value can come from. */
function sourcesOf(expr: Expr): readonly Expr[] {
  return expr.kind === "case" ? [...expr.arms.map(({ result }) => result), expr.otherwise] : childrenOf(expr);
}

function ownDerivation(expr: Expr, context: CallContext): Derivation | "ofOperands" | undefined {
  const connection = context.derived(connectionCollation);
  if (expr.kind === "collate") {
    if (expr.implied !== undefined) return { name: expr.name, strength: Strength[expr.implied] };
    if (connection !== undefined) checkCharset(expr, context);
    return { name: expr.name, strength: Strength.explicit };
  }
  const column = expr.kind === "column" ? expr.column : expr.kind === "subquery" ? expr.query.columns[0] : undefined;
  if (connection === undefined) {
    if (!isCollatable(expr.type)) return undefined;
    if (column === undefined) return "ofOperands";
    const name = column.collationName;
    return name === undefined || name === "default" ? undefined : { name, strength: Strength.column };
  }
  if (expr.kind === "constant" && expr.value === null) return undefined;
  if (isBinaryString(expr.type)) return { name: "binary", strength: column ? Strength.column : Strength.literal };
  if (!isCollatable(expr.type) && expr.type.oid !== unknown.oid) return undefined;
  if (column !== undefined) return { name: column.collationName ?? "default", strength: Strength.column };
  if (expr.kind === "call" && VERSION_FUNCTIONS.includes(expr.routine.name)) {
    return { name: "utf8_general_ci", strength: Strength.systemConstant };
  }
  return "ofOperands";
}

/** A chain of operators is deep on its left, so that side is followed in a loop. */
function derive(expr: Expr, context: CallContext): Derivation | undefined {
  const chain: (readonly Expr[])[] = [];
  let innermost = ownDerivation(expr, context);
  for (let link = expr; innermost === "ofOperands"; ) {
    const operands = sourcesOf(link);
    chain.push(operands);
    link = operands[0];
    innermost = operands.length === 0 ? undefined : ownDerivation(link, context);
  }
  const name = context.derived(connectionCollation);
  const otherwise = name === undefined ? undefined : { name, strength: Strength.literal };
  return chain.reduceRight(
    (first: Derivation | undefined, operands) => mergeRest(first, operands, context) ?? otherwise,
    innermost,
  );
}

/** The typmod that alternatives share. Converting one to the others' character set loses it. */
export function sharedTypmod(exprs: readonly Expr[], context: CallContext): number {
  if (context.derived(connectionCollation) === undefined) return commonTypmod(exprs);
  const charsets = new Set(exprs.map((expr) => charsetOf(derive(expr, context)?.name, context)));
  return charsets.size > 1 ? NO_TYPMOD : commonTypmod(exprs);
}
