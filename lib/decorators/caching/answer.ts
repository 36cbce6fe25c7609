import { getOrCreate } from '../../platform/get-or-create.js';
import { cutShort } from '../../results/cut-short.js';
import { continueWith } from '../../results/rejections.js';
import { signalsIn } from '../../results/signals/arguments.js';
import { onAbort } from '../../results/signals/on-abort.js';
import { type CachedCall, CachedRun, type Tokens } from './cached-run.js';
import { EarlyRead, healthyStores } from './early-read.js';
import { workOn } from './pending-work.js';
import { currentTokens } from './tags.js';

/** What the call gets, from a run that it overlaps or from a new one. */
export function answer(call: CachedCall): unknown {
  return call.tagKeys.length > 0 ? answerTagged(call) : joinOrRun(call, '');
}

function joinOrRun(call: CachedCall, tokens: Tokens, ended?: CachedRun, read?: Promise<unknown>): unknown {
  const { key } = call.address;
  const candidates = ended ? [ended, ...workOn(key)] : workOn(key);
  const shared = candidates.find(
    (work): work is CachedRun => work instanceof CachedRun && work.serves(call, tokens),
  );
  if (!shared)
    return new CachedRun(call, tokens, read, (run) => handOver(key, run)).sharedRun.join(call.args);

  const joined = shared.sharedRun.join(call.args) as Promise<unknown>;
  return continueWith(joined, (value) =>
    shared.lostItsArguments ? call.fn.apply(call.self, call.args) : value,
  );
}

/** The calls with one key that are reading their tokens. A slow or failing store may keep them until a run has ended. */
interface TokenReaders {
  count: number;
  /** The first run that ended after they came, and which they therefore overlap. */
  ended?: CachedRun;
}

const tokenReaders = new Map<string, TokenReaders>();

function handOver(key: string, run: CachedRun): void {
  const readers = tokenReaders.get(key);
  if (!readers) return;
  readers.ended = run;
  tokenReaders.delete(key);
}

/** Each call reads the tokens itself, so that it never joins a run from before an eviction in another process. */
function answerTagged(call: CachedCall): Promise<unknown> {
  const { options, args, address, tagKeys, access, tell } = call;
  const readers = getOrCreate(tokenReaders, address.key, () => ({ count: 0 }));
  readers.count++;

  // `ttlFor` may give a result any time, and a tag's entry must outlast its results.
  const tokens = currentTokens(access, tagKeys, options.ttlFor ? undefined : options.ttlMs).catch(tell);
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
