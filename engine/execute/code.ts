// Generated JavaScript, for what runs often.
//
// Closures of one kind share their code, so V8 cannot inline what any of them calls. In a function of its own it can.
// The generated text holds only names and numbers made by the engine: constants and routines arrive as arguments.
import type { TypeEnv } from "../../types/env.ts";
import type { Immediate } from "./compiled.ts";

/** V8 does not optimise a very long function, and closures are quicker than its interpreter. */
const MOST_LINES = 600;

/** Writes what works out a value, and gives the name of that value. An expression's reads `row` and `frame`. */
export type Recipe = (code: Code) => string;

function giveNull(): null {
  return null;
}

/** The body of a function that is being written. */
export class Code {
  private readonly lines: string[] = [];
  private readonly captured: unknown[] = [];
  private names = 0;

  /** The name under which the code sees `value`. */
  capture(value: unknown): string {
    return `c${this.captured.push(value) - 1}`;
  }

  line(text: string): void {
    if (this.lines.push(text) > MOST_LINES) throw new RangeError("too much to generate");
  }

  /** Declares a variable, and gives its name. */
  define(expression: string): string {
    const name = `v${this.names++}`;
    this.line(`let ${name} = ${expression};`);
    return name;
  }

  /** As `define`, but the variable is NULL if one of `values` is. */
  ifNoNull(values: readonly string[], expression: string): string {
    const tests = values.map((value) => `${value} === null`).join(" || ");
    // V8 leaves out a branch with a call that has never been made. Without it, a number need not be boxed.
    return this.define(tests === "" ? expression : `${tests} ? ${this.capture(giveNull)}() : ${expression}`);
  }

  /** Writes what evaluates `operand`, and gives the name of its value. */
  value({ constant, slot, recipe, evaluate }: Immediate<unknown>): string {
    if (constant !== undefined) return this.capture(constant);
    if (slot !== undefined) return this.define(`row[${slot}]`);
    return recipe === undefined ? this.define(`${this.capture(evaluate)}(row, frame)`) : recipe(this);
  }

  /** An array of `values`. Starting it with null keeps V8 from storing numbers apart, which slows every reader. */
  row(values: readonly string[]): string {
    if (values.length === 0) return this.define("[]");
    const row = this.define(`[${[this.capture(null), ...values.slice(1)].join(", ")}]`);
    this.line(`${row}[0] = ${values[0]};`);
    return row;
  }

  toFunction<F>(parameters: string, result: string): F {
    const constants = this.captured.map((_, at) => `const c${at} = captured[${at}];`);
    // V8 would treat functions of equal text as one.
    const mark = `// ${Math.random()}`;
    const text = [mark, ...constants, `return (${parameters}) => {`, ...this.lines, `return ${result}; };`];
    return new Function("captured", text.join("\n"))(this.captured);
  }
}

/** V8 needs some milliseconds to optimise a new function, which few runs would not earn back. */
function runsBeforeGenerating(env: TypeEnv): number {
  return env.setting("gausslet.optimize") === "off" ? Infinity : Number(env.setting("gausslet.generate_after"));
}

/** A function in two forms that do the same: a closure, and once that has run often, generated code. */
export class Tiered<F> {
  private runsLeft: number;

  constructor(
    private form: F,
    private readonly parameters: string,
    private readonly recipe: Recipe,
    env: TypeEnv,
  ) {
    this.runsLeft = env.derived(runsBeforeGenerating);
  }

  /** The form to call for the next `runs` runs. */
  for(runs: number): F {
    if (this.runsLeft >= 0) {
      this.runsLeft -= runs;
      if (this.runsLeft < 0) this.generate();
    }
    return this.form;
  }

  private generate(): void {
    const code = new Code();
    try {
      this.form = code.toFunction(this.parameters, this.recipe(code));
    } catch (error) {
      // The closure stays if the code is too long or too deep, or Node has been told to refuse generated code.
      if (!(error instanceof RangeError || error instanceof EvalError)) throw error;
    }
  }
}
