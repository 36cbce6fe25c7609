import { getOrCreate } from '../../platform/get-or-create.js';
import { cutShort } from '../../results/cut-short.js';
import { continueWith } from '../../results/rejections.js';
import { signalsIn } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';
import { type CachedCall, CachedRun, type Tokens } from './cached-run.js';
import { EarlyRead, healthyStores } from './early-read.js';
import { workOn } from './pending-work.js';
import { currentTokens } from './tags.js';

// Decides whether a call of a cached method joins a run that is under way in this process, or starts one. A
// "run" is one look-up in the store, with the call of the method and the write that may follow.
// pending-work.ts lists the runs.
//
// Each tag has a "token" in the store, a random text that changes when the tag is evicted (see tags.ts). A
// call with tags first reads those, and may only join a run that has the same tokens. A run can end during
// that read, although the two calls overlapped. So `tokenReaders` has an entry for each key whose calls are
// still reading, and a run that ends is left there for them.

/** What the call gets, from a run that it overlaps or from a new one. */
export function answer(call: CachedCall): unknown {
  // A call without tags has no tokens, which is the empty text.
  return call.tagKeys.length > 0 ? answerTagged(call) : joinOrRun(call, '');
}

/**
 * `ended` is a run that has just been handed over, and `read` is a read of the result that is already under
 * way.
 */
function joinOrRun(call: CachedCall, tokens: Tokens, ended?: CachedRun, read?: Promise<unknown>): unknown {
  const { key } = call.address;
  const candidates = ended ? [ended, ...workOn(key)] : workOn(key);
  const shared = candidates.find(
    (work): work is CachedRun => work instanceof CachedRun && work.serves(call, tokens),
  );
  if (!shared)
    return new CachedRun(call, tokens, read, (run) => handOver(key, run)).sharedRun.join(call.args);

  const joined = shared.sharedRun.join(call.args) as Promise<unknown>;
  // If the first caller changed its argument objects during the run, the result is for other data than this
  // call's. This call then runs the method itself, uncached.
  return continueWith(joined, (value) =>
    shared.lostItsArguments ? call.fn.apply(call.self, call.args) : value,
  );
}

/**
 * The calls with one key that are reading their tokens. With a slow or failing store, that can take longer
 * than a whole run.
 */
interface TokenReaders {
  count: number;
  /** The first run that ended while they were reading. They overlap it, and so may still take its result. */
  ended?: CachedRun;
}

const tokenReaders = new Map<string, TokenReaders>();

function handOver(key: string, run: CachedRun): void {
  const readers = tokenReaders.get(key);
  if (!readers) return;
  readers.ended = run;
  // A call that comes from now on didn't overlap this run, and so gets a new entry.
  tokenReaders.delete(key);
}

/**
 * Each call reads the tokens itself, so that it never joins a run from before an eviction in another process.
 */
function answerTagged(call: CachedCall): Promise<unknown> {
  const { options, args, address, tagKeys, access, tell } = call;
  const readers = getOrCreate(tokenReaders, address.key, () => ({ count: 0 }));
  readers.count++;

  // A tag's entry must outlast its results. `ttlFor` may give a result any time, so `undefined` then asks for
  // the longest. If the store fails, `onError` is told, and the tokens are `undefined`.
  const tokens = currentTokens(access, tagKeys, options.ttlFor ? undefined : options.ttlMs).catch(tell);
  // The result is read beside the tokens, to save a round trip (see early-read.ts).
  const earlyRead = EarlyRead.begin(access, address.key);
  const leave = (): Promise<unknown> | undefined => {
    if (--readers.count === 0 && !readers.ended) tokenReaders.delete(address.key);
    return earlyRead?.finish();
  };

  const untilAborted = cutShort(tokens, (fail) => onAbort(signalsIn(args), fail)) as Promise<Tokens>;
  return continueWith(
    untilAborted,
    (found) => {
      if (found === undefined) healthyStores.delete(access.store);
      else healthyStores.add(access.store);
      return joinOrRun(call, found, readers.ended, leave());
    },
    (reason) => {
      void leave();
      throw reason;
    },
  );
}
