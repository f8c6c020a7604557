import type { PartitionAction, PartitionBound, PartitionSelector, RelationAction } from "../ast/index.ts";
import { errorNear } from "../lexer/token.ts";
import type { Cursor } from "./cursor.ts";
import { optionalPartition, relationName } from "./from.ts";
import { identifier } from "./names.ts";
import { boundValues, listBound, partitionDefinition } from "./partition.ts";
import { optionalTablespace } from "./storage.ts";

type Action = PartitionAction | (RelationAction & { readonly kind: "physical" | "setIndexUsable" });

/** Whether the next verb acts on a partition, and not on a column that is called "partition". */
export function atPartitionAction(c: Cursor): boolean {
  if (c.atAny("merge", "split", "exchange", "truncate", "move")) return true;
  const { key } = c.peek();
  if (!c.atAny("add", "drop", "rename", "modify", "reset") || (key !== "partition" && key !== "subpartition"))
    return false;
  return c.peek(2).key !== "to";
}

export function partitionAction(c: Cursor): Action {
  const action = actionWithoutIndexClause(c);
  if (!c.atPair("update", "global")) return action;
  c.expectPhrase("update", "global", "index");
  return action.kind === "physical" || action.kind === "setIndexUsable"
    ? action
    : { ...action, updatesGlobalIndexes: true };
}

function actionWithoutIndexClause(c: Cursor): Action {
  switch (c.advance().key) {
    case "add":
      // A hash partition, which has no bound, cannot be added.
      if (!["values", "start", "end"].includes(c.peek(2).key)) throw c.syntaxError("syntax error", c.peek(2));
      return { kind: "addPartition", partition: partitionDefinition(c, "partition") };
    case "drop":
      return { kind: "dropPartition", partition: selector(c) };
    case "truncate":
      return { kind: "truncatePartition", partition: selector(c) };
    case "move": {
      const partition = selector(c);
      return optionalTablespace(c) === undefined ? c.fail() : { kind: "movePartition", partition };
    }
    case "rename": {
      const partition = selector(c);
      c.expect("to");
      return { kind: "renamePartition", partition, newName: identifier(c) };
    }
    case "merge": {
      c.expect("partitions");
      const sources = c.list(identifier);
      c.expectPhrase("into", "partition");
      const target = identifier(c);
      optionalTablespace(c);
      return { kind: "mergePartitions", sources, target };
    }
    case "split":
      return split(c);
    case "exchange":
      return exchange(c);
    case "modify":
      return modify(c);
    default:
      c.expect("partition");
      return { kind: "physical" };
  }
}

/** {PARTITION | SUBPARTITION} { name | (name) | FOR (values) } */
function selector(c: Cursor): PartitionSelector {
  return (
    optionalPartition(c) ?? {
      offset: c.offset,
      level: c.expectAny("partition", "subpartition"),
      names: [identifier(c)],
    }
  );
}

function split(c: Cursor): PartitionAction {
  const partition = selector(c);
  let at: PartitionBound | undefined;
  if (c.accept("at")) at = { kind: "lessThan", values: boundValues(c) };
  else if (c.accept("values")) at = listBound(c);
  c.expect("into");
  const into = c.parenthesizedList(() => partitionDefinition(c, partition.level));
  if (at !== undefined && into.length !== 2) throw errorNear("syntax error", c.text, c.previousEnd - 1, c.previousEnd);
  return { kind: "splitPartition", partition, at, into };
}

function exchange(c: Cursor): PartitionAction {
  const partition = selector(c);
  c.expectPhrase("with", "table");
  const table = relationName(c);
  const validate = !c.acceptPhrase("without", "validation");
  if (validate) c.acceptPhrase("with", "validation");
  c.accept("verbose");
  return { kind: "exchangePartition", partition, table, validate };
}

/** MODIFY PARTITION name { ADD SUBPARTITION … | [REBUILD] UNUSABLE [LOCAL INDEXES] } */
function modify(c: Cursor): Action {
  c.advance();
  const parent = identifier(c);
  if (c.accept("add")) return { kind: "addSubpartition", parent, partition: partitionDefinition(c, "subpartition") };
  const usable = c.accept("rebuild");
  c.expect("unusable");
  c.acceptPhrase("local", "indexes");
  return { kind: "setIndexUsable", usable, partition: parent };
}
