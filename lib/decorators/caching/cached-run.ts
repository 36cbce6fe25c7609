import { BiwrapError, type Site, type Wrapped } from '../../lite.js';
import { isObservable } from '../../results/kinds.js';
import { derive, promiseOf } from '../../results/rejections.js';
import type { CachedOptions } from './cached-options.js';
import type { StoreAccess } from './external-store.js';
import { Flight } from './flight.js';
import { lostKind } from './fragile-parts.js';
import { listWork, type Work, workOn } from './pending-work.js';
import { type Address, addressOf, envelope, isFreshEnvelope, tagsOf } from './stored-format.js';

/** One call of a cached method. */
export interface CachedCall {
  readonly fn: Wrapped;
  readonly options: CachedOptions;
  readonly site: Site;
  readonly self: unknown;
  readonly args: unknown[];
  readonly address: Address;
  readonly tags: readonly string[];
  readonly access: StoreAccess;
  /** Passes a fault to `onError`. */
  readonly tell: (error: unknown) => void;
}

/** What the call gets, from a run that is under way or from a new one. */
export function answer(call: CachedCall, tokens: string): unknown {
  const shared = workOn(call.address.key).find(
    (work): work is Run => work instanceof Run && work.serves(call, tokens),
  );
  if (!shared) return new Run(call, tokens).flight.join(call.args);

  const joined = shared.flight.join(call.args) as Promise<unknown>;
  return derive(joined, (value) => (shared.lostItsArguments ? call.fn.apply(call.self, call.args) : value));
}

/** One look-up in this process, with the call of the method and the write that may follow it. */
class Run implements Work {
  isStale = false;
  writing?: Promise<unknown>;
  /** Its caller changed the arguments, so its result is not the one that its key stands for. */
  lostItsArguments = false;
  readonly flight: Flight;

  constructor(
    private readonly call: CachedCall,
    private readonly tokens: string,
  ) {
    const unlist = listWork(call.address.key, this);
    this.flight = new Flight((args) => this.lookUp(args, unlist), call.args, true);
  }

  serves({ site, access }: CachedCall, tokens: string): boolean {
    const isSame =
      site === this.call.site && access.store === this.call.access.store && tokens === this.tokens;
    // A store's own `get` may make the same call before there is a flight.
    return isSame && !this.isStale && this.flight?.isAbandoned === false;
  }

  private lookUp(args: unknown[], unlist: () => void): Promise<unknown> {
    const { access, address, tell } = this.call;
    const miss = (): Promise<unknown> => this.runMethod(args).finally(unlist);
    return access.read(address.key).then(
      (stored) => {
        if (!isFreshEnvelope(stored, address, this.tokens)) return miss();
        const lost = stored.fragile && lostKind(stored.fragile, stored.value);
        if (lost) {
          tell(
            this.fault(
              `the store gave a result back without its ${lost}, so the call runs uncached. Return plain data, or give the store a serialiser that keeps it, such as superjson.`,
            ),
          );
          return miss();
        }
        unlist();
        return stored.value;
      },
      (error) => {
        tell(error);
        return miss();
      },
    );
  }

  private runMethod(args: unknown[]): Promise<unknown> {
    const { fn, self, address, tags, site, tell } = this.call;
    const hasChanged = this.identity() !== identityOf(address, tags);
    const result = promiseOf(() => fn.apply(self, args));
    // Taken anew, since a method may well fill in its own arguments as it starts.
    const started = hasChanged ? undefined : this.identity();

    return result.then((value) => {
      if (isObservable(value)) {
        const problem = "an Observable can't be stored. Return a promise.";
        throw new BiwrapError('UNSUPPORTED_SITE', problem, { decorator: 'Cached', site });
      }
      this.lostItsArguments = hasChanged || this.identity() !== started;
      if (!this.lostItsArguments) return this.keep(value).then(() => value);
      tell(
        this.fault(
          'its key changed during the call, so the result is not kept. Copy an argument before you change it.',
        ),
      );
      return value;
    });
  }

  /** What the arguments stand for now. They may have become something that no key can be made from. */
  private identity(): string {
    const { options, site, self, args } = this.call;
    try {
      return identityOf(addressOf(options, site, self, args), tagsOf(options, site, self, args));
    } catch {
      return '';
    }
  }

  private keep(value: unknown): Promise<unknown> {
    const { access, address, options, tell } = this.call;
    const { ttlMs } = options;
    // To Keyv, 0 would mean for good.
    if (this.isStale || this.flight.isAbandoned || ttlMs === 0) return Promise.resolve();

    const landing = promiseOf(() =>
      access.write(address.key, envelope(value, address, this.tokens, ttlMs), ttlMs),
    );
    return (this.writing = access.inTime(landing).catch((error) => {
      tell(error);
      this.takeBackIfEvicted(landing);
    }));
  }

  /** A write that timed out may land after an eviction that didn't wait for it. */
  private takeBackIfEvicted(landing: Promise<void>): void {
    const { access, address, tell } = this.call;
    const late: Work = { isStale: this.isStale };
    const unlist = listWork(address.key, late);
    void landing
      .then(
        () => late.isStale && access.remove(address.key).catch(tell),
        () => {},
      )
      .finally(unlist);
  }

  private fault(problem: string): BiwrapError {
    return new BiwrapError('INVALID_OPTION', problem, { decorator: 'Cached', site: this.call.site });
  }
}

const identityOf = ({ key }: Address, tags: readonly string[]): string => key + JSON.stringify(tags);
