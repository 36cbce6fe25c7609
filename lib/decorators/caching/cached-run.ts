import { isEqual } from '../../checks/values.js';
import type { ErrorDetails } from '../../core/errors.js';
import { BiwrapError, type Site, type Wrapped } from '../../lite.js';
import { isObservable } from '../../results/kinds.js';
import { promiseOf } from '../../results/rejections.js';
import { askedTtl, mayKeep } from '../options/keeping.js';
import { SharedRun } from '../shared-run.js';
import type { GivenOptions } from './cached-options.js';
import type { StoreAccess } from './external-store.js';
import { lostKind } from './fragile-parts.js';
import { warnOfInstances } from './instance-warning.js';
import { listWork, type Work } from './pending-work.js';
import {
  type Address,
  addressOf,
  type Envelope,
  envelope,
  isFreshEnvelope,
  tagKeysOf,
} from './stored-format.js';
import { STAND_IN } from './tags.js';

/** One call of a cached method. */
export interface CachedCall {
  readonly fn: Wrapped;
  readonly options: GivenOptions;
  readonly site: Site;
  readonly self: unknown;
  readonly args: unknown[];
  readonly address: Address;
  readonly tagKeys: readonly string[];
  readonly access: StoreAccess;
  /** Passes a fault to `onError`. */
  readonly tell: (error: unknown) => void;
}

/** The tokens of a call's tags, joined by spaces, or `undefined` if the store didn't give them. */
export type Tokens = string | undefined;

/** One look-up in this process, with the call of the method and the write that may follow it. */
export class CachedRun implements Work {
  isStale = false;
  writing?: Work['writing'];
  /** Its caller changed the arguments, so its result is not the one that its key stands for. */
  lostItsArguments = false;
  readonly sharedRun: SharedRun;

  /** `read` is a read of the result that is already under way. */
  constructor(
    private readonly call: CachedCall,
    private readonly tokens: Tokens,
    read: Promise<unknown> | undefined,
    onEnd: (run: CachedRun) => void,
  ) {
    const unlist = listWork([call.address.key, ...call.tagKeys], this);
    const end = (): void => {
      unlist();
      onEnd(this);
    };
    this.sharedRun = new SharedRun((args) => this.lookUp(args, read, end), call.args, true);
  }

  /** Whether another call, whose tags have these tokens, may join this run. */
  serves({ site, access, tagKeys }: CachedCall, tokens: Tokens): boolean {
    const { call } = this;
    const hasSameTags = tokens === this.tokens && (tokens !== undefined || isEqual(tagKeys, call.tagKeys));
    const isSame = site === call.site && access.store === call.access.store && hasSameTags;
    // `sharedRun` is still undefined if the store's own `get` makes the same call, from inside the
    // constructor.
    return isSame && !this.isStale && this.sharedRun?.isAbandoned === false;
  }

  private lookUp(args: unknown[], read: Promise<unknown> | undefined, end: () => void): Promise<unknown> {
    const { call, tokens } = this;
    const { access, address, options, tell } = call;
    const run = (storedWith: Tokens): Promise<unknown> => this.runMethod(args, storedWith).finally(end);
    // The method runs uncached if the tokens could not be read, since a write to a failing store would only
    // pile up in its client's queue. It does the same if a tag was evicted just as it was created, since no
    // later call could have that tag's stand-in token.
    if (tokens === undefined || tokens.includes(STAND_IN)) return run(undefined);
    const hit = (value: unknown): unknown => {
      end();
      return value;
    };

    return access.read(address.key, read).then(
      (stored) => {
        if (!isFreshEnvelope(stored, address, tokens) || !this.isWhole(stored)) return run(tokens);
        const { value } = stored;
        if (!options.revive || value === undefined || value === null) return hit(value);
        return this.revive(value).then(hit, (error) => {
          tell(error);
          return run(tokens);
        });
      },
      (error) => {
        tell(error);
        return run(undefined);
      },
    );
  }

  /**
   * Whether the store gave the result back with all its Sets, Maps and the like. If not, `onError` is told.
   */
  private isWhole({ fragile, value }: Envelope): boolean {
    const lost = fragile && lostKind(fragile, value);
    if (!lost) return true;
    const fix = 'Return plain data, or give the store a serialiser that keeps it, such as superjson.';
    this.call.tell(
      this.fault(`the store gave a result back without its ${lost}, so the call runs uncached. ${fix}`),
    );
    return false;
  }

  private revive(data: unknown): Promise<unknown> {
    const { options, self, args } = this.call;
    return promiseOf(() => options.revive?.call(self, data, ...args)).then((result) => {
      // That is more likely a forgotten `return` than what the method gave.
      if (result === undefined) throw this.fault('"revive" returned nothing. Return the result.');
      return result;
    });
  }

  /** The result is stored with `tokens`, and not at all without them. */
  private runMethod(args: unknown[], tokens: Tokens): Promise<unknown> {
    const { fn, self, address, tagKeys, site, options, tell } = this.call;
    const hasChanged = this.identity() !== identityOf(address, tagKeys);
    const result = promiseOf(() => fn.apply(self, args));
    // The identity is taken again here, since a method may well fill in its own arguments as it starts.
    const started = hasChanged ? undefined : this.identity();

    return result.then((value) => {
      if (isObservable(value)) {
        throw new BiwrapError(
          'UNSUPPORTED_SITE',
          "an Observable can't be stored. Return a promise.",
          this.errorDetails,
        );
      }
      this.lostItsArguments = hasChanged || this.identity() !== started;
      if (this.lostItsArguments) {
        const fix = 'Copy an argument before you change it.';
        tell(this.fault(`its key changed during the call, so the result is not kept. ${fix}`));
        return value;
      }
      if (!this.isWanted(value)) return value;
      if (!options.revive) warnOfInstances(value, site);
      return tokens === undefined ? value : this.keep(value, tokens).then(() => value);
    });
  }

  private isWanted(value: unknown): boolean {
    const { options, self, args, tell } = this.call;
    const { when } = options;
    return !when || mayKeep(() => when.call(self, value, ...args), this.errorDetails, tell);
  }

  /**
   * The key and tags that the arguments give now, as one text. It is empty if they have become something that
   * no key can be made from.
   */
  private identity(): string {
    const { options, site, self, args } = this.call;
    try {
      return identityOf(addressOf(options, site, self, args), tagKeysOf(options, site, self, args));
    } catch {
      return '';
    }
  }

  private keep(value: unknown, tokens: string): Promise<unknown> {
    const { access, address, options, self, args, tell } = this.call;
    const { ttlFor } = options;
    const asked = ttlFor && askedTtl(() => ttlFor.call(self, value, ...args), this.errorDetails, tell);
    const ttlMs = asked ?? options.ttlMs;
    // A time of 0 keeps nothing, whereas Keyv would take it to mean for good.
    if (this.isStale || this.sharedRun.isAbandoned || ttlMs === 0) return Promise.resolve();

    const write = promiseOf(() => access.write(address.key, envelope(value, address, tokens, ttlMs), ttlMs));
    const done = access.inTime(write).catch((error) => {
      tell(error);
      this.takeBackIfEvicted(write);
    });
    this.writing = { store: access.store, done };
    return done;
  }

  /**
   * A write that timed out may still land, after an eviction that didn't wait for it. If such an eviction
   * comes, the entry is removed again once the write has landed.
   */
  private takeBackIfEvicted(write: Promise<void>): void {
    const { access, address, tell } = this.call;
    const late: Work = { isStale: this.isStale };
    const unlist = listWork([address.key], late);
    void write
      .then(
        () => late.isStale && access.remove(address.key).catch(tell),
        () => {},
      )
      .finally(unlist);
  }

  private get errorDetails(): ErrorDetails {
    return { decorator: 'Cached', site: this.call.site };
  }

  private fault(problem: string): BiwrapError {
    return new BiwrapError('INVALID_OPTION', problem, this.errorDetails);
  }
}

const identityOf = ({ key }: Address, tagKeys: readonly string[]): string => [key, ...tagKeys].join();
