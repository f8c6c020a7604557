import { hasCompatOption, type TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { toInt } from "../../types/int.ts";
import { fitNumeric, Numeric, numeric } from "../../types/number/numeric.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import { type Element, invalidModel, NumberModel } from "./model.ts";

const MAX_HEX_DIGITS = 32;

/** `format` may hold nothing but an `X` for each digit. */
export function readHexadecimal(text: string, format: string): Numeric {
  if (/[^x]/i.test(format)) throw invalidModel();
  if (text.length > format.length) throw new SqlError(SqlState.invalidParameterValue, "invalid number");
  if (text.length > MAX_HEX_DIGITS) {
    const message = "to_number only support 16 bytes hex to decimal conversion or plen less than 0.";
    throw new SqlError(SqlState.invalidParameterValue, message);
  }
  const invalid = /[^\da-f]/iu.exec(text);
  if (invalid !== null) throw new SqlError(SqlState.featureNotSupported, `"${invalid[0]}" not supported`);
  return Numeric.fromInt(toInt(BigInt(`0x0${text}`)));
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= "0" && character <= "9";
}

function isSign(character: string | undefined): character is "+" | "-" {
  return character === "+" || character === "-";
}

/**
 * openGauss's lenient reading: each place of the model passes over one stray character, takes the next, and keeps it
 * if it is a digit. Whatever lies beyond the model is ignored.
 */
class Reader {
  private position = 0;
  private sign: "+" | "-" | undefined;
  private whole = "";
  /** Absent until the point has been read. */
  private fraction: string | undefined;
  private readonly characters: readonly string[];
  private readonly model: NumberModel;
  private readonly env: TypeEnv;

  constructor(text: string, model: NumberModel, env: TypeEnv) {
    this.characters = Array.from(text);
    this.model = model;
    this.env = env;
  }

  read(): Numeric {
    for (const element of this.model.elements) {
      if (this.current === undefined) break;
      this.readElement(element);
    }
    const { sign = " ", whole, fraction = "", model } = this;
    const value = numeric.input(sign + whole + (fraction === "" ? "" : `.${fraction}`), this.env, NO_TYPMOD);
    return fitNumeric(value, model.wholePlaces + fraction.length, fraction.length);
  }

  private get current(): string | undefined {
    return this.characters[this.position];
  }

  private get hasDigits(): boolean {
    return this.whole !== "" || (this.fraction ?? "") !== "";
  }

  private readElement({ pattern }: Element): void {
    switch (pattern) {
      case "9":
      case "0":
      case ".":
        this.readPlace(pattern);
        break;
      case ",":
        if (!this.model.has.FM) this.readComma();
        break;
      case "G":
        if (!this.model.has.FM && this.current === ",") this.position++;
        break;
      case "MI":
      case "PL":
      case "SG":
        this.readPlacedSign(pattern);
        break;
      case "L":
        this.skipText(1);
        break;
      case "TH":
        if (this.sign !== "-" && !this.model.has["."]) this.skipText(2);
        break;
      case "literal":
      case "quoted":
        this.position++;
    }
  }

  private readComma(): void {
    if (this.current !== "," && this.env.mode === "A" && !hasCompatOption(this.env, "correct_to_number")) {
      throw new SqlError(SqlState.invalidData, "invalid data.");
    }
    this.position++;
  }

  /** Skips up to `count` characters that cannot be part of a number. */
  private skipText(count: number): void {
    for (let i = 0; i < count && /[^\d.,+-]/.test(this.current ?? ""); i++) this.position++;
  }

  private readPlacedSign(pattern: "MI" | "PL" | "SG"): void {
    const { current } = this;
    if (isSign(current) && pattern !== (current === "-" ? "PL" : "MI")) {
      this.sign = current;
      this.position++;
    } else this.skipText(1);
  }

  private readPlace(pattern: "9" | "0" | "."): void {
    if (!isDigit(this.current) && !"+-.<D".includes(this.current ?? "")) this.position++;
    if (pattern !== "." && this.sign === undefined && !this.hasDigits) this.readLeadingSign();
    const { current, model } = this;
    let taken = isDigit(current);
    if (taken && this.fraction?.length === model.decimals) {
      this.position++;
      return;
    }
    if (taken && this.fraction === undefined) this.whole += current;
    else if (taken) this.fraction = `${this.fraction}${current}`;
    else if (current === "." && model.has["."] && this.fraction === undefined) {
      this.fraction = "";
      taken = true;
    }
    this.position++;
    if (this.sign !== undefined || !this.hasDigits) return;
    const next = this.current;
    if (model.has.S && taken && isSign(next)) {
      this.sign = next;
      this.position++;
    } else if (!taken && model.placesAnySign && isSign(current)) this.sign = current;
  }

  private readLeadingSign(): void {
    const character = this.current === "<" && this.model.has.PR ? "-" : this.current;
    if (!isSign(character)) return;
    this.sign = character;
    this.position++;
  }
}

function notForInput(pattern: string): SqlError {
  return new SqlError(SqlState.featureNotSupported, `"${pattern}" not supported for input`);
}

export function compileLenientReader(format: string): (text: string, env: TypeEnv) => Numeric {
  if (/x/i.test(format)) return (text) => readHexadecimal(text, format);
  const model = new NumberModel(format, "plain");
  if (model.has.EEEE) throw notForInput("EEEE");
  if (model.has.RN) throw notForInput("RN");
  return (text, env) => new Reader(text, model, env).read();
}
