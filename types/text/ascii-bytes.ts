const { fromCharCode } = String;

/** Below this length V8 joins strings by copying, and a few joins cost less than a call into the runtime. */
const SHORT = 13;

/** The text of bytes that are known to be ASCII. */
export function asciiText(bytes: Buffer, start: number, end: number): string {
  if (end - start >= SHORT) return bytes.toString("latin1", start, end);
  let text = "";
  let at = start;
  for (; at + 4 <= end; at += 4) text += fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
  if (at + 2 <= end) text += fromCharCode(bytes[at++], bytes[at++]);
  return at < end ? text + fromCharCode(bytes[at]) : text;
}
