import { aclEntries, grantsOf, PRIVILEGE_LETTERS } from "../../catalog/acl-entries.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import type { ObjectKind } from "../../catalog/objects/index.ts";
import { defaultAcl } from "../../catalog/privileges.ts";
import { aclitem } from "../../types/aclitem.ts";
import { arrayOf } from "../../types/array/type.ts";
import { SqlArray } from "../../types/array/value.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { oid } from "../../types/number/integer.ts";
import { field, recordOf } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { internalChar, text } from "../../types/text/types.ts";
import { defineFunction, overload, setReturning } from "../define.ts";

const KIND_LETTERS: Readonly<Record<string, ObjectKind | undefined>> = {
  r: "table",
  s: "sequence",
  d: "database",
  f: "routine",
  n: "schema",
  t: "tablespace",
  T: "type",
  L: "largeObject",
};

const GRANT_FIELDS = [
  field("grantor", oid),
  field("grantee", oid),
  field("privilege_type", text),
  field("is_grantable", bool),
];

const aclArray = arrayOf(aclitem);

export const aclFunctions: readonly Declaration[] = [
  defineFunction({
    name: "aclexplode",
    summary: "Lists the grants in an access list.",
    overloads: [
      setReturning(
        [aclArray],
        recordOf(GRANT_FIELDS),
        () => (_, acl) =>
          grantsOf(acl).map(
            ({ grantor, grantee, privilege, grantable }) =>
              new SqlRecord(GRANT_FIELDS, [grantor, grantee, privilege, grantable]),
          ),
      ),
    ],
  }),
  defineFunction({
    name: "acldefault",
    summary: "Gives the access list that holds for a kind of object before any grant.",
    overloads: [
      overload([internalChar, oid], aclArray, (_, letter, owner) => {
        const kind = KIND_LETTERS[letter];
        if (kind === undefined && letter !== "c")
          throw new SqlError(SqlState.wrongObjectType, `unrecognized objtype abbreviation: ${letter}`);
        return aclEntries(kind === undefined ? [] : defaultAcl(kind, owner));
      }),
    ],
  }),
  defineFunction({
    name: "makeaclitem",
    summary: "Makes an item of an access list.",
    overloads: [
      overload([oid, oid, text, bool], aclitem, (_, grantee, grantor, privilege, grantable) => {
        const wanted = privilege.toLowerCase();
        const letter = Object.keys(PRIVILEGE_LETTERS).find((each) => PRIVILEGE_LETTERS[each] === wanted);
        if (letter === undefined)
          throw new SqlError(SqlState.invalidParameterValue, `unrecognized privilege type: "${privilege}"`);
        return { grantee, grantor, rights: grantable ? `${letter}*` : letter };
      }),
    ],
  }),
  defineFunction({
    name: "aclcontains",
    summary: "Tells whether an access list has all the grants of an item.",
    overloads: [
      overload([aclArray, aclitem], bool, (_, acl, item) => {
        const held = grantsOf(acl).filter(
          ({ grantor, grantee }) => grantor === item.grantor && grantee === item.grantee,
        );
        return grantsOf(new SqlArray([item])).every((wanted) =>
          held.some((grant) => grant.privilege === wanted.privilege && (grant.grantable || !wanted.grantable)),
        );
      }),
    ],
  }),
];
