import type { CallContext } from "../../call-context.ts";
import type {
  CatalogObject,
  Constraint,
  DomainDefinition,
  ForeignKey,
  ReferentialAction,
  UserType,
} from "../../objects/index.ts";
import { printConstraint, printDomainCheck } from "../../print/constraint.ts";
import { finderByName } from "../classes.ts";
import { expressionHandle, printHandle } from "../expression-handles.ts";
import { arrayOrNull, type Cell, derivedOid, type Listings, listing, originOf } from "../listing.ts";
import { equalityOperatorOid } from "./operators.ts";

/** A check of a domain, which here is a part of the domain. */
export interface DomainCheck {
  readonly kind: "domainCheck";
  readonly oid: number;
  readonly name: string;
  readonly namespace: number;
  readonly domain: UserType;
  readonly definition: DomainDefinition;
  readonly place: number;
}

export type AnyConstraint = Constraint | DomainCheck;

const TYPE_LETTERS = { check: "c", primaryKey: "p", unique: "u", foreignKey: "f", clusterKey: "s" } as const;
const ACTION_LETTERS: Readonly<Record<ReferentialAction, string>> = {
  noAction: "a",
  restrict: "r",
  cascade: "c",
  setNull: "n",
  setDefault: "d",
};

export function domainChecksOf(domain: CatalogObject | undefined): DomainCheck[] {
  if (domain?.kind !== "type" || domain.definition.kind !== "domain") return [];
  const { definition, namespace } = domain;
  return definition.checks.map(({ name }, place) => ({
    kind: "domainCheck",
    oid: derivedOid(domain.oid, place),
    name,
    namespace,
    domain,
    definition,
    place,
  }));
}

export function constraintByOid({ catalog }: CallContext, oid: number): AnyConstraint[] {
  const constraint = catalog.find("constraint", oid);
  return constraint
    ? [constraint]
    : domainChecksOf(catalog.get(originOf(oid).owner)).filter((check) => check.oid === oid);
}

export function printAnyConstraint(context: CallContext, item: AnyConstraint, pretty = false): string {
  if (item.kind === "constraint") return printConstraint(context, item, pretty);
  return `CHECK (${printDomainCheck(context, item.definition, item.definition.checks[item.place].condition, pretty)})`;
}

function checkHandle(item: AnyConstraint): string | undefined {
  if (item.kind === "domainCheck") return expressionHandle("CHECK", item.domain.oid, item.place);
  return item.type === "check" ? expressionHandle("CHECK", item.oid) : undefined;
}

type Read<T> = Extract<Cell<T>, (...args: never[]) => unknown>;

function ofTable(read: Read<Constraint>, otherwise: number | boolean | string | null): Cell<AnyConstraint> {
  return (item, context) => (item.kind === "constraint" ? read(item, context) : otherwise);
}

function ofForeignKey(read: Read<ForeignKey>, otherwise: number | string | null): Cell<AnyConstraint> {
  return ofTable((item, context) => (item.type === "foreignKey" ? read(item, context) : otherwise), otherwise);
}

export function constraintListings(): Listings {
  const isInherited = (item: Constraint): boolean => item.type === "check" && item.onlyInherited === true;
  const equalities = ofForeignKey((key, context) => {
    const { columns } = context.catalog.relation(key.referencedTable);
    return arrayOrNull(key.referencedColumns.map((number) => equalityOperatorOid(context, columns[number - 1].type)));
  }, null);
  const withDomainChecks = (object: CatalogObject): AnyConstraint[] =>
    object.kind === "constraint" ? [object] : domainChecksOf(object);
  return {
    pg_constraint: listing<AnyConstraint>({
      items: ({ catalog }) => catalog.all().flatMap(withDomainChecks),
      byOid: {
        oid: constraintByOid,
        conrelid: ({ catalog }, table) =>
          table === 0 ? catalog.allOf("type").flatMap(domainChecksOf) : catalog.constraintsOf(table),
        confrelid: ({ catalog }, table) =>
          table === 0 ? catalog.all().flatMap(withDomainChecks) : catalog.foreignKeysTo(table),
      },
      byName: {
        conname: (context, name) => [
          ...finderByName("constraint")(context, name),
          ...context.catalog
            .allOf("type")
            .flatMap(domainChecksOf)
            .filter((check) => check.name === name),
        ],
      },
      columns: {
        oid: (item) => item.oid,
        conname: (item) => item.name,
        connamespace: (item) => item.namespace,
        contype: ofTable((item) => TYPE_LETTERS[item.type], "c"),
        condeferrable: ofTable((item) => item.deferrable, false),
        condeferred: ofTable((item) => item.initiallyDeferred, false),
        convalidated: ofTable((item) => item.validated, true),
        conrelid: ofTable((item) => item.table, 0),
        contypid: (item) => (item.kind === "domainCheck" ? item.domain.oid : 0),
        conindid: (item) => ("index" in item ? item.index : 0),
        confrelid: ofForeignKey((key) => key.referencedTable, 0),
        confupdtype: ofForeignKey((key) => ACTION_LETTERS[key.onUpdate], " "),
        confdeltype: ofForeignKey((key) => ACTION_LETTERS[key.onDelete], " "),
        confmatchtype: ofForeignKey((key) => (key.match === "full" ? "f" : "u"), " "),
        conislocal: ofTable((item) => !isInherited(item), true),
        coninhcount: ofTable((item) => Number(isInherited(item)), 0),
        connoinherit: ofTable((item) => item.type !== "check" || item.noInherit === true, false),
        conkey: ofTable((item) => arrayOrNull(item.columns), null),
        confkey: ofForeignKey((key) => arrayOrNull(key.referencedColumns), null),
        conpfeqop: equalities,
        conppeqop: equalities,
        conffeqop: equalities,
        condisable: ofTable((item) => item.disabled === true, false),
        conbin: checkHandle,
        consrc(item, context): string | undefined {
          const handle = checkHandle(item);
          return handle && printHandle(context, handle, false);
        },
        conincluding: ofTable(
          (item, { catalog }) =>
            item.type === "unique" || item.type === "primaryKey"
              ? arrayOrNull(catalog.require("index", item.index).include)
              : null,
          null,
        ),
      },
    }),
  };
}
