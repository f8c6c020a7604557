import type { TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { requireBrief } from "../../types/limits.ts";
import { hasAFormat } from "../a-format.ts";

// biome-ignore format: a list of short words
const PATTERNS = [
  "9", "0", "X", ".", ",", "G", "L", "C", "U", "S", "MI", "PL", "SG", "PR", "RN", "TH", "V", "B", "FM", "EEEE",
  "TM", "TME", "ignored",
] as const;

export type Pattern = (typeof PATTERNS)[number];

type Presence = Record<Element["pattern"], boolean>;

/** A pattern, or one character that stands for itself. */
export interface Element {
  readonly pattern: Pattern | "literal" | "quoted";
  /** As it was written: the letter case of some patterns decides that of their output. */
  readonly text: string;
}

/** openGauss's patterns, or those of GaussDB's `a_format_version` 10c. */
export type ModelDialect = "plain" | "10c";

export function modelDialect(env: TypeEnv): ModelDialect {
  return hasAFormat(env, "s1") ? "10c" : "plain";
}

// A pattern is written all in capitals or all in small letters. The longer of two that start alike comes first.
const PLAIN_PATTERNS = "EEEE|FM|MI|PL|PR|RN|SG|SP|TH|[90.,BCDGLSVX]";
const PATTERNS_10C = `TM[9E]?|U|${PLAIN_PATTERNS}`;

function tokenizer(patterns: string): RegExp {
  return new RegExp(`(${patterns}|${patterns.toLowerCase()})|"((?:\\\\.|[^"])*)"?|\\\\(")|.`, "gsu");
}

const TOKENIZERS: Readonly<Record<ModelDialect, RegExp>> = {
  plain: tokenizer(PLAIN_PATTERNS),
  "10c": tokenizer(PATTERNS_10C),
};

function patternOf(written: string, dialect: ModelDialect): Pattern {
  const name = written.toUpperCase();
  if (name === "D") return ".";
  if (name === "TM9") return "TM";
  return name === "SP" || (name === "C" && dialect === "plain") ? "ignored" : (name as Pattern);
}

export function splitFormat(format: string, dialect: ModelDialect): Element[] {
  requireBrief(format, "format");
  return Array.from(format.matchAll(TOKENIZERS[dialect])).flatMap(([text, pattern, quoted, escaped]): Element[] => {
    if (pattern !== undefined) return [{ pattern: patternOf(pattern, dialect), text }];
    if (quoted === undefined) return [{ pattern: "literal", text: escaped ?? text }];
    return Array.from(quoted.replace(/\\(.)/gs, "$1"), (character) => ({ pattern: "quoted", text: character }));
  });
}

function refuse(message: string, detail?: string): never {
  throw new SqlError(SqlState.syntaxError, message, { detail });
}

export function invalidModel(): SqlError {
  return new SqlError(SqlState.invalidParameterValue, "invalid number format model");
}

const NOT_WITH_EEEE: readonly Pattern[] = ["B", "FM", "S", "PR", "MI", "PL", "SG", "RN", "V"];

/** A number format, checked and measured. */
export class NumberModel {
  readonly elements: readonly Element[];
  /** The digit places before the point, and after it. */
  wholePlaces = 0;
  decimals = 0;
  /** The `9`s after `V`: the value is multiplied by that power of ten. */
  shift = 0;
  /** The first whole place that a `0` fills, counted from 0. */
  firstZeroPlace = Infinity;
  /** How many digit places there are up to the last `0`. */
  placesToLastZero = 0;
  /** Whether `S` puts the sign after the digits. */
  signTrails = false;
  /** One small `x` makes all hexadecimal digits small. */
  lowerCaseHex = false;
  /** Which patterns it has. Each value that is written asks many times, and a field is quicker than a set. */
  readonly has = Object.fromEntries([...PATTERNS, "literal", "quoted"].map((name) => [name, false])) as Presence;

  constructor(format: string, dialect: ModelDialect) {
    this.elements = splitFormat(format, dialect);
    let placesBeforeSign = 0;
    for (const element of this.elements) {
      this.check(element.pattern);
      this.measure(element);
      if (element.pattern === "S") placesBeforeSign = this.has["."] ? Infinity : this.wholePlaces;
      this.has[element.pattern] = true;
    }
    this.signTrails = placesBeforeSign >= this.wholePlaces + this.shift;
  }

  /** Whether the minus sign has a place of its own, and so does not stand next to the digits. */
  get placesMinus(): boolean {
    return this.has.MI || this.has.SG;
  }

  get placesAnySign(): boolean {
    return this.placesMinus || this.has.PL;
  }

  private measure({ pattern, text }: Element): void {
    if (pattern === "9" && this.has.V) this.shift++;
    else if (pattern === "X") this.wholePlaces++;
    else if (pattern === "9" || pattern === "0") {
      if (this.has["."]) this.decimals++;
      else this.wholePlaces++;
    }
    if (pattern === "0") {
      if (!this.has["."]) this.firstZeroPlace = Math.min(this.firstZeroPlace, this.wholePlaces - 1);
      this.placesToLastZero = this.wholePlaces + this.decimals;
    }
    if (pattern === "X" && text === "x") this.lowerCaseHex = true;
  }

  /** Refuses a pattern that cannot follow those before it. */
  private check(pattern: Element["pattern"]): void {
    if (pattern === "literal" || pattern === "quoted") return;
    if (this.has.EEEE) refuse(pattern === "EEEE" ? 'cannot use "EEEE" twice' : '"EEEE" must be the last pattern used');
    switch (pattern) {
      case "9":
      case "0":
        if (this.has.PR) refuse(`"${pattern}" must be ahead of "PR"`);
        break;
      case ".":
      case "V":
        if (pattern === "." && this.has["."]) refuse("multiple decimal points");
        if (this.has[pattern === "V" ? "." : "V"]) refuse('cannot use "V" and decimal point together');
        break;
      case "S":
      case "PR":
        if (pattern === "S" && this.has.S) refuse('cannot use "S" twice');
        if (pattern === "S" && (this.placesAnySign || this.has.PR))
          refuse('cannot use "S" and "PL"/"MI"/"SG"/"PR" together');
        if (this.placesAnySign || this.has.S) refuse('cannot use "PR" and "S"/"PL"/"MI"/"SG" together');
        break;
      case "MI":
      case "PL":
      case "SG":
        if (this.has.S) refuse(`cannot use "S" and "${pattern}" together`);
        break;
      case "EEEE":
        if (NOT_WITH_EEEE.some((other) => this.has[other])) {
          refuse(
            '"EEEE" is incompatible with other formats',
            '"EEEE" may only be used together with digit and decimal point patterns.',
          );
        }
    }
  }
}
