import type { CallContext } from "../../../catalog/call-context.ts";
import type { Declaration } from "../../../catalog/declaration.ts";
import { bfile } from "../../../catalog/package-types.ts";
import { blob, raw } from "../../../types/binary/types.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { int4, int8 } from "../../../types/number/integer.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { requireLength } from "../../../types/text/size.ts";
import { clob, text } from "../../../types/text/types.ts";
import { nullable, overload } from "../../define.ts";
import { BINARY, CHARACTER, overwrite } from "../lob/kinds.ts";
import { extent } from "../lob/operations.ts";
import { action, inRange, memberOf, optional, procedure, required } from "../routine.ts";
import { descriptorsOf, locate } from "./descriptors.ts";

const dbe = memberOf("dbe_lob", ["gaussdb"], "volatile");

const LOAD_PARAMETERS = "dest_lob src_file amount dest_offset src_offset";
const CLOSE = "Closes a file's descriptor.";

function open(call: CallContext, file: SqlRecord | null, mode: string | null): number {
  const [directory, fileName] = required(1, file).values;
  return descriptorsOf(call).open(call, { directory, fileName, mode });
}

/** Up to `amount` bytes. An offset just past the end gives none, as the first of an empty file does. */
function readRange(call: CallContext, descriptor: number | null, amount: number | null, offset: number | null): Buffer {
  const { file } = descriptorsOf(call).get(descriptor, "reading");
  const size = file.size();
  const start = inRange(5, offset, 1, size + 1) - 1;
  const count = Math.min(extent(3, amount), size - start);
  requireLength(count);
  return file.read(start, count);
}

const close = procedure(
  [int4],
  action((call, descriptor) => descriptorsOf(call).close(descriptor)),
);

const loadBytes = nullable([blob, int4, int4, int4, int4], raw, (call, lob, descriptor, amount, to, from) =>
  overwrite(BINARY, call, lob, extent(4, to) - 1, readRange(call, descriptor, amount, from)),
);

const loadText = nullable([clob, int4, int4, int4, int4], raw, (call, lob, descriptor, amount, to, from) => {
  const piece = call.encoding.decode(readRange(call, descriptor, amount, from));
  return call.encoding.encode(overwrite(CHARACTER, call, lob, extent(4, to) - 1, piece));
});

function fileSize(call: CallContext, { values: [directory, fileName] }: SqlRecord): number {
  const path = locate(call, directory, fileName, "read");
  const size = call.fileRoots.stat(path)?.size;
  if (size !== undefined) return size;
  throw new SqlError(SqlState.undefinedFile, `could not access file "${path}": No such file or directory`);
}

export const bfileDeclarations: readonly Declaration[] = [
  dbe(
    "bfilename directory filename",
    "Makes a BFILE from the names of a directory object and a file.",
    nullable([text, text], bfile, (_, ...names) => new SqlRecord(bfile.fields ?? [], names)),
  ),
  dbe(
    "fileopen file open_mode",
    "Opens a file in the mode r, w or a, and gives its descriptor.",
    nullable([bfile, text], int4, open),
  ),
  dbe(
    "open bfile open_mode",
    "As `fileopen`, by default for reading.",
    nullable([bfile, optional(text, "null")], int4, (call, file, mode) =>
      open(call, file, mode === "null" ? "r" : mode),
    ),
  ),
  dbe("fileclose file", CLOSE, close),
  dbe("close file", CLOSE, close),
  dbe(
    "lob_get_length lob",
    "The size of a file in bytes, or the length of a LOB.",
    overload([bfile], int8, fileSize),
    overload([blob], int8, (call, lob) => BINARY.length(call, lob)),
    overload([clob], int8, (call, lob) => CHARACTER.length(call, lob)),
  ),
  dbe(`loadfromfile ${LOAD_PARAMETERS}`, "A BLOB with a range of an open file written over it.", loadBytes),
  dbe(`loadblobfromfile ${LOAD_PARAMETERS}`, "As `loadfromfile`.", loadBytes),
  dbe(
    `loadclobfromfile ${LOAD_PARAMETERS}`,
    "The bytes of a CLOB with a range of an open file written over it.",
    loadText,
  ),
];
