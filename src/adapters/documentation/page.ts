import type { SwaggerOptions } from './swagger-options.js';

/** What a page is told when it is asked for. Both URLs end in a slash, and are not escaped yet. */
export interface PageFrame {
  readonly title: string;
  /** Where the page's own scripts are. */
  readonly folder: string;
  /** Where Swagger UI's files are. */
  readonly assets: string;
  readonly severalDocuments: boolean;
}

/** A page that shows an app's documents, as `swaggerUiExpress()` makes one. */
export interface DocumentationPage {
  /** Laid over `openapi.swaggerOptions`. */
  readonly swaggerOptions?: SwaggerOptions | undefined;
  /** @internal */
  html(frame: PageFrame): string;
  /** By file name. Each is given the source of an expression for Swagger UI's configuration. @internal */
  readonly scripts: Readonly<Record<string, (configuration: string) => string>>;
}

/** The default page. Its script is a file of its own, because a content security policy forbids inline scripts. */
export const BUILT_IN_PAGE: DocumentationPage = {
  html({ title, folder, assets }) {
    const from = escapeHtml(assets);
    return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${escapeHtml(title)}</title>
    <link rel="icon" type="image/png" href="${from}favicon-32x32.png">
    <link rel="stylesheet" href="${from}swagger-ui.css">
    <link rel="stylesheet" href="${from}index.css">
  </head>
  <body>
    <div id="swagger-ui"></div>
    <script src="${from}swagger-ui-bundle.js"></script>
    <script src="${from}swagger-ui-standalone-preset.js"></script>
    <script src="${escapeHtml(folder)}start.js"></script>
  </body>
</html>
`;
  },

  scripts: {
    'start.js': (configuration) => `{
  const { oauth, ...configuration } = ${configuration};
  window.ui = SwaggerUIBundle(configuration);
  if (oauth) window.ui.initOAuth(oauth);
}
`,
  },
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
