import type { TypeEnv } from "./env.ts";
import { invalidText } from "./refusals.ts";
import { defineType } from "./sql-type.ts";
import { doubled } from "./text/rewrite.ts";

/** One item holds letters of the first set or of the second, never of both. */
export const ACL_LETTERS = ["arwdDxtXUCTcpRW", "APmiv"] as const;

/** What one role has granted to another. The grantee 0 stands for every role. */
export interface AclEntry {
  readonly grantee: number;
  readonly grantor: number;
  /** A letter for each privilege, in the order of `ACL_LETTERS`, with `*` after those that may be passed on. */
  readonly rights: string;
}

const INITIAL_ROLE = 10;
const ITEM = /^(?:(?:group|user)\s+(?!\s))?("(?:[^"]|"")*"|[^=\s"]*)\s*=([^/\s]*)(?:\/("(?:[^"]|"")*"|\S+))?$/;

function readRole(written: string, env: TypeEnv): number {
  return env.objectNames.oidOf("role", written.startsWith('"') ? written.slice(1, -1).replaceAll('""', '"') : written);
}

function writeRole(role: number, env: TypeEnv): string {
  const name = env.objectNames.nameOf("role", role) ?? String(role);
  return /^\w*$/.test(name) ? name : `"${doubled(name, /"/g)}"`;
}

function readRights(written: string): string {
  const given = [...new Set(written)].filter((letter) => letter !== "*");
  const choices = ACL_LETTERS.map((letters) => `"${letters}"`).join(" or ");
  if (given.some((letter) => !ACL_LETTERS.join("").includes(letter))) {
    throw invalidText(`invalid mode character: must be one of ${choices}`);
  }
  const letters = ACL_LETTERS.find((set) => given.every((letter) => set.includes(letter)));
  if (letters === undefined) throw invalidText(`not support: characters should belong to ${choices}`);
  return [...letters]
    .filter((letter) => given.includes(letter))
    .map((letter) => (written.includes(`${letter}*`) ? `${letter}*` : letter))
    .join("");
}

export const aclitem = defineType<AclEntry>("aclitem", {
  input(text, env): AclEntry {
    const [, grantee, letters, grantor] = ITEM.exec(text.trim()) ?? [];
    if (grantee === undefined) throw invalidText('missing "=" sign');
    const rights = readRights(letters);
    return {
      grantee: grantee === "" ? 0 : readRole(grantee, env),
      grantor: grantor === undefined ? INITIAL_ROLE : readRole(grantor, env),
      rights,
    };
  },
  output: ({ grantee, grantor, rights }, env) =>
    `${grantee === 0 ? "" : writeRole(grantee, env)}=${rights}/${writeRole(grantor, env)}`,
  ordering: {
    compare: (a, b) =>
      a.grantee - b.grantee || a.grantor - b.grantor || Number(a.rights > b.rights) - Number(a.rights < b.rights),
    key: ({ grantee, grantor, rights }) => `${grantee}=${rights}/${grantor}`,
  },
});
