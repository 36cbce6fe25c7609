// What the Nest page warns of, so that the page stays true.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller, ForbiddenException, Get, UseGuards } from '@nestjs/common';
import { Field, GraphQLModule, ObjectType, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { OmitType, PartialType, PickType } from '@nestjs/swagger';
import { before } from '@nestjs/swagger/plugin';
import { around, compose, marker } from 'biwrap';
import { optionsFor } from 'biwrap/nestjs';
import { Expose, instanceToPlain, Transform } from 'class-transformer';
import ts from 'typescript';
import { check } from './check.js';
import { OPEN, serve, SHUT, statuses } from './serve.js';

check("a wrapper on a class doesn't reach a subclass's routes, and a guard does", async () => {
  const Closed = around(() => Promise.reject(new ForbiddenException()), { inherited: true });
  @Closed
  class Wrapped {}
  @UseGuards({ canActivate: () => false })
  class Guarded {}
  @Controller('wrapped')
  class One extends Wrapped {
    @Get() list() {}
  }
  @Controller('guarded')
  class Two extends Guarded {
    @Get() list() {}
  }
  assert.deepEqual(await statuses([One, Two], ['GET /wrapped', 'GET /guarded']), [OPEN, SHUT]);
});

check("a skip can't take back the parts that compose put on a class", async () => {
  const Auth = compose(() => UseGuards({ canActivate: () => false }));
  @Auth
  @Controller()
  class Status {
    @Auth.skip @Get() health() {}
  }
  assert.deepEqual(await statuses([Status], ['GET /']), [SHUT]);
});

check("mapped types drop a field's marker; extends keeps it, and class-transformer's parts stay", () => {
  const Secret = marker();
  const Masked = compose(() => [Expose(), Transform(() => '***')]);
  class User {
    name = '';
    @Secret @Masked password: string = 'hunter2';
  }
  class Extended extends User {}
  const mapped = [PartialType(User), PickType(User, ['password']), OmitType(User, ['name'])];
  assert.deepEqual(
    [Extended, ...mapped].map((Dto) => [Secret.membersOf(Dto).length, instanceToPlain(new Dto()).password]),
    [1, 0, 0, 0].map((count) => [count, '***']),
  );
});

check('a global guard runs on @ResolveField only with fieldResolverEnhancers', async () => {
  const Role = marker();
  @ObjectType()
  class User {
    @Field() name: string = 'guest';
  }
  @Resolver(() => User)
  class Users {
    @Query(() => User) me() {
      return new User();
    }
    @Role @ResolveField(() => String) salary() {
      return 'secret';
    }
  }
  const guard = { provide: 'APP_GUARD', useValue: { canActivate: (context) => !optionsFor(Role, context) } };
  const ask = (options) =>
    serve(
      [],
      async (call) => {
        const body = JSON.stringify({ query: '{ me { salary } }' });
        const [, text] = await call('/graphql', {
          method: 'POST',
          body,
          headers: { 'content-type': 'application/json' },
        });
        return JSON.parse(text).data?.me.salary;
      },
      [Users, guard],
      [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false, ...options })],
    );
  assert.deepEqual([await ask({}), await ask({ fieldResolverEnhancers: ['guards'] })], ['secret', undefined]);
});

check("Swagger's CLI plugin doesn't see inside a composed decorator", () => {
  mkdirSync('plugin', { recursive: true });
  const file = resolve('plugin/note.dto.ts');
  writeFileSync(
    file,
    `import { compose } from 'biwrap';
     import { MaxLength } from 'class-validator';
     const Short = compose(() => MaxLength(40));
     export class NoteDto { @MaxLength(20) title: string; @Short body: string; }`,
  );
  const program = ts.createProgram([file], {
    experimentalDecorators: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
  });
  let output = '';
  program.emit(undefined, (_name, text) => (output = text), undefined, false, {
    before: [before({}, program as any) as any],
  });
  assert.deepEqual(output.match(/maxLength: \d+/g), ['maxLength: 20']);
});
