import { setTimeout as sleep } from "node:timers/promises";
import { RunnerError } from "./case.ts";
import { connect } from "./play.ts";

export const DEFAULT_IMAGE = "enmotech/opengauss:6.0.0";

const PORT = 5432;
const PASSWORD = "Gauss@123";
const START_MILLISECONDS = 300_000;
const RETRY_MILLISECONDS = 500;

export interface Reference {
  readonly url: string;
  stop(): Promise<unknown>;
}

type Library = Pick<typeof import("testcontainers"), "GenericContainer" | "getContainerRuntimeClient" | "Wait">;

/** Resolves once a login works. */
async function awaitLogin(url: string): Promise<void> {
  for (const deadline = Date.now() + START_MILLISECONDS; ; await sleep(RETRY_MILLISECONDS)) {
    try {
      return await (await connect(url)).close();
    } catch (error) {
      if (Date.now() >= deadline) throw error;
    }
  }
}

export async function startContainer(image: string, library: Library): Promise<Reference> {
  await library.getContainerRuntimeClient().catch((cause: unknown) => {
    throw new RunnerError("no Docker engine was found; name a running server with --against URL", { cause });
  });
  const container = await new library.GenericContainer(image)
    .withEnvironment({ GS_PASSWORD: PASSWORD })
    .withPrivilegedMode()
    .withExposedPorts(PORT)
    // The image sets itself up on a temporary server, which also takes logins.
    .withWaitStrategy(library.Wait.forLogMessage("init process complete"))
    .withStartupTimeout(START_MILLISECONDS)
    .start();
  const address = `${container.getHost()}:${container.getMappedPort(PORT)}`;
  const url = `postgres://gaussdb:${encodeURIComponent(PASSWORD)}@${address}/postgres`;
  try {
    await awaitLogin(url);
  } catch (error) {
    await container.stop();
    throw error;
  }
  return { url, stop: () => container.stop() };
}
