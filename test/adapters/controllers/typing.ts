// Compiled in both decorator modes, and never run.
import { view } from 'demarc';
import { Controller, Get, Post, type Input } from 'demarc/controllers';
import { User } from '../http/accounts.js';

declare class Note {
  id: number;
  text: string;
}
declare class Id {
  id: number;
}
interface OwnRequest {
  user: string;
}

const create = { params: Id, body: Note, status: 201 };
const notes = view(Note).array();

@Controller('/notes')
export class Accepted {
  @Post('/:id', create)
  whole({ body, params, request }: Input<typeof create, OwnRequest>): [string, number, string] {
    return [body.text, params.id, request.user];
  }

  @Post('/:id', { params: Id, query: Id, headers: Id, cookies: Id, body: notes })
  somePartsOnly({ body }: Input<{ body: typeof notes }>): string[] {
    return body.map(({ text }) => text);
  }

  @Post('/', { body: view(User, 'create'), use: [(_request, _reply, next) => next()] })
  byHand({ body }: { body: { email?: string } }): string | undefined {
    return body.email;
  }

  @Get('/:slug')
  undeclaredParameter({ params }: { params: { slug: string } }): string {
    return params.slug;
  }

  @Get()
  nothingDeclared({ headers }: Input): unknown {
    return headers.host;
  }

  @Get()
  async noArgument(): Promise<void> {}
}

@Controller()
export class Refused {
  // @ts-expect-error The text is no number.
  @Post('/', create)
  wrongType(_input: { body: { text: number } }): void {}

  // @ts-expect-error The handler wants more than the spec gives.
  @Post('/', { body: Id })
  widerBody(_input: Input<{ body: typeof Note }>): void {}

  // @ts-expect-error Nothing validates the body.
  @Post('/')
  unvalidatedBody(_input: Input<{ body: typeof Note }>): void {}

  // @ts-expect-error An undeclared parameter is text.
  @Get('/:id')
  unvalidatedParameter(_input: { params: { id: number } }): void {}

  // @ts-expect-error The body may be absent.
  @Post('/', { body: view(Note).optional() })
  absentBody(_input: { body: Note }): void {}

  // @ts-expect-error A handler has one argument.
  @Get('/')
  twoArguments(_input: Input, _reply: object): void {}

  // @ts-expect-error A spec has no such key.
  @Post('/', { body: Note, stauts: 201 })
  strayKey(): void {}

  // @ts-expect-error A route needs a method.
  @Get('/')
  property = 1;

  @Post('/', create)
  misread({ body }: Input<typeof create>): unknown {
    // @ts-expect-error A note has no title.
    return body.title;
  }
}
