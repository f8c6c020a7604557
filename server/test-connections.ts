// For tests that compare what one server answers under different settings.
import pg from "pg";
import { afterAll } from "vitest";
import { startServer } from "./index.ts";

/** Starts a server that lasts for the test file, and gives a connection for each script, which has run on it. */
export async function connectionsAfter(...scripts: readonly string[]): Promise<pg.Client[]> {
  const server = await startServer();
  const clients = scripts.map(() => new pg.Client(server.url));
  afterAll(async () => {
    await Promise.all(clients.map((client) => client.end()));
    await server.close();
  });
  for (const [at, client] of clients.entries()) {
    await client.connect();
    await client.query(scripts[at]);
  }
  return clients;
}
