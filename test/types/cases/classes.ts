export declare class User {
  id: string;
  email: string;
  password: string;
  born?: Date;
  home: Address;
  greet(): string;
}
export declare class Admin extends User {
  level: number;
}
export declare class Unlisted extends User {
  extra: number;
}
export declare class Address {
  city: string;
  postCode: string;
  owner?: User;
}
export declare class Everywhere {
  note: string;
}
export declare class Page<T> {
  items: T[];
  total: number;
}

// Each pair has one structure. Only the first pair is marked.
export declare class Tag {
  label: string;
}
export default class Topic {
  label!: string;
}
export declare class Left {
  side: string;
}
export declare class Right {
  side: string;
}
