/** What the page's script needs to know. Its URLs are relative to the script. */
export interface PageSettings {
  readonly documents: readonly { name: string; url: string; statesServers: boolean }[];
  /** Where the documents' paths start. */
  readonly root: string;
}

/** An expression that gives Swagger UI's configuration as its script loads. `optionsSource` is the app's part of it. */
export function configurationSource(settings: PageSettings, optionsSource: string): string {
  return String.raw`(({ plugins = [], presets = [], ...options }) => {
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
  const demarc = () => ({ statePlugins: { spec: { wrapActions: { updateJsonSpec } } }, wrapComponents: { Markdown } });

  return {
    dom_id: '#swagger-ui',
    ...(documents.length === 1
      ? { url: documents[0].url }
      : { urls: documents.map(({ name, url }) => ({ name, url })), layout: 'StandaloneLayout' }),
    presets: [SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset].concat(presets),
    plugins: [demarc].concat(plugins),
    deepLinking: true,
    validatorUrl: null,
    oauth2RedirectUrl: absolute('oauth2-redirect.html'),
    ...options,
  };
})(${optionsSource})`;
}
