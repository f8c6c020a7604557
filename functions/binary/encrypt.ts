// The texts are laid out as the real server's are, so that either can decrypt what the other has encrypted.
import type * as Crypto from "node:crypto";
import type { CallContext } from "../../catalog/call-context.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { lazyModule } from "../../types/lazy.ts";
import { requireLength } from "../../types/text/size.ts";
import { text } from "../../types/text/types.ts";
import { declareFunction, emptyAsNull, nullable } from "../define.ts";

const crypto = lazyModule<typeof Crypto>("node:crypto");

const BLOCK = 16;
const MAC_BYTES = 20;
const KEY_ROUNDS = 10_000;
const END_MARK = 0x80;
const CHARACTER_KINDS = [/[a-z]/, /[A-Z]/, /\d/, /[!#-&(-/:-@[-_{-~]/];

interface Cipher {
  encrypt(call: CallContext, plain: Uint8Array, key: string): Buffer;
  decrypt(call: CallContext, sealed: Buffer, key: string): Uint8Array;
}

function failure(message: string): SqlError {
  return new SqlError(SqlState.externalRoutineInvocation, message);
}

function randomBlock(call: CallContext): Buffer {
  return Buffer.from(call.controls.newId(), "hex");
}

function run(cipher: Crypto.Cipher | Crypto.Decipher, bytes: Uint8Array): Buffer {
  cipher.setAutoPadding(false);
  return Buffer.concat([cipher.update(bytes), cipher.final()]);
}

function strongKey(call: CallContext, key: string, use: "encryption" | "decryption"): Uint8Array {
  const bytes = call.encoding.encode(key);
  if (bytes.length >= 8 && bytes.length <= BLOCK && CHARACTER_KINDS.filter((kind) => kind.test(key)).length >= 3)
    return bytes;
  throw failure(`The ${use} key must be 8~16 bytes and contain at least three kinds of characters!`);
}

/** Deriving a key takes milliseconds, so a connection keeps its salt for all rows, as the real server does. */
class DerivedKeys {
  salt: Buffer | undefined;
  private last: { readonly source: Buffer; readonly key: Buffer } | undefined;

  derive(call: CallContext, password: Uint8Array, salt: Buffer): Buffer {
    const source = Buffer.concat([salt, password]);
    if (this.last === undefined || !this.last.source.equals(source)) {
      call.checkInterrupts();
      this.last = { source, key: crypto().pbkdf2Sync(password, salt, KEY_ROUNDS, BLOCK, "sha256") };
    }
    return this.last.key;
  }
}

function newDerivedKeys(): DerivedKeys {
  return new DerivedKeys();
}

function macOf(key: Buffer, bytes: Buffer): Buffer {
  return crypto().createHmac("sha1", key).update(bytes).digest();
}

/** The salt, the blocks, their initial vector, and a MAC of the last two. */
const aes128: Cipher = {
  encrypt(call, plain, password): Buffer {
    const keys = call.stateOf(newDerivedKeys);
    keys.salt ??= randomBlock(call);
    const key = keys.derive(call, strongKey(call, password, "encryption"), keys.salt);
    const padded = Buffer.concat([plain, Uint8Array.of(END_MARK)], plain.length + BLOCK - (plain.length % BLOCK));
    const vector = randomBlock(call);
    const signed = Buffer.concat([run(crypto().createCipheriv("aes-128-cbc", key, vector), padded), vector]);
    return Buffer.concat([keys.salt, signed, macOf(key, signed)]);
  },
  decrypt(call, sealed, password): Uint8Array {
    if (sealed.length <= BLOCK) throw failure("Decode the cipher text failed or the ciphertext is too short!");
    const key = call.stateOf(newDerivedKeys).derive(call, call.encoding.encode(password), sealed.subarray(0, BLOCK));
    const signed = sealed.subarray(BLOCK, -MAC_BYTES);
    const isWhole = signed.length > BLOCK && signed.length % BLOCK === 0;
    if (!isWhole || !macOf(key, signed).equals(sealed.subarray(-MAC_BYTES)))
      throw failure("decrypt the cipher text failed!");
    const padded = run(
      crypto().createDecipheriv("aes-128-cbc", key, signed.subarray(-BLOCK)),
      signed.subarray(0, -BLOCK),
    );
    return padded.subarray(0, padded.lastIndexOf(END_MARK));
  },
};

/** Counter mode is its own inverse. */
function runSm4(key: Uint8Array, counter: Buffer, bytes: Uint8Array): Buffer {
  return run(crypto().createCipheriv("sm4-ctr", Buffer.concat([key], BLOCK), counter), bytes);
}

/** The first counter, and the bytes. */
const sm4: Cipher = {
  encrypt(call, plain, password): Buffer {
    const counter = randomBlock(call);
    return Buffer.concat([counter, runSm4(strongKey(call, password, "encryption"), counter, plain)]);
  },
  decrypt(call, sealed, password): Uint8Array {
    const key = strongKey(call, password, "decryption");
    if (sealed.length <= BLOCK) throw failure("Decode the cipher text failed or the ciphertext is wrong!");
    return runSm4(key, sealed.subarray(0, BLOCK), sealed.subarray(BLOCK));
  },
};

const CIPHERS: ReadonlyMap<string, Cipher> = new Map([
  ["aes128", aes128],
  ["sm4", sm4],
]);

type Text = string | null;

function encrypt(call: CallContext, value: Text, key: Text, type: Text = "aes128"): Text {
  if (value === null) return null;
  if (key === null) throw failure("The encryption key can not be empty!");
  if (type === null) throw failure("The encryption type can not be empty!");
  const cipher = CIPHERS.get(type);
  if (cipher === undefined) throw failure("Encryption type is wrong!");
  const plain = call.encoding.encode(value);
  requireLength((plain.length * 4) / 3);
  return cipher.encrypt(call, plain, key).toString("base64");
}

function decrypt(call: CallContext, value: Text, key: Text, type: Text = "aes128"): Text {
  if (value === null) return null;
  if (key === null) throw failure("The decryption key can not be empty!");
  if (type === null) throw failure("The decryption type can not be empty!");
  const cipher = CIPHERS.get(type);
  if (cipher === undefined) throw failure("Decryption type  is wrong!");
  const sealed = /[^\s\dA-Za-z+/=]/.test(value) ? Buffer.alloc(0) : Buffer.from(value, "base64");
  return emptyAsNull(call, call.encoding.decode(cipher.decrypt(call, sealed, key)));
}

export const encryption = [
  declareFunction(
    "gs_encrypt",
    "Encrypts a string with a key, by `aes128` or `sm4`, and gives it in base64.",
    nullable([text, text, text], text, encrypt),
  ),
  declareFunction("gs_decrypt", "Decrypts what `gs_encrypt` gave.", nullable([text, text, text], text, decrypt)),
  declareFunction("gs_encrypt_aes128", "As `gs_encrypt` with `aes128`.", nullable([text, text], text, encrypt)),
  declareFunction("gs_decrypt_aes128", "As `gs_decrypt` with `aes128`.", nullable([text, text], text, decrypt)),
];
