import { baseType, type SqlType } from "../../../types/sql-type.ts";
import type { CallContext } from "../../call-context.ts";
import { PG_CATALOG_OID } from "../../namespaces.ts";
import { castName, INITIAL_ROLE_OID, type UserOperator } from "../../objects/index.ts";
import { type Cast, type Operator, type Routine, sameInputs } from "../../routine.ts";
import { type Listings, listing } from "../listing.ts";

/** Operators and casts have no OIDs but those that they get here, in the order of their tables. */
const FIRST_OID = 7000;

const COMMUTATORS: Readonly<Record<string, string | undefined>> = {
  "=": "=",
  "<>": "<>",
  "<": ">",
  ">": "<",
  "<=": ">=",
  ">=": "<=",
  "+": "+",
  "*": "*",
};
const NEGATORS: Readonly<Record<string, string | undefined>> = {
  "=": "<>",
  "<>": "=",
  "<": ">=",
  ">": "<=",
  "<=": ">",
  ">=": "<",
};

export function operatorByOid({ builtins }: CallContext, oid: number): Operator | undefined {
  return builtins.allOperators()[oid - FIRST_OID];
}

function operatorOid({ builtins }: CallContext, name: string | undefined, left?: SqlType, right?: SqlType): number {
  const found = builtins
    .operatorsNamed(name ?? "")
    .find((each) => each.left?.oid === left?.oid && each.right?.oid === right?.oid);
  return found === undefined ? 0 : FIRST_OID + builtins.allOperators().indexOf(found);
}

export function equalityOperatorOid(context: CallContext, type: SqlType): number {
  const base = baseType(type);
  const compared = base.name === "varchar" ? context.builtins.typeNamed("text") : base;
  return operatorOid(context, "=", compared, compared);
}

/** The OID under which `pg_proc` lists the function behind an operator or a cast. */
function listedOid({ builtins }: CallContext, routine: Routine): number {
  const named = builtins.routinesNamed(PG_CATALOG_OID, routine.name);
  return (named.find((each) => sameInputs(each, routine)) ?? named[0])?.oid ?? 0;
}

function usersOperators({ catalog }: CallContext): Operator[] {
  return catalog.allOf("operator").map(({ operator }) => operator);
}

function recordOf(operator: Operator, { catalog }: CallContext): UserOperator | undefined {
  return catalog.allOf("operator").find((each) => each.operator === operator);
}

export function operatorListings(): Listings {
  const isEquality = ({ comparison }: Operator): boolean => comparison === "=";
  return {
    pg_operator: listing<Operator>({
      items: (context) => [...context.builtins.allOperators(), ...usersOperators(context)],
      byName: { oprname: (context, name) => [...context.builtins.operatorsNamed(name), ...usersOperators(context)] },
      columns: {
        oid: (operator, context) =>
          recordOf(operator, context)?.oid ?? operatorOid(context, operator.name, operator.left, operator.right),
        oprname: (operator) => operator.name,
        oprnamespace: (operator, context) => recordOf(operator, context)?.namespace ?? PG_CATALOG_OID,
        oprowner: (operator, context) => recordOf(operator, context)?.owner ?? INITIAL_ROLE_OID,
        oprkind: ({ left, right }) => (left && right ? "b" : left ? "r" : "l"),
        oprcanmerge: isEquality,
        oprcanhash: isEquality,
        oprleft: ({ left }) => left?.oid ?? 0,
        oprright: ({ right }) => right?.oid ?? 0,
        oprresult: ({ routine }) => routine.returns.oid,
        oprcom: ({ name, left, right }, context) => operatorOid(context, COMMUTATORS[name], right, left),
        oprnegate: ({ name, left, right }, context) => operatorOid(context, NEGATORS[name], left, right),
        oprcode: ({ routine }, context) => listedOid(context, routine),
      },
    }),
    pg_cast: listing<Cast>({
      items: ({ builtins, catalog }) => [...builtins.allCasts(), ...catalog.allOf("cast").map(({ cast }) => cast)],
      columns: {
        oid: (cast, { builtins, catalog }) =>
          catalog.named("cast", castName(cast))?.oid ?? FIRST_OID + builtins.allCasts().indexOf(cast),
        castsource: (cast) => cast.source.oid,
        casttarget: (cast) => cast.target.oid,
        castfunc: ({ method }, context) => (typeof method === "object" ? listedOid(context, method) : 0),
        castcontext: (cast) => cast.context[0],
        castmethod: ({ method }) => (typeof method === "object" ? "f" : { relabel: "b", text: "i" }[method]),
        castowner: null,
      },
    }),
  };
}
