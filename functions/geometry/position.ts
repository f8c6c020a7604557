import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { bool } from "../../types/bool.ts";
import { type Box, boxAround } from "../../types/geometry/shapes.ts";
import { box, circle, lseg, path, point, polygon } from "../../types/geometry/types.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Datum } from "../../types/value.ts";
import { defineOperator, overload } from "../define.ts";
import { ORDER_TESTS } from "../ordering.ts";
import { boxArea, circleArea, circleBounds, compareLoosely, distance, samePoint } from "./plane.ts";

type BoxTest = (a: Box, b: Box) => boolean;

function byBounds<V extends Datum>(type: SqlType<V>, bounds: (shape: V) => Box): (test: BoxTest) => Overload {
  return (test) => overload([type, type], bool, (_, a, b) => test(bounds(a), bounds(b)));
}

const ofBox = byBounds(box, (value) => value);
const ofPoint = byBounds(point, (value) => boxAround([value]));
const OF_AREAS = [ofBox, byBounds(circle, circleBounds), byBounds(polygon, ({ points }) => boxAround(points))];

function position(name: string, summary: string, test: BoxTest, shapes: typeof OF_AREAS = OF_AREAS): Declaration {
  return defineOperator({ name, summary, overloads: shapes.map((shape) => shape(test)) });
}

function ordering(name: string, holds: (order: number) => boolean): Declaration {
  const by = <V extends Datum>(type: SqlType<V>, size: (shape: V) => number): Overload =>
    overload([type, type], bool, (_, a, b) => holds(compareLoosely(size(a), size(b))));
  const segments =
    name === "="
      ? overload([lseg, lseg], bool, (_, a, b) => samePoint(a[0], b[0]) && samePoint(a[1], b[1]))
      : by(lseg, (ends) => distance(...ends));
  return defineOperator({
    name,
    summary: "Compares boxes and circles by area, paths by their number of points, and segments by length or ends.",
    overloads: [by(box, boxArea), by(circle, circleArea), by(path, ({ points }) => points.length), segments],
  });
}

export const positionOperators: readonly Declaration[] = [
  position("<<", "Lies wholly to the left.", (a, b) => compareLoosely(a.high.x, b.low.x) < 0, [...OF_AREAS, ofPoint]),
  position(">>", "Lies wholly to the right.", (a, b) => compareLoosely(a.low.x, b.high.x) > 0, [...OF_AREAS, ofPoint]),
  position("&<", "Reaches no further right.", (a, b) => compareLoosely(a.high.x, b.high.x) <= 0),
  position("&>", "Reaches no further left.", (a, b) => compareLoosely(a.low.x, b.low.x) >= 0),
  position("<<|", "Lies wholly below.", (a, b) => compareLoosely(a.high.y, b.low.y) < 0),
  position("|>>", "Lies wholly above.", (a, b) => compareLoosely(a.low.y, b.high.y) > 0),
  position("&<|", "Reaches no higher.", (a, b) => compareLoosely(a.high.y, b.high.y) <= 0),
  position("|&>", "Reaches no lower.", (a, b) => compareLoosely(a.low.y, b.low.y) >= 0),
  position("<^", "Lies below; boxes may touch.", (a, b) => compareLoosely(a.high.y, b.low.y) <= 0, [ofBox]),
  position(">^", "Lies above; boxes may touch.", (a, b) => compareLoosely(a.low.y, b.high.y) >= 0, [ofBox]),
  position("<^", "Lies below.", (a, b) => compareLoosely(a.high.y, b.low.y) < 0, [ofPoint]),
  position(">^", "Lies above.", (a, b) => compareLoosely(a.low.y, b.high.y) > 0, [ofPoint]),
  ...ORDER_TESTS.filter(([name]) => name !== "<>").map(([name, holds]) => ordering(name, holds)),
  defineOperator({
    name: "<>",
    summary: "Points or segments differ, or the areas of circles.",
    overloads: [
      overload([point, point], bool, (_, a, b) => !samePoint(a, b)),
      overload([lseg, lseg], bool, (_, a, b) => !samePoint(a[0], b[0]) || !samePoint(a[1], b[1])),
      overload([circle, circle], bool, (_, a, b) => compareLoosely(circleArea(a), circleArea(b)) !== 0),
    ],
  }),
];
