import { keyPart } from "../composite-key.ts";
import { unreachable } from "../error.ts";
import { reserveMarked, reserveValues } from "../limits.ts";
import {
  builtinTypeFacts,
  displayType,
  FIRST_USER_OID,
  makeType,
  NO_TYPMOD,
  type Ordering,
  orderingOf,
  PG_CATALOG_OID,
  type SqlType,
  type TypeBehavior,
  type TypeFacts,
  type TypeModifier,
} from "../sql-type.ts";
import { joinWritten } from "../text/builder.ts";
import type { Datum } from "../value.ts";
import { receiveArray, sendArray } from "./binary.ts";
import { formatArray, parseArrayText } from "./text.ts";
import { SqlArray } from "./value.ts";

function arrayOrdering<V extends Datum>(elements: Ordering<V>): Ordering<SqlArray<V>> {
  return {
    compare(a, b): number {
      const shared = Math.min(a.elements.length, b.elements.length);
      for (let i = 0; i < shared; i++) {
        const x = a.elements[i];
        const y = b.elements[i];
        const order = x === null || y === null ? Number(x === null) - Number(y === null) : elements.compare(x, y);
        if (order !== 0) return order;
      }
      let order = a.elements.length - b.elements.length || a.dimensions.length - b.dimensions.length;
      for (const part of ["length", "lower"] as const) {
        for (let i = 0; order === 0 && i < a.dimensions.length; i++) {
          order = a.dimensions[i][part] - b.dimensions[i][part];
        }
      }
      return order;
    },
    key: (array) =>
      array.dimensions.map(({ lower, length }) => `${lower}+${length};`).join("") +
      joinWritten(array.elements, "", (element) => keyPart(element === null ? null : elements.key(element))),
  };
}

function arrayModifier<V extends Datum>(element: SqlType<V>, modifier: TypeModifier<V>): TypeModifier<SqlArray<V>> {
  return {
    pack: (numbers, env) => modifier.pack(numbers, env),
    display: (typmod) => `${displayType(element, typmod)}[]`,
    apply({ elements, dimensions }, typmod, explicit, env): SqlArray<V> {
      reserveValues(elements.length, env);
      const fitted = elements.map((value) => (value === null ? null : modifier.apply(value, typmod, explicit, env)));
      return new SqlArray(fitted, dimensions);
    },
  };
}

export function arrayBehavior<V extends Datum>(element: SqlType<V>): TypeBehavior<SqlArray<V>> {
  const delimiter = element.delimiter ?? ",";
  return {
    element,
    input(text, env): SqlArray<V> {
      reserveMarked(text, delimiter, env);
      const { items, dimensions } = parseArrayText(text, delimiter, env.setting("array_nulls") !== "off");
      return new SqlArray(
        items.map((item) => (item === null ? null : element.input(item, env, NO_TYPMOD))),
        dimensions,
      );
    },
    output: (array, env) => formatArray(array, delimiter, (value) => element.output(value, env)),
    receive: (bytes, env) => receiveArray(bytes, element, env) as SqlArray<V>,
    send: (array, env) => sendArray(array, element, env),
    ordering: element.ordering && arrayOrdering(element.ordering),
    collated:
      element.collated &&
      ((collation) => arrayOrdering(orderingOf(element, collation) ?? unreachable("collation without an order"))),
    modifier: element.modifier && arrayModifier(element, element.modifier),
  };
}

function userArrayFacts({ oid, name, namespace, display, arrayOid }: TypeFacts): TypeFacts {
  const shape = { length: -1, byValue: false, kind: "b", category: "A", preferred: false };
  return {
    ...shape,
    oid: arrayOid,
    name: `_${name}`,
    namespace,
    display: `${display}[]`,
    elementOid: oid,
    arrayOid: 0,
  };
}

export function arrayOf<V extends Datum>(element: SqlType<V>): SqlType<SqlArray<V>> {
  if (element.oid >= FIRST_USER_OID || element.namespace !== PG_CATALOG_OID)
    return makeType(userArrayFacts(element), arrayBehavior(element));
  const facts = builtinTypeFacts().get(`_${element.name}`) ?? unreachable(`array of ${element.name}`);
  return makeType(facts, arrayBehavior(element));
}
