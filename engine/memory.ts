import { lazyModule, once } from "../types/lazy.ts";
import { OutOfMemory } from "../types/limits.ts";
import { monotonicNow } from "./real-time.ts";

const v8 = lazyModule<typeof import("node:v8")>("node:v8");
const vm = lazyModule<typeof import("node:vm")>("node:vm");

const MEGABYTE = 2 ** 20;
/** The rest of the heap is for what is taken between two checks, and for the collector's own work. */
const HEAP_SHARE = 0.6;
/** Writes stop a little early, so that a full server can still be read and emptied. */
const WRITE_LEVEL = 0.8;
/** After a collection, this much of the budget is taken before the next, so that a nearly full server does not crawl. */
const SLACK = 0.1;
const MILLISECONDS_BETWEEN_LOOKS = 3;

const collector = once((): (() => void) => {
  if (globalThis.gc !== undefined) return globalThis.gc;
  // The flag only decides what new contexts get.
  v8().setFlagsFromString("--expose-gc");
  const collect = vm().runInNewContext("gc");
  v8().setFlagsFromString("--no-expose-gc");
  return collect;
});

/** Node 24 adds four times this much to its heap limit, for young objects that must later fit among the old. */
const YOUNG_MEGABYTES = 48;

/** In bytes. */
export function heapLimit(reported: number, nodeOptions: string): number {
  const given = [...nodeOptions.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1);
  const megabytes = Number(given?.[1]);
  return megabytes > 0 ? Math.min(reported, (megabytes + YOUNG_MEGABYTES) * MEGABYTE) : reported;
}

const ownHeapLimit = once(() =>
  heapLimit(v8().getHeapStatistics().heap_size_limit, [process.env.NODE_OPTIONS, ...process.execArgv].join(" ")),
);

/**
 * Refuses work before V8 would end the process. It measures the whole process, as V8's own limit does, and counts
 * garbage until a collection has shown otherwise.
 */
export class MemoryBudget {
  /** Loading `node:v8` is kept out of start-up. */
  private nextLook = monotonicNow() + 100;
  /** The share of the budget that was in use after the last collection. */
  private live = 0;

  /** `megabytes` covers the heap and buffers together. It defaults to V8's heap limit. */
  constructor(private readonly megabytes: number | undefined) {}

  /** Cheap enough for each time slice. */
  check(): void {
    if (this.isDue()) this.require(1, 0);
  }

  /** Cheap enough for each statement. */
  checkBeforeWrite(): void {
    if (this.isDue()) this.require(WRITE_LEVEL, 0);
  }

  /** Call before taking many bytes at once. */
  reserve(bytes: number): void {
    this.require(1, bytes);
  }

  private isDue(): boolean {
    const now = monotonicNow();
    if (now < this.nextLook) return false;
    this.nextLook = now + MILLISECONDS_BETWEEN_LOOKS;
    return true;
  }

  private require(level: number, wanted: number): void {
    const estimate = this.shareUsed(wanted);
    this.live = Math.min(this.live, estimate);
    if (estimate <= level || (this.live <= level && estimate <= this.live + SLACK)) return;
    collector()();
    // Buffers are freed in the background, and the next collection waits for that.
    if (this.shareUsed(wanted) > level) collector()();
    this.live = this.shareUsed(0);
    if (this.shareUsed(wanted) <= level) return;
    this.nextLook = 0;
    const { heapUsed, external } = process.memoryUsage();
    const [used, more] = [heapUsed + external, wanted].map((bytes) => Math.round(bytes / MEGABYTE));
    throw new OutOfMemory(
      `The process holds ${used} MB${more > 0 ? `, and the statement needs ${more} MB more` : ""}.`,
    );
  }

  private shareUsed(wanted: number): number {
    const { used_heap_size: heap, external_memory: buffers } = v8().getHeapStatistics();
    const limit = ownHeapLimit();
    const budget = this.megabytes === undefined ? limit : this.megabytes * MEGABYTE;
    return Math.max((heap + wanted) / (limit * HEAP_SHARE), (heap + buffers + wanted) / budget);
  }
}
