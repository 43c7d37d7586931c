/** What the page's script needs to know. Its URLs are relative to the script. */
export interface PageSettings {
  readonly documents: readonly { name: string; url: string; statesServers: boolean }[];
  /** Where the documents' paths start. */
  readonly root: string;
}

export const START_SCRIPT = 'start.js';

/** The page. `folder` is the URL of the app's own files, and `assets` that of Swagger UI's; both end in a slash. */
export function pageHtml(title: string, folder: string, assets: string): string {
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
    <script src="${escapeHtml(folder)}${START_SCRIPT}"></script>
  </body>
</html>
`;
}

/** Starts Swagger UI. It is a file of its own, because a content security policy forbids inline scripts. */
export function startScript(settings: PageSettings): string {
  return String.raw`(() => {
  const settings = ${JSON.stringify(settings)};
  const here = document.currentScript.src;
  const absolute = (url) => new URL(url, here).href;
  const documents = settings.documents.map((entry) => ({ ...entry, url: absolute(entry.url) }));

  // Only the browser knows the prefix that a proxy strips.
  const updateJsonSpec = (update, system) => (spec) => {
    const shown = documents.find((entry) => entry.url === system.specSelectors.url());
    const servers = [{ url: absolute(settings.root).replace(/\/$/, '') }];
    return update(shown && !shown.statesServers ? { ...spec, servers } : spec);
  };

  // Descriptions are Markdown, but outside its code spans a "<" is text, never HTML.
  const asText = (source) => source.replace(/(\x60+)[^]*?\1|</g, (found) => (found === '<' ? '&lt;' : found));
  const Markdown = (Original, system) => (props) =>
    system.React.createElement(Original, typeof props.source === 'string' ? { ...props, source: asText(props.source) } : props);

  window.ui = SwaggerUIBundle({
    dom_id: '#swagger-ui',
    ...(documents.length === 1
      ? { url: documents[0].url }
      : {
          urls: documents.map(({ name, url }) => ({ name, url })),
          presets: [SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset],
          layout: 'StandaloneLayout',
        }),
    plugins: [() => ({ statePlugins: { spec: { wrapActions: { updateJsonSpec } } }, wrapComponents: { Markdown } })],
    deepLinking: true,
    validatorUrl: null,
    oauth2RedirectUrl: absolute('oauth2-redirect.html'),
  });
})();
`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
