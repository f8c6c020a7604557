import { Rand48 } from "../../types/number/rand48.ts";

const TABLES = ["t0", "t1", "t2", "t3"];
const COLUMNS = ["a", "b", "c"];

/** Makes tables and queries for tests. Every relation has the integer columns a, b and c, with few distinct values. */
export class RandomQueries {
  private readonly random: Rand48;
  private aliases = 0;

  /** `seed` is between -1 and 1. */
  constructor(seed: number) {
    this.random = new Rand48(seed);
  }

  schema(): string[] {
    const statements = TABLES.flatMap((table) => {
      const rows = Array.from({ length: 3 + this.below(8) }, (_, i) => `(${i}, ${this.value()}, ${this.value()})`);
      const keys = ["(b)", "(b, c)", "(c DESC, a)", "((b + c))", "(c) WHERE b > 1", "(b) WHERE b IS NOT NULL"];
      return [
        `CREATE TABLE ${table} (a int ${this.pick(["PRIMARY KEY", "UNIQUE", ""])}, b int, c bigint)`,
        `INSERT INTO ${table} VALUES ${rows.join(", ")}`,
        ...keys.filter(() => this.below(3) === 0).map((key, i) => `CREATE INDEX ${table}_${i} ON ${table} ${key}`),
      ];
    });
    return [
      ...statements,
      "CREATE VIEW v AS SELECT x.a, y.b, coalesce(y.c, 1) c FROM t0 x LEFT JOIN t1 y ON x.b = y.a",
    ];
  }

  /** Its rows do not depend on the plan, though their order may. */
  query(depth = 2, outer: readonly string[] = []): string {
    const form = this.below(depth > 0 ? 14 : 10);
    if (form >= 12) {
      const operator = this.pick(["UNION", "UNION ALL", "UNION ALL", "INTERSECT", "EXCEPT", "EXCEPT ALL"]);
      return `(${this.query(depth - 1, outer)}) ${operator} (${this.query(depth - 1, outer)})`;
    }
    if (form === 11) {
      const name = this.alias();
      const readers = this.pick([`${name} p`, `${name} p JOIN ${name} q ON p.a = q.b`]);
      return `WITH ${name} AS (${this.query(depth - 1, outer)}) SELECT p.* FROM ${readers} WHERE ${this.condition(["p"], [], 0)}`;
    }
    const own: string[] = [];
    const from = Array.from({ length: this.below(4) === 0 ? 2 : 1 }, () =>
      this.fromItem(own, depth, this.below(depth + 1)),
    );
    const where = Array.from({ length: this.below(3) }, () => this.condition(own, outer, depth));
    const rest = `FROM ${from.join(", ")}${where.length > 0 ? ` WHERE ${where.join(" AND ")}` : ""}`;
    const [a, b, c] = [this.term(own), this.term(own), this.term(own)];
    const key = this.column(own);
    switch (form) {
      case 0:
        return `SELECT ${key} a, count(${b}) b, max(${c}) c ${rest} GROUP BY 1 HAVING ${this.pick(["count(*)", key])} > 1`;
      case 1:
        return `SELECT ${this.pick(["min", "max"])}(${key}) a, 1 b, 2 c ${rest}`;
      case 2:
        return `SELECT DISTINCT ${a} a, ${b} b, ${c} c ${rest}`;
      case 3:
        return `SELECT ${a} a, ${b} b, ${c} c ${rest} ORDER BY 1 DESC, 2, 3 LIMIT 4 OFFSET ${this.below(2)}`;
      case 4:
        return `SELECT ${key} a, 1 b, 2 c ${rest} ORDER BY 1 ${this.pick(["", "DESC", "NULLS FIRST"])} LIMIT 3`;
      case 5:
        return `SELECT ${a} a, ${b} b, rank() OVER (PARTITION BY ${key} ORDER BY ${this.column(own)}) c ${rest}`;
      case 10:
        return `SELECT ${a} a, ${b} b, (SELECT max(s.b) FROM (${this.query(depth - 1, own)}) s) c ${rest}`;
      default:
        return `SELECT ${a} a, ${b} b, ${c} c ${rest}`;
    }
  }

  /** The value that a subquery over one table, which is correlated in some usual way, has for each outer row. */
  correlated(): string {
    const comparison = (): string =>
      `${this.term(["i"])} ${this.pick(["=", "=", "=", "<", ">=", "<>", "IS NOT DISTINCT FROM"])} ${this.term(["o"])}`;
    const part = (): string =>
      this.pick([
        comparison(),
        comparison(),
        `i.b IN (o.b, o.a + 1)`,
        `(${comparison()} OR ${comparison()})`,
        this.condition(["i"], [], 0),
      ]);
    const rest = `FROM ${this.pick(TABLES)} i WHERE ${Array.from({ length: 1 + this.below(2) }, part).join(" AND ")}`;
    const test = this.pick([
      `EXISTS (SELECT 1 ${rest})`,
      `${this.term(["o"])} IN (SELECT ${this.column(["i"])} ${rest})`,
      `(${this.term(["o"])}, o.c) IN (SELECT ${this.column(["i"])}, i.b ${rest})`,
      `${this.term(["o"])} ${this.pick(["IN", "<> ALL", "< ANY", ">= ALL"])} (SELECT max(i.c) ${rest} GROUP BY i.b)`,
    ]);
    return `SELECT o.a, ${test} FROM ${this.pick(TABLES)} o`;
  }

  /** Adds the aliases that it brings to `visible`. */
  private fromItem(visible: string[], depth: number, joins: number): string {
    if (joins === 0) {
      const alias = this.alias();
      visible.push(alias);
      return `${depth > 0 && this.below(4) === 0 ? `(${this.query(depth - 1)})` : this.pick([...TABLES, "v"])} ${alias}`;
    }
    const [left, right]: string[][] = [[], []];
    const onLeft = this.below(joins);
    const sides = [this.fromItem(left, depth - 1, onLeft), this.fromItem(right, depth - 1, joins - 1 - onLeft)];
    visible.push(...left, ...right);
    const type = this.pick(["INNER", "INNER", "LEFT", "LEFT", "RIGHT", "FULL"]);
    const key = `${this.term(left)} ${this.pick(["=", "=", "=", "=", "<"])} ${this.term(right)}`;
    const more = this.below(3) === 0 ? ` AND ${this.condition([...left, ...right], [], depth - 1)}` : "";
    return `(${sides[0]} ${type} JOIN ${sides[1]} ON ${key}${more})`;
  }

  private condition(own: readonly string[], outer: readonly string[], depth: number): string {
    const subject = this.term(own);
    const not = this.pick(["", "", "NOT "]);
    const operator = this.pick(["=", "=", "=", "<", "<=", ">", ">=", "<>"]);
    if (outer.length > 0 && this.below(2) === 0) return `${subject} ${operator} ${this.column(outer)}`;
    const subquery = (columns: string): string =>
      `(SELECT ${columns} FROM (${this.query(depth - 1, this.pick([own, []]))}) s)`;
    switch (this.below(depth > 0 ? 13 : 8)) {
      case 0:
        return `${subject} IS ${not}NULL`;
      case 1:
        return `${subject} ${not}IN (${this.value()}, ${this.value()}, ${this.value()})`;
      case 2:
        return `${subject} ${operator} ${this.term(own)}`;
      case 3: {
        const shared = this.pick(["", `${this.condition(own, outer, 0)} AND `]);
        return `(${shared}${this.condition(own, outer, 0)} OR ${shared}${this.condition(own, outer, depth - 1)})`;
      }
      case 4:
        return `${subject} BETWEEN ${this.below(3)} AND ${2 + this.below(3)}`;
      case 5:
        return `(${subject} = ${this.value()} OR ${subject} = ${this.value()})`;
      case 6:
        return `(${subject}, ${this.column(own)}) IN ((${this.value()}, 1), (${this.value()}, ${this.value()}))`;
      case 10:
        return `${not}EXISTS (${this.query(depth - 1, own)})`;
      case 8:
        return `${subject} ${not}IN ${subquery("s.a")}`;
      case 9:
        return `(${subject}, ${this.term(own)}) ${not}IN ${subquery("s.a, s.b")}`;
      case 11:
        return `${subject} ${operator} ${this.pick(["ANY", "ALL"])} ${subquery("s.c")}`;
      default:
        return `${subject} ${operator} ${this.value()}`;
    }
  }

  private term(aliases: readonly string[]): string {
    const alias = this.pick(aliases);
    const column = this.column([alias]);
    return this.below(5) > 0
      ? column
      : this.pick([`coalesce(${column}, 2)`, `(${alias}.b + ${alias}.c)`, `(${column} % 3)`]);
  }

  private column(aliases: readonly string[]): string {
    return `${this.pick(aliases)}.${this.pick(COLUMNS)}`;
  }

  private value(): string {
    return this.below(7) === 0 ? "NULL" : String(this.below(5));
  }

  private alias(): string {
    return `r${this.aliases++}`;
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  private below(limit: number): number {
    return Math.floor(this.random.next() * limit);
  }
}
