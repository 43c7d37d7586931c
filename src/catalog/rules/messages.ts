/**
 * The English message of every rule, by code. Besides `{property}`, a template mentions only its issue's params.
 * A list is shown with commas between its items.
 */
export const RULE_MESSAGES = {
  containsText: '{property} must contain "{text}"',
  notContains: '{property} must not contain "{text}"',
  startsWith: '{property} must start with {prefixes}',
  isAlpha: '{property} must contain only letters',
  isAlphanumeric: '{property} must contain only letters and digits',
  isAscii: '{property} must contain only ASCII characters',
  isLowercase: '{property} must be in lower case',
  isUppercase: '{property} must be in upper case',
  isByteLength: '{property} must be from {min} to {max} bytes long',
  isMultibyte: '{property} must contain a multibyte character',
  isFullWidth: '{property} must contain a full-width character',
  isHalfWidth: '{property} must contain a half-width character',
  isVariableWidth: '{property} must contain both full-width and half-width characters',
  isSurrogatePair: '{property} must contain a surrogate pair',

  isNumeric: '{property} must be a number',
  isDecimal: '{property} must be a decimal number',
  isFloatString: '{property} must be a number in the allowed range',
  isIntString: '{property} must be an integer in the allowed range',
  isBooleanString: '{property} must be true, false, 1 or 0',
  isHexadecimal: '{property} must be a hexadecimal number',
  isBase64: '{property} must be base64 text',
  isJSON: '{property} must be JSON text',
  isISO8601: '{property} must be an ISO 8601 date',
  isMilitaryTime: '{property} must be a 24-hour time, written hh:mm',
  isCron: '{property} must be a cron expression',

  isEmail: '{property} must be a valid email address',
  isUrl: '{property} must be a valid URL',
  isFQDN: '{property} must be a fully qualified domain name',
  isUUID: '{property} must be a valid UUID',
  isCreditCard: '{property} must be a valid card number',
  isCurrency: '{property} must be an amount of money',
  isHexColor: '{property} must be a hexadecimal color',
  isISBN: '{property} must be a valid ISBN',
  isISIN: '{property} must be a valid ISIN',
  isMobilePhone: '{property} must be a valid mobile phone number',
  isMongoId: '{property} must be a MongoDB ObjectId',

  // `limit` is a date in ISO notation, or the name of another field.
  isBeforeDate: '{property} must be before {limit}',
  isAfterDate: '{property} must be after {limit}',
  isFutureDate: '{property} must be in the future',
  isPastDate: '{property} must be in the past',

  oneOfKeysIsDefined: '{property} needs at least one of {keys}',
  // `groups` reads like "email + password, token".
  atLeastOneKeyGroup: '{property} must have at least one of these sets of fields: {groups}',
  onlyOneKeyGroup: '{property} must have exactly one of these sets of fields: {groups}',
  mustNotExistIf: '{property} is not allowed in this case',
  requiredIf: '{property} is required in this case',
  subKeyRequiredIf: '{property} is required in this case',
  equalsField: '{property} must be the same as {other}',

  isSort: '{property} must be one of {fields}, followed by :asc or :desc',

  unique: '{property} is already taken',
  exists: '{property} does not exist',
} as const;

/** The code of a rule of the catalog. */
export type RuleCode = keyof typeof RULE_MESSAGES;
