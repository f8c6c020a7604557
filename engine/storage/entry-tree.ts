import type { Row, Value } from "../../types/value.ts";
import { BEFORE, type IndexShape } from "./index-shape.ts";

const MOST_ENTRIES = 48;

interface Node {
  /** Only the tree that holds `owner` may change the node, and its `children` or a leaf's `entries`. */
  readonly owner: object;
  /** In a branch, `entries[n]` parts `children[n]` from `children[n + 1]`, and belongs to the latter. */
  entries: Row[];
  /** Each entry's first key column. */
  heads: Value[];
  /** Whether `heads`, and a branch's `entries`, are still those of the node that it was copied from. */
  sharesKeys: boolean;
  readonly children: Node[] | undefined;
}

/**
 * The entries of an index, in a B+ tree. A fork shares nodes with its origin until it writes to them.
 *
 * A general-purpose tree spends most of a search waiting for the rows that it compares to arrive from memory.
 * This one keeps the first key column in the nodes. Nodes are dropped when they are empty, and never merged.
 */
export class EntryTree {
  private readonly shape: IndexShape;
  private readonly stamp = {};
  private root: Node;

  /** `origin` must not be written to afterwards. */
  constructor(shape: IndexShape, origin?: EntryTree) {
    this.shape = shape;
    this.root = origin?.root ?? this.node([], [], undefined);
  }

  add(entry: Row): void {
    const root = this.writable(this.root);
    this.root = root;
    const last = this.addUnder(root, entry, true);
    if (root.entries.length <= MOST_ENTRIES) return;
    this.root = this.node([], [], [root]);
    this.split(this.root, 0, root, last);
  }

  remove(entry: Row): void {
    this.root = this.removeUnder(this.root, entry) ?? this.node([], [], undefined);
    while (this.root.children?.length === 1) this.root = this.root.children[0];
  }

  /** Puts a row's next version in its place, if it sorts there. False, with the entries unchanged, otherwise. */
  replace(old: Row, entry: Row): boolean {
    const { shape } = this;
    if (old[shape.headSlot] !== entry[shape.headSlot] || shape.compare(old, entry) >= 0) return false;
    this.root = this.writable(this.root);
    let next: Row | undefined;
    for (let node = this.root; ; ) {
      const { entries, children } = node;
      const at = this.search(node, old, 0);
      if (at < entries.length) next = entries[at];
      if (children === undefined) {
        if (at === 0 || entries[at - 1][0] !== old[0] || (next && shape.compare(entry, next) >= 0)) return false;
        entries[at - 1] = entry;
        return true;
      }
      node = this.writable(children[at]);
      children[at] = node;
    }
  }

  firstAfter(probe: Row, node: Node = this.root): Row | undefined {
    const at = this.search(node, probe, 0);
    const { children } = node;
    if (children === undefined) return at < node.entries.length ? node.entries[at] : undefined;
    return (
      this.firstAfter(probe, children[at]) ??
      (at + 1 < children.length ? this.firstAfter(probe, children[at + 1]) : undefined)
    );
  }

  /** Adds the entries after `low` and up to `high` to `found`, until it has `limit`. */
  gather(low: Row, high: Row, backward: boolean, limit: number, found: Row[], node: Node = this.root): void {
    const { entries, children } = node;
    const start = this.search(node, low, 0);
    const end = this.search(node, high, start) + (children === undefined ? 0 : 1);
    for (let step = 0; step < end - start && found.length < limit; step++) {
      const at = backward ? end - 1 - step : start + step;
      if (children === undefined) found.push(entries[at]);
      else this.gather(low, high, backward, limit, found, children[at]);
    }
  }

  /** The place of the first entry from `from` on that is greater than `probe`. */
  private search({ entries, heads }: Node, probe: Row, from: number): number {
    const { shape } = this;
    const head = probe[shape.headSlot];
    if (head === undefined) return probe[0] === BEFORE ? from : entries.length;
    const greatest = heads.length > 0 ? heads[heads.length - 1] : null;
    // Keys mostly arrive in ascending order.
    if (shape.hasIntegerHead && typeof head === "number" && typeof greatest === "number" && head > greatest) {
      return heads.length;
    }
    let low = from;
    for (let high = entries.length; low < high; ) {
      const middle = (low + high) >> 1;
      const other = heads[middle];
      const order =
        shape.hasIntegerHead && typeof head === "number" && typeof other === "number"
          ? other - head
          : shape.compareHeads(other, head);
      if ((order || shape.compare(entries[middle], probe)) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Returns whether the entry is the last of the whole tree. */
  private addUnder(node: Node, entry: Row, rightmost: boolean): boolean {
    const at = this.search(node, entry, 0);
    const atEnd = rightmost && at === node.entries.length;
    if (node.children === undefined) {
      ownKeys(node);
      insertAt(node.entries, at, entry);
      insertAt(node.heads, at, entry[this.shape.headSlot]);
      return atEnd;
    }
    const child = this.writable(node.children[at]);
    node.children[at] = child;
    const last = this.addUnder(child, entry, atEnd);
    if (child.entries.length > MOST_ENTRIES) this.split(node, at, child, last);
    return last;
  }

  /** Keys that come in ascending order leave full nodes behind. */
  private split(parent: Node, at: number, { entries, heads, children }: Node, ascending: boolean): void {
    const cut = ascending ? MOST_ENTRIES : MOST_ENTRIES >> 1;
    const rest = children === undefined ? cut : cut + 1;
    ownKeys(parent);
    insertAt(parent.entries, at, entries[cut]);
    insertAt(parent.heads, at, heads[cut]);
    parent.children?.splice(
      at,
      1,
      this.node(entries.slice(0, cut), heads.slice(0, cut), children?.slice(0, rest)),
      this.node(entries.slice(rest), heads.slice(rest), children?.slice(rest)),
    );
  }

  /** Gives the node back unless it is now empty. */
  private removeUnder(shared: Node, entry: Row): Node | undefined {
    const node = this.writable(shared);
    const { children } = node;
    const at = this.search(node, entry, 0);
    if (children === undefined) {
      if (at === 0 || node.entries[at - 1][0] !== entry[0]) return node;
    } else {
      const child = this.removeUnder(children[at], entry);
      if (child !== undefined) {
        children[at] = child;
        return node;
      }
      removeAt(children, at);
    }
    ownKeys(node);
    removeAt(node.entries, Math.max(at - 1, 0));
    removeAt(node.heads, Math.max(at - 1, 0));
    return (children ?? node.entries).length === 0 ? undefined : node;
  }

  private writable(node: Node): Node {
    if (node.owner === this.stamp) return node;
    const { heads, children } = node;
    const entries = children === undefined ? node.entries.slice() : node.entries;
    return { owner: this.stamp, entries, heads, sharesKeys: true, children: children?.slice() };
  }

  private node(entries: Row[], heads: Value[], children: Node[] | undefined): Node {
    return { owner: this.stamp, entries, heads, sharesKeys: false, children };
  }
}

function ownKeys(node: Node): void {
  if (!node.sharesKeys) return;
  node.sharesKeys = false;
  node.heads = node.heads.slice();
  if (node.children !== undefined) node.entries = node.entries.slice();
}

// On arrays this short, these are several times faster than `splice`.

function insertAt<T>(items: T[], at: number, item: T): void {
  for (let place = items.push(item) - 1; place > at; place--) items[place] = items[place - 1];
  items[at] = item;
}

function removeAt<T>(items: T[], at: number): void {
  for (let place = at + 1; place < items.length; place++) items[place - 1] = items[place];
  items.pop();
}
