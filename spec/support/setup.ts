import { example, host, install, pack } from './projects';

export default function setup() {
  pack();
  for (const project of [host('current'), host('previous'), host('compilers'), example('nestjs')]) {
    install(project);
  }
}
