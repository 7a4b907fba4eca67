import { html } from 'hono/html'

const row = ({ at, by, ref, subject }) =>
  html`<li><b>${by}</b> pushed <code>${ref}</code> <span>${subject}</span><time datetime="${at}"></time></li>`

export const pushesPage = (host, uuid, pushes) => html`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Pushes</title>
    <link rel="stylesheet" href="style.css" />
    <script src="${host}/atlassian-connect/all.js"></script>
    <script src="app.js" type="module"></script>
  </head>
  <body>
    <main data-repo="${uuid}">
      <h1>Pushes</h1>
      ${pushes.length > 0 ? html`<ol>${pushes.map(row)}</ol>` : html`<p>None since the app was installed.</p>`}
      <h2>Branches</h2>
      <ul id="branches"></ul>
    </main>
  </body>
</html>`
