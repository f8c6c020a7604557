// Loads a file into a table with DBE_LOB, and prints the digest of what was stored.
// Usage: node load-file.mjs FILE
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { startServer } from "gausslet";
import pg from "pg";

if (process.argv.length !== 3) {
  console.error("usage: node load-file.mjs FILE");
  process.exit(2);
}
const file = resolve(process.argv[2]);
const server = await startServer({ product: "gaussdb", bfileRoots: [dirname(file)] });
const client = new pg.Client(server.url);
client.on("notice", ({ severity, message }) => severity === undefined && console.log(message));
try {
  await client.connect();
  await client.query(`CREATE DIRECTORY documents AS ${pg.escapeLiteral(dirname(file))}`);
  await client.query(readFileSync(new URL("load-file.sql", import.meta.url), "utf8"));
  await client.query("CALL load_document($1)", [basename(file)]);
  const { rows } = await client.query("SELECT md5(rawsend(content)) FROM document");
  console.log(`md5 ${rows[0].md5}`);
} finally {
  await client.end();
  await server.close();
}
