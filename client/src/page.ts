import { randomBytes } from 'node:crypto';

export interface PageParts {
  script: string;
  styles: string;
  /** The origin from which VS Code serves the extension's own files. */
  source: string;
  model: string;
}

const escapeAttribute = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** The results page. It runs our one script, and loads nothing but our style sheet and icon font. */
export function page({ script, styles, source, model }: PageParts): string {
  const nonce = randomBytes(18).toString('base64');
  const policy = [
    `default-src 'none'`,
    `script-src 'nonce-${nonce}'`,
    `style-src ${source}`,
    `font-src ${source}`,
    `base-uri 'none'`,
    `form-action 'none'`,
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Results</title>
    <link rel="stylesheet" href="${escapeAttribute(styles)}">
  </head>
  <body data-model="${escapeAttribute(model)}">
    <script nonce="${nonce}" src="${escapeAttribute(script)}"></script>
  </body>
</html>`;
}
