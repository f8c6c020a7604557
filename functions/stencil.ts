/** A call takes only so many arguments. */
const MOST_UNITS = 4096;

/**
 * The code units of a text that is made again and again, with some of them changed. Joining strings would make a tree
 * of the pieces, which costs more to build and to read.
 */
export type Stencil = number[];

export function addToStencil(stencil: Stencil, text: string): void {
  for (let at = 0; at < text.length; at++) stencil.push(text.charCodeAt(at));
}

export function stencilText(stencil: Readonly<Stencil>): string {
  if (stencil.length <= MOST_UNITS) return String.fromCharCode(...stencil);
  let text = "";
  for (let at = 0; at < stencil.length; at += MOST_UNITS) text += stencilText(stencil.slice(at, at + MOST_UNITS));
  return text;
}
