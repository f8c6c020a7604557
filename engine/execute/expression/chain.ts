// `a + b + c + …` is a tree as deep as it is long. Compiled and run as one, it would use up the stack.
import { columnRef, constant } from "../../../catalog/tree/build.ts";
import type { Call, Column, Conversion, Expr } from "../../../catalog/tree/index.ts";
import { columnFor } from "../../plan/expressions.ts";
import { type Compiled, evaluate, immediate, noneWaits, suspending } from "../compiled.ts";
import type { Scope } from "./scope.ts";

/** A chain of more links than this is cut into pieces of so many. */
const PIECE_LENGTH = 40;

type Link = Call | Conversion;

function isLink(expr: Expr): expr is Link {
  return expr.kind === "conversion" || (expr.kind === "call" && expr.args.length > 0);
}

function firstOperand(link: Link): Expr {
  return link.kind === "call" ? link.args[0] : link.operand;
}

function withFirstOperand(operand: Expr, link: Link): Expr {
  return link.kind === "call" ? { ...link, args: link.args.with(0, operand) } : { ...link, operand };
}

export function isLongChain(expr: Expr): boolean {
  let length = 0;
  for (let link = expr; isLink(link); link = firstOperand(link)) if (++length > PIECE_LENGTH) return true;
  return false;
}

/** Evaluates the pieces in turn. Each sees the value of the one before as its entry of `inputs`. */
function inTurn(first: Compiled, pieces: readonly Compiled[], inputs: readonly Column[]): Compiled {
  if (!first.waits && noneWaits(pieces)) {
    return immediate((row, frame) => {
      let value = first.evaluate(row, frame);
      for (let at = 0; at < pieces.length; at++) {
        frame.bind(inputs[at], value);
        value = pieces[at].evaluate(row, frame);
      }
      return value;
    });
  }
  return suspending(function* (row, frame) {
    let value = yield* evaluate(first, row, frame);
    for (let at = 0; at < pieces.length; at++) {
      frame.bind(inputs[at], value);
      value = yield* evaluate(pieces[at], row, frame);
    }
    return value;
  });
}

export function compileChain(chain: Expr, scope: Scope): Compiled {
  const links: Link[] = [];
  let start = chain;
  for (; isLink(start); start = firstOperand(start)) links.push(start);
  links.reverse();
  let first = scope.compile(start);
  let pieces: Compiled[] = [];
  let inputs: Column[] = [];
  for (let at = 0; at < links.length; at += PIECE_LENGTH) {
    const input = columnFor(firstOperand(links[at]));
    const known = pieces.length === 0 ? first.constant : undefined;
    const operand = known === undefined ? columnRef(input) : constant(input.type, known, input.typmod);
    const piece = links.slice(at, at + PIECE_LENGTH).reduce(withFirstOperand, operand);
    const [compiled] = scope.compiler.dependencies.track([input], () => scope.compile(piece));
    if (known !== undefined || compiled.constant !== undefined) [first, pieces, inputs] = [compiled, [], []];
    else {
      pieces.push(compiled);
      inputs.push(input);
    }
  }
  return pieces.length === 0 ? first : inTurn(first, pieces, inputs);
}
