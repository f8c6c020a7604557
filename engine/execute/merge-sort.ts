import type { Task } from "../../types/task.ts";
import { type Pauses, type RankedList, SHORT_RUN, WORK_STEP } from "./ranked-list.ts";

type Comparison = (a: number, b: number) => number;

/** Sorts each `SHORT_RUN` items from `start` on, by insertion. */
function sortShortRuns(items: Int32Array, start: number, end: number, compare: Comparison): void {
  for (let next = start + 1; next < end; next++) {
    const first = next - ((next - start) % SHORT_RUN);
    const item = items[next];
    let at = next;
    for (; at > first && compare(items[at - 1], item) > 0; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

/** One pass of a merge sort, which can stop anywhere and go on later. */
class MergePass {
  private left = 0;
  private right = 0;
  private middle = 0;
  private runEnd: number;

  constructor(
    private readonly source: Int32Array,
    private readonly target: Int32Array,
    start: number,
    private readonly end: number,
    private readonly width: number,
    private readonly compare: Comparison,
  ) {
    this.runEnd = start;
  }

  fill(from: number, to: number): void {
    const { source, target, end, width, compare } = this;
    let { left, right, middle, runEnd } = this;
    for (let at = from; at < to; at++) {
      if (at === runEnd) {
        left = at;
        right = middle = Math.min(at + width, end);
        runEnd = Math.min(middle + width, end);
      }
      const takesRight = right < runEnd && (left === middle || compare(source[left], source[right]) > 0);
      target[at] = source[takesRight ? right++ : left++];
    }
    this.left = left;
    this.right = right;
    this.middle = middle;
    this.runEnd = runEnd;
  }
}

/** Sorts a range of a list's items stably by comparing them, for values that have no ranks. */
export function* mergeSort(
  list: RankedList,
  start: number,
  end: number,
  compare: Comparison,
  pacing: Pauses,
): Task<void> {
  let source = list.items;
  let target = list.spareItems;
  for (let from = start; from < end; from += WORK_STEP) {
    sortShortRuns(source, from, Math.min(from + WORK_STEP, end), compare);
    if (pacing.shouldPause()) yield* pacing.pause();
  }
  for (let width = SHORT_RUN; width < end - start; width *= 2) {
    const pass = new MergePass(source, target, start, end, width, compare);
    for (let from = start; from < end; from += WORK_STEP) {
      pass.fill(from, Math.min(from + WORK_STEP, end));
      if (pacing.shouldPause()) yield* pacing.pause();
    }
    [source, target] = [target, source];
  }
  if (source !== list.items) list.items.set(source.subarray(start, end), start);
}
