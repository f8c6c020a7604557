import type { Declaration } from "../../catalog/declaration.ts";
import { addInts, type Int } from "../../types/int.ts";
import { int4, int8 } from "../../types/number/integer.ts";
import { Numeric, numeric } from "../../types/number/numeric.ts";
import { refuseValue } from "../../types/refusals.ts";
import { defineFunction, setReturning } from "../define.ts";

const ZERO_STEP = "step size cannot equal zero";

function* integerSeries(_: unknown, start: Int, stop: Int, step: Int = 1): Generator<Int> {
  if (step === 0) refuseValue(ZERO_STEP);
  for (let value = start; step > 0 ? value <= stop : value >= stop; value = addInts(value, step)) yield value;
}

function* numericSeries(_: unknown, start: Numeric, stop: Numeric, step: Numeric = Numeric.ONE): Generator<Numeric> {
  if (start.isNaN) refuseValue("start value cannot be NaN");
  if (stop.isNaN) refuseValue("stop value cannot be NaN");
  if (step.isNaN) refuseValue("step size cannot be NaN");
  if (step.isZero) refuseValue(ZERO_STEP);
  if (start.compare(stop) === step.sign) return;
  // Comparing with the last start of a step keeps the sum from overflowing beyond `stop`.
  const last = stop.subtract(step);
  let value = start;
  for (; value.compare(last) !== step.sign; value = value.add(step)) yield value;
  yield value;
}

export const generateSeries: Declaration = defineFunction({
  name: "generate_series",
  summary: "Gives the numbers from a start to a stop, by a step of 1 or the one given.",
  overloads: [
    ...[int4, int8].flatMap((type) => [
      setReturning([type, type], type, () => integerSeries),
      setReturning([type, type, type], type, () => integerSeries),
    ]),
    setReturning([numeric, numeric], numeric, () => numericSeries),
    setReturning([numeric, numeric, numeric], numeric, () => numericSeries),
  ],
});
