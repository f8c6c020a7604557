#!/usr/bin/env node
// Becomes dist/cli.js.
import { join } from "node:path";
import { Parts } from "./parts.ts";

new Parts(join(__dirname, "command")).load<{ main(argv: string[]): void }>("main.js").main(process.argv);
