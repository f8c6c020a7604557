import { SqlError, SqlState } from "./error.ts";
import type { Int } from "./int.ts";
import { reserveMarked } from "./limits.ts";
import { decisiveDigits, fitsInt8, parseInteger } from "./number/integer.ts";
import { defineType } from "./sql-type.ts";

/** Transactions before `xmin` have ended, those from `xmax` on have not begun, and `running` lie between. */
export interface TxidSnapshot {
  readonly xmin: Int;
  readonly xmax: Int;
  readonly running: readonly Int[];
}

export const txidSnapshot = defineType<TxidSnapshot>("txid_snapshot", {
  input(text, env): TxidSnapshot {
    reserveMarked(text, ",", env);
    const isList = /^\d+:\d+:[\d,]*$/.test(text) && !/[:,],/.test(text);
    const ids = isList ? (text.match(/\d+/g) ?? []).map((digits) => parseInteger(decisiveDigits(digits))) : [];
    const [xmin, xmax, ...running] = ids;
    const ascends = running.every((id, i) => id >= xmin && id < xmax && (i === 0 || id > running[i - 1]));
    if (xmin > 0 && xmin <= xmax && fitsInt8(xmax) && ascends) return { xmin, xmax, running };
    throw new SqlError(SqlState.unexpectedNullValue, `invalid input for txid_snapshot: "${text}"`);
  },
  output: ({ xmin, xmax, running }) => `${xmin}:${xmax}:${running}`,
});
