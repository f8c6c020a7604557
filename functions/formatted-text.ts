/** A call takes only so many arguments. */
const MOST_UNITS = 4096;

/**
 * Builds a text from many short pieces, again and again. Joining strings would make a tree of the pieces, which costs
 * more to build and to read than copying their characters does.
 */
export class FormattedText {
  private readonly units: number[] = [];
  private length = 0;
  private earlier = "";

  begin(): void {
    this.length = 0;
    this.earlier = "";
  }

  addUnit(unit: number): void {
    if (this.length === MOST_UNITS) {
      this.earlier = this.finish();
      this.length = 0;
    }
    this.units[this.length++] = unit;
  }

  add(piece: string): void {
    for (let at = 0; at < piece.length; at++) this.addUnit(piece.charCodeAt(at));
  }

  finish(): string {
    if (this.units.length !== this.length) this.units.length = this.length;
    return this.earlier + String.fromCharCode(...this.units);
  }
}
