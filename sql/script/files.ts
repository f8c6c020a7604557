import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Encoding } from "../../types/encoding.ts";
import { SqlError } from "../../types/error.ts";
import { utf8 } from "../../types/text/utf8.ts";
import { printableLines } from "./printable.ts";

/** Why a script cannot be read or has failed. The message starts with the file, and the line where there is one. */
export class ScriptError extends Error {
  constructor(lines: string | readonly string[], options?: ErrorOptions) {
    super(printableLines([lines].flat()), options);
  }
}

/** A path, or a script that is already in memory. Its `name` stands for the path in messages. */
export type ScriptSource = string | { readonly name: string; readonly content: string | Uint8Array };

const LINE_FEED = 0x0a;
const READ_FAILURES: Readonly<Record<string, string | undefined>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
};

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const code = typeof cause === "object" && cause !== null && "code" in cause ? String(cause.code) : "";
    throw new ScriptError(`${path}: ${READ_FAILURES[code] ?? cause}`, { cause });
  }
}

/** A file, or the `.sql` files of a folder in name order. Hidden ones, such as editors leave, do not count. */
export function findScripts(path: string, recursive = false): string[] {
  return reading(path, () => {
    if (!statSync(path).isDirectory()) return [path];
    return readdirSync(path, { recursive, encoding: "utf8" })
      .filter((name) => /\.sql$/i.test(name) && !name.startsWith("."))
      .sort()
      .map((name) => join(path, name));
  });
}

/** Without a byte-order mark UTF-16 is known by its zero bytes, which no other script has. */
function utf16Order(bytes: Buffer): "le" | "be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "be";
  if (bytes.length % 2 !== 0 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  return bytes[0] === 0 ? "be" : "le";
}

function decodeUtf16(path: string, bytes: Buffer, order: "le" | "be"): string {
  const whole = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const text = (order === "le" ? whole : whole.swap16()).toString("utf16le");
  const fault = whole.length < bytes.length ? text.length : text.search(/[\0\p{Cs}]/u);
  if (fault < 0) return text;
  throw new ScriptError(`${path}:${text.slice(0, fault).split("\n").length}: the file is not valid UTF-16`);
}

function tryDecode(bytes: Buffer, encoding: Encoding): string | SqlError {
  try {
    return encoding.decode(bytes);
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
}

function firstBadLine(bytes: Buffer, encoding: Encoding): number {
  for (let line = 1, start = 0; ; line++) {
    const end = bytes.indexOf(LINE_FEED, start);
    if (end < 0 || tryDecode(bytes.subarray(start, end), encoding) instanceof SqlError) return line;
    start = end + 1;
  }
}

/** What the file itself shows, by a byte-order mark or by zero bytes, goes before `named`. */
function decode(path: string, bytes: Buffer, named: Encoding): string {
  const order = utf16Order(bytes);
  if (order !== undefined) return decodeUtf16(path, bytes, order);
  const encoding = bytes.toString("utf8", 0, 3) === "\uFEFF" ? utf8 : named;
  const text = tryDecode(bytes, encoding);
  if (typeof text === "string") return text;
  const advice = bytes.includes(0)
    ? "a script cannot hold zero bytes"
    : "name the file's encoding with --script-encoding, such as --script-encoding gbk";
  throw new ScriptError(`${path}:${firstBadLine(bytes, encoding)}: ${text.message}; ${advice}`);
}

export function pathOf(source: ScriptSource): string {
  return typeof source === "string" ? source : source.name;
}

export function scriptText(source: ScriptSource, encoding: Encoding = utf8): string {
  const content = typeof source === "string" ? reading(source, () => readFileSync(source)) : source.content;
  return typeof content === "string" ? content : decode(pathOf(source), Buffer.from(content), encoding);
}
