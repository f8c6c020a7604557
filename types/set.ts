import type { Collation } from "./collation.ts";
import type { TypeEnv } from "./env.ts";
import { SqlError, SqlState } from "./error.ts";
import { compareInts, type Int, toInt } from "./int.ts";
import { definePseudoType } from "./pseudo.ts";
import type { Ordering, SqlType, TypeBehavior } from "./sql-type.ts";
import { findCollation } from "./text/collations.ts";
import { splitLazily } from "./text/search.ts";

export const MAX_SET_MEMBERS = 64;

/** A value of one of mode B's SET columns, in the two forms that it converts to. */
export interface SetValue {
  /** A signed 64-bit number with a bit for each member, the first one lowest. */
  readonly bits: Int;
  readonly text: string;
}

type SetType = Pick<SqlType, "name" | "members">;

const byBits: Ordering<SetValue> = { compare: (a, b) => compareInts(a.bits, b.bits), key: ({ bits }) => bits };

/** Only mode B's own collations put sets in the order of their text. */
function collated(collation: Collation): Ordering<SetValue> {
  if (findCollation(collation.name)?.modeB === undefined) return byBits;
  return { compare: (a, b) => collation.compare(a.text, b.text), key: ({ text }) => collation.key(text) };
}

export const anyset: SqlType<SetValue> = definePseudoType<SetValue>("anyset");

export function isSetType({ kind }: Pick<SqlType, "kind">): boolean {
  return kind === "s";
}

export function setFromBits({ name, members = [] }: SetType, bits: Int): SetValue {
  const mask = BigInt.asUintN(MAX_SET_MEMBERS, BigInt(bits));
  if (mask >> BigInt(members.length) !== 0n) {
    throw new SqlError(SqlState.invalidBinaryRepresentation, `invalid input value for set ${name}: ${bits}`);
  }
  return { bits, text: members.filter((_, at) => (mask >> BigInt(at)) & 1n).join() };
}

/** `collation` is the column's, and decides which spellings stand for a member. */
export function setBehavior(
  name: string,
  members: readonly string[],
  collation: Collation | undefined,
): TypeBehavior<SetValue> {
  const keyOf = (member: string): string => collation?.key(member) ?? member;
  const places = new Map(members.map((member, at) => [keyOf(member), BigInt(at)]));
  const input = (text: string): SetValue => {
    let mask = 0n;
    for (const member of text === "" ? [] : splitLazily(text, ",")) {
      const place = places.get(keyOf(member));
      if (place === undefined) {
        throw new SqlError(SqlState.invalidTextRepresentation, `invalid input value for set ${name}: '${member}'`);
      }
      mask |= 1n << place;
    }
    return setFromBits({ name, members }, toInt(BigInt.asIntN(MAX_SET_MEMBERS, mask)));
  };
  return {
    members,
    input,
    output: ({ text }) => text,
    receive: (bytes, env: TypeEnv) => input(env.encoding.decode(bytes)),
    send: ({ text }, env) => env.encoding.encode(text),
    ordering: byBits,
    collated,
  };
}
