import { refuseValue } from "./refusals.ts";

/** Checks the `(n)` that is written after a type of characters or of bits. */
export function declaredLength(numbers: readonly number[], typeName: string, most: number): number {
  if (numbers.length !== 1) refuseValue("invalid type modifier");
  if (numbers[0] < 1) refuseValue(`length for type ${typeName} must be at least 1`);
  if (numbers[0] > most) refuseValue(`length for type ${typeName} cannot exceed ${most}`);
  return numbers[0];
}
