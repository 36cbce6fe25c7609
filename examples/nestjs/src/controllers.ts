import { Controller, Delete, Get, Param } from '@nestjs/common';
import { Audit, AuditLog } from './audit.js';
import { Envelope } from './envelope.js';
import { Role } from './role.js';

@Controller('books')
export class BooksController {
  @Envelope
  @Get()
  list(): string[] {
    return ['Emma', 'Ulysses'];
  }

  @Get(':title')
  @Envelope('book')
  find(@Param('title') title: string): string {
    return title;
  }

  @Envelope({ key: 'removed' })
  @Audit('remove')
  @Role
  @Delete(':title')
  remove(@Param('title') title: string): string {
    return title;
  }
}

@Envelope('status')
@Controller('status')
export class StatusController {
  constructor(private readonly log: AuditLog) {}

  @Get()
  health(): string {
    return 'up';
  }

  @Get('audit')
  audit(): string[] {
    return this.log.entries;
  }
}

class CrudController {
  @Delete()
  clear(): string {
    return 'cleared';
  }
}

@Role('admin')
@Controller('users')
export class UsersController extends CrudController {
  @Get()
  list(): string[] {
    return ['admin', 'guest'];
  }

  @Role.skip
  @Get('count')
  count(): number {
    return 2;
  }
}
