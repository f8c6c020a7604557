// Roots and powers of thousands of digits. decimal.js multiplies digit by digit, and would take minutes over them.

/** At most three too many. */
function bitLength(value: bigint): number {
  return 4 * value.toString(16).length;
}

/** The whole part of the root. Each level of Newton's method doubles the bits that are right. */
export function integerRoot(value: bigint): bigint {
  if (value < 2n ** 52n) return BigInt(Math.floor(Math.sqrt(Number(value))));
  const shift = BigInt((bitLength(value) >> 2) - 2);
  const above = (integerRoot(value >> (2n * shift)) + 1n) << shift;
  let root = (above + value / above) >> 1n;
  while (root * root > value) root--;
  return root;
}

/** `mantissa * 2^exponent`. */
interface Binary {
  readonly mantissa: bigint;
  readonly exponent: bigint;
}

function multiply(a: Binary, b: Binary, bits: number): Binary {
  const product = a.mantissa * b.mantissa;
  const excess = BigInt(Math.max(bitLength(product) - bits, 0));
  return { mantissa: product >> excess, exponent: a.exponent + b.exponent + excess };
}

/** `(top / bottom)^count * factor`, rounded to a whole number, of which `digits` digits are right. All are positive. */
export function roundedPower(top: bigint, bottom: bigint, count: bigint, factor: bigint, digits: number): bigint {
  const bits = Math.ceil(digits * Math.log2(10)) + bitLength(count) + 16;
  const shift = BigInt(bits + bitLength(bottom));
  const base = { mantissa: (top << shift) / bottom, exponent: -shift };
  let result: Binary = { mantissa: 1n, exponent: 0n };
  for (const bit of count.toString(2)) {
    result = multiply(result, result, bits);
    if (bit === "1") result = multiply(result, base, bits);
  }
  return (((result.mantissa * factor) << (result.exponent + 1n)) + 1n) >> 1n;
}
