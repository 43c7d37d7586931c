/** What an upload may be. */
export interface FileOptions {
  maxBytes?: number;
  /** Media types, such as `'application/pdf'` or `'image/*'`, matched against the type that the client states. */
  types?: readonly string[];
  description?: string;
}

/** The schema that {@link file} returns. */
export interface FileSchema {
  readonly $file: FileOptions;
}

/** The schema of an upload. The handler gets a standard `File`. */
export function file(options: FileOptions = {}): FileSchema {
  return { $file: options };
}
