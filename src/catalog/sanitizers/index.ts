export { SplitString, ToBoolean, ToDate, ToFloat, ToInt, ToString } from './conversions.js';
export { Secure } from './html.js';
export {
  Blacklist,
  Escape,
  Ltrim,
  NormalizeEmail,
  Rtrim,
  StripLow,
  ToLowerCase,
  ToUpperCase,
  Trim,
  Whitelist,
} from './text.js';
