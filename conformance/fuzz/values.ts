// Edge values of each type, in their text form.
import type { SqlType } from "../../types/sql-type.ts";
import type { Dice } from "./dice.ts";

function list(text: string): string[] {
  return text.split(/ \| |\n\s*/);
}

const INT1 = list("0 | 1 | 2 | 3 | 7 | 64 | 127 | 255");
const INT2 = [...INT1, ...list("-1 | -2 | 12 | 31 | 1000 | 32767 | -32768")];
const INT4 = [...INT2, ...list("65536 | 1114112 | 55296 | 2147483647 | -2147483648 | 2147483646")];
const INT8 = [...INT4, ...list("4294967296 | 9007199254740993 | 9223372036854775807 | -9223372036854775808")];
const FRACTIONS = list("0.5 | -0.5 | 1.5 | 0.000001 | 0.999999999999999999999 | 1.000000000000000000001 | -0.0 | NaN");
const NUMERIC = [...INT8, ...FRACTIONS, ...list("1e38 | 1e-130 | 1e400 | -1e999 | 1e-999")];
const FLOAT4 = [...INT4, ...FRACTIONS, ...list("Infinity | -Infinity | 3.4e38 | 1e-37")];
const FLOAT8 = [...FLOAT4, ...list("1.7e308 | -1.7e308 | 1e-307 | 9.3e18 | 1e21")];
const TIMES = list("00:00:00 | 24:00:00 | 23:59:59.999999 | 12:30:00.5");
const TIMESTAMPS = list(`2024-02-29 | 2000-01-01 00:00:00 | 1999-12-31 23:59:59.999999 | 0001-01-01 | 0001-12-31 BC
  4713-11-24 BC | 294276-12-31 23:59:59 | 9999-12-31 | 1582-10-10 | 2021-03-14 02:30 | infinity | -infinity | epoch`);
const INTERVALS = list(`0 | 1 day | -1 mon | 1 year 2 mons -3 days 04:05:06.789 | 0.000001 sec | 178000000 years
  -178000000 years | 2147483647 days | -2147483648 days | 2562047787 hours | 1 mon -30 days`);
const BYTES = ["", ...list("00 | ff | 616263 | e4b8ad | e4b8 | 80000000 | 0102030405060708090a0b0c0d0e0f10")];
const JSONS = list(`null | 1 | "a" | true | [] | {} | [1, [2, null], {"a": "b"}] | {"a": {"b": [1]}, "a": 2} | 1e400
  {"__proto__": {"constructor": 1}} | "\\ud83d\\ude00" | "\\u0000" | [{"a": 1}, {"a": null}] | {"": ""}`);
const POINTS = list("(0,0) | (1,1) | (-1e308,1e308) | (NaN,1) | (Infinity,0)");
const SHAPES = list("((0,0),(1,1)) | ((0,0),(0,0)) | ((-1e308,0),(1e308,1)) | ((NaN,0),(1,Infinity)) | ((0,1),(5,1))");
const NETWORKS = list("0.0.0.0/0 | 255.255.255.255 | 10.1.0.0/16 | ::/0 | ::ffff:1.2.3.4 | ffff::/16");
const BITS = ["", "0", "1", "10101010", "1".repeat(65)];

export const DATE_FIELDS = list(`YYYY | Y,YYY | SYYYY | YY | RR | RRRR | IYYY | IW | ID | IDDD | MM | MON | Month | RM
  DD | DDD | D | Day | DY | J | Q | W | WW | CC | HH | HH24 | MI | SS | SSSSS | MS | US | FF | FF3 | FF9 | AM | BC
  TZ | TZH | TZM | OF | FM | FX | TM | TH | SP | X | "a" | " | \\ | - | : | / | . | %Y | %j | %U | %f | % | 年`);
export const NUMBER_FIELDS = list(`9 | 999 | 0 | 000 | . | , | D | G | S | MI | PL | SG | PR | L | C | U | $ | B
  V | RN | rn | TH | EEEE | FM | X | XXXX | TM | TM9 | TME | "a" | " | \\ | 99999999999999999999999999999999999999`);
const PATTERN_PARTS = list(`a | b | . | * | + | ? | *? | ( | ) | (a) | (a*)* | (?: | (?= | (?! | (?<= | (?i) | ^
  $ | [ | ] | [^a] | [[:alpha:]] | [z-a] | {2} | {0,255} | {,} | \\1 | \\2 | \\d | \\m | \\y | \\ | % | _ | #" | 😀`);

const WORDS = list(`a | abc | Hello World | a,b,,c | 中文 | 😀é | ß | ' | " | \\ | % | _ | , | __proto__ | constructor
  toString | year | month | day | hour | second | epoch | week | quarter | microseconds | timezone | UTC | +08:00
  Asia/Shanghai | PST | monday | UTF8 | GBK | LATIN1 | SQL_ASCII | hex | base64 | escape | g | i | gi | n | x | %s
  %1$I %L | %*s | %2147483647s | \\1\\& | t | pg_class | public | gaussdb | select | int4 | search_path | {a,b} | (1,a)
  NLS_SORT=SCHINESE_PINYIN_M | YYYY-MM-DD HH24:MI:SS | 999D99 | (a|b)* | a=>1`);
const TEXTS = ["", " ", " a ", "\n", "a".repeat(300), ...WORDS];

const BY_NAME = new Map<string, readonly string[]>(
  (
    [
      ["bool", ["t", "f"]],
      ["int1", INT1],
      ["int2", INT2],
      ["int4 oid xid xid32 cid regclass regtype regproc regprocedure regoper regoperator", [...INT4, "1259", "23"]],
      ["int8 int16 uint8", INT8],
      ["money", [...INT4, "92233720368547758.07", "-92233720368547758.08"]],
      ["numeric", NUMERIC],
      ["float4", FLOAT4],
      ["float8", FLOAT8],
      ["time", TIMES],
      ["timetz", [...TIMES, "00:00+15:59", "24:00-15:59"]],
      ["date timestamp timestamptz smalldatetime abstime", TIMESTAMPS],
      ["interval reltime", INTERVALS],
      ["tinterval", ['["epoch" "infinity"]', '["2024-01-01" "2000-01-01"]']],
      ["bytea", BYTES.map((hex) => `\\x${hex}`)],
      ["raw blob", BYTES],
      ["json jsonb", JSONS],
      ["hstore", ["", "a=>1, b=>NULL", "__proto__=>x"]],
      ["point", POINTS],
      ["lseg box line path polygon", SHAPES],
      ["circle", ["<(0,0),0>", "<(1,1),1e308>", "<(NaN,1),2>"]],
      ["inet cidr", NETWORKS],
      ["macaddr", ["00:00:00:00:00:00", "ff:ff:ff:ff:ff:ff"]],
      ["bit varbit", BITS],
      ["uuid", ["00000000-0000-0000-0000-000000000000", "ffffffffffffffffffffffffffffffff"]],
      ["tid", ["(0,0)", "(4294967295,65535)"]],
      ["int2vector oidvector int2vector_extend oidvector_extend", ["", "1", "1 2 23"]],
      ["aclitem", ["=r/gaussdb", "gaussdb=a*w/gaussdb"]],
    ] as const
  ).flatMap(([names, values]) => names.split(" ").map((name) => [name, values] as const)),
);

const ANY_TEXT = [NUMERIC, TIMESTAMPS, INTERVALS, JSONS, BYTES].flat();

export function joined(dice: Dice, parts: readonly string[]): string {
  return dice.several(1, 6, () => dice.pick(parts)).join("");
}

export function edgeText(dice: Dice): string {
  if (dice.oneIn(6)) return joined(dice, dice.pick([DATE_FIELDS, NUMBER_FIELDS, PATTERN_PARTS]));
  return dice.pick(dice.oneIn(4) ? ANY_TEXT : TEXTS);
}

export function edgeNumber(dice: Dice): string {
  return dice.pick(NUMERIC);
}

function edgeArray(dice: Dice, element: SqlType): string {
  const item = (): string => (dice.oneIn(6) ? "NULL" : `"${edgeValue(dice, element).replace(/["\\]/g, "\\$&")}"`);
  const pair = (): string => `{${item()}${element.delimiter ?? ","}${item()}}`;
  return dice.pick([
    "{}",
    `{${item()}}`,
    pair(),
    `{${pair()},${pair()}}`,
    `[-1:0]=${pair()}`,
    `[2147483645:2147483646]=${pair()}`,
  ]);
}

export function edgeValue(dice: Dice, type: SqlType): string {
  const { element, subtype } = type;
  const values = BY_NAME.get(type.name);
  if (values !== undefined) return dice.pick(values);
  if (element !== undefined) return edgeArray(dice, element);
  if (subtype === undefined) return edgeText(dice);
  const bound = (): string => (dice.oneIn(3) ? "" : edgeValue(dice, subtype));
  return dice.oneIn(6) ? "empty" : `${dice.pick(["[", "("])}${bound()},${bound()}${dice.pick(["]", ")"])}`;
}

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function edgeLiteral(dice: Dice, type: SqlType): string {
  return `${dice.oneIn(12) ? "NULL" : quoted(edgeValue(dice, type))}::"${type.name}"`;
}

const STRAY = [..."0919-+.,:/ eETZ()[]{}\"'\\=>$*;\n\t中😀", "99999999999999999999", "2147483648", "--", "/*", "$$"];

/** With a few characters added, dropped or repeated. */
export function garbled(dice: Dice, text: string): string {
  const characters = [...text];
  for (let edits = 1 + dice.below(3); edits > 0; edits--) {
    const at = dice.below(characters.length + 1);
    dice.either(
      () => characters.splice(at, dice.below(2), dice.pick(STRAY)),
      () => characters.splice(at, dice.oneIn(5) ? Infinity : 1),
      () =>
        characters.splice(
          at,
          0,
          characters
            .slice(at, at + 3)
            .join("")
            .repeat(dice.pick([1, 2, 40])),
        ),
    );
  }
  return characters.join("");
}
