import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { bool } from "../../types/bool.ts";
import { type Box, boxAround } from "../../types/geometry/shapes.ts";
import { box, circle, lseg, path, point, polygon } from "../../types/geometry/types.ts";
import { float8 } from "../../types/number/float.ts";
import { int4 } from "../../types/number/integer.ts";
import { declareFunction, defineOperator, overload } from "../define.ts";
import {
  boxArea,
  boxCenter,
  boxHolds,
  centerOf,
  circleArea,
  closestOnSegment,
  compareLoosely,
  cross,
  distance,
  edgesOf,
  encloses,
  needsLine,
  pathLength,
} from "./plane.ts";
import { boxesOverlap } from "./relation.ts";

function sharedBox(a: Box, b: Box): Box | null {
  return boxesOverlap(a, b) ? { high: boxAround([a.high, b.high]).low, low: boxAround([a.low, b.low]).high } : null;
}

const lengths = [
  overload([lseg], float8, (_, ends) => distance(...ends)),
  overload([path], float8, (_, route) => pathLength(route)),
];
const pointCounts = [path, polygon].map((type) => overload([type], int4, (_, { points }) => points.length));
const roundCenters = [
  overload([box], point, (_, area) => boxCenter(area)),
  overload([circle], point, (_, { center }) => center),
];

export const centers: readonly Overload[] = [
  ...roundCenters,
  overload([lseg], point, (_, ends) => centerOf(ends)),
  overload([polygon], point, (_, { points }) => centerOf(points)),
];

export const measures: readonly Declaration[] = [
  declareFunction(
    "area",
    "The area; NULL for an open path.",
    overload([box], float8, (_, area) => boxArea(area)),
    overload([circle], float8, (_, round) => circleArea(round)),
    overload([path], float8, (_, route) =>
      route.closed ? Math.abs(edgesOf(route).reduce((sum, edge) => sum + cross(...edge), 0)) / 2 : null,
    ),
  ),
  declareFunction("center", "The centre.", ...roundCenters),
  declareFunction("length", "The length of a segment or path.", ...lengths),
  declareFunction("npoints", "Counts the points.", ...pointCounts),
  declareFunction(
    "width",
    "A box's width.",
    overload([box], float8, (_, { high, low }) => high.x - low.x),
  ),
  declareFunction(
    "height",
    "A box's height.",
    overload([box], float8, (_, { high, low }) => high.y - low.y),
  ),
  declareFunction(
    "radius",
    "A circle's radius.",
    overload([circle], float8, (_, { radius }) => radius),
  ),
  declareFunction(
    "diameter",
    "A circle's diameter.",
    overload([circle], float8, (_, { radius }) => 2 * radius),
  ),
  declareFunction(
    "isclosed",
    "Whether a path is closed.",
    overload([path], bool, (_, { closed }) => closed),
  ),
  declareFunction(
    "isopen",
    "Whether a path is open.",
    overload([path], bool, (_, { closed }) => !closed),
  ),
  declareFunction(
    "slope",
    "The slope of the line through two points.",
    overload([point, point], float8, (_, a, b) =>
      compareLoosely(a.x, b.x) === 0 ? Number.MAX_VALUE : (a.y - b.y) / (a.x - b.x),
    ),
  ),
  defineOperator({ name: "@-@", summary: "The length.", overloads: lengths }),
  defineOperator({ name: "@@", summary: "The centre.", overloads: centers }),
  defineOperator({
    name: "#",
    summary: "The intersection; before one operand, its number of points.",
    overloads: [
      overload([box, box], box, (_, a, b) => sharedBox(a, b)),
      overload([lseg, lseg], point, needsLine),
      ...pointCounts,
    ],
  }),
  defineOperator({
    name: "##",
    summary: "The point of the second shape that is closest to the first.",
    overloads: [
      overload([point, box], point, (_, spot, area) => (boxHolds(area, spot) ? spot : needsLine())),
      overload([point, lseg], point, (_, spot, [a, b]) =>
        compareLoosely(a.x, b.x) === 0 || compareLoosely(a.y, b.y) === 0 ? closestOnSegment(spot, [a, b]) : needsLine(),
      ),
      overload([lseg, lseg], point, needsLine),
      overload([lseg, box], point, needsLine),
    ],
  }),
  defineOperator({
    name: "<->",
    summary: "The distance; between two boxes, that of their centres.",
    overloads: [
      overload([point, point], float8, (_, a, b) => distance(a, b)),
      overload([point, box], float8, (_, spot, area) => (boxHolds(area, spot) ? 0 : needsLine())),
      overload([point, circle], float8, (_, spot, { center, radius }) => Math.max(0, distance(spot, center) - radius)),
      overload([box, box], float8, (_, a, b) => distance(boxCenter(a), boxCenter(b))),
      overload([circle, circle], float8, (_, a, b) =>
        Math.max(0, distance(a.center, b.center) - (a.radius + b.radius)),
      ),
      overload([circle, polygon], float8, (_, { center }, shape) => (encloses(shape, center) ? 0 : needsLine())),
      overload([point, lseg], float8, needsLine),
      overload([point, path], float8, needsLine),
      overload([lseg, lseg], float8, needsLine),
      overload([lseg, box], float8, needsLine),
      overload([path, path], float8, needsLine),
    ],
  }),
];
