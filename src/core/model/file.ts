/** What an upload may be. */
export interface FileOptions {
  /** The largest size, in bytes. */
  maxBytes?: number;
  /** Media types, such as `'application/pdf'` or `'image/*'`, matched against the type that the client states. */
  types?: readonly string[];
  /** Describes the upload in documents. */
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
