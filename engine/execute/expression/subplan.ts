import type { Subquery } from "../../../catalog/tree/index.ts";
import { isOneProbe } from "../../plan/existence.ts";
import type { Operator } from "../compiler.ts";
import { type Binder, binder, type Needs } from "../dependencies.ts";
import type { Scope } from "./scope.ts";

export interface Subplan {
  readonly open: Operator;
  readonly needs: Needs;
  readonly bind: Binder;
  /** Whether a run only searches a hash table, which is as quick as searching for its earlier result. */
  readonly isOneProbe: boolean;
}

export function compileSubplan({ query, form }: Subquery, { compiler, columns }: Scope): Subplan {
  const plan = compiler.subplan(query, columns, form !== "exists");
  const [open, needs] = compiler.dependencies.track(columns, () => compiler.operator(plan));
  return {
    open,
    needs,
    bind: binder(columns, needs),
    isOneProbe: isOneProbe(plan),
  };
}
