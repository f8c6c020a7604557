const SHIFT = 12;
const CHUNK = 1 << SHIFT;

/** A list that grows at its end. An array copies itself as it grows, which at a million items stalls the server. */
export class ChunkedList<T> {
  length = 0;
  private full: T[][] | undefined = undefined;
  /** The items after those of the full chunks. */
  private tail: T[] | undefined = undefined;

  push(item: T): void {
    if (this.tail === undefined) this.tail = [item];
    else if (this.tail.length < CHUNK) this.tail.push(item);
    else {
      this.full ??= [];
      this.full.push(this.tail);
      this.tail = [item];
    }
    this.length++;
  }

  /** Absent past the end. */
  at(index: number): T | undefined {
    if (index >= this.length) return undefined;
    const { full } = this;
    const chunk = full !== undefined && index >> SHIFT < full.length ? full[index >> SHIFT] : this.tail;
    return chunk?.[index & (CHUNK - 1)];
  }

  truncate(length: number): void {
    if (length >= this.length || this.tail === undefined) return;
    if (this.full !== undefined && length >> SHIFT < this.full.length) [this.tail] = this.full.splice(length >> SHIFT);
    this.tail.length = length - (this.full?.length ?? 0) * CHUNK;
    this.length = length;
  }
}
