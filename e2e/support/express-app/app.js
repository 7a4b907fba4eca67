// An app as the library's own template has it. It learns of Oriel only from its environment.
import ace from 'atlassian-connect-express'
import express from 'express'

// The library's own in-memory store needs SQLite to be compiled.
ace.store.register('map', () => {
  const clients = new Map()
  return {
    get: async (_, clientKey) => clients.get(clientKey) ?? null,
    del: async (_, clientKey) => clients.delete(clientKey),
    saveInstallation: async (info, clientKey) => clients.set(clientKey, info) && info,
  }
})

const app = express()
const addon = ace(app, {
  config: { product: 'bitbucket', production: { store: { adapter: 'map' } } },
})
app.use(express.json(), addon.middleware())

app.get('/base/page', addon.authenticate(), (request, response) => {
  const { repo, uuid } = request.query
  const path = `/2.0/repositories/${uuid ? `{}/${uuid}` : repo}/commits?pagelen=1`
  addon.httpClient(request).get(path, (error, _, body) => {
    const commit = error ?? JSON.parse(body).values?.[0].hash ?? body
    response.send(`<!doctype html><script src="${response.locals.hostScriptUrl}"></script>
      <p>The server read ${commit}</p><p id="who"></p>
      <script>
        AP.require('request', (request) => request({
          url: '/2.0/user/',
          success: (user) => { who.textContent = 'The frame read ' + user.username },
        }))
      </script>`)
  })
})

app.post('/base/uninstalled', addon.authenticate(), async (request, response) => {
  await addon.settings.del('clientInfo', request.context.clientKey)
  console.log('uninstalled')
  response.sendStatus(204)
})

// The library makes the webhook's route itself, and checks its token.
addon.on('*', (_, { event, data }) => console.log(event, data.push.changes[0].new.target.hash))

app.listen(addon.config.port(), '127.0.0.1', () => console.log('listening'))
