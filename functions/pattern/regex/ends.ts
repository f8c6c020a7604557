export const NO_MATCH = -1;

/** The offsets at which a scan found matches to end. Each can be one, so they are held as bits, by their distance. */
export class Ends {
  /** How many were added. */
  count = 0;
  /** Of those that were added; where the scan began if there is none. */
  farthest: number;
  private readonly from: number;
  private readonly step: 1 | -1;
  private readonly words: number[] = [0];
  private firstWord = 0;

  constructor(from: number, backward: boolean) {
    this.from = this.farthest = from;
    this.step = backward ? -1 : 1;
  }

  add(offset: number): void {
    const distance = (offset - this.from) * this.step;
    while (this.words.length <= distance >> 5) this.words.push(0);
    this.words[distance >> 5] |= 1 << distance;
    this.count++;
    if ((offset - this.farthest) * this.step > 0) this.farthest = offset;
  }

  has(offset: number): boolean {
    const distance = (offset - this.from) * this.step;
    return distance >> 5 < this.words.length && (this.words[distance >> 5] & (1 << distance)) !== 0;
  }

  takeNearest(): number {
    const { words } = this;
    while (this.firstWord < words.length - 1 && words[this.firstWord] === 0) this.firstWord++;
    const word = words[this.firstWord];
    return this.takeHighest(this.firstWord, word & -word);
  }

  takeFarthest(): number {
    const { words } = this;
    while (words.length - 1 > this.firstWord && words[words.length - 1] === 0) words.pop();
    return this.takeHighest(words.length - 1, words[words.length - 1]);
  }

  private takeHighest(index: number, bits: number): number {
    if (bits === 0) return NO_MATCH;
    const bit = 31 - Math.clz32(bits);
    this.words[index] ^= 1 << bit;
    return this.from + (32 * index + bit) * this.step;
  }
}
