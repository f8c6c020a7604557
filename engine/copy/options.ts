import { parseSwitch } from "../../catalog/settings/values.ts";
import type { CopyStatement, Option } from "../../sql/ast/index.ts";
import type { Encoding } from "../../types/encoding.ts";
import { notBuilt } from "../../types/error.ts";
import { invalidSyntax, invalidValue, unsupported } from "../../types/refusals.ts";
import { findEncoding } from "../../types/text/encodings.ts";

export interface CopyOptions {
  readonly format: "text" | "csv" | "binary";
  readonly delimiter: string;
  readonly null: string;
  readonly quote: string;
  readonly escape: string;
  /** Absent for the usual line ends. */
  readonly eol: string | undefined;
  readonly header: boolean;
  readonly noEscaping: boolean;
  readonly forceQuote: readonly string[] | "all";
  readonly forceNotNull: readonly string[];
  readonly encoding: Encoding | undefined;
  readonly ignoreExtraData: boolean;
  /** How many columns a line may lack at its end. */
  readonly missingFields: number;
  /** Whether bytes that are not text become `?`, and a zero byte a space. */
  readonly tolerateIllegalCharacters: boolean;
  /** Format models by the name of the type that they read. */
  readonly formats: ReadonlyMap<string, string>;
  readonly oids: boolean;
  /** Lines to pass over at the start. */
  readonly skip: number;
}

const FORMAT_OPTIONS = new Map([
  ["date_format", "date"],
  ["time_format", "time"],
  ["timestamp_format", "timestamp"],
  ["smalldatetime_format", "smalldatetime"],
]);
const LOADING_OPTIONS = ["ignore_extra_data", "compatible_illegal_chars", ...FORMAT_OPTIONS.keys()];
const KNOWN = [
  ..."format oids delimiter null header freeze quote escape eol noescaping force_quote force_not_null".split(" "),
  ...["encoding", "fill_missing_fields", "skip", ...LOADING_OPTIONS],
];
const NOT_BUILT = [
  "fileheader",
  "formatter",
  "transform",
  "when",
  "log_errors",
  "log_errors_data",
  "reject_limit",
  "useeof",
];
const RESERVED_IN_TEXT = "\\.abcdefghijklmnopqrstuvwxyz0123456789";
const LONGEST_DELIMITER = 10;

type Given = ReadonlyMap<string, Option>;

export function readOptions(statement: CopyStatement): CopyOptions {
  const given = new Map<string, Option>();
  for (const option of statement.options) {
    if (NOT_BUILT.includes(option.name)) throw notBuilt(`the COPY option ${option.name}`);
    if (!KNOWN.includes(option.name)) throw invalidSyntax(`option "${option.name}" not recognized`);
    if (given.has(option.name)) throw invalidSyntax("conflicting or redundant options");
    given.set(option.name, option);
  }
  const format = readFormat(given);
  const quote = text(given, "quote") ?? '"';
  const forceQuote = given.get("force_quote");
  const options: CopyOptions = {
    format,
    delimiter: text(given, "delimiter") ?? (format === "csv" ? "," : "\t"),
    null: text(given, "null") ?? (format === "csv" ? "" : "\\N"),
    quote,
    escape: text(given, "escape") ?? quote,
    eol: readEol(text(given, "eol")),
    header: flag(given, "header"),
    noEscaping: flag(given, "noescaping"),
    forceQuote: forceQuote?.value === "*" ? "all" : columnList(forceQuote),
    forceNotNull: columnList(given.get("force_not_null")),
    encoding: readEncoding(text(given, "encoding")),
    ignoreExtraData: flag(given, "ignore_extra_data"),
    missingFields: readMissingFields(given),
    tolerateIllegalCharacters: flag(given, "compatible_illegal_chars"),
    formats: new Map(
      [...FORMAT_OPTIONS].flatMap(([name, type]) => (given.has(name) ? [[type, text(given, name) ?? ""]] : [])),
    ),
    oids: flag(given, "oids"),
    skip: Number(text(given, "skip") ?? 0),
  };
  if (!(options.skip >= 0)) throw invalidValue("SKIP num should be a positive integer");
  checkSeparators(options, given);
  checkCsvOptions(options, given, statement.direction);
  for (const name of LOADING_OPTIONS.filter((each) => given.has(each))) {
    if (statement.direction === "to") {
      throw invalidSyntax(
        `${name.toUpperCase()} specification only available using COPY FROM or READ ONLY foreign table`,
      );
    }
    if (format === "binary") throw invalidSyntax("cannot specify bulkload compatibility options in BINARY mode");
  }
  return options;
}

function text(given: Given, name: string): string | undefined {
  const option = given.get(name);
  if (option !== undefined && option.value === undefined) throw invalidSyntax(`${name} requires a parameter`);
  return option?.value;
}

function flag(given: Given, name: string): boolean {
  const on = given.has(name) && parseSwitch(given.get(name)?.value ?? "on");
  if (on === undefined) throw invalidSyntax(`${name} requires a Boolean value`);
  return on;
}

function columnList(option: Option | undefined): readonly string[] {
  if (option === undefined || option.list !== undefined) return option?.list ?? [];
  throw invalidValue(`argument to option "${option.name}" must be a list of column names`);
}

function readFormat(given: Given): CopyOptions["format"] {
  const name = text(given, "format") ?? "text";
  const format = name.toLowerCase();
  if (format === "text" || format === "csv" || format === "binary") return format;
  throw format === "fixed"
    ? notBuilt("COPY in the FIXED format")
    : invalidValue(`COPY format "${name}" not recognized`);
}

function readEncoding(name: string | undefined): Encoding | undefined {
  const encoding = name === undefined ? undefined : findEncoding(name);
  if (name === undefined || encoding !== undefined) return encoding;
  throw invalidValue('argument to option "encoding" must be a valid encoding name');
}

function readEol(eol: string | undefined): string | undefined {
  const hex = /^0x(0a|0d|0d0a)$/i.exec(eol ?? "");
  if (hex !== null) return Buffer.from(hex[1], "hex").toString();
  return /^(\\r|\\n|\\r\\n)$/.test(eol ?? "") ? eol?.replace("\\r", "\r").replace("\\n", "\n") : eol;
}

function readMissingFields(given: Given): number {
  const value = given.get("fill_missing_fields")?.value?.toLowerCase();
  if (value === "multi") return Number.POSITIVE_INFINITY;
  return value === "one" || flag(given, "fill_missing_fields") ? 1 : 0;
}

function checkSeparators(options: CopyOptions, given: Given): void {
  const { format, delimiter, eol } = options;
  for (const name of ["delimiter", "null"]) {
    if (format === "binary" && given.has(name))
      throw invalidSyntax(`cannot specify ${name.toUpperCase()} in BINARY/FIXED mode`);
  }
  if (Buffer.byteLength(delimiter) > LONGEST_DELIMITER) throw unsupported("COPY delimiter must be less than 10 bytes");
  if (/[\r\n]/.test(delimiter)) throw invalidValue("COPY delimiter cannot be newline or carriage return");
  if (/[\r\n]/.test(options.null)) throw invalidValue("COPY null representation cannot use newline or carriage return");
  if (format === "text" && [...delimiter].some((character) => RESERVED_IN_TEXT.includes(character))) {
    throw invalidValue(`delimiter "${delimiter}" cannot contain any characters in"${RESERVED_IN_TEXT}"`);
  }
  if (format === "csv" && delimiter.includes(options.quote))
    throw invalidValue("delimiter cannot contain quote character");
  if (delimiter !== "" && options.null.includes(delimiter)) {
    throw unsupported("COPY delimiter must not appear in the NULL specification");
  }
  if (eol === "" || (eol !== undefined && (delimiter.includes(eol) || eol.includes(delimiter)))) {
    throw invalidValue("delimiter can not contain user-define EOL string, or otherwise");
  }
  if (options.noEscaping && format !== "text") throw unsupported("without escaping available only in TEXT mode");
}

function checkCsvOptions(options: CopyOptions, given: Given, direction: "from" | "to"): void {
  const { format, quote, eol } = options;
  if (format !== "csv") {
    if (options.header) throw unsupported("COPY HEADER available only in CSV mode");
    const name = ["quote", "escape", "force_quote", "force_not_null"].find((each) => given.has(each));
    if (name !== undefined) throw unsupported(`COPY ${name.replaceAll("_", " ")} available only in CSV mode`);
    return;
  }
  for (const name of ["quote", "escape"] as const) {
    if (Buffer.byteLength(options[name]) !== 1) throw unsupported(`COPY ${name} must be a single one-byte character`);
  }
  if (options.null.includes(quote)) throw unsupported("CSV quote character must not appear in the NULL specification");
  if (direction === "from") {
    if (given.has("force_quote")) throw unsupported("COPY force quote only available using COPY TO");
    if (eol === undefined) return;
    throw unsupported(
      "EOL specification can not be used with non-text format using COPY FROM or READ ONLY foreign table",
    );
  }
  if (given.has("force_not_null")) throw unsupported("COPY force not null only available using COPY FROM");
  if (eol === undefined || eol === "\n" || eol === "\r\n") return;
  throw unsupported(
    "EOL specification can not be used with non-text format using COPY TO or WRITE ONLY foreign table " +
      "except 0x0D0A and 0x0A",
  );
}
