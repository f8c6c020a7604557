import { Numeric } from "../../types/number/numeric-value.ts";
import type { Row, Value } from "../../types/value.ts";

/** Longer texts gain little from being joined. */
const MOST_TEXT_UNITS = 256 * 1024;

/** The values that some rows have in one slot, held in a few objects. */
export interface PackedColumn {
  /** Gives `rows` the values from the one at `from` on. The slot holds NULL before. */
  fill(rows: readonly Value[][], slot: number, from: number): void;
}

/** Holds 1 where the value is NULL. Absent when none is. */
type Nulls = Uint8Array | undefined;

class Constant implements PackedColumn {
  constructor(private readonly value: Value) {}

  fill(rows: readonly Value[][], slot: number): void {
    for (let at = 0; at < rows.length; at++) rows[at][slot] = this.value;
  }
}

class Listed implements PackedColumn {
  constructor(private readonly values: readonly Value[]) {}

  fill(rows: readonly Value[][], slot: number, from: number): void {
    for (let at = 0; at < rows.length; at++) rows[at][slot] = this.values[from + at];
  }
}

class Numbers implements PackedColumn {
  constructor(
    private readonly numbers: Int32Array | Float64Array,
    private readonly nulls: Nulls,
  ) {}

  static of(rows: readonly Row[], slot: number): Numbers | undefined {
    const numbers = new Float64Array(rows.length);
    let nulls: Nulls;
    let areSmall = true;
    for (let at = 0; at < rows.length; at++) {
      const value = rows[at][slot];
      if (value === null) nulls = withNull(nulls, at, rows.length);
      else if (typeof value !== "number") return undefined;
      else {
        numbers[at] = value;
        areSmall &&= Object.is(value | 0, value);
      }
    }
    return new Numbers(areSmall ? new Int32Array(numbers) : numbers, nulls);
  }

  fill(rows: readonly Value[][], slot: number, from: number): void {
    const { numbers, nulls } = this;
    for (let at = 0; at < rows.length; at++) if (nulls?.[from + at] !== 1) rows[at][slot] = numbers[from + at];
  }
}

/** Numerics of one scale. */
class Decimals implements PackedColumn {
  constructor(
    private readonly coefficients: Float64Array,
    private readonly scale: number,
    private readonly nulls: Nulls,
  ) {}

  static of(rows: readonly Row[], slot: number, { scale }: Numeric): Decimals | undefined {
    const coefficients = new Float64Array(rows.length);
    let nulls: Nulls;
    for (let at = 0; at < rows.length; at++) {
      const value = rows[at][slot];
      if (value === null) nulls = withNull(nulls, at, rows.length);
      else if (!(value instanceof Numeric) || value.scale !== scale || value.isNaN) return undefined;
      else if (typeof value.coefficient !== "number") return undefined;
      else coefficients[at] = value.coefficient;
    }
    return new Decimals(coefficients, scale, nulls);
  }

  fill(rows: readonly Value[][], slot: number, from: number): void {
    const { coefficients, scale, nulls } = this;
    for (let at = 0; at < rows.length; at++) {
      if (nulls?.[from + at] !== 1) rows[at][slot] = new Numeric(coefficients[from + at], scale);
    }
  }
}

class Texts implements PackedColumn {
  constructor(
    private readonly joined: string,
    /** Where each text starts, and then where the last one ends. */
    private readonly starts: Int32Array,
    private readonly nulls: Nulls,
  ) {}

  static of(rows: readonly Row[], slot: number): Texts | undefined {
    const starts = new Int32Array(rows.length + 1);
    const texts: string[] = [];
    let nulls: Nulls;
    for (let at = 0, length = 0; at < rows.length; at++) {
      const value = rows[at][slot];
      if (value === null) nulls = withNull(nulls, at, rows.length);
      else if (typeof value !== "string" || length + value.length > MOST_TEXT_UNITS) return undefined;
      else {
        texts.push(value);
        length += value.length;
      }
      starts[at + 1] = length;
    }
    return new Texts(texts.join(""), starts, nulls);
  }

  fill(rows: readonly Value[][], slot: number, from: number): void {
    const { joined, starts, nulls } = this;
    for (let at = 0; at < rows.length; at++) {
      if (nulls?.[from + at] !== 1) rows[at][slot] = joined.slice(starts[from + at], starts[from + at + 1]);
    }
  }
}

function withNull(nulls: Nulls, at: number, length: number): Uint8Array {
  const marks = nulls ?? new Uint8Array(length);
  marks[at] = 1;
  return marks;
}

function compacted(rows: readonly Row[], slot: number): PackedColumn | undefined {
  const sample = rows.find((row) => row[slot] !== null)?.[slot] ?? null;
  if (rows.every((row) => Object.is(row[slot], sample))) return new Constant(sample);
  if (typeof sample === "number") return Numbers.of(rows, slot);
  if (typeof sample === "string") return Texts.of(rows, slot);
  return sample instanceof Numeric ? Decimals.of(rows, slot, sample) : undefined;
}

export function packColumn(rows: readonly Row[], slot: number): PackedColumn {
  return compacted(rows, slot) ?? new Listed(rows.map((row) => row[slot]));
}
