import type { Expression as ExpressionNode, Statement } from "../../../sql/plsql/index.ts";
import type { Session } from "../../session/session.ts";
import type { Run } from "../activation.ts";
import { Expression } from "../expression.ts";
import type { Names } from "../names.ts";
import type { DeclaredHandlers } from "./handlers.ts";

/** The labels that a program sets and those that its GOTOs name. */
export interface Labels {
  readonly set: string[];
  readonly named: string[];
}

/**
 * A place in a program while it is compiled. Statements nest by way of it, which keeps their modules free of
 * cycles.
 */
export class Compiler {
  constructor(
    readonly names: Names,
    private readonly compileList: (statements: readonly Statement[], compiler: Compiler) => Run,
    readonly labels: Labels = { set: [], named: [] },
    readonly handlers: DeclaredHandlers | undefined = undefined,
    readonly isNested = false,
  ) {}

  get session(): Session {
    return this.names.unit.session;
  }

  /** With a level of names of its own. */
  nested(label: string | undefined): Compiler {
    return new Compiler(this.names.child(label), this.compileList, this.labels, this.handlers, true);
  }

  handledBy(handlers: DeclaredHandlers): Compiler {
    return new Compiler(this.names, this.compileList, this.labels, handlers, true);
  }

  statements(statements: readonly Statement[]): Run {
    return this.compileList(statements, this);
  }

  expression(node: ExpressionNode): Expression {
    return new Expression(node, this.names);
  }
}
