import type { TypeEnv } from "../../../types/env.ts";
import type { Task } from "../../../types/task.ts";
import { type Code, Tiered } from "../../execute/code.ts";
import { NO_ROW } from "../../execute/index.ts";
import {
  type Activation,
  type Completion,
  complete,
  isTask,
  Jump,
  type Position,
  type Run,
  type Step,
  withRecipe,
  writeRun,
} from "../activation.ts";

export interface Entry extends Position {
  readonly label: string | undefined;
  readonly run: Run;
}

/** Runs statements one after the other, without a task for as long as none of them needs one. */
export function sequence(entries: readonly Entry[], env: TypeEnv): Run {
  const targets = new Map(entries.flatMap(({ label }, index) => (label === undefined ? [] : [[label, index]])));

  function* resume(a: Activation, pending: Step, from: number): Task<Completion> {
    for (let step = pending, index = from; ; ) {
      const jump = isTask(step) ? yield* step : step;
      if (jump !== step) a.scope = a.session.scope;
      const target = jump?.kind === "goto" ? targets.get(jump.target ?? "") : undefined;
      if (jump !== undefined && target === undefined) return jump;
      if (target !== undefined && a.session.shouldPause()) yield* a.session.pause();
      index = target ?? index + 1;
      if (index === entries.length) return undefined;
      a.position = entries[index];
      step = entries[index].run(a);
    }
  }

  /** After a statement that has not simply ended. */
  function divert(a: Activation, step: Step, index: number): Step {
    return step instanceof Jump && step.kind !== "goto" ? step : resume(a, step, index);
  }

  function run(a: Activation): Step {
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      a.position = entry;
      const step = entry.run(a);
      if (step !== undefined) return divert(a, step, index);
    }
    return undefined;
  }

  function recipe(code: Code): string {
    const ending = code.define("undefined");
    code.line(`${ending}: { const { frame } = a, row = ${code.capture(NO_ROW)};`);
    for (const [index, entry] of entries.entries()) {
      code.line(`a.position = ${code.capture(entry)};`);
      const step = writeRun(code, entry.run);
      code.line(
        `if (${step} !== undefined) { ${ending} = ${code.capture(divert)}(a, ${step}, ${index}); break ${ending}; }`,
      );
    }
    code.line("}");
    return ending;
  }

  if (entries.every((entry) => entry.run.recipe === undefined)) return run;
  const forms = new Tiered(run, "a", recipe, env);
  return withRecipe((a) => forms.for(1)(a), recipe);
}

/** Passes how `run` ends through `adjust`. */
export function mapCompletion(run: Run, adjust: (completion: Completion) => Completion): Run {
  function* later(step: Step): Task<Completion> {
    return adjust(yield* complete(step));
  }
  return (a) => {
    const step = run(a);
    return isTask(step) ? later(step) : adjust(step);
  };
}
