// gausslet's memory. Servers whose heap is measured run in this process.
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { type Server, startServer } from "../../server/index.ts";
import { launchGausslet } from "../launch.ts";
import { runOnce } from "./contenders.ts";
import { pgbench } from "./pgbench.ts";
import { tableHead, tableRow } from "./table.ts";

const MEGABYTE = 2 ** 20;
const ACCOUNTS_PER_SCALE = 100_000;
const FURTHER_SERVERS = 50;
const CLOSED_SERVERS = 300;
const SETTLE_MILLISECONDS = 50;
const FIRST_USE = "CREATE TABLE t (id int PRIMARY KEY); INSERT INTO t VALUES (1); SELECT id + 1 FROM t";

async function liveBytes(): Promise<number> {
  if (globalThis.gc === undefined) throw new Error("run this with `npm run bench`");
  await sleep(SETTLE_MILLISECONDS);
  // Buffers are freed in the background, and the second collection waits for that.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function growthDuring(action: () => Promise<unknown>): Promise<number> {
  const before = await liveBytes();
  await action();
  return (await liveBytes()) - before;
}

async function usedServer(): Promise<Server> {
  const server = await startServer();
  await runOnce(server.url, FIRST_USE);
  return server;
}

async function idleMegabytes(): Promise<number> {
  const server = await launchGausslet();
  try {
    await runOnce(server.url, FIRST_USE);
    return Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)], { encoding: "utf8" })) / 1024;
  } finally {
    server.stop();
  }
}

async function bytesPerAccount(scale: number): Promise<number> {
  const server = await usedServer();
  try {
    return (await growthDuring(() => pgbench(server.url, `-i -q -s ${scale}`))) / (scale * ACCOUNTS_PER_SCALE);
  } finally {
    await server.close();
  }
}

async function megabytesPerServer(): Promise<number> {
  const servers = [await usedServer()];
  const growth = await growthDuring(async () => {
    while (servers.length <= FURTHER_SERVERS) servers.push(await usedServer());
  });
  await Promise.all(servers.map((server) => server.close()));
  return growth / FURTHER_SERVERS / MEGABYTE;
}

async function megabytesLeftBehind(): Promise<number> {
  const startAndClose = async (): Promise<void> => {
    for (let count = 0; count < CLOSED_SERVERS; count++) await (await usedServer()).close();
  };
  // The first time through, V8 also keeps the code that it compiles.
  await startAndClose();
  return (await growthDuring(startAndClose)) / MEGABYTE;
}

const FIGURES = [
  ["Resident when idle, after a first table and query", "MB", 70, idleMegabytes],
  // Before the large tables, whose late release would hide a leak.
  [`Left behind by ${CLOSED_SERVERS} servers that were started and closed`, "MB", 1, megabytesLeftBehind],
  ["For each of pgbench's accounts with its index, at 100,000", "bytes", 250, () => bytesPerAccount(1)],
  ["The same at a million", "bytes", 250, () => bytesPerAccount(10)],
  ["For each further embedded server", "MB", 2, megabytesPerServer],
] as const;

export async function printMemory(): Promise<void> {
  console.log(tableHead(["Memory", "gausslet", "Goal"]));
  for (const [title, unit, limit, measure] of FIGURES) {
    const figure = await measure();
    const goal = `under ${limit}${figure < limit ? "" : " (missed)"}`;
    console.log(tableRow([title, `${figure.toFixed(figure < 10 ? 2 : 0)} ${unit}`, goal]));
  }
}
