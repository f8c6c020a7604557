import type { CallContext } from "../../catalog/call-context.ts";
import { rawToHex } from "../../types/binary/types.ts";
import type { Int } from "../../types/int.ts";
import { int4, int8 } from "../../types/number/integer.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, nullable, overload } from "../define.ts";

const MAX_UNSIGNED = 2n ** 64n - 1n;
const MIN_SIGNED = -(2n ** 63n);

/** A negative number is written as its two's complement in 64 bits. */
function unsignedDigits(value: Int, radix: number): string {
  return (value >= 0 ? value : BigInt.asUintN(64, BigInt(value))).toString(radix);
}

/** Reads digits up to the first that the radix lacks. Past 64 bits the number sticks at the end of its range. */
function readDigits(written: string, radix: number, signed: boolean): bigint {
  const [, sign = "", digits = ""] = /^\s*([-+]?)0*(\w*)/.exec(written) ?? [];
  let magnitude = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit) || magnitude > MAX_UNSIGNED) break;
    magnitude = magnitude * BigInt(radix) + BigInt(digit);
  }
  const limit = !signed ? MAX_UNSIGNED : sign === "-" ? -MIN_SIGNED : -MIN_SIGNED - 1n;
  if (magnitude > limit) return signed && sign === "-" ? MIN_SIGNED : limit;
  return sign === "-" ? -magnitude : magnitude;
}

/** A negative base stands for a signed number. A base out of range gives NULL. */
function conv(_: CallContext, written: string, from: number, to: number): string | null {
  if ([from, to].some((base) => Math.abs(base) < 2 || Math.abs(base) > 36)) return null;
  const value = readDigits(written, Math.abs(from), from < 0);
  return (to < 0 ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)).toString(Math.abs(to)).toUpperCase();
}

export const radixes = [
  defineFunction({
    name: "to_hex",
    summary: "Writes an integer in hexadecimal. NULL counts as 0.",
    overloads: [
      nullable([int4], text, (_, value) => ((value ?? 0) >>> 0).toString(16)),
      nullable([int8], text, (_, value) => unsignedDigits(value ?? 0, 16)),
    ],
  }),
  defineFunction({
    name: "bin",
    products: ["dws"],
    summary: "Writes an integer in binary.",
    overloads: [overload([int8], text, (_, value) => unsignedDigits(value, 2))],
  }),
  defineFunction({
    name: "hex",
    products: ["dws"],
    summary: "Writes an integer, or the bytes of a string, in hexadecimal.",
    overloads: [
      ...[int4, int8].map((type) => overload([type], text, (_, value) => unsignedDigits(value, 16).toUpperCase())),
      overload([text], text, (call, value) => rawToHex(call.encoding.encode(value))),
    ],
  }),
  defineFunction({
    name: "conv",
    products: ["dws"],
    summary: "Rewrites a 64-bit number from one base in another. A negative base makes it signed.",
    overloads: [overload([text, int4, int4], text, conv)],
  }),
];
