import type { Block, Placed } from "../../../sql/plsql/index.ts";
import { unsupported } from "../../../types/refusals.ts";
import type { Run } from "../activation.ts";
import type { Compiler } from "./compiler.ts";
import { compileDeclaration } from "./declarations.ts";
import { DeclaredHandlers, withHandlers } from "./handlers.ts";
import { type Entry, mapCompletion, sequence } from "./sequence.ts";

export function initialization(run: Run | undefined, line: number): Entry[] {
  return run === undefined
    ? []
    : [{ line, doing: "during statement block local variable initialization", label: undefined, run }];
}

export function compileBlock(block: Block & Placed, outer: Compiler): Run {
  const { line, label } = block;
  if (outer.isNested && block.declarations.some(({ kind }) => kind === "autonomous")) {
    throw unsupported("Autonomous transactions do not support nested anonymous blocks.");
  }
  const compiler = outer.nested(label);
  const entries = block.declarations.flatMap((node) => initialization(compileDeclaration(node, compiler.names), line));
  const declared =
    block.declaredHandlers.length > 0 ? new DeclaredHandlers(block.declaredHandlers, compiler) : undefined;
  const statements = (declared === undefined ? compiler : compiler.handledBy(declared)).statements(block.body);
  const body = withHandlers(statements, block.handlers, compiler);
  const run =
    entries.length === 0
      ? body
      : sequence([...entries, { line, doing: "at statement block", label: undefined, run: body }], outer.session);
  if (label === undefined && declared === undefined) return run;
  return mapCompletion(run, (jump) =>
    jump === declared?.exit || (jump?.kind === "exit" && label !== undefined && jump.target === label)
      ? undefined
      : jump,
  );
}
