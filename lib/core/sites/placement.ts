import type { BiwrapError } from '../errors.js';
import type { Site } from '../site.js';
import type { Fn } from '../values.js';

export type Refuse = (problem: string) => BiwrapError;

/** The thing being decorated, as a call offers it. Each decorator protocol has an adapter that makes these. */
export interface Placement {
  readonly site: Site;
  /** Puts `wrap(value)` in place of the value, now or when it is made, and returns what the caller expects. */
  replace(wrap: (value: unknown) => Fn): unknown;
  /** Hands over a member's prototype, or class if it is static, as soon as the protocol tells it. */
  withHolder?(action: (holder: object) => void, refuse: Refuse): void;
}
