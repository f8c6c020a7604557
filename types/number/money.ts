import { addInts, type Int } from "../int.ts";
import { defineType, type SqlType } from "../sql-type.ts";
import { without } from "../text/rewrite.ts";
import { invalidInput, outOfRange } from "./common.ts";
import { decisiveDigits, fitsInt8, integerOrdering, parseInteger, receiveInt8, sendInt8 } from "./integer.ts";

/** Money is held in cents, and written as the locales `C` and `en_US` write it. */
export const MONEY_SCALE = 2;

/** A prefix of signs and `$`, the whole part, the cents, the digits that only round, and a suffix. */
const AMOUNT = /^\s*(?:\$\s*)?([-(+]?)\s*(?:\$\s*)?([\d,]*)(?:\.((?:,*\d){0,2}),*(\d*))?/;

function readMoney(text: string): Int {
  const [matched, sign, whole, cents = "", beyond = ""] = AMOUNT.exec(text) ?? ["", "", ""];
  const suffix = text.slice(matched.length);
  const digits = decisiveDigits(without(whole, /,/g) + without(cents, /,/g).padEnd(MONEY_SCALE, "0"));
  const size = addInts(parseInteger(digits), beyond >= "5" ? 1 : 0);
  const value = (sign === "-" || sign === "(" || suffix.includes("-")) && size !== 0 ? -size : size;
  if (!fitsInt8(value)) throw outOfRange(`value "${text}" is out of range for type money`);
  if (/[^\s)+$-]/.test(suffix)) throw invalidInput("type money", text);
  return value;
}

function writeMoney(value: Int): string {
  const digits = String(value < 0 ? -value : value).padStart(MONEY_SCALE + 1, "0");
  const whole = digits.slice(0, -MONEY_SCALE).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${value < 0 ? "-" : ""}$${whole}.${digits.slice(-MONEY_SCALE)}`;
}

export const money: SqlType<Int> = defineType<Int>("money", {
  input: readMoney,
  output: writeMoney,
  receive: receiveInt8,
  send: sendInt8,
  ordering: integerOrdering,
});
