import { assertValid, getSchema, isValid, view } from 'demarc';
import type { GroupOf, Shape, Wire } from 'demarc';
import Topic, { Address, Admin, Everywhere, Left, Page, Tag, Unlisted, User, type Right } from './classes.js';
import './models.js';
import { has, same } from './same.js';

declare const input: unknown;
enum Group {
  Edit = 'edit',
  Id = 'id',
  Gone = 'gone',
}
type Edit = { email?: string; password?: string };
type Public = { id: string; email: string };

// Each group has its own fields, and a nested class is in its own group, round a cycle too.
same<Shape<User, 'edit'>, Edit>();
same<GroupOf<User>, 'default' | 'id' | 'create' | 'edit' | 'public'>();
has<{ city?: string }>()(view(Address).parse(input));
const created = view(User, 'create').parse(input);
has<string>()(created.password);
has<string | undefined>()(created.home.owner?.home.city);
// @ts-expect-error a field of another group
has<string>()(created.id);

// A mistyped group does not compile.
// @ts-expect-error in view
view(User, 'craete');
// @ts-expect-error in a list
view(User, ['id', 'craete']);
// @ts-expect-error as an enum's member
view(User, Group.Gone);
// @ts-expect-error in getSchema
getSchema(User, 'craete');
// @ts-expect-error in isValid
isValid(input, User, 'craete');
// @ts-expect-error in assertValid
assertValid(input, User, 'craete');
// @ts-expect-error in Shape
export type Mistyped = Shape<User, 'craete'>;

// Enums, several groups at once, and a group that is chosen at run time.
has<Edit>()(view(User, Group.Edit).parse(input));
has<{ id: string; email: string; password?: string }>()(view(User, [Group.Edit, 'public']).parse(input));
has<Edit | Public>()(view(User, input ? 'edit' : 'public').parse(input));
declare const some: ('edit' | 'public')[];
has<Edit | Public>()(view(User, some).parse(input));

// A class whose fields are all in '*' has every group.
has<{ note: string }>()(view(Everywhere, 'any').parse(input));

// A subclass has its own entry, and one without an entry is loose.
has<{ id: string; email: string; level: number }>()(view(Admin, 'public').parse(input));
// @ts-expect-error the subclass's group
view(User, 'promote');
has<number | undefined>()(view(Unlisted, 'any').parse(input).extra);

// Classes of one structure are exact when marked, and loose when not.
has<{ label: string }>()(view(Tag, 'tag').parse(input));
has<{ label: string }>()(view(Topic, 'topic').parse(input));
same<Shape<Tag>, { label: string }>();
// @ts-expect-error the other class's group
view(Tag, 'topic');
has<{ side?: string }>()(view(Left, 'both').parse(input));
same<Shape<Right, 'left'>, { side?: string }>();

// Generic classes and generic functions.
has<{ items: Public[]; total: number }>()(
  view(Page, 'list')
    .with({ items: view(User, 'public').array() })
    .parse(input),
);
const listOf = <T extends object, G extends GroupOf<T>>(target: new () => T, group: G) =>
  view(target, group).array();
has<Public[]>()(listOf(User, 'public').parse(input));

// Keys have their wire names on the way out, and in a value that was only judged.
has<string>()(view(User, 'create').project(input).home.post_code);
same<keyof Wire<Shape<Address, 'create'>>, 'city' | 'post_code' | 'owner'>();
same<Wire<{ postCode: string; side: string }>, { postCode: string; side: string }>();
if (isValid(input, User, 'create')) {
  has<string | Date | undefined>()(input.born);
  has<string>()(input.home.post_code);
}
