import type { Family } from "../../catalog/declaration.ts";
import { backendFunctions } from "./backends.ts";
import { hashFunctions } from "./hashes.ts";
import { identityFunctions } from "./identity.ts";
import { listingFunctions } from "./listings.ts";
import { sessionFunctions } from "./session.ts";
import { txidSnapshotFunctions } from "./txid-snapshot.ts";
import { valueSizes } from "./value-sizes.ts";

export const systemFamily: Family = {
  title: "Session and server",
  declarations: [
    ...sessionFunctions,
    ...identityFunctions,
    ...backendFunctions,
    ...txidSnapshotFunctions,
    ...listingFunctions,
    ...hashFunctions,
    ...valueSizes,
  ],
};
