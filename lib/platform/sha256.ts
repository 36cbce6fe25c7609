import { nodeModule } from './node.js';

// Node has its own, and the rest of this file is for browsers. Web Crypto gives a digest only as a promise,
// and not on a page that is served over plain HTTP. Loading @noble/hashes takes about as long as loading all
// of biwrap/decorators.

/** As FIPS 180-4 defines them: the first 32 bits of the fractional parts of the roots of the first primes. */
function fromPrimes(count: number, root: (prime: number) => number): number[] {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  return primes.map((prime) => ((root(prime) % 1) * 2 ** 32) | 0);
}

/** The algorithm's constants, which are worked out at the first use, since most programs never need them. */
let constants: { readonly initialHash: number[]; readonly rounds: number[] } | undefined;

type Hash = [number, number, number, number, number, number, number, number];

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));

interface NodeCrypto {
  hash?(algorithm: string, text: string): string;
}

let nodeCrypto: NodeCrypto | undefined;

/** The SHA-256 digest of a text of ASCII characters, in hexadecimal. */
export function sha256(ascii: string): string {
  // The module is looked up only now, since it takes a while to load.
  nodeCrypto ??= nodeModule<NodeCrypto>('crypto') ?? {};
  return nodeCrypto.hash ? nodeCrypto.hash('sha256', ascii) : ownSha256(ascii);
}

export function ownSha256(ascii: string): string {
  const message = padded(ascii);
  constants ??= { initialHash: fromPrimes(8, Math.sqrt), rounds: fromPrimes(64, Math.cbrt) };
  let hash = constants.initialHash as Hash;
  for (let offset = 0; offset < message.byteLength; offset += 64)
    hash = compress(hash, scheduleOf(message, offset), constants.rounds);
  return hash.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}

/** The text, a 1 bit, zeros up to a whole block, and the text's length in bits. */
function padded(ascii: string): DataView {
  const message = new DataView(new ArrayBuffer(Math.ceil((ascii.length + 9) / 64) * 64));
  for (let i = 0; i < ascii.length; i++) message.setUint8(i, ascii.charCodeAt(i));
  message.setUint8(ascii.length, 0x80);
  message.setBigUint64(message.byteLength - 8, BigInt(ascii.length * 8));
  return message;
}

function scheduleOf(message: DataView, offset: number): number[] {
  const words: number[] = [];
  for (let i = 0; i < 16; i++) words.push(message.getInt32(offset + i * 4));
  for (let i = 16; i < 64; i++) {
    const early = words[i - 15]!;
    const late = words[i - 2]!;
    const sigma0 = rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3);
    const sigma1 = rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10);
    words.push((words[i - 16]! + sigma0 + words[i - 7]! + sigma1) | 0);
  }
  return words;
}

function compress(hash: Hash, schedule: readonly number[], rounds: readonly number[]): Hash {
  let state = hash;
  schedule.forEach((word, round) => {
    const [a, b, c, d, e, f, g, h] = state;
    const choice = (e & f) ^ (~e & g);
    const majority = (a & b) ^ (a & c) ^ (b & c);
    const first = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + choice + rounds[round]! + word;
    const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + majority;
    state = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
  });
  return state.map((word, i) => (word + hash[i]!) | 0) as Hash;
}
