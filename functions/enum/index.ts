import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Family } from "../../catalog/declaration.ts";
import type { CallSite } from "../../catalog/routine.ts";
import { SqlArray } from "../../types/array/value.ts";
import { anyenum, type EnumLabel, labelsOf } from "../../types/enum.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { anyarray } from "../../types/pseudo.ts";
import { defineFunction, specializedNullable } from "../define.ts";
import { choosers, comparer } from "../ordering.ts";

function end(name: string, index: number): Declaration {
  return defineFunction({
    name: `enum_${name}`,
    summary: `The ${name} value of the argument's enum type.`,
    overloads: [
      specializedNullable([anyenum], anyenum, ({ argumentTypes: [type] }) => (call) => {
        const label = labelsOf(type, call).at(index);
        if (label !== undefined) return label;
        throw new SqlError(SqlState.objectNotInPrerequisiteState, `enum ${type.display} contains no values`);
      }),
    ],
  });
}

function between(
  { argumentTypes: [type] }: CallSite,
  call: CallContext,
  from: EnumLabel | null,
  to: EnumLabel | null,
): SqlArray {
  return new SqlArray(
    labelsOf(type, call).filter(({ order }) => order >= (from?.order ?? order) && order <= (to?.order ?? order)),
  );
}

export const enumFamily: Family = {
  title: "Enums",
  declarations: [
    end("first", 0),
    end("last", -1),
    comparer("enum_cmp", anyenum),
    ...choosers("enum_", anyenum),
    defineFunction({
      name: "enum_range",
      summary: "All values of an enum type, or those between two, of which NULL is no limit.",
      overloads: [
        specializedNullable([anyenum], anyarray, (site) => (call) => between(site, call, null, null)),
        specializedNullable([anyenum, anyenum], anyarray, (site) => (call, from, to) => between(site, call, from, to)),
      ],
    }),
  ],
};
