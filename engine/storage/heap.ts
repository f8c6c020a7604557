import type { Row } from "../../types/value.ts";
import { PAGE_ROWS, Page } from "./page.ts";

/** A page takes the place of a node just above the lowest level, so `PAGE_ROWS` is the square of this. */
const WIDTH = 32;
const BATCH_ROWS = 512;

/** Holds rows at the lowest level, and nodes or pages above. Only the heap that holds `owner` may change it. */
interface Node {
  readonly owner: object;
  readonly slots: (Content | undefined)[];
  used: number;
}

type Content = Node | Page | Row;

/**
 * Rows by position, in a radix tree: a position's digits are the path to its row.
 * A fork shares nodes with its origin until it writes to them.
 */
export class Heap {
  size = 0;
  /** Whether it has ever been given a page. */
  hasPages = false;
  private readonly stamp = {};
  private root: Node | undefined = undefined;
  /** The positions that one slot of the root covers. */
  private span = 1;
  /** The leaf of the last row that was added, which most likely takes the next one too. */
  private leaf: Node | undefined = undefined;
  private leafStart = 0;

  /** The origin must not be written to afterwards. */
  fork(): Heap {
    const heap = new Heap();
    heap.size = this.size;
    heap.hasPages = this.hasPages;
    heap.root = this.root;
    heap.span = this.span;
    return heap;
  }

  get(position: number): Row | undefined {
    let node: Node | Page | undefined = position < this.span * WIDTH ? this.root : undefined;
    for (let span = this.span; span > 1 && node !== undefined; span /= WIDTH) {
      if (node instanceof Page) return node.rowAt(position);
      node = childAt(node, digit(position, span));
    }
    return (node as Node | undefined)?.slots[digit(position, 1)] as Row | undefined;
  }

  add(position: number, row: Row): void {
    const at = digit(position, 1);
    if (this.leaf === undefined || position - at !== this.leafStart) {
      this.leaf = this.writableAt(position, 1);
      this.leafStart = position - at;
    }
    if (this.leaf.slots[at] === undefined) this.size++;
    put(this.leaf, at, row);
  }

  /** Its positions must be empty. */
  addPage(page: Page): void {
    put(this.writableAt(page.start, PAGE_ROWS), digit(page.start, PAGE_ROWS), page);
    this.size += PAGE_ROWS;
    this.hasPages = true;
  }

  remove(position: number): void {
    if (this.root === undefined || position >= this.span * WIDTH) return;
    this.root = this.removeUnder(this.root, this.span, position);
  }

  *batches(slots?: readonly number[]): Iterable<readonly Row[]> {
    let batch: Row[] = [];
    for (const parent of nodesAt(this.root, this.span)) {
      if (parent instanceof Page) {
        if (batch.length > 0) yield batch;
        batch = [];
        for (let from = 0; from < PAGE_ROWS; from += BATCH_ROWS) yield parent.rows(from, BATCH_ROWS, slots);
        continue;
      }
      for (let at = 0; at < (this.span === 1 ? 1 : WIDTH); at++) {
        const leaf = this.span === 1 ? parent : (parent.slots[at] as Node | undefined);
        if (leaf !== undefined) addRows(leaf, batch);
        if (batch.length < BATCH_ROWS) continue;
        yield batch;
        batch = [];
      }
    }
    if (batch.length > 0) yield batch;
  }

  /** The node over `position` whose slots each cover `wanted` positions. The caller puts something in it. */
  private writableAt(position: number, wanted: number): Node {
    for (; position >= this.span * WIDTH || this.span < wanted; this.span *= WIDTH) {
      if (this.root !== undefined) this.root = put(this.writable(undefined), 0, this.root);
    }
    this.root = this.writable(this.root);
    let node = this.root;
    for (let span = this.span; span > wanted; span /= WIDTH) {
      const at = digit(position, span);
      const child = this.writable(childAt(node, at));
      put(node, at, child);
      node = child;
    }
    return node;
  }

  /** Gives the node back unless it is now empty. */
  private removeUnder(shared: Node | Page, span: number, position: number): Node | undefined {
    const node = this.writable(shared);
    const at = digit(position, span);
    const child = childAt(node, at);
    if (child === undefined) return node;
    if (span === 1) this.size--;
    put(node, at, span === 1 ? undefined : this.removeUnder(child, span / WIDTH, position));
    if (node.used > 0) return node;
    if (node === this.leaf) this.leaf = undefined;
    return undefined;
  }

  private writable(node: Node | Page | undefined): Node {
    const owner = this.stamp;
    if (node === undefined) return { owner, slots: NO_SLOTS.slice(), used: 0 };
    if (node instanceof Page) {
      const leafAt = (at: number): Node => ({ owner, slots: node.rows(at * WIDTH, WIDTH).slice(), used: WIDTH });
      return { owner, slots: NO_SLOTS.map((_, at) => leafAt(at)), used: WIDTH };
    }
    return node.owner === owner ? node : { owner, slots: node.slots.slice(), used: node.used };
  }
}

const NO_SLOTS: Node["slots"] = Array.from({ length: WIDTH }, () => undefined);

function digit(position: number, span: number): number {
  return (position / span) & (WIDTH - 1);
}

/** V8 optimises a loop much better outside a generator. */
function addRows({ slots }: Node, batch: Row[]): void {
  let { length } = batch;
  for (let at = 0; at < WIDTH; at++) if (slots[at] !== undefined) batch[length++] = slots[at] as Row;
}

function childAt(node: Node, at: number): Node | Page | undefined {
  return node.slots[at] as Node | Page | undefined;
}

function put(node: Node, at: number, content: Content | undefined): Node {
  if (node.slots[at] !== undefined) node.used--;
  if (content !== undefined) node.used++;
  node.slots[at] = content;
  return node;
}

/** The pages, and the nodes just above the lowest level, or a root that is the lowest. */
function* nodesAt(node: Node | Page | undefined, span: number): Iterable<Node | Page> {
  if (node === undefined) return;
  if (node instanceof Page || span <= WIDTH) yield node;
  else for (let at = 0; at < WIDTH; at++) yield* nodesAt(childAt(node, at), span / WIDTH);
}
