import type { TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import { reserveValues } from "../limits.ts";
import { float8 } from "../number/float.ts";
import { defineType, NO_TYPMOD, type SqlType } from "../sql-type.ts";
import { joinWritten } from "../text/builder.ts";
import { badBinary, MemberReader, MemberWriter } from "../wire.ts";
import { type Box, boxAround, type Circle, type Path, type Point, type Segment } from "./shapes.ts";

const NUMBER = /[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)/gi;

/** A literal's numbers, and its punctuation with `n` for each number and `p` for each pair of them. */
function scan(text: string, env: TypeEnv): { numbers: number[]; outline: string } {
  reserveValues(text.length / 2, env);
  const numbers = (text.match(NUMBER) ?? []).map((number) => float8.input(number, env, NO_TYPMOD));
  const marked = text.includes("#") ? "" : text.replace(NUMBER, "#").replace(/\s/g, "");
  return { numbers, outline: marked.replace(/\(#,#\)|#,#/g, "(p)").replaceAll("#", "n") };
}

function pairUp(numbers: readonly number[]): Point[] {
  return Array.from({ length: numbers.length >> 1 }, (_, i) => ({ x: numbers[2 * i], y: numbers[2 * i + 1] }));
}

function invalid(name: string, text: string): SqlError {
  return new SqlError(SqlState.invalidTextRepresentation, `invalid input syntax for type ${name}: "${text}"`);
}

/** A list of points, bare or in parentheses; in square brackets it is open. */
function readPoints(name: string, text: string, env: TypeEnv, count?: number, mayBeOpen = false): Path {
  const { numbers, outline } = scan(text, env);
  const shape = outline.replaceAll("(p)", "p").replace(/p,(?=p)/g, "");
  const fits = shape === "p" || shape === "(p)" || (mayBeOpen && shape === "[p]");
  if (!fits || (count !== undefined && numbers.length !== 2 * count)) throw invalid(name, text);
  return { points: pairUp(numbers), closed: shape !== "[p]" };
}

/** Unlike a float, a coordinate keeps the zero before its point, and is spelled as in C when it is not finite. */
function writeCoordinate(value: number, env: TypeEnv): string {
  if (!Number.isFinite(value)) return String(value).toLowerCase().replace("infinity", "inf");
  return float8.output(value, env).replace(/^(-?)\./, "$10.");
}

function writePoints(points: readonly Point[], env: TypeEnv): string {
  return joinWritten(points, ",", ({ x, y }) => `(${writeCoordinate(x, env)},${writeCoordinate(y, env)})`);
}

function writePath({ points, closed }: Path, env: TypeEnv): string {
  return closed ? `(${writePoints(points, env)})` : `[${writePoints(points, env)}]`;
}

function sendPoints(points: readonly Point[], ...more: number[]): Buffer {
  const numbers = new Float64Array(2 * points.length + more.length);
  for (const [i, { x, y }] of points.entries()) [numbers[2 * i], numbers[2 * i + 1]] = [x, y];
  numbers.set(more, 2 * points.length);
  return Buffer.from(numbers.buffer).swap64();
}

function receiveNumbers(reader: MemberReader, count: number): number[] {
  if (count <= 0) throw badBinary("invalid number of points in external value");
  const bytes = reader.take(8 * count);
  return reader.finish(Array.from({ length: count }, (_, i) => bytes.readDoubleBE(8 * i)));
}

function receivePoints(bytes: Buffer, count: number): Point[] {
  return pairUp(receiveNumbers(new MemberReader(bytes), 2 * count));
}

function receiveCountedPoints(bytes: Buffer, env: TypeEnv): Point[] {
  reserveValues(bytes.length / 16, env);
  return receivePoints(bytes.subarray(4), new MemberReader(bytes).int32());
}

export const point = defineType<Point>("point", {
  input: (text, env) => readPoints("point", text, env, 1).points[0],
  output: (value, env) => writePoints([value], env),
  receive: (bytes) => receivePoints(bytes, 1)[0],
  send: (value) => sendPoints([value]),
  parts: ({ x, y }) => [x, y],
});

const toSegment = ([from, to]: readonly Point[]): Segment => [from, to];

export const lseg = defineType<Segment>("lseg", {
  input: (text, env) => toSegment(readPoints("lseg", text, env, 2, true).points),
  output: (points, env) => writePath({ points, closed: false }, env),
  receive: (bytes) => toSegment(receivePoints(bytes, 2)),
  send: (points) => sendPoints(points),
  parts: (points) => points,
});

export const box = defineType<Box>("box", {
  input: (text, env) => boxAround(readPoints("box", text, env, 2).points),
  output: ({ high, low }, env) => writePoints([high, low], env),
  receive: (bytes) => boxAround(receivePoints(bytes, 2)),
  send: ({ high, low }) => sendPoints([high, low]),
  parts: ({ high, low }) => [high, low],
  delimiter: ";",
});

export const path = defineType<Path>("path", {
  input: (text, env) => readPoints("path", text, env, undefined, true),
  output: writePath,
  receive: (bytes, env) => ({ closed: bytes[0] !== 0, points: receiveCountedPoints(bytes.subarray(1), env) }),
  send: ({ points, closed }) =>
    new MemberWriter()
      .add(Uint8Array.of(Number(closed)))
      .int32(points.length)
      .add(sendPoints(points))
      .finish(),
});

export const polygon = defineType<Path>("polygon", {
  input: (text, env) => readPoints("polygon", text, env),
  output: writePath,
  receive: (bytes, env) => ({ closed: true, points: receiveCountedPoints(bytes, env) }),
  send: ({ points }) => new MemberWriter().int32(points.length).add(sendPoints(points)).finish(),
});

export const circle = defineType<Circle>("circle", {
  input(text, env): Circle {
    const {
      numbers: [x, y, radius],
      outline,
    } = scan(text, env);
    if (!/^(?:\(p\),?n|[<(]\(p\),?n[>)])$/.test(outline) || radius < 0) throw invalid("circle", text);
    return { center: { x, y }, radius };
  },
  output: ({ center, radius }, env) => `<${writePoints([center], env)},${writeCoordinate(radius, env)}>`,
  receive(bytes): Circle {
    const [x, y, radius] = receiveNumbers(new MemberReader(bytes), 3);
    if (radius < 0) throw badBinary(`invalid radius in external "circle" value`);
    return { center: { x, y }, radius };
  },
  send: ({ center, radius }) => sendPoints([center], radius),
});

export const geometryTypes: readonly SqlType[] = [point, lseg, box, path, polygon, circle];
