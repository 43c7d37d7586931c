import { checkOptionNames } from '../../core/faces/basics.js';
import { DemarcError } from '../../core/index.js';
import { escapeHtml, type DocumentationPage, type PageFrame } from '../documentation/page.js';
import type { SwaggerOptions } from '../documentation/swagger-options.js';
import { INIT_SCRIPT, initScriptOf, pageOf } from './generate.js';

/** The options of swagger-ui-express, but for those that say where the document is. */
export interface SwaggerUiExpressOptions {
  /** The tab's title, as text. Default: `info.title`. */
  customSiteTitle?: string;
  /** Style rules for the page. */
  customCss?: string;
  /** The URLs of further style sheets. */
  customCssUrl?: string | readonly string[];
  /** The URLs of further scripts. */
  customJs?: string | readonly string[];
  /** The source of further scripts. They are served as files, which a content security policy allows. */
  customJsStr?: string | readonly string[];
  /** The URL of the tab's icon. */
  customfavIcon?: string;
  /** The content of the page's `robots` tag, such as `'noindex'`. */
  customRobots?: string;
  /** Shows the document's URL, or the menu of documents, in the top bar. Default: where there are several. */
  explorer?: boolean;
  /** Swagger UI's configuration, laid over `openapi.swaggerOptions`. */
  swaggerOptions?: SwaggerOptions;
}

const TEXTS = ['customSiteTitle', 'customCss', 'customfavIcon', 'customRobots'] as const;
const LISTS = ['customCssUrl', 'customJs', 'customJsStr'] as const;

/** The page of swagger-ui-express, for `openapi.page`. It takes the built-in page's place. */
export function swaggerUiExpress(options: SwaggerUiExpressOptions = {}): DocumentationPage {
  check(options);
  const init = initScriptOf('configuration');
  const own = listOf(options.customJsStr).map((source, index) => ({
    name: `custom-${index + 1}.js`,
    source,
  }));
  const customJs = [...listOf(options.customJs), ...own.map(({ name }) => name)];
  return {
    swaggerOptions: options.swaggerOptions,
    html: (frame) => html({ ...options, customJs }, frame),
    scripts: {
      [INIT_SCRIPT]: (configuration) => `{\nconst configuration = ${configuration};\n${init}}\n`,
      ...Object.fromEntries(own.map(({ name, source }) => [name, () => source])),
    },
  };
}

function check(options: SwaggerUiExpressOptions): void {
  checkOptionNames('swaggerUiExpress()', options, [...TEXTS, ...LISTS, 'explorer', 'swaggerOptions']);
  const wrong =
    TEXTS.find((name) => typeof (options[name] ?? '') !== 'string') ??
    LISTS.find((name) => listOf(options[name]).some((text) => typeof text !== 'string'));
  if (wrong !== undefined) {
    throw new DemarcError('DEMARC_BAD_OPTION', `swaggerUiExpress(): ${wrong} must be a string.`);
  }
}

function html(
  options: SwaggerUiExpressOptions,
  { title, folder, assets, severalDocuments }: PageFrame,
): string {
  const { customCss = '', customfavIcon, customRobots } = options;
  const text = (value: string): string => literal(escapeHtml(value));
  // The package expects its page to end in a slash, and redirects there, which loses a proxy's prefix.
  const url = (value: string): string => text(/^(?:\/|[a-z][\w+.-]*:)/i.test(value) ? value : folder + value);
  const page = pageOf({
    customSiteTitle: text(options.customSiteTitle ?? title),
    customCss: literal(customCss.replace(/<(?=\/style|%)/gi, '\\3c ')),
    customCssUrl: listOf(options.customCssUrl).map(url),
    customJs: listOf(options.customJs).map(url),
    customfavIcon: customfavIcon && url(customfavIcon),
    customRobots: customRobots && text(customRobots),
    explorer: options.explorer ?? severalDocuments,
  });
  return page.replace(
    /(?<= (?:href|src)=")\.\/((?:swagger-ui|favicon-\d)[\w-]*\.\w+)(?=")/g,
    (_, name: string) => escapeHtml(name === INIT_SCRIPT ? folder : assets) + name,
  );
}

/** Text that `String.replace` puts in as it is. */
function literal(text: string): string {
  return text.replaceAll('$', '$$$$');
}

function listOf(given: string | readonly string[] | undefined): string[] {
  return [given ?? []].flat();
}
