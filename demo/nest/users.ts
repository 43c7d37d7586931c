import { Controller, Get, Inject, Patch, Post } from '@nestjs/common';
import { view, type DataOf, type Shape } from 'demarc';
import { Valid, Validate } from 'demarc/nestjs';
import { shownUser, signedIn, thatUser, userChanges } from '../access.js';
import { Accounts } from '../handlers/accounts.js';
import { Tokens } from '../handlers/tokens.js';
import { Session, User, UserPath } from '../models/user.js';
import { WrongLogin } from '../problems.js';

@Controller()
export class UsersController {
  // tsx emits no type metadata, so each parameter names its service.
  constructor(
    @Inject(Accounts) private readonly accounts: Accounts,
    @Inject(Tokens) private readonly tokens: Tokens,
  ) {}

  @Post('users')
  @Validate({ summary: 'Sign up', body: view(User, 'create'), responses: { 201: view(User, 'self') } })
  signUp(@Valid('body') user: Shape<User, 'create'>) {
    return this.accounts.signUp(user);
  }

  @Post('login')
  @Validate({
    summary: 'Get a token for an email and a password',
    body: view(User, 'auth'),
    responses: { 200: Session },
    errors: [WrongLogin],
  })
  async logIn(@Valid('body') login: Shape<User, 'auth'>) {
    const user = await this.accounts.logIn(login);
    return { token: await this.tokens.issue(user), user };
  }

  @Get('users')
  @Validate({ summary: 'List users', auth: signedIn.optional(), responses: { 200: shownUser.array() } })
  list() {
    return this.accounts.search({});
  }

  @Patch('users/:userId')
  @Validate({
    summary: 'Edit a user',
    auth: thatUser,
    params: UserPath,
    body: userChanges,
    responses: { 200: shownUser },
  })
  edit(@Valid('params', 'userId') userId: string, @Valid('body') changes: DataOf<typeof userChanges>) {
    return this.accounts.edit(userId, changes);
  }
}
