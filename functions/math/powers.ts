import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { type Int, toInt } from "../../types/int.ts";
import { checkFloat, float8, isInfinite } from "../../types/number/float.ts";
import { exp, ln, pow } from "../../types/number/float-math.ts";
import { int8 } from "../../types/number/integer.ts";
import { Numeric, numeric } from "../../types/number/numeric.ts";
import {
  checkLogarithm,
  checkPower,
  exponential,
  logarithm,
  naturalLogarithm,
  negativeSquareRoot,
  power,
  squareRoot,
} from "../../types/number/numeric-math.ts";
import { numericOverflow } from "../../types/number/numeric-value.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import type { Pacing } from "../../types/task.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, defineOperator, definePostfixOperator, onlyIn, overload } from "../define.ts";
import { multiplyFloats } from "./float-operators.ts";

const TEN = Numeric.fromInt(10);
/** The factorial of the next integer has more digits than `numeric` holds. */
const MAX_FACTORIAL = 32177;

function floatPower(base: number, exponent: number): number {
  checkPower(Math.sign(base), Math.sign(exponent), Math.floor(exponent) === exponent);
  // JavaScript gives NaN for these, and C gives 1.
  if (base === 1 || (base === -1 && isInfinite(exponent))) return 1;
  return checkFloat(pow(base, exponent), isInfinite(base) || isInfinite(exponent), base === 0);
}

function floatLogarithm(value: number, compute: (value: number) => number): number {
  checkLogarithm(Math.sign(value));
  return compute(value);
}

/** The product of `low` to `high`, by halves, so that the factors stay of one size. */
function productOfRange(low: number, high: number): bigint {
  if (low >= high) return BigInt(low);
  const middle = (low + high) >> 1;
  return productOfRange(low, middle) * productOfRange(middle + 1, high);
}

/** One result can take so long that a batch of rows would overrun the statement's timeout. */
function costly(call: Pacing, result: Numeric): Numeric {
  call.checkInterrupts();
  return result;
}

function factorialOf(value: Int): Numeric {
  if (value > MAX_FACTORIAL) throw numericOverflow();
  return Numeric.fromInt(toInt(productOfRange(1, Number(value))));
}

const powers: readonly Overload[] = [
  overload([float8, float8], float8, (_, base, exponent) => floatPower(base, exponent)),
  overload([numeric, numeric], numeric, (call, base, exponent) => costly(call, power(base, exponent))),
];
const floatRoot = overload([float8], float8, (_, value) => {
  if (value < 0) throw negativeSquareRoot();
  return Math.sqrt(value);
});
const numericRoot = overload([numeric], numeric, (call, value) => costly(call, squareRoot(value)));
const cubeRoot = overload([float8], float8, (_, value) => Math.cbrt(value));
const factorial = overload([int8], numeric, (call, value) => costly(call, factorialOf(value)));
const floatExp = overload([float8], float8, (_, value) => checkFloat(exp(value), isInfinite(value), false));
const numericExp = overload([numeric], numeric, (call, value) => costly(call, exponential(value)));
const floatLn = overload([float8], float8, (_, value) => floatLogarithm(value, ln));
const numericLn = overload([numeric], numeric, (call, value) => costly(call, naturalLogarithm(value)));
const floatLog10 = overload([float8], float8, (_, value) => floatLogarithm(value, Math.log10));
const numericLog = overload([numeric, numeric], numeric, (call, base, value) => costly(call, logarithm(base, value)));

/** The names under which the real server also offers single overloads. */
const INNER_NAMES: readonly (readonly [string, string, Overload])[] = [
  ["dexp", "exp", floatExp],
  ["dlog1", "ln", floatLn],
  ["dlog10", "log", floatLog10],
  ["numeric_exp", "exp", numericExp],
  ["numeric_ln", "ln", numericLn],
  ["numeric_log", "log", numericLog],
  ["numeric_sqrt", "sqrt", numericRoot],
];

export const powerFunctions: readonly Declaration[] = [
  defineOperator({ name: "^", summary: "Raises a number to a power.", overloads: powers }),
  defineOperator({ name: "|/", summary: "Gives the square root.", overloads: [floatRoot] }),
  defineOperator({ name: "||/", summary: "Gives the cube root.", overloads: [cubeRoot] }),
  defineOperator({ name: "!!", summary: "Gives the factorial.", overloads: [factorial] }),
  definePostfixOperator({ name: "!", summary: "Gives the factorial.", overloads: [factorial] }),
  defineFunction({ name: "power", aliases: ["pow"], summary: "Raises a number to a power.", overloads: powers }),
  defineFunction({ name: "sqrt", summary: "Gives the square root.", overloads: [floatRoot, numericRoot] }),
  defineFunction({ name: "cbrt", summary: "Gives the cube root.", overloads: [cubeRoot] }),
  defineFunction({ name: "factorial", summary: "Gives the factorial.", overloads: [factorial] }),
  defineFunction({ name: "exp", summary: "Raises e to a power.", overloads: [floatExp, numericExp] }),
  defineFunction({ name: "ln", summary: "Gives the natural logarithm.", overloads: [floatLn, numericLn] }),
  defineFunction({
    name: "log",
    summary: "Gives the logarithm to a base, or to 10. In DWS's MySQL mode the base is e when left out.",
    overloads: [
      floatLog10,
      overload([numeric], numeric, (call, value) => costly(call, logarithm(TEN, value))),
      numericLog,
      onlyIn(
        ["dws"],
        overload([float8], float8, (call, value) => floatLogarithm(value, call.mode === "B" ? ln : Math.log10)),
      ),
      onlyIn(
        ["dws"],
        overload([numeric], numeric, (call, value) =>
          costly(call, call.mode === "B" ? naturalLogarithm(value) : logarithm(TEN, value)),
        ),
      ),
    ],
  }),
  defineFunction({
    name: "multiply",
    summary: "Multiplies a float by a number written as text.",
    overloads: [
      overload([float8, text], float8, (call, a, b) => multiplyFloats(a, float8.input(b, call, NO_TYPMOD))),
      overload([text, float8], float8, (call, a, b) => multiplyFloats(float8.input(a, call, NO_TYPMOD), b)),
    ],
  }),
  ...INNER_NAMES.map(([name, known, only]) =>
    defineFunction({ name, summary: `Is \`${known}\` for one type.`, overloads: [only] }),
  ),
];
