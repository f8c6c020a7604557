import type { Source } from "../../catalog/objects/index.ts";
import type { Statement } from "../../sql/plsql/index.ts";
import type { Place } from "../../sql/script/index.ts";

export interface Counter {
  hits: number;
}

/** One routine's body, or a package's block. */
interface Body extends Place {
  readonly name: string;
  readonly calls: Counter;
  /** By their offsets in the body. */
  readonly statements: Map<number, Counter & { readonly line: number }>;
}

function childrenOf(statement: Statement): readonly Statement[] {
  switch (statement.kind) {
    case "block":
      return [...statement.body, ...[...statement.handlers, ...statement.declaredHandlers].flatMap(({ body }) => body)];
    case "if":
      return [...statement.arms.flatMap(({ body }) => body), ...statement.otherwise];
    case "case":
      return [...statement.arms.flat(), ...(statement.otherwise ?? [])];
    default:
      return "body" in statement ? statement.body : [];
  }
}

function countHit(counters: readonly number[]): number {
  return counters.filter((hits) => hits > 0).length;
}

function lcovRecord(path: string, bodies: readonly Body[]): string[] {
  const lines = new Map<number, number>();
  for (const { statements } of bodies) {
    for (const { line, hits } of statements.values()) lines.set(line, Math.max(hits, lines.get(line) ?? 0));
  }
  // lcov knows a function by its name alone, and has no way to quote one.
  const taken = new Set<string>();
  const names = bodies.map(({ name, line }) => {
    const plain = name.replace(/[,\p{Cc}]/gu, "_");
    const unique = taken.has(plain) ? `${plain}@${line}` : plain;
    taken.add(plain);
    return unique;
  });
  return [
    "TN:",
    `SF:${path.replace(/\p{Cc}/gu, "_")}`,
    ...bodies.map(({ line }, index) => `FN:${line},${names[index]}`),
    ...bodies.map(({ calls }, index) => `FNDA:${calls.hits},${names[index]}`),
    `FNF:${bodies.length}`,
    `FNH:${countHit(bodies.map(({ calls }) => calls.hits))}`,
    ...[...lines].sort(([a], [b]) => a - b).map(([line, hits]) => `DA:${line},${hits}`),
    `LF:${lines.size}`,
    `LH:${countHit([...lines.values()])}`,
    "end_of_record",
  ];
}

/** Counts how often each PL/SQL statement that a script defined has run, over all connections and databases. */
export class Coverage {
  /** By path, and then by line and name, so that a script that runs twice counts once. */
  private readonly files = new Map<string, Map<string, Body>>();
  private readonly bodies = new WeakMap<Source, Body>();
  private readonly counters = new WeakMap<Statement, Counter>();

  define(source: Source, name: string, { path, line }: Place): void {
    const file = this.files.get(path) ?? new Map<string, Body>();
    const key = `${line} ${name}`;
    const body = file.get(key) ?? { path, line, name, calls: { hits: 0 }, statements: new Map() };
    this.files.set(path, file.set(key, body));
    this.bodies.set(source, body);
  }

  /** Gives counters to the statements of `block`, which a connection has parsed from `source`. */
  watch(source: Source, block: Statement): void {
    const body = this.bodies.get(source);
    if (body === undefined) return;
    const visit = (statement: Statement): void => {
      if (statement.kind !== "block") {
        const counter = body.statements.get(statement.offset) ?? { hits: 0, line: body.line + statement.line - 1 };
        body.statements.set(statement.offset, counter);
        this.counters.set(statement, counter);
      }
      childrenOf(statement).forEach(visit);
    };
    visit(block);
    this.counters.set(block, body.calls);
  }

  counterOf(statement: Statement): Counter | undefined {
    return this.counters.get(statement);
  }

  toLcov(): string {
    const lines = [...this.files].flatMap(([path, file]) => {
      const bodies = [...file.values()].filter(({ statements }) => statements.size > 0);
      return bodies.length === 0 ? [] : lcovRecord(path, bodies);
    });
    return lines.map((line) => `${line}\n`).join("");
  }
}
