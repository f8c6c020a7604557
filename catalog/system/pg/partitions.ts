import { formatArray } from "../../../types/array/text.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { vector } from "../../../types/array/vector.ts";
import type { CallContext } from "../../call-context.ts";
import { columnsReadBy } from "../../dependencies.ts";
import type { CatalogObject, Index, Partition, PartitionScheme, Table } from "../../objects/index.ts";
import { indexPartitionName, leavesOf } from "../../partitions.ts";
import { optionList } from "../../print/index-definition.ts";
import { boundTexts } from "../../print/partition.ts";
import { objectsOf } from "../classes.ts";
import { arrayOrNull, derivedOid, type Listings, listing } from "../listing.ts";

/** A row of `pg_partition`: a partitioned table (r), a partition (p), a subpartition (s), or a part of an index (x). */
interface Entry {
  readonly oid: number;
  readonly name: string;
  readonly type: "r" | "p" | "s" | "x";
  readonly parent: number;
  readonly of: Table | Index;
  /** How its siblings are told apart. */
  readonly scheme?: PartitionScheme;
  /** How it is divided further, and into what. */
  readonly division?: { readonly scheme: PartitionScheme; readonly parts: readonly Partition[] };
  readonly partition?: Partition;
  readonly place?: number;
}

function entriesOfTable(table: Table): Entry[] {
  const { partitioning } = table;
  if (partitioning === undefined) return [];
  const { partitions, subpartitionBy } = partitioning;
  const entry =
    (type: "p" | "s", parent: number, scheme: PartitionScheme | undefined) =>
    (partition: Partition, place: number): Entry => ({
      oid: partition.oid,
      name: partition.name,
      type,
      parent,
      of: table,
      scheme,
      partition,
      place,
      division: type === "p" && subpartitionBy ? { scheme: subpartitionBy, parts: partition.subpartitions } : undefined,
    });
  return [
    {
      oid: derivedOid(table.oid),
      name: table.name,
      type: "r",
      parent: table.oid,
      of: table,
      scheme: partitioning,
      division: { scheme: partitioning, parts: partitions },
    },
    ...[
      ...partitions.map(entry("p", table.oid, partitioning)),
      ...partitions.flatMap(({ oid, subpartitions }) => subpartitions.map(entry("s", oid, subpartitionBy))),
    ].sort((a, b) => a.oid - b.oid),
  ];
}

function entriesOf(object: CatalogObject, { catalog }: CallContext): Entry[] {
  if (object.kind === "table") return entriesOfTable(object);
  if (object.kind !== "index" || object.scope !== "local") return [];
  const leaves = leavesOf(catalog.require("table", object.table).partitioning?.partitions ?? []);
  return leaves.map((partition, place) => ({
    oid: derivedOid(object.oid, place),
    name: indexPartitionName(object, partition),
    type: "x",
    parent: object.oid,
    of: object,
    partition,
  }));
}

function strategyOf({ type, of, scheme, partition }: Entry): string {
  const byInterval =
    type === "r"
      ? of.kind === "table" && of.partitioning?.interval !== undefined
      : partition?.bound.kind === "range" && partition.bound.from !== undefined;
  if (scheme === undefined) return "n";
  return byInterval ? "i" : scheme.strategy[0];
}

function boundariesOf({ scheme, partition, place }: Entry, context: CallContext): (string | null)[] {
  if (scheme === undefined || partition === undefined) return [];
  const { bound } = partition;
  if (bound.kind === "range") return boundTexts(context, scheme, bound.below, bound.written);
  if (bound.kind !== "list") return [bound.kind === "hash" ? String(place) : null];
  return bound.values.map((row) => {
    const items = boundTexts(context, scheme, row);
    return items.length === 1 ? items[0] : formatArray(new SqlArray(items), ",", String);
  });
}

/** What is divided counts its parts in the negative. */
function lastNumber({ division }: Entry): number | undefined {
  return division && -division.parts.reduce((last, { number }) => Math.max(last, number), 0);
}

export function partitionListings(): Listings {
  const all = (context: CallContext): Entry[] => context.catalog.all().flatMap((object) => entriesOf(object, context));
  return {
    pg_partition: listing<Entry>({
      items: all,
      byOid: {
        parentid(context, parent): Entry[] {
          const object = context.catalog.get(parent);
          return (object === undefined ? all(context) : entriesOf(object, context)).filter(
            (entry) => entry.parent === parent,
          );
        },
      },
      columns: {
        oid: (entry) => entry.oid,
        relname: (entry) => entry.name,
        parttype: (entry) => entry.type,
        parentid: (entry) => entry.parent,
        partstrategy: strategyOf,
        relfilenode: (entry) => (entry.type === "r" ? 0 : entry.oid),
        relpages: (entry) => Number(entry.type === "x"),
        indextblid: ({ type, partition }) => (type === "x" ? partition?.oid : 0),
        indisusable: ({ of }) => of.kind === "table" || !of.unusable,
        intspnum: null,
        partkey: ({ division }) =>
          division && vector(division.scheme.keys.map(({ column, value }) => column ?? columnsReadBy(value)[0])),
        interval: ({ type, of }) =>
          type === "r" && of.kind === "table" && of.partitioning?.interval
            ? new SqlArray([of.partitioning.interval.text])
            : null,
        boundaries: (entry, context) => arrayOrNull(boundariesOf(entry, context)),
        reloptions: ({ type, of }) =>
          arrayOrNull([...optionList(of.options), ...(type === "r" ? ["wait_clean_gpi=n"] : [])]),
        partitionno: (entry) =>
          entry.type === "p" ? entry.partition?.number : entry.type === "r" ? lastNumber(entry) : null,
        subpartitionno: (entry) =>
          entry.type === "s" ? entry.partition?.number : entry.type === "p" ? lastNumber(entry) : null,
      },
    }),
    pgxc_class: listing<Table>({
      items: (context) => objectsOf(context, "table").filter(({ distribution }) => distribution !== undefined),
      columns: {
        pcrelid: (table) => table.oid,
        pclocatortype: ({ distribution }) =>
          distribution &&
          { hash: "H", replication: "R", roundrobin: "N", modulo: "M", range: "G", list: "L" }[distribution.strategy],
        pcattnum: ({ distribution }) => vector(distribution?.columns ?? []),
      },
    }),
  };
}
