import { checkAccess } from "../../../catalog/access.ts";
import { parseSwitch } from "../../../catalog/settings/values.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { notBuilt, SqlError, SqlState } from "../../../types/error.ts";
import { type Task, Wait } from "../../../types/task.ts";
import type { Value } from "../../../types/value.ts";
import type { AnalysisOptions } from "../../analyze/index.ts";
import type { Executable, Outcome, RowStream } from "../../context.ts";
import { explainTree } from "../../execute/index.ts";
import { planModification } from "../../modify/index.ts";
import { monotonicNow } from "../../real-time.ts";
import type { Session } from "../session.ts";
import { TreePlan } from "../tree-plan.ts";
import { type Invocation, invoke } from "./prepare.ts";
import { textColumn } from "./settings.ts";

const NEED_ANALYZE: readonly string[] = ["buffers", "cpu", "detail", "timing"];
const SWITCHES: readonly string[] = [
  ...NEED_ANALYZE,
  "analyze",
  "costs",
  "nodes",
  "num_nodes",
  "performance",
  "verbose",
];

function checkFormat(format: string): void {
  if (format === "text") return;
  if (["json", "xml", "yaml"].includes(format)) throw notBuilt(`EXPLAIN in the format ${format}`);
  throw new SqlError(SqlState.invalidParameterValue, `unrecognized value for EXPLAIN option "format": "${format}"`);
}

/** Checks the options. The plan's text is gausslet's own, so all that they decide is whether the statement runs. */
function runsStatement(options: readonly ast.Option[]): boolean {
  const on: string[] = [];
  for (const { name, value = "on" } of options) {
    if (name === "plan") throw notBuilt("EXPLAIN PLAN");
    if (name === "format") checkFormat(value.toLowerCase());
    else if (!SWITCHES.includes(name))
      throw new SqlError(SqlState.syntaxError, `unrecognized EXPLAIN option "${name}"`);
    else if (parseSwitch(value) === undefined)
      throw new SqlError(SqlState.syntaxError, `${name} requires a Boolean value`);
    else if (parseSwitch(value)) on.push(name);
  }
  const runs = on.includes("analyze") || on.includes("performance");
  const needy = on.find((name) => NEED_ANALYZE.includes(name));
  if (needy === undefined || runs) return runs;
  throw new SqlError(SqlState.invalidParameterValue, `EXPLAIN option ${needy.toUpperCase()} requires ANALYZE`);
}

function* subjectOf(statement: ast.Statement, session: Session, options: AnalysisOptions): Task<Invocation> {
  if (statement.kind === "execute") return yield* invoke(statement, session, options);
  const inner = statement.kind === "declareCursor" ? statement.query : statement;
  return {
    executable: yield* session.prepare(inner, options).acquire(),
    *evaluateArguments(parameters): Task<readonly Value[]> {
      return parameters;
    },
  };
}

export function* explain(statement: ast.Explain, session: Session, options: AnalysisOptions): Task<Executable> {
  const runs = runsStatement(statement.options);
  const { executable, evaluateArguments } = yield* subjectOf(statement.statement, session, options);
  if (!runs && statement.statement.kind === "createTableAs") {
    throw new SqlError(SqlState.invalidParameterValue, "EXPLAIN CREATE TABLE AS SELECT requires ANALYZE");
  }
  return {
    columns: [textColumn("QUERY PLAN")],
    parameterTypes: statement.statement.kind === "execute" ? undefined : executable.parameterTypes,
    *start(parameters): RowStream<Outcome> {
      const tree = executable instanceof TreePlan ? executable.tree : undefined;
      if (tree !== undefined) checkAccess(tree, session);
      const lines = tree === undefined ? ["Utility Statement"] : explainTree(tree, session, planModification);
      if (runs) {
        const started = monotonicNow();
        for (const batch of executable.start(yield* evaluateArguments(parameters)))
          if (batch instanceof Wait) yield batch;
        lines.push(`Total runtime: ${(monotonicNow() - started).toFixed(3)} ms`);
      }
      yield lines.map((line) => [line]);
      return { command: "EXPLAIN" };
    },
  };
}
