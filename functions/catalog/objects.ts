import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { describeObject } from "../../catalog/describe.ts";
import { hasInsteadOfTrigger } from "../../catalog/interception.ts";
import { findRelation, findSchema, findType, roleName, routineByOid, routineCandidates } from "../../catalog/lookup.ts";
import { PG_CATALOG_OID } from "../../catalog/namespaces.ts";
import { isRelation } from "../../catalog/objects/index.ts";
import { operatorClasses } from "../../catalog/operator-classes.ts";
import { classByOid, classIdOf } from "../../catalog/system/classes.ts";
import { descriptionsByOid } from "../../catalog/system/pg/descriptions.ts";
import { operatorByOid } from "../../catalog/system/pg/operators.ts";
import { relationKindOf } from "../../catalog/system/pg/relations.ts";
import { isWritable } from "../../catalog/view-base.ts";
import { arrayOf } from "../../types/array/type.ts";
import { bool } from "../../types/bool.ts";
import { keywords } from "../../types/keywords.ts";
import { lazyMap } from "../../types/lazy.ts";
import { int2, int4, oid } from "../../types/number/integer.ts";
import { regclass } from "../../types/object-id.ts";
import { cstring } from "../../types/pseudo.ts";
import { field, recordOf } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { collationByOid } from "../../types/text/collations.ts";
import { internalChar, name, text } from "../../types/text/types.ts";
import { defineFunction, overload, setReturning } from "../define.ts";
import { defineListing } from "../listing.ts";

/** `isVisible` gives nothing for an OID that names no such object. */
function visibility(noun: string, isVisible: (call: CallContext, object: number) => boolean | undefined): Declaration {
  return defineFunction({
    name: `pg_${noun}_is_visible`,
    summary: `Tells whether the search path finds the ${noun} by its name alone.`,
    overloads: [overload([oid], bool, (call, object) => isVisible(call, object) ?? null)],
  });
}

function isClassVisible(call: CallContext, classOid: number): boolean | undefined {
  const [found] = classByOid(call, classOid);
  if (found?.kind === "composite") return findType(call, { name: found.name }, false)?.oid === found.rowType.oid;
  return found && findRelation(call, { name: found.name }, false)?.oid === classOid;
}

function comment(call: CallContext, object: number, column: number, table?: string): string | null {
  const classId = table === undefined ? undefined : (call.catalog.relationNamed(PG_CATALOG_OID, table)?.oid ?? 0);
  return (
    descriptionsByOid(call, object).find((each) => each.column === column && each.classId === (classId ?? each.classId))
      ?.text ?? null
  );
}

const KEYWORD_CLASSES = {
  unreserved: ["U", "unreserved"],
  columnName: ["C", "unreserved (cannot be function or type name)"],
  typeOrFunctionName: ["T", "reserved (can be function or type name)"],
  reserved: ["R", "reserved"],
} as const;

const EVENT_BITS = [
  ["update", 4],
  ["insert", 8],
  ["delete", 16],
] as const;

function writableEvents(call: CallContext, relationOid: number, withTriggers: boolean, column?: number): number {
  const relation = call.catalog.get(relationOid);
  if (!isRelation(relation)) return 0;
  const writable = EVENT_BITS.filter(
    ([event]) =>
      isWritable(call, relation, event, column) ||
      (withTriggers && hasInsteadOfTrigger(call.catalog, relation.oid, event)),
  );
  return writable.reduce((bits, [, bit]) => bits + bit, 0);
}

const OPTION_FIELDS = [field("option_name", text), field("option_value", text)];

export const objectFunctions: readonly Declaration[] = [
  visibility("table", isClassVisible),
  visibility("type", (call, typeOid) => {
    const type = call.typeByOid(typeOid);
    return type && findType(call, { name: type.name }, false)?.oid === typeOid;
  }),
  visibility("function", (call, routineOid) => {
    const routine = routineByOid(call, routineOid);
    return routine && routineCandidates(call, { name: routine.name }).some((each) => each.oid === routineOid);
  }),
  visibility("operator", (call, operator) => operatorByOid(call, operator) && true),
  visibility("collation", (_, collation) => collationByOid(collation) && true),
  visibility("opclass", (_, wanted) => operatorClasses().find((each) => each.oid === wanted) && true),
  defineFunction({
    name: "obj_description",
    summary: "Gives the comment on an object.",
    overloads: [
      overload([oid], text, (call, object) => comment(call, object, 0)),
      overload([oid, name], text, (call, object, table) => comment(call, object, 0, table)),
    ],
  }),
  defineFunction({
    name: "col_description",
    summary: "Gives the comment on a column.",
    overloads: [overload([oid, int4], text, (call, table, column) => comment(call, table, column, "pg_class"))],
  }),
  defineFunction({
    name: "shobj_description",
    summary: "Gives the comment on a database, role or tablespace.",
    overloads: [
      overload([oid, name], text, ({ catalog, sharedCatalog }, objectOid, table) => {
        const object = sharedCatalog.get(objectOid);
        return object && classIdOf(object) === catalog.relationNamed(PG_CATALOG_OID, table)?.oid
          ? (object.comment ?? null)
          : null;
      }),
    ],
  }),
  defineFunction({
    name: "pg_describe_object",
    summary: "Names an object as messages do.",
    overloads: [
      overload([oid, oid, int4], text, (call, classId, objectOid, column) => {
        const object = call.catalog.get(objectOid) ?? call.sharedCatalog.get(objectOid);
        if (object === undefined || classIdOf(object) !== classId) return null;
        const part = isRelation(object) ? object.columns[column - 1] : undefined;
        return describeObject(call, object) + (part === undefined ? "" : ` column ${part.name}`);
      }),
    ],
  }),
  defineFunction({
    name: "pg_get_userbyid",
    summary: "Gives a role's name.",
    overloads: [overload([oid], name, roleName)],
  }),
  defineFunction({
    name: "pg_check_authid",
    summary: "Tells whether a role has this OID.",
    overloads: [overload([oid], bool, (call, role) => call.sharedCatalog.find("role", role) !== undefined)],
  }),
  defineFunction({
    name: "pg_tablespace_location",
    summary: "Gives the directory that a tablespace was declared with.",
    overloads: [
      overload([oid], text, (call, tablespace) => call.sharedCatalog.find("tablespace", tablespace)?.location ?? ""),
    ],
  }),
  defineFunction({
    name: "pg_relation_is_updatable",
    summary: "Adds 4, 8 and 16 for a relation that takes UPDATE, INSERT and DELETE.",
    overloads: [
      overload([oid, bool], int4, (call, relation, withTriggers) => writableEvents(call, relation, withTriggers)),
    ],
  }),
  defineFunction({
    name: "pg_column_is_updatable",
    summary: "Tells whether a column can be updated.",
    overloads: [
      overload(
        [oid, int2, bool],
        bool,
        (call, relation, column, withTriggers) =>
          column > 0 && (writableEvents(call, relation, withTriggers, column) & 20) === 20,
      ),
    ],
  }),
  defineFunction({
    name: "pg_options_to_table",
    summary: "Splits options such as `reloptions` into names and values.",
    overloads: [
      setReturning(
        [arrayOf(text)],
        recordOf(OPTION_FIELDS),
        () => (_, options) =>
          lazyMap(
            options.elements.filter((option) => option !== null),
            (option) => {
              const [, key, value = null] = /^([^=]*)(?:=(.*))?$/s.exec(option) ?? [];
              return new SqlRecord(OPTION_FIELDS, [key, value]);
            },
          ),
      ),
    ],
  }),
  defineFunction({
    name: "get_schema_oid",
    summary: "Gives a schema's OID.",
    overloads: [overload([cstring], oid, (call, schema) => findSchema(call, schema)?.oid ?? 0)],
  }),
  defineFunction({
    name: "tablespace_oid_name",
    summary: "Gives a tablespace's name.",
    overloads: [
      overload([oid], cstring, (call, tablespace) => call.sharedCatalog.find("tablespace", tablespace)?.name ?? null),
    ],
  }),
  defineFunction({
    name: "pg_relation_filenode",
    summary: "Gives the `relfilenode` of a relation that has storage.",
    overloads: [
      overload(
        [regclass],
        oid,
        (call, relation) =>
          classByOid(call, relation).find((found) => !"vc".includes(relationKindOf(found)))?.oid ?? null,
      ),
    ],
  }),
  defineListing("pg_get_keywords", "Lists the keywords.", () => [...keywords()].sort(([a], [b]) => (a < b ? -1 : 1)), [
    ["word", text, ([word]) => word],
    ["catcode", internalChar, ([, kind]) => KEYWORD_CLASSES[kind][0]],
    ["catdesc", text, ([, kind]) => KEYWORD_CLASSES[kind][1]],
  ]),
];
