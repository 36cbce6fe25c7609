import { Injectable } from '@nestjs/common';
import type { Call } from 'biwrap';
import { aspect } from 'biwrap/nestjs';

@Injectable()
export class AuditLog {
  readonly entries: string[] = [];
}

@Injectable()
export class AuditAspect {
  constructor(private readonly log: AuditLog) {}

  around(call: Call, { action }: { action: string }): unknown {
    this.log.entries.push(`${action} ${call.args.join(' ')}`);
    return call.proceed();
  }
}

export const Audit = aspect(AuditAspect, { name: 'Audit', required: ['action'], positional: ['action'] });
