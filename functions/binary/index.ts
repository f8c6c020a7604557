import type { Family } from "../../catalog/declaration.ts";
import { byteaFunctions } from "./bytea.ts";
import { conversions } from "./convert.ts";
import { textEncodings } from "./encode.ts";
import { encryption } from "./encrypt.ts";
import { hashes } from "./hash.ts";
import { rawFunctions } from "./raw.ts";
import { asciiConversion } from "./to-ascii.ts";

export const binaryFamily: Family = {
  title: "Binary strings, encodings, hashes and encryption",
  declarations: [
    ...byteaFunctions,
    ...rawFunctions,
    ...textEncodings,
    ...conversions,
    asciiConversion,
    ...hashes,
    ...encryption,
  ],
};
