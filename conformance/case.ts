import { PRODUCTS } from "../server/configuration.ts";
import { findScripts, outline, type Place, ScriptReader, type ScriptStep } from "../sql/script/index.ts";
import type { Product } from "../types/env.ts";

/** What a step's answer is held to. */
export interface Checks {
  readonly anyOrder?: boolean;
  readonly notices?: boolean;
  readonly unchecked?: boolean;
}

export interface Statement extends Checks, Place {
  readonly kind: "statement";
  readonly connection: string;
  readonly text: string;
  /** With these it goes through Parse, Describe, Bind and Execute. */
  readonly parameters?: readonly (string | null)[];
  readonly copyData?: string;
  /** It is expected to wait; a later `resume` step takes its answer. */
  readonly blocks?: boolean;
}

export type Step =
  | Statement
  | (Checks & Place & { readonly kind: "resume"; readonly connection: string })
  /** Ends all connections. Later ones go to `database`, or to the case's own when it is empty. */
  | (Place & { readonly kind: "connect"; readonly database: string });

export interface Case {
  readonly path: string;
  readonly product: Product;
  readonly mode: string;
  /** Run after the case's database is dropped, for what belongs to the whole server. */
  readonly cleanup: readonly string[];
  readonly steps: readonly Step[];
}

/** A problem with the runner's input or surroundings, told in one line. */
export class RunnerError extends Error {}

type Marks = Checks & Pick<Statement, "parameters" | "blocks">;

const FLAGS = new Map<string, Marks>([
  ["any-order", { anyOrder: true }],
  ["notices", { notices: true }],
  ["unchecked", { unchecked: true }],
  ["blocks", { blocks: true }],
]);

/** It runs outside the scratch database, where a comment that only looks like the directive could do harm. */
const DROPS_SHARED_OBJECT = /^drop (user|role|group|database|tablespace) [^;]*(; )?$/;

function parseParameters(text: string): (string | null)[] | undefined {
  try {
    const values: unknown = JSON.parse(text);
    return Array.isArray(values) ? values.map((value) => (value === null ? null : String(value))) : undefined;
  } catch {
    return undefined;
  }
}

/** What a case is where its directives do not say. */
export interface CaseDefaults {
  readonly product?: Product;
  readonly mode?: string;
  /** For scripts that were not written as cases, where a comment such as `-- @author` is only a comment. */
  readonly foreign?: boolean;
}

class CaseReader {
  product: Product;
  mode: string;
  readonly cleanup: string[] = [];
  readonly steps: Step[] = [];
  private connection = "a";
  /** For the next step. */
  private marks: Marks = {};

  constructor(private readonly defaults: CaseDefaults) {
    this.product = defaults.product ?? "opengauss";
    this.mode = defaults.mode ?? "A";
  }

  read(step: ScriptStep): void {
    const { path, line } = step;
    if (step.kind === "statement") {
      const { connection } = this;
      const { text, copyData } = step;
      this.steps.push({ kind: "statement", path, line, connection, text, copyData, ...this.takeMarks() });
    } else if (step.kind === "connect") {
      if (step.user !== undefined) this.refuse(step, "\\c cannot change the user here; use SET ROLE");
      this.steps.push({ kind: "connect", path, line, database: step.database ?? "" });
    } else if (step.kind === "comment") {
      const [, name, argument] = /^@(\S+)\s*(.*)$/.exec(step.text) ?? [];
      const problem = name === undefined ? undefined : this.directive(name, argument, { path, line });
      if (problem !== undefined && !this.defaults.foreign) this.refuse(step, problem);
    }
  }

  /** Gives what is wrong with it, if anything. */
  private directive(name: string, argument: string, place: Place): string | undefined {
    if (name === "mode") this.mode = argument;
    else if (name === "cleanup") {
      if (!DROPS_SHARED_OBJECT.test(outline(argument)))
        return "@cleanup takes one DROP of a role, database or tablespace";
      this.cleanup.push(argument);
    } else if (name === "on") this.connection = argument;
    else if (name === "resume")
      this.steps.push({ kind: "resume", ...place, connection: argument, ...this.takeMarks() });
    else if (name === "product") {
      const product = PRODUCTS.find((each) => each === argument);
      if (product === undefined) return `unknown product "${argument}"`;
      this.product = product;
    } else if (name === "params") {
      const parameters = parseParameters(argument);
      if (parameters === undefined) return "@params takes a JSON array";
      this.marks = { ...this.marks, parameters };
    } else if (FLAGS.has(name)) this.marks = { ...this.marks, ...FLAGS.get(name) };
    else return `unknown directive @${name}`;
    return undefined;
  }

  private takeMarks(): Marks {
    const { marks } = this;
    this.marks = {};
    return marks;
  }

  private refuse({ path, line }: Place, problem: string): never {
    throw new RunnerError(`${path}:${line}: ${problem}`);
  }
}

export function caseOf(path: string, script: Iterable<ScriptStep>, defaults: CaseDefaults = {}): Case {
  const reader = new CaseReader(defaults);
  for (const step of script) reader.read(step);
  const { product, mode, cleanup, steps } = reader;
  return { path, product, mode, cleanup, steps };
}

export function parseCase(path: string, content: string): Case {
  return caseOf(path, new ScriptReader().steps({ name: path, content }));
}

export function readCase(path: string): Case {
  return caseOf(path, new ScriptReader().steps(path));
}

/** A file, or the scripts anywhere under a folder. */
export function findCases(path: string): string[] {
  return findScripts(path, true);
}
