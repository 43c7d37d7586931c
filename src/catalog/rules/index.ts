export {
  AtLeastOneKeyGroup,
  EqualsField,
  MustNotExistIf,
  OneOfKeysIsDefined,
  OnlyOneKeyGroup,
  RequiredIf,
  SubKeyRequiredIf,
} from './across-fields.js';
export { IsAfterDate, IsBeforeDate, IsFutureDate, IsPastDate } from './dates.js';
export {
  IsBase64,
  IsBooleanString,
  IsCron,
  IsDecimal,
  IsFloatString,
  IsHexadecimal,
  IsIntString,
  IsISO8601,
  IsJSON,
  IsMilitaryTime,
  IsNumeric,
} from './encoded-values.js';
export {
  IsCreditCard,
  IsCurrency,
  IsEmail,
  IsFQDN,
  IsHexColor,
  IsISBN,
  IsISIN,
  IsMobilePhone,
  IsMongoId,
  IsUrl,
  IsUUID,
} from './identifiers.js';
export { IsSort } from './sort.js';
export {
  Contains,
  IsAlpha,
  IsAlphanumeric,
  IsAscii,
  IsByteLength,
  IsFullWidth,
  IsHalfWidth,
  IsLowercase,
  IsMultibyte,
  IsSurrogatePair,
  IsUppercase,
  IsVariableWidth,
  NotContains,
  StartsWith,
} from './text.js';
export * from './database/index.js';
