/** A dependency-injection container, such as typedi's. */
export interface Container {
  /** The instance of a class, or the value of a token. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- containers overload `get` in many ways
  get(token: any): unknown;
}
