import { Logger } from '@nestjs/common';

/** The lines that Nest's loggers write while `action` runs. */
export async function logged(action: () => unknown) {
  const lines: string[] = [];
  const write = (line: string, ...rest: unknown[]) => void lines.push(`${rest.at(-1)}: ${line}`);
  Logger.overrideLogger({ log: write, warn: write, error: write });
  await action();
  Logger.overrideLogger(false);
  return lines;
}
