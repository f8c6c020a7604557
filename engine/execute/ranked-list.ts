import type { Pacing, Task } from "../../types/task.ts";

/** Up to this many items are sorted by insertion. */
export const SHORT_RUN = 16;
/** How many items are dealt with between two looks at the clock. A multiple of `SHORT_RUN`. */
export const WORK_STEP = 4096;
/** The ends of so many buckets stay in the processor's cache. */
const MOST_BUCKETS = 16_384;
/** The first and the last are kept for infinite ranks. */
const FEWEST_BUCKETS = 8;

export type Pauses = Pick<Pacing, "shouldPause" | "pause">;

function bucketsFor(items: number): number {
  return Math.max(FEWEST_BUCKETS, Math.min(items, MOST_BUCKETS));
}

/** The numbers from 0 in some order, each with a rank to be sorted by. */
export class RankedList {
  readonly items: Int32Array;
  readonly ranks: Float64Array;
  /** Where a pass of a sort puts the items. */
  readonly spareItems: Int32Array;
  private readonly spareRanks: Float64Array;
  /** For each bucket: first its size, then where its next item goes, and so at last where it ends. */
  private readonly places: Int32Array;
  // What is known of the range that is being sorted. The least and the greatest rank are among the finite ones.
  private least = Infinity;
  private greatest = -Infinity;
  private ascends = true;
  private buckets = 0;

  constructor(length: number) {
    this.items = new Int32Array(length);
    this.ranks = new Float64Array(length);
    this.spareItems = new Int32Array(length);
    this.spareRanks = new Float64Array(length);
    this.places = new Int32Array(bucketsFor(length));
    for (let at = 0; at < length; at++) this.items[at] = at;
  }

  /** Where the items that have the rank of the one at `start` end. */
  runEnd(start: number, end: number): number {
    const { ranks } = this;
    let at = start;
    while (at < end && ranks[at] === ranks[start]) at++;
    return at;
  }

  /**
   * Sorts a range stably by rank. It deals the items into buckets that divide the span of their ranks evenly, and then
   * does the same within each bucket. That takes a few passes, where merging takes one for each doubling.
   */
  *sort(first: number, last: number, pacing: Pauses): Task<void> {
    const pending = [first, last];
    while (pending.length > 0) {
      const end = pending.pop() ?? last;
      const start = pending.pop() ?? first;
      this.begin(end - start);
      for (let from = start; from < end; from += WORK_STEP) {
        this.measure(start, from, Math.min(from + WORK_STEP, end));
        if (pacing.shouldPause()) yield* pacing.pause();
      }
      if (this.ascends) continue;
      for (let from = start; from < end; from += WORK_STEP) {
        this.count(from, Math.min(from + WORK_STEP, end));
        if (end - from > WORK_STEP && pacing.shouldPause()) yield* pacing.pause();
      }
      this.layOut(start);
      for (let from = start; from < end; from += WORK_STEP) {
        this.deal(from, Math.min(from + WORK_STEP, end));
        if (end - from > WORK_STEP && pacing.shouldPause()) yield* pacing.pause();
      }
      this.sortBuckets(start, pending);
    }
  }

  private begin(length: number): void {
    this.least = Infinity;
    this.greatest = -Infinity;
    this.ascends = true;
    this.buckets = bucketsFor(length);
    for (let bucket = 0; bucket < this.buckets; bucket++) this.places[bucket] = 0;
  }

  private measure(start: number, from: number, to: number): void {
    const { ranks } = this;
    let { least, greatest, ascends } = this;
    for (let at = from; at < to; at++) {
      const rank = ranks[at];
      if (rank < least && rank !== -Infinity) least = rank;
      if (rank > greatest && rank !== Infinity) greatest = rank;
      if (ascends && at > start && ranks[at - 1] > rank) ascends = false;
    }
    this.least = least;
    this.greatest = greatest;
    this.ascends = ascends;
  }

  /** The least and the greatest rank never share a bucket, so each round makes progress. */
  private bucketOf(rank: number): number {
    const { least, greatest, buckets } = this;
    if (rank >= greatest) return rank === -Infinity ? 0 : rank === Infinity ? buckets - 1 : buckets - 2;
    if (rank < least) return 0;
    const span = greatest - least;
    // A span too wide for a number is one from negative ranks to positive ones.
    const share = span === Infinity ? Number(rank > 0) : (rank - least) / span;
    return 1 + ((share * (buckets - 4)) | 0);
  }

  /** Also moves the items aside, for `deal` to bring back. */
  private count(from: number, to: number): void {
    const { items, ranks, spareItems, spareRanks, places } = this;
    for (let at = from; at < to; at++) {
      places[this.bucketOf(ranks[at])]++;
      spareItems[at] = items[at];
      spareRanks[at] = ranks[at];
    }
  }

  private layOut(start: number): void {
    const { places, buckets } = this;
    for (let bucket = 0, place = start; bucket < buckets; bucket++) {
      const size = places[bucket];
      places[bucket] = place;
      place += size;
    }
  }

  private deal(from: number, to: number): void {
    const { items, ranks, spareItems, spareRanks, places } = this;
    for (let at = from; at < to; at++) {
      const place = places[this.bucketOf(spareRanks[at])]++;
      items[place] = spareItems[at];
      ranks[place] = spareRanks[at];
    }
  }

  /** Sorts the short buckets, and adds the start and end of each other one to `pending`. */
  private sortBuckets(first: number, pending: number[]): void {
    const { places, buckets } = this;
    for (let bucket = 0, start = first; bucket < buckets; start = places[bucket++]) {
      const end = places[bucket];
      if (end - start > SHORT_RUN) pending.push(start, end);
      else if (end - start > 1) this.sortByInsertion(start, end);
    }
  }

  private sortByInsertion(start: number, end: number): void {
    const { items, ranks } = this;
    for (let next = start + 1; next < end; next++) {
      const item = items[next];
      const rank = ranks[next];
      let at = next;
      for (; at > start && ranks[at - 1] > rank; at--) {
        items[at] = items[at - 1];
        ranks[at] = ranks[at - 1];
      }
      items[at] = item;
      ranks[at] = rank;
    }
  }
}
