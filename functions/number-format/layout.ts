import type { TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { addToStencil, type Stencil, stencilText } from "../stencil.ts";
import type { Element, NumberModel } from "./model.ts";
import { currencySymbol, ordinalSuffix, ROMAN_WIDTH } from "./symbols.ts";

/** A value that has been rounded and written out for a model, but not yet laid into its places. */
export interface Figures {
  /** Without a sign: digits and a point, `#`s after an overflow, or a Roman numeral. */
  readonly text: string;
  /** Where `text` has its point, or -1. */
  readonly point: number;
  readonly negative: boolean;
  /** The whole places that stay empty. */
  readonly padding: number;
  /** The model's decimals, or fewer where a float has no more. */
  readonly decimals: number;
}

/** Five digits in this base, and two bits, make a small integer. */
const SHAPE_BASE = 48;
const ZERO = 0x30;

/** What to write, with the places in it that take figures. */
interface Template {
  readonly stencil: Stencil;
  /** In pairs: a place, and the offset of its figure. */
  readonly places: number[];
}

/** With `FM`, the last of the figures that a `9` still writes. */
function lastKeptFigure(model: NumberModel, { text, point, padding }: Figures): number {
  if (!model.has.FM || !model.has["."] || point < 0) return Infinity;
  let last = text.length - 1;
  while (text[last] === "0") last--;
  return Math.max(last, Math.min(model.placesToLastZero - padding, text.length - 1));
}

/** Lays figures into the places of a model, from left to right. The output ends where the figures run out. */
class Layout {
  private readonly template: Template = { stencil: [], places: [] };
  private place = 0;
  private cursor = 0;
  /** Whether a digit has been written, so that a group separator has something to separate. */
  private begun = false;
  private signDue: boolean;
  private readonly compact: boolean;
  private readonly lastKept: number;
  /** Those of digits and the point. */
  private readonly places: number;
  private readonly model: NumberModel;
  private readonly figures: Figures;

  constructor(model: NumberModel, figures: Figures) {
    this.model = model;
    this.figures = figures;
    this.compact = model.has.FM;
    this.places = model.wholePlaces + model.shift + figures.decimals + Number(model.has["."]);
    this.signDue = !model.placesMinus && (figures.negative || !this.compact || model.has.S || model.has.PL);
    this.lastKept = lastKeptFigure(model, figures);
  }

  lay(env: TypeEnv): Template {
    for (const element of this.model.elements) {
      if (!this.writeElement(element, env)) break;
    }
    return this.template;
  }

  /** What stands where there is nothing to show. */
  private get blank(): string {
    return this.compact ? "" : " ";
  }

  /** Returns false when the figures have run out. */
  private writeElement({ pattern, text }: Element, env: TypeEnv): boolean {
    const { negative } = this.figures;
    switch (pattern) {
      case "9":
      case "0":
      case ".":
        return this.model.has.RN || this.writePlace(pattern);
      case "X":
        return this.writeHexPlace();
      case ",":
      case "G":
        return this.append(this.begun ? "," : this.blank);
      case "L":
      case "U":
      case "C":
        return this.append(currencySymbol(pattern, env));
      case "MI":
        return this.append(negative ? "-" : this.blank);
      case "PL":
        return this.append(negative ? this.blank : "+");
      case "SG":
        return this.append(negative ? "-" : "+");
      case "RN":
        return this.append(inCaseOf(text, this.figures.text).padStart(this.compact ? 0 : ROMAN_WIDTH));
      case "TH":
        return this.append(inCaseOf(text, this.ordinal()));
      case "literal":
      case "quoted":
        return this.append(text);
      default:
        return true;
    }
  }

  private append(text: string): true {
    addToStencil(this.template.stencil, text);
    return true;
  }

  private ordinal(): string {
    const { text, negative } = this.figures;
    if (negative || text[0] === "#" || this.model.has["."] || this.model.has.RN) return "";
    if (!/\d$/.test(text)) throw new SqlError(SqlState.invalidTextRepresentation, `"${text}" is not a number`);
    return ordinalSuffix(text);
  }

  private writePlace(pattern: "9" | "0" | "."): boolean {
    const { model, figures, place } = this;
    const { text, padding } = figures;
    // The 0 of 0.5 is not shown, unless the model asks for it or nothing else would be.
    const hidesZero = this.cursor === 0 && text[0] === "0" && figures.decimals > 0 && model.firstZeroPlace === Infinity;
    const zeroStandsAlone = hidesZero && this.lastKept < text.length && text[this.lastKept] === ".";
    if (this.signDue && (place >= padding || place === model.firstZeroPlace) && (!hidesZero || zeroStandsAlone)) {
      this.writeLeadingSign();
    }
    if (place < padding) {
      const isZero = place >= model.firstZeroPlace;
      this.append(isZero ? "0" : this.blank);
      this.begun ||= isZero;
    } else {
      const figure = text[this.cursor];
      if (figure === ".") this.append(".");
      else if (this.cursor <= this.lastKept || pattern === "0") {
        if (figure === undefined) return false;
        if (hidesZero) this.append(zeroStandsAlone ? "0" : this.blank);
        else {
          this.writeFigure();
          this.begun = true;
        }
      }
      this.cursor++;
    }
    this.place++;
    if (this.place === this.places) this.writeTrailingSign();
    return true;
  }

  private writeFigure(): void {
    const { stencil, places } = this.template;
    places.push(stencil.push(0) - 1, this.cursor);
  }

  /** The first `X` writes all the padding, and each takes the next figure. */
  private writeHexPlace(): boolean {
    if (this.signDue) this.append(this.blank.repeat(this.figures.padding + 1));
    this.signDue = false;
    const isLeft = this.cursor < this.figures.text.length;
    if (isLeft) this.writeFigure();
    this.cursor++;
    return isLeft;
  }

  private writeLeadingSign(): void {
    const { model, figures } = this;
    if (model.has.S && model.signTrails) return;
    this.signDue = false;
    if (figures.negative) this.append(model.has.PR ? "<" : "-");
    else this.append(model.has.S ? "+" : this.blank);
  }

  private writeTrailingSign(): void {
    const { model, figures } = this;
    if (model.has.PR && !model.placesMinus) this.append(figures.negative ? ">" : this.blank);
    else if (model.has.S && model.signTrails) this.append(figures.negative ? "-" : "+");
  }
}

function inCaseOf(pattern: string, text: string): string {
  return pattern === pattern.toLowerCase() ? text.toLowerCase() : text.toUpperCase();
}

/** All that `Layout` makes of figures, apart from what they are, as one number. Absent for very many figures. */
function shapeOf(model: NumberModel, figures: Figures): number | undefined {
  const { text, point, negative, padding, decimals } = figures;
  if (text.length + padding + decimals >= SHAPE_BASE - 1) return undefined;
  const kept = Math.min(lastKeptFigure(model, figures), SHAPE_BASE - 1);
  const sizes = (((text.length * SHAPE_BASE + padding) * SHAPE_BASE + decimals) * SHAPE_BASE + kept) * SHAPE_BASE;
  return (sizes + point + 1) * 4 + (negative ? 2 : 0) + (text.charCodeAt(0) === ZERO ? 1 : 0);
}

/**
 * Writes figures by one model. Those of one shape share a template, unless the model asks more of them or of the
 * settings.
 */
export class FigureWriter {
  private readonly templates: Map<number | undefined, Template> | undefined;

  constructor(readonly model: NumberModel) {
    const { RN, TH, L, U, C } = model.has;
    this.templates = RN || TH || L || U || C ? undefined : new Map();
  }

  write(figures: Figures, env: TypeEnv): string {
    const { stencil, places } = this.templateFor(figures, env);
    const { text } = figures;
    for (let at = 0; at < places.length; at += 2) stencil[places[at]] = text.charCodeAt(places[at + 1]);
    return stencilText(stencil);
  }

  private templateFor(figures: Figures, env: TypeEnv): Template {
    const shape = shapeOf(this.model, figures);
    let template = this.templates?.get(shape);
    if (template === undefined) {
      template = new Layout(this.model, figures).lay(env);
      if (shape !== undefined) this.templates?.set(shape, template);
    }
    return template;
  }
}
