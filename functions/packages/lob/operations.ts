import type { CallContext } from "../../../catalog/call-context.ts";
import type { Overload } from "../../../catalog/declaration.ts";
import { blob, raw } from "../../../types/binary/types.ts";
import { bool } from "../../../types/bool.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { int4 } from "../../../types/number/integer.ts";
import { clob, text } from "../../../types/text/types.ts";
import type { Datum } from "../../../types/value.ts";
import { nullable, overload } from "../../define.ts";
import { inout, inRange, optional, out, procedure, required } from "../routine.ts";
import { BINARY, CHARACTER, LOBMAXSIZE, type LobKind, MAX_PIECE, overwrite } from "./kinds.ts";

// What DBE_LOB and DBMS_LOB do, without the names that they give it. Offsets count from 1.

const FROM_START = optional(int4, "1");
const ONE_PIECE = optional(int4, String(MAX_PIECE));

export function forBoth(make: <V extends Datum>(kind: LobKind<V>) => Overload): Overload[] {
  return [make(BINARY), make(CHARACTER)];
}

/** An amount or an offset. */
export function extent(position: number, value: number | null): number {
  return inRange(position, value, 1, LOBMAXSIZE);
}

function areValid(...extents: readonly number[]): boolean {
  return extents.every((value) => value >= 1 && value <= LOBMAXSIZE);
}

function part<V extends Datum>(kind: LobKind<V>, call: CallContext, lob: V, offset: number, amount: number): V {
  return kind.slice(call, lob, offset - 1, offset - 1 + amount);
}

/** The first `amount` of a buffer, which must have that much. */
function head<V extends Datum>(kind: LobKind<V>, call: CallContext, buffer: V | null, amount: number | null): V {
  const given = buffer ?? kind.empty;
  return kind.slice(call, given, 0, inRange(2, amount, 1, kind.length(call, given)));
}

function readPart<V extends Datum>(
  kind: LobKind<V>,
  call: CallContext,
  lob: V | null,
  amount: number | null,
  offset: number | null,
): V {
  const piece = part(kind, call, required(1, lob), extent(3, offset), extent(2, amount));
  if (kind.length(call, piece) > 0) return piece;
  throw new SqlError(SqlState.noDataFound, "no data found", { detail: `Offset ${offset} is past the end of the LOB.` });
}

export const length = forBoth((kind) => overload([kind.lob], int4, (call, lob) => kind.length(call, lob)));

export const read = [
  procedure([blob, int4, int4, out(raw)], (call, lob, amount, offset) => [readPart(BINARY, call, lob, amount, offset)]),
  procedure([clob, inout(int4), int4, out(CHARACTER.piece)], (call, lob, amount, offset) => {
    const piece = readPart(CHARACTER, call, lob, amount, offset);
    return [CHARACTER.length(call, piece), piece];
  }),
];

/** GaussDB's manual makes an offset beyond the largest LOB no error, and DWS's does. */
export function write(beyondLargest: "warn" | "refuse"): Overload[] {
  return forBoth(<V extends Datum>(kind: LobKind<V>) =>
    procedure([inout(kind.lob), int4, int4, kind.piece], (call, lob, amount, offset, buffer) => {
      const piece = head(kind, call, buffer, amount);
      if (beyondLargest === "refuse" || offset === null || offset <= LOBMAXSIZE) {
        return [overwrite(kind, call, lob, extent(3, offset) - 1, piece)];
      }
      call.notice({ severity: "WARNING", message: `nothing is written at offset ${offset}, beyond LOBMAXSIZE` });
      return [lob];
    }),
  );
}

export const writeAppend = forBoth((kind) =>
  procedure([inout(kind.lob), int4, kind.piece], (call, lob, amount, buffer) => [
    kind.append(call, lob ?? kind.empty, head(kind, call, buffer, amount)),
  ]),
);

export const append = forBoth((kind) =>
  procedure([inout(kind.lob), kind.lob], (call, lob, more) => [
    more === null ? lob : kind.append(call, lob ?? kind.empty, more),
  ]),
);

export const copy = procedure(
  [inout(blob), blob, int4, FROM_START, FROM_START],
  (call, lob, given, amount, to, from) => {
    const source = required(2, given);
    const piece = part(BINARY, call, source, inRange(5, from, 1, source.length), extent(3, amount));
    return [overwrite(BINARY, call, lob, extent(4, to) - 1, piece)];
  },
);

export const erase = procedure([inout(blob), inout(int4), FROM_START], (call, lob, amount, offset) => {
  const start = extent(3, offset);
  const erased = part(BINARY, call, required(1, lob), start, extent(2, amount)).length;
  return [overwrite(BINARY, call, lob, start - 1, BINARY.filler(erased)), erased];
});

export const find = forBoth((kind) =>
  overload([kind.lob, kind.piece, FROM_START, FROM_START], int4, (call, lob, pattern, offset, nth) =>
    areValid(offset, nth) && kind.length(call, pattern) > 0 ? kind.find(lob, pattern, offset - 1, nth) + 1 : null,
  ),
);

export const compare = forBoth((kind) =>
  overload(
    [kind.lob, kind.lob, optional(int4, String(LOBMAXSIZE)), FROM_START, FROM_START],
    int4,
    (call, a, b, amount, inA, inB) =>
      areValid(amount, inA, inB)
        ? Math.sign(kind.compare(part(kind, call, a, inA, amount), part(kind, call, b, inB, amount)))
        : null,
  ),
);

export const substring = forBoth((kind) =>
  overload([kind.lob, ONE_PIECE, FROM_START], kind.piece, (call, lob, amount, offset) =>
    areValid(amount, offset) && amount <= MAX_PIECE ? kind.result(call, part(kind, call, lob, offset, amount)) : null,
  ),
);

export const truncate = forBoth((kind) =>
  procedure([inout(kind.lob), int4], (call, lob, newLength) => {
    if (lob === null || kind.length(call, lob) === 0) return [lob];
    return [kind.slice(call, lob, 0, inRange(2, newLength, 0, kind.length(call, lob)))];
  }),
);

export const createTemporary = forBoth((kind) =>
  procedure([inout(kind.lob), bool, optional(int4, "10")], (_, lob) => [lob ?? kind.empty]),
);

export const freeTemporary = forBoth((kind) => procedure([inout(kind.lob)], () => [null]));

export const close = forBoth((kind) => procedure([kind.lob], () => undefined));

export const convertToBlob = nullable(
  [blob, clob, ONE_PIECE, FROM_START, FROM_START],
  raw,
  (call, lob, source, amount, to, from) => {
    const piece = part(CHARACTER, call, source ?? "", extent(5, from), extent(3, amount));
    return overwrite(BINARY, call, lob, extent(4, to) - 1, call.encoding.encode(piece));
  },
);

export const convertToClob = nullable(
  [clob, blob, ONE_PIECE, FROM_START, FROM_START],
  text,
  (call, lob, source, amount, to, from) => {
    const piece = part(BINARY, call, source ?? BINARY.empty, extent(5, from), extent(3, amount));
    return CHARACTER.result(call, overwrite(CHARACTER, call, lob, extent(4, to) - 1, call.encoding.decode(piece)));
  },
);
