import type { CallContext } from "../../catalog/call-context.ts";
import type { Relation } from "../../catalog/objects/index.ts";
import type {
  AggregateCall,
  Column,
  CommonTable,
  Expr,
  Hierarchy,
  Modification,
  Query,
  Source,
  Target,
  WindowCall,
} from "../../catalog/tree/index.ts";
import { visitExpr } from "../../catalog/tree/walk.ts";
import type * as ast from "../../sql/ast/index.ts";
import { leftOperand } from "../../sql/walk.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { requireStack } from "../stack.ts";
import type { Clause } from "./clause.ts";
import type { ParameterTypes } from "./parameters.ts";

/** How PL/SQL and SQL functions bring their own names into a statement. */
export interface VariableResolver {
  /** The variable, or field of one, that a dotted name means. */
  variable(path: readonly string[], offset: number): Expr | undefined;
  /** What happens when a name is both a column and a variable; an error when absent. */
  readonly onConflict?: "column" | "variable";
  /** Gets the first say on any expression other than a name: `$1`, `list(i)`, `c%found`. */
  intercept?(node: ast.Expr, scope: Scope): Expr | undefined;
}

export interface QueryOptions {
  /** Leaves literals in the select list untyped, for a caller that knows which types it wants. */
  readonly keepUnknown?: boolean;
  /** Whether it is a side of a set operation. */
  readonly isOperand?: boolean;
  /** The FOR UPDATE clauses of the enclosing query that reach this one. */
  readonly locking?: readonly ast.LockingClause[];
}

/** The three analyses call each other; they meet here, which keeps their modules free of import cycles. */
export interface Dispatch {
  expression(node: ast.Expr, scope: Scope): Expr;
  query(node: ast.Query, scope: Scope, options: QueryOptions): Query;
  modification(node: ast.DmlStatement, scope: Scope): Modification;
}

/** What all levels of one statement share. */
export interface Analysis {
  readonly context: CallContext;
  readonly dispatch: Dispatch;
  readonly parameters: ParameterTypes;
  readonly variables: VariableResolver | undefined;
  /** The views whose rules have been applied, so that a write now goes through them. */
  readonly passedViews?: readonly number[];
  /** Whether a collation has been named. Most statements name none, and skip working collations out. */
  collates: boolean;
  /** How many expressions and queries enclose the one being analysed. */
  depth: number;
  /** Whether the statement has the `ignore_error` hint. */
  ignoresErrors?: boolean;
}

export interface NamedColumn {
  readonly name: string;
  readonly expr: Expr;
  readonly origin?: Target["origin"];
  /** Is told when the statement reads it. */
  readonly noteRead?: () => void;
}

/** A name in FROM, with the columns that it brings. */
export interface RangeEntry {
  readonly alias: string;
  readonly columns: readonly NamedColumn[];
  readonly source?: Source;
  readonly relation?: Relation;
  /** Whether `alias` was written, which hides the relation's own name. */
  readonly renamed?: boolean;
  /** A side of a join is reached only as `alias.column`, and a join without an alias only by column. */
  readonly reach: "both" | "qualified" | "unqualified";
  /** What the bare alias means, for a function that returns no row. */
  readonly scalar?: Expr;
  readonly rowType?: SqlType;
  /** Whether it also gives the rows of tables that inherit from it. */
  readonly hasDescendants?: boolean;
}

export interface CommonTableEntry {
  readonly name: string;
  /** Gives the columns; of a recursive query that is being analysed, those of its first term. */
  reference(offset: number): {
    readonly columns: CommonTable["columns"];
    readonly working: boolean;
    readonly query?: Query;
  };
}

/** The pseudo-columns of CONNECT BY, gathered as they are met. */
export interface HierarchyState extends Pick<Hierarchy, "level" | "isLeaf" | "isCycle"> {
  readonly priors: Hierarchy["priors"][number][];
  readonly roots: Hierarchy["roots"][number][];
  readonly paths: Hierarchy["paths"][number][];
}

const LONG_CHAIN = 16;
const NO_LINKS: readonly ast.Expr[] = [];

/** If `node` ends a long chain such as `a + b + …`, the operations before it, from the first on. */
function innerLinks(node: ast.Expr): readonly ast.Expr[] {
  let length = 0;
  for (let link = leftOperand(node); link !== undefined; link = leftOperand(link)) length++;
  if (length < LONG_CHAIN) return NO_LINKS;
  const links: ast.Expr[] = [];
  for (let link = leftOperand(node); link !== undefined; link = leftOperand(link)) links.push(link);
  // What the chain starts with is no operation, and may mean something only to the one around it.
  return links.reverse().slice(1);
}

/** One level of a statement while it is analysed: the names that it can see, and what it has gathered. */
export class Scope {
  readonly analysis: Analysis;
  readonly context: CallContext;
  readonly parent: Scope | undefined;
  clause: Clause = "select";
  /** The entries that the clause being analysed can see. */
  visible: readonly RangeEntry[] = [];
  /** All entries of this level so far. */
  readonly entries: RangeEntry[] = [];
  readonly commonTables: CommonTableEntry[] = [];
  /** The names of this level's WITH clause, also those that cannot be used yet. */
  declaredTables: readonly string[] = [];
  /** The select list so far. openGauss lets the rest of the query use its aliases. */
  readonly aliases: Target[] = [];
  readonly aggregates: AggregateCall[] = [];
  readonly groupingCalls: { readonly args: readonly Expr[]; readonly column: Column; readonly offset: number }[] = [];
  readonly windows: WindowCall[] = [];
  namedWindows: readonly ast.NamedWindow[] = [];
  rownum: Column | undefined;
  hierarchy: HierarchyState | undefined;
  /** The column references that were marked with `(+)`. */
  readonly outerMarks: Expr[] = [];
  /** The link of a long chain that was analysed last. */
  private operand: { readonly node: ast.Expr; readonly expr: Expr } | undefined;

  constructor(analysis: Analysis, parent?: Scope) {
    this.analysis = analysis;
    this.context = analysis.context;
    this.parent = parent;
  }

  expression(node: ast.Expr): Expr {
    if (this.operand?.node === node) return this.operand.expr;
    const outer = this.operand;
    requireStack(this.analysis.depth++);
    // A long chain is analysed from the inside out, so that no link has to go down for its operand.
    for (const link of innerLinks(node))
      this.operand = { node: link, expr: this.analysis.dispatch.expression(link, this) };
    const expr = this.analysis.dispatch.expression(node, this);
    this.analysis.depth--;
    this.operand = outer;
    return expr;
  }

  subquery(node: ast.Query, options: QueryOptions = {}): Query {
    requireStack(this.analysis.depth++);
    const query = this.analysis.dispatch.query(node, this.child(), options);
    this.analysis.depth--;
    return query;
  }

  child(): Scope {
    return new Scope(this.analysis, this);
  }

  within<T>(clause: Clause, analyze: () => T): T {
    const outer = this.clause;
    this.clause = clause;
    const result = analyze();
    this.clause = outer;
    return result;
  }

  seeing<T>(entries: readonly RangeEntry[], analyze: () => T): T {
    const outer = this.visible;
    this.visible = entries;
    const result = analyze();
    this.visible = outer;
    return result;
  }

  /** The source of this level that produces `column`. */
  sourceOf(column: Column): Source | undefined {
    return this.entries.find(({ source }) => source?.columns.includes(column))?.source;
  }

  /** The sources of this level that `expr` reads, inside its subqueries too. */
  sourcesIn(expr: Expr): Set<Source> {
    const sources = new Set<Source>();
    visitExpr(expr, {
      expr: (each) => {
        const source = each.kind === "column" ? this.sourceOf(each.column) : undefined;
        if (source !== undefined) sources.add(source);
      },
    });
    return sources;
  }
}
