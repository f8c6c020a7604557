import type { CallContext } from "../../../catalog/call-context.ts";
import type { Encoding } from "../../../types/encoding.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { TextBuilder } from "../../../types/text/builder.ts";
import { splitLazily } from "../../../types/text/search.ts";
import { utf8 } from "../../../types/text/utf8.ts";
import type { Handle } from "./descriptors.ts";

export const LINE_FEED = 0x0a;

function encodingOf(call: CallContext, { national }: Handle): Encoding {
  return national ? utf8 : call.encoding;
}

/** Gives at least one byte, and does not move on. */
export function peekBytes({ file, position }: Handle, count: number): Buffer {
  const bytes = file.read(position, count);
  if (bytes.length > 0) return bytes;
  throw new SqlError(SqlState.noDataFound, "no data found", { detail: "The end of the file has been reached." });
}

/** The text of a piece that may end within a character, and how many of its bytes that takes. */
function decodeWholeCharacters(bytes: Buffer, encoding: Encoding): readonly [string, number] {
  for (let length = bytes.length; ; length--) {
    try {
      return [encoding.decode(bytes.subarray(0, length)), length];
    } catch (error) {
      if (length === 1 || bytes.length - length >= encoding.maxBytesPerCharacter - 1) throw error;
    }
  }
}

/** The rest of the line without its end, or its next `limit` bytes if it is longer. */
export function readLine(call: CallContext, handle: Handle, limit: number): string {
  const bytes = peekBytes(handle, limit + 1);
  const encoding = encodingOf(call, handle);
  const end = bytes.indexOf(LINE_FEED);
  const [line, used] =
    end < 0 && bytes.length > limit
      ? decodeWholeCharacters(bytes.subarray(0, limit), encoding)
      : [encoding.decode(end < 0 ? bytes : bytes.subarray(0, end)), end < 0 ? bytes.length : end + 1];
  handle.position += used;
  return line;
}

export function writeBytes(handle: Handle, bytes: Uint8Array): void {
  handle.file.write(bytes);
  handle.position += bytes.length;
}

/** Writes nothing if a line would grow too long. */
export function writeText(call: CallContext, handle: Handle, text: string): void {
  const encoding = encodingOf(call, handle);
  let [carried, last] = [handle.lineBytes, 0];
  for (const line of splitLazily(text, "\n")) {
    [carried, last] = [0, carried + encoding.byteLength(line)];
    if (handle.binary || last < handle.maxLineBytes) continue;
    const message = `a line would be longer than the file's max_line_size of ${handle.maxLineBytes} bytes`;
    throw new SqlError(SqlState.programLimitExceeded, message);
  }
  writeBytes(handle, encoding.encode(text));
  handle.lineBytes = last;
}

/** Each `%s` takes the next argument, and `\n` ends a line. */
export function fillFormat(format: string, args: readonly (string | null)[]): string {
  const result = new TextBuilder();
  let [copied, next] = [0, 0];
  for (const { 0: mark, index } of format.matchAll(/%s|\\n/g)) {
    result.addPart(format, copied, index);
    result.add(mark === "%s" ? (args[next++] ?? "") : "\n");
    copied = index + mark.length;
  }
  result.addPart(format, copied, format.length);
  return result.finish();
}
