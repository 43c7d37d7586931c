import { testRule } from './rule-tester.js';

function fileOf(filename: string, ...names: string[]): { name: string; filename: string; code: string } {
  const classes = names.map((name) => `export class ${name} { @Field(Date) at!: Date; }`);
  return {
    name: `${names.join(' and ')} in ${filename}`,
    filename,
    code: `import { Field } from 'demarc'; ${classes.join(' ')}`,
  };
}

const ending = (name: string, end: string): { messageId: string; data: Record<string, string> }[] => [
  { messageId: 'ending', data: { name, ending: end } },
];

testRule(
  'dto-name',
  [
    fileOf('src/create-user.body.dto.ts', 'Address', 'CreateUserBodyDto'),
    fileOf('src/user.dto.ts', 'UserDTO'),
    fileOf('src/v1.2/user.dto.ts', 'UserDto'),
    fileOf('src/user.ts', 'User'),
    { filename: 'src/user.dto.ts', code: 'export class NoModel {}' },
  ],
  [
    {
      ...fileOf('src/create-user.body.dto.ts', 'CreateUserQueryDto'),
      errors: ending('CreateUserQueryDto', 'BodyDto'),
    },
    {
      ...fileOf('src/user.path-params.dto.ts', 'Part', 'UserDto'),
      errors: ending('UserDto', 'PathParamsDto'),
    },
    { ...fileOf('src/user.dto.mts', 'User'), errors: ending('User', 'Dto') },
  ],
);
