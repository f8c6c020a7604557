import type { Declaration } from "../../catalog/declaration.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { boxAround, type Circle, type Path, type Point, type Segment } from "../../types/geometry/shapes.ts";
import { box, circle, lseg, path, point, polygon } from "../../types/geometry/types.ts";
import { divisionByZero } from "../../types/number/common.ts";
import { float8 } from "../../types/number/float.ts";
import { int4 } from "../../types/number/integer.ts";
import { defineCasts, defineFunction, defineOperator, overload } from "../define.ts";
import { centers } from "./measure.ts";
import { boxCenter, boxOutline, centerOf, circleBounds, compareLoosely, cross, distance, dot } from "./plane.ts";

const DEFAULT_CORNERS = 12;
const MAX_POINTS = 1_000_000;

function requirePoints(count: number): void {
  if (count > MAX_POINTS) throw new SqlError(SqlState.programLimitExceeded, "too many points requested");
}

function inscribe(count: number, { center, radius }: Circle): Path {
  if (compareLoosely(radius, 0) === 0)
    throw new SqlError(SqlState.featureNotSupported, "cannot convert circle with radius zero to polygon");
  if (count < 2) throw new SqlError(SqlState.invalidParameterValue, "must request at least 2 points");
  requirePoints(count);
  const step = (2 * Math.PI) / count;
  const points = Array.from({ length: count }, (_, i) => ({
    x: center.x - radius * Math.cos(i * step),
    y: center.y + radius * Math.sin(i * step),
  }));
  return { points, closed: true };
}

function circleThrough({ points }: Path): Circle {
  const center = centerOf(points);
  return { center, radius: points.reduce((sum, corner) => sum + distance(corner, center), 0) / points.length };
}

function closedPath(route: Path): Path {
  if (route.closed) return route;
  throw new SqlError(SqlState.invalidParameterValue, "open path cannot be converted to polygon");
}

/** Points multiply and divide as complex numbers, which turns and scales a shape. */
function divide(a: Point, b: Point): Point {
  const size = dot(b, b);
  if (size === 0) throw divisionByZero();
  return { x: dot(a, b) / size, y: cross(b, a) / size };
}

function transform(
  name: string,
  summary: string,
  move: (a: Point, b: Point) => Point,
  scale: (radius: number, size: number) => number,
): Declaration {
  return defineOperator({
    name,
    summary,
    overloads: [
      overload([point, point], point, (_, a, by) => move(a, by)),
      overload([box, point], box, (_, { high, low }, by) => boxAround([move(high, by), move(low, by)])),
      overload([path, point], path, (_, { points, closed }, by) => ({
        points: points.map((each) => move(each, by)),
        closed,
      })),
      overload([circle, point], circle, (_, { center, radius }, by) => ({
        center: move(center, by),
        radius: scale(radius, Math.hypot(by.x, by.y)),
      })),
    ],
  });
}

const diagonal = overload([box], lseg, (_, { high, low }): Segment => [high, low]);

export const constructors: readonly Declaration[] = [
  defineFunction({
    name: "point",
    summary: "A point from its coordinates.",
    overloads: [overload([float8, float8], point, (_, x, y) => ({ x, y }))],
  }),
  defineFunction({
    name: "lseg",
    summary: "A segment from its ends.",
    overloads: [overload([point, point], lseg, (_, a, b): Segment => [a, b])],
  }),
  defineFunction({
    name: "box",
    summary: "A box from opposite corners.",
    overloads: [overload([point, point], box, (_, a, b) => boxAround([a, b]))],
  }),
  defineFunction({
    name: "circle",
    summary: "A circle from its centre and radius.",
    overloads: [overload([point, float8], circle, (_, center, radius) => ({ center, radius }))],
  }),
  defineFunction({
    name: "polygon",
    summary: "A regular polygon with its corners on a circle.",
    overloads: [overload([int4, circle], polygon, (_, count, round) => inscribe(count, round))],
  }),
  defineFunction({ name: "diagonal", summary: "A box's diagonal.", overloads: [diagonal] }),
  defineFunction({
    name: "pclose",
    summary: "Closes a path.",
    overloads: [overload([path], path, (_, { points }) => ({ points, closed: true }))],
  }),
  defineFunction({
    name: "popen",
    summary: "Opens a path.",
    overloads: [overload([path], path, (_, { points }) => ({ points, closed: false }))],
  }),
  transform(
    "+",
    "Moves a shape.",
    (a, b) => ({ x: a.x + b.x, y: a.y + b.y }),
    (radius) => radius,
  ),
  transform(
    "-",
    "Moves a shape back.",
    (a, b) => ({ x: a.x - b.x, y: a.y - b.y }),
    (radius) => radius,
  ),
  transform(
    "*",
    "Turns and scales a shape.",
    (a, b) => ({ x: a.x * b.x - a.y * b.y, y: a.x * b.y + a.y * b.x }),
    (radius, size) => radius * size,
  ),
  transform("/", "Turns and scales a shape back.", divide, (radius, size) => radius / size),
  defineOperator({
    name: "+",
    summary: "Joins two open paths.",
    overloads: [
      overload([path, path], path, (_, a, b) => {
        if (a.closed || b.closed) return null;
        requirePoints(a.points.length + b.points.length);
        return { points: a.points.concat(b.points), closed: false };
      }),
    ],
  }),
  defineCasts([
    ...centers,
    diagonal,
    overload([box], circle, (_, area) => ({ center: boxCenter(area), radius: distance(boxCenter(area), area.high) })),
    overload([box], polygon, (_, area) => boxOutline(area)),
    overload([circle], box, (_, round) => circleBounds(round, round.radius / Math.SQRT2)),
    overload([circle], polygon, (_, round) => inscribe(DEFAULT_CORNERS, round)),
    overload([path], polygon, (_, route) => closedPath(route)),
    overload([polygon], box, (_, { points }) => boxAround(points)),
    overload([polygon], circle, (_, shape) => circleThrough(shape)),
    overload([polygon], path, (_, shape) => shape),
  ]),
];
