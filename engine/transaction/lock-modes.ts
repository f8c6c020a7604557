import type { RowLockStrength } from "../../catalog/tree/index.ts";

/** Weakest first. `pg_locks` spells them with `Lock` at the end. */
export type LockMode =
  | "AccessShare"
  | "RowShare"
  | "RowExclusive"
  | "ShareUpdateExclusive"
  | "Share"
  | "ShareRowExclusive"
  | "Exclusive"
  | "AccessExclusive";

/** A number is WAIT n, in seconds. `skipLocked` gives up without an error. */
export type WaitPolicy = "block" | "noWait" | "skipLocked" | number;

/** A mode's own bit, and the bits of the modes that it cannot be held beside. */
interface ModeBits {
  readonly bit: number;
  readonly conflicts: number;
}

const MODE_BITS: Record<LockMode, ModeBits> = {
  AccessShare: { bit: 0b0000_0001, conflicts: 0b1000_0000 },
  RowShare: { bit: 0b0000_0010, conflicts: 0b1100_0000 },
  RowExclusive: { bit: 0b0000_0100, conflicts: 0b1111_0000 },
  ShareUpdateExclusive: { bit: 0b0000_1000, conflicts: 0b1111_1000 },
  Share: { bit: 0b0001_0000, conflicts: 0b1110_1100 },
  ShareRowExclusive: { bit: 0b0010_0000, conflicts: 0b1111_1100 },
  Exclusive: { bit: 0b0100_0000, conflicts: 0b1111_1110 },
  AccessExclusive: { bit: 0b1000_0000, conflicts: 0b1111_1111 },
};

export function modesConflict(a: LockMode, b: LockMode): boolean {
  return (MODE_BITS[a].conflicts & MODE_BITS[b].bit) !== 0;
}

const RANKS: Record<RowLockStrength, number> = { keyShare: 0, share: 1, noKeyUpdate: 2, update: 3 };

export function strengthsConflict(a: RowLockStrength, b: RowLockStrength): boolean {
  return RANKS[a] + RANKS[b] >= RANKS.update;
}

export function strongerOf(a: RowLockStrength | undefined, b: RowLockStrength): RowLockStrength {
  return a !== undefined && RANKS[a] > RANKS[b] ? a : b;
}
