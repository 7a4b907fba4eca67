import jwt from 'atlassian-jwt'

export const page = (key, url = `/${key}`, fields = {}) => ({
  key,
  url,
  name: { value: key },
  ...fields,
})

/** Serves a Connect app's descriptor and hooks at `KEY.localhost/base`. Its tokens are Atlassian's own. */
export function serveConnectApp(sites, hostUrl, key, fields = {}) {
  const at = (path, answer) => sites.serve(`${key}/base${path}`, answer)
  const base = at('', '')
  const descriptor = {
    key,
    name: `${key} app`,
    description: 'A Connect app.',
    baseUrl: '{{localBaseUrl}}',
    authentication: { type: 'jwt' },
    lifecycle: { installed: '/installed', uninstalled: '/uninstalled' },
    scopes: ['account', 'repository'],
    contexts: ['account'],
    ...fields,
    modules: {
      repoPages: [page('main', '/main?repo={repo_path}')],
      webhooks: [{ event: '*', url: '/hook' }],
      ...fields.modules,
    },
  }
  for (const path of ['/installed', '/uninstalled', '/hook']) at(path, { status: 204 })
  const posts = (path) =>
    sites.requests(base + path).map((request) => ({ ...request, json: JSON.parse(request.body) }))
  const tenant = () => posts('/installed').at(-1).json

  function token(method, path, claims = {}, { clientKey, sharedSecret } = tenant()) {
    const now = Math.floor(Date.now() / 1000)
    const qsh = jwt.createQueryStringHash(jwt.fromMethodAndUrl(method, path))
    const usual = { iss: key, sub: clientKey, iat: now, exp: now + 180, qsh }
    return jwt.encodeSymmetric({ ...usual, ...claims }, sharedSecret)
  }

  return {
    at,
    base,
    posts,
    tenant,
    token,
    source: at('/atlassian-connect.json', JSON.stringify(descriptor)),

    /** Calls the host as the app's server. */
    async call(method, path, body?, authorization = `JWT ${token(method, path)}`) {
      const init = { method, headers: { authorization }, body: JSON.stringify(body) }
      const response = await fetch(hostUrl + path, init)
      const text = await response.text()
      const isJson = response.headers.get('content-type')?.includes('json')
      return { status: response.status, body: isJson ? JSON.parse(text) : text }
    },

    /** Checks a token from the host against the request that it came with, and gives its claims. */
    verify(method, url, signed = new URL(url).searchParams.get('jwt')) {
      const keys = tenant()
      const claims = jwt.decodeSymmetric(signed, keys.sharedSecret, 'HS256')
      const qsh = jwt.createQueryStringHash(jwt.fromMethodAndUrl(method, url), false, base)
      if (claims.qsh !== qsh || claims.iss !== keys.clientKey) throw new Error('It does not match.')
      return claims
    },
  }
}
