import type { Case, Exit, If } from "../../../sql/plsql/index.ts";
import { bool } from "../../../types/bool.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { Jump, type Run, writeRun } from "../activation.ts";
import type { Expression } from "../expression.ts";
import type { Compiler } from "./compiler.ts";

function branch(condition: Expression, then: Run, otherwise: Run): Run {
  return condition.andThen(
    (a, value) => (condition.as(value, bool) === true ? then(a) : otherwise(a)),
    (code, value) => {
      const step = code.define("undefined");
      const holds = condition.type === bool ? value : `${code.capture(condition)}.as(${value}, ${code.capture(bool)})`;
      code.line(`if (${holds} === true) {`);
      code.line(`${step} = ${writeRun(code, then)}; } else {`);
      code.line(`${step} = ${writeRun(code, otherwise)}; }`);
      return step;
    },
  );
}

export function compileIf({ arms, otherwise }: If, compiler: Compiler): Run {
  const compiled = arms.map(
    ({ condition, body }) => [compiler.expression(condition), compiler.statements(body)] as const,
  );
  return compiled.reduceRight(
    (rest, [condition, body]) => branch(condition, body, rest),
    compiler.statements(otherwise),
  );
}

function caseNotFound(): never {
  throw new SqlError(SqlState.caseNotFound, "case not found", { hint: "CASE statement is missing ELSE part." });
}

export function compileCase({ choice, arms, otherwise }: Case, compiler: Compiler): Run {
  const bodies = arms.map((body) => compiler.statements(body));
  const fallback = otherwise === undefined ? caseNotFound : compiler.statements(otherwise);
  return compiler.expression(choice).andThen((a, index) => (index === null ? fallback(a) : bodies[Number(index)](a)));
}

export function compileExit({ kind, target, when }: Exit, compiler: Compiler): Run {
  const jump = new Jump(kind, target);
  return when === undefined
    ? () => jump
    : branch(
        compiler.expression(when),
        () => jump,
        () => undefined,
      );
}
