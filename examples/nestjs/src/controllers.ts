import { Controller, Delete, Get, Param, UseGuards } from '@nestjs/common';
import { Audit, AuditLog } from './audit.js';
import { Envelope } from './envelope.js';
import { Role, RoleGuard } from './role.js';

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
  @UseGuards(RoleGuard)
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
