import { execFileSync } from "node:child_process";
import { createHash, createHmac, pbkdf2Sync } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import pg from "pg";
import { serialize } from "pg-protocol";
import { describe, expect, onTestFinished, test } from "vitest";
import { type ServerOptions, startServer } from "../index.ts";
import { frame, int32, TestClient } from "../test-client.ts";
import { checkOrigin } from "./parameters.ts";
import { challenge, makeVerifier, provesPassword } from "./sha256.ts";

const password = "Gauss@123";

async function start(options: ServerOptions = {}) {
  const server = await startServer({ logLevel: "silent", ...options });
  onTestFinished(() => server.close());
  return server;
}

/** The answer to a query, or the SQLSTATE with which the login failed. */
async function ask(port: number, config: pg.ClientConfig, text = "SELECT current_user") {
  const client = new pg.Client({ host: "127.0.0.1", port, user: "gaussdb", database: "postgres", password, ...config });
  try {
    await client.connect();
    return Object.values((await client.query(text)).rows[0] ?? {})[0];
  } catch (error) {
    return error.code ?? error.message;
  } finally {
    await client.end();
  }
}

test.each(["md5", "password", undefined] as const)("auth %s takes the right password only", async (auth) => {
  const { port } = await start({ password, auth });
  expect(await ask(port, {})).toBe("gaussdb");
  expect(await ask(port, { password: "wrong" })).toBe("28P01");
  expect(await ask(port, { user: "nobody" })).toBe("28P01");
  expect(await ask(port, { user: "omm", password: () => "" })).toBe("28P01");
  expect(await ask(port, { database: "nowhere" })).toBe("3D000");
});

test("a role's attributes and defaults count at login", async () => {
  const { port } = await start({ password });
  await ask(port, {}, `CREATE ROLE ann PASSWORD '${password}'`);
  expect(await ask(port, { user: "ann" })).toBe("28000");
  await ask(port, {}, "ALTER ROLE ann LOGIN");
  await ask(port, {}, "ALTER ROLE ann SET work_mem = 1024");
  expect(await ask(port, { user: "ann" }, "SHOW work_mem")).toBe("1MB");
  expect(await ask(port, { user: "ann", options: "-c work_mem=2048" }, "SHOW work_mem")).toBe("2MB");
  expect(await ask(port, { options: "-c no_such=1" })).toBe("42704");
});

test("ten wrong passwords in a row lock a user's account", async () => {
  const { port } = await start({ password });
  const fail = async (user: string, times: number) => {
    for (let round = 0; round < times; round++) expect(await ask(port, { user, password: "wrong" })).toBe("28P01");
  };
  await ask(port, {}, `CREATE USER ann PASSWORD '${password}'`);
  await fail("ann", 9);
  expect(await ask(port, { user: "ann" })).toBe("ann");
  await fail("ann", 10);
  await fail("gaussdb", 11);
  expect(await ask(port, { user: "ann" })).toBe("28000");
  await ask(port, {}, "ALTER USER ann ACCOUNT UNLOCK");
  expect(await ask(port, { user: "ann" })).toBe("ann");
});

test("nothing but a password is taken before the login", async () => {
  const client = new TestClient((await start({ password })).port);
  expect(await client.exchange(serialize.startup({ user: "gaussdb" }), serialize.query("SELECT 1"))).toEqual([
    "authenticationMD5Password",
    "FATAL 08P01",
    "closed",
  ]);
});

test("before its password, a client learns nothing of users, databases or settings", async () => {
  const { port } = await start({ password });
  await ask(
    port,
    {},
    `CREATE ROLE idle PASSWORD '${password}'; CREATE USER old PASSWORD '${password}' VALID UNTIL '2001-01-01'`,
  );
  const attempts = [
    {},
    { user: "nobody" },
    { user: "idle" },
    { user: "old" },
    { database: "nowhere" },
    { options: "x" },
    { no_such: "1" },
  ];
  for (const parameters of attempts) {
    const client = new TestClient(port);
    await client.exchange(
      serialize.startup({ user: "gaussdb", database: "postgres", ...parameters }),
      serialize.password("x"),
    );
    expect(client.received.map(({ name, message }) => message ?? name)).toEqual([
      "authenticationMD5Password",
      "Invalid username/password,login denied.",
    ]);
  }
});

test("an unknown user keeps its salt from one sha256 login to the next, as a known one does", async () => {
  const { port } = await start({ password });
  const salt = async () => {
    const socket = connect(port, "127.0.0.1");
    socket.write(frame("", int32(0x30033), "user\0nobody\0\0"));
    const [request] = await once(socket, "data");
    socket.destroy();
    return request.toString("latin1", 13, 77);
  };
  expect(await salt()).toMatch(/^[\da-f]{64}$/);
  expect(await salt()).toBe(await salt());
});

test("only the first 63 bytes of a user's or a database's name count", async () => {
  const name = "n".repeat(63);
  const { port } = await start({ user: `${name}a`, database: `${name}a` });
  expect(await ask(port, { user: `${name}b`, database: `${name}b` })).toBe(name);
});

test("an unknown protocol version is refused", async () => {
  const client = new TestClient((await start()).port);
  expect(await client.exchange(frame("", int32(0x40000), "\0"))).toEqual(["FATAL 0A000", "closed"]);
});

describe("the sha256 login", () => {
  test("agrees with a worked example", () => {
    const verifier = makeVerifier(password, Buffer.from("0123456789abcdef".repeat(4), "hex"), 10_000);
    const token = Buffer.from("1a2b3c4d", "hex");
    const answer = "0891a3d0676c2474d5c0def2170bbbc9dc92db0438a280d7a37982614fb6ed69";
    expect(provesPassword(verifier, token, answer)).toBe(true);
    expect(provesPassword(verifier, token, `1${answer.slice(1)}`)).toBe(false);
    expect(challenge(verifier, token, 0).toString("latin1", 76)).toBe(
      "cd39fe9cac320e21f5c31771bb3f645ec59722754ba48b1f433d0f2a0463bafd",
    );
  });

  test.each([
    [51, 88, 10_000],
    [50, 84, 2048],
  ])("is what protocol 3.%i gets", async (minor, length, iterations) => {
    const socket = connect((await start({ password })).port, "127.0.0.1");
    socket.write(frame("", int32(0x30000 + minor), "user\0gaussdb\0database\0postgres\0\0"));
    const [request] = await once(socket, "data");
    expect([request.readInt32BE(1), request.readInt32BE(5), request.readInt32BE(9)]).toEqual([length, 10, 2]);
    const hex = (from: number, to: number) => Buffer.from(request.toString("latin1", from, to), "hex");
    const key = pbkdf2Sync(password, hex(13, 77), iterations, 32, "sha1");
    const clientKey = createHmac("sha256", key).update("Client Key").digest();
    const mask = createHmac("sha256", createHash("sha256").update(clientKey).digest()).update(hex(77, 85)).digest();
    socket.write(serialize.password(Buffer.from(clientKey.map((byte, at) => byte ^ mask[at])).toString("hex")));
    const [reply] = await once(socket, "data");
    expect(reply.subarray(0, 9)).toEqual(frame("R", int32(0)));
  });
});

test("TLS is declined without a certificate, and used with one", async () => {
  expect(await ask((await start()).port, { ssl: true })).toMatch(/does not support SSL/);
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=IP:127.0.0.1"];
  const newKey = ["-newkey", "rsa:2048", "-nodes", "-keyout", "-"];
  const pem = execFileSync("openssl", ["req", "-x509", ...newKey, ...subject], { encoding: "utf8", stdio: "pipe" });
  const { port } = await start({ password, tls: { cert: pem, key: pem } });
  const ssl = { ca: pem, checkServerIdentity: () => undefined };
  expect(await ask(port, { ssl }, "SELECT repeat('x', 3000000)")).toHaveLength(3_000_000);

  const request = serialize.requestSsl();
  const early = await new TestClient(port).exchange(request, serialize.startup({ user: "gaussdb" }));
  expect(early).toEqual(["FATAL 08P01", "closed"]);
  const plain = connect(port, "127.0.0.1").on("error", () => {});
  plain.write(request);
  await once(plain, "data");
  plain.write("this is no handshake");
  await new Promise((resolve) => plain.on("close", resolve));
  expect(await ask(port, { ssl })).toBe("gaussdb");
});

test("the initial user may log in only from the loopback address", () => {
  const from = (user: string, address: string) => () => checkOrigin(user, address);
  expect(from("omm", "192.0.2.1")).toThrow("Forbid remote connection with initial user.");
  expect(from("omm", "::ffff:127.0.0.1")).not.toThrow();
  expect(from("gaussdb", "192.0.2.1")).not.toThrow();
});
