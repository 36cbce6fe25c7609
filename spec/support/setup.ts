import { example, host, install, pack } from './projects';

export default function setup() {
  pack();
  for (const name of ['current', 'previous', 'compilers'] as const) install(host(name));
  // Installing an example rebuilds dist/, so it can't happen while specs run.
  for (const name of ['nestjs', 'inversify']) install(example(name));
}
