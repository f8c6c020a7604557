import { MAX_PARTITIONS } from "../../types/limits.ts";
import { unsupported } from "../../types/refusals.ts";
import type { BoundValue, PartitionBound, PartitionDefinition, Partitioning, PartitionScheme } from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import { identifier, optionalComment, unsignedInteger } from "./names.ts";
import { storedExpression } from "./nodes.ts";
import { invalid } from "./refusals.ts";
import { optionalTablespace } from "./storage.ts";

type Level = "partition" | "subpartition";

function requireCompatibility(c: Cursor, syntax: string): void {
  if (c.isModeB) return;
  throw invalid(
    "Un-support syntax in current compatibility",
    undefined,
    `${syntax} is supported only in B compatibility`,
  );
}

/** PARTITION BY scheme [SUBPARTITION BY scheme] (partitions) */
export function partitioning(c: Cursor): Partitioning {
  const scheme = partitionScheme(c, "partition");
  const { strategy } = scheme;
  const interval = strategy === "range" && c.accept("interval") ? c.parenthesized(c.grammar.expression) : undefined;
  if (interval !== undefined && c.acceptPhrase("store", "in")) c.parenthesizedList(identifier);
  const count = partitionCount(c, "partitions");

  const subpartitionBy = c.at("subpartition") ? subpartitionScheme(c) : undefined;
  const listed = strategy !== "hash" || c.at("(");
  const partitions = listed ? c.parenthesizedList(() => partitionDefinition(c, "partition", strategy)) : [];
  if (count !== undefined && strategy !== "hash")
    requireCompatibility(c, `${strategy} partition with partitions clause`);
  return { ...scheme, interval, count, subpartitionBy, partitions };
}

function subpartitionScheme(c: Cursor): PartitionScheme {
  const scheme = partitionScheme(c, "subpartition");
  return { ...scheme, count: scheme.strategy === "hash" ? partitionCount(c, "subpartitions") : undefined };
}

function partitionScheme(c: Cursor, level: Level): PartitionScheme {
  const { offset } = c;
  c.expectPhrase(level, "by");
  const word = c.expectAny("range", "list", "hash", "key");
  if (word === "key") requireCompatibility(c, "PARTITION BY KEY");
  if ((word === "range" || word === "list") && c.accept("columns")) requireCompatibility(c, "COLUMNS");
  return { offset, strategy: word === "key" ? "hash" : word, keys: c.parenthesizedList(storedExpression) };
}

function partitionCount(c: Cursor, word: string): number | undefined {
  if (!c.accept(word)) return undefined;
  const count = unsignedInteger(c);
  if (count === 0)
    throw invalid("Invalid number of partitions", undefined, `${word} number must be a positive integer`);
  if (count <= MAX_PARTITIONS) return count;
  throw invalid(
    "Invalid number of partitions",
    undefined,
    `${word} number '${count}' cannot be greater than ${MAX_PARTITIONS}`,
  );
}

/** {PARTITION | SUBPARTITION} name [bound] [TABLESPACE name] [(subpartitions)] */
export function partitionDefinition(
  c: Cursor,
  level: Level,
  strategy?: PartitionScheme["strategy"],
): PartitionDefinition {
  const { offset } = c.expect(level);
  const name = identifier(c);
  if (
    strategy === "hash"
      ? c.atAny("values", "start", "end")
      : strategy !== undefined && !c.atAny("values", "start", "end")
  )
    c.fail();
  if (strategy !== undefined && c.at("values") && (c.peek().key === "less") !== (strategy === "range"))
    throw c.syntaxError("syntax error", c.peek());
  const bound = partitionBound(c);
  const tablespace = optionalTablespace(c);
  optionalComment(c);
  const nests = level === "partition" && c.at("(");
  const subpartitions = nests ? c.parenthesizedList(() => partitionDefinition(c, "subpartition")) : undefined;
  return { offset, name, bound, tablespace, subpartitions };
}

function partitionBound(c: Cursor): PartitionBound {
  if (c.at("start") || c.at("end")) {
    const start = c.accept("start") ? boundValues(c) : undefined;
    const end = c.accept("end") ? boundValues(c) : undefined;
    return { kind: "startEnd", start, end, every: start && end && c.accept("every") ? boundValues(c) : undefined };
  }
  if (!c.accept("values")) return { kind: "hash" };
  if (!c.acceptPhrase("less", "than")) {
    if (c.accept("in")) requireCompatibility(c, "VALUES IN");
    return listBound(c);
  }
  if (!c.at("maxvalue")) return { kind: "lessThan", values: boundValues(c) };
  if (!c.isModeB) {
    const detail = "MAXVALUE without parentheses is supported only in B compatibility";
    throw unsupported("Un-support feature in current compatibility", { detail });
  }
  return { kind: "lessThan", values: [boundValue(c)] };
}

/** (DEFAULT) or (values) */
export function listBound(c: Cursor): PartitionBound {
  return c.parenthesized(() =>
    c.accept("default") ? { kind: "default" } : { kind: "list", values: c.expressionList() },
  );
}

export function boundValues(c: Cursor): BoundValue[] {
  return c.parenthesizedList(boundValue);
}

function boundValue(c: Cursor): BoundValue {
  return c.at("maxvalue") ? { kind: "maxValue", offset: c.advance().offset } : c.expression();
}
