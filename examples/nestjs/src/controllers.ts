import { Controller, Delete, Get, Param } from '@nestjs/common';
import { Audit, AuditLog } from './audit.js';
import { Envelope } from './envelope.js';
import { Public, Role, Roles } from './roles.js';

@Controller('books')
export class BooksController {
  @Public
  @Envelope
  @Get()
  list(): string[] {
    return ['Emma', 'Ulysses'];
  }

  @Public
  @Get(':title')
  @Envelope('book')
  find(@Param('title') title: string): string {
    return title;
  }

  @Envelope({ key: 'removed' })
  @Audit('remove')
  @Roles(Role.Admin)
  @Delete(':title')
  remove(@Param('title') title: string): string {
    return title;
  }
}

@Envelope('status')
@Controller('status')
export class StatusController {
  constructor(private readonly log: AuditLog) {}

  @Public
  @Get()
  health(): string {
    return 'up';
  }

  @Roles(Role.Admin)
  @Get('audit')
  audit(): string[] {
    return this.log.entries;
  }

  /** It has no rule, so the guard refuses everyone. */
  @Get('version')
  version(): string {
    return process.version;
  }
}

class CrudController {
  @Delete()
  clear(): string {
    return 'cleared';
  }
}

@Roles(Role.Admin)
@Controller('users')
export class UsersController extends CrudController {
  @Get()
  list(): string[] {
    return ['admin', 'guest'];
  }

  @Public
  @Get('count')
  count(): number {
    return 2;
  }
}
