/** Calls a registry's API. An object body is sent as JSON. The answer's `body` is parsed. */
export function createCaller(origin, credentials = {}) {
  async function call(method, path, body?, headers = {}) {
    const isJson = body?.constructor === Object
    const response = await fetch(`${origin}/api/v1${path}`, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: {
        ...(isJson && { 'content-type': 'application/json' }),
        ...credentials,
        ...headers,
      },
    })
    const text = await response.text()
    return {
      status: response.status,
      headers: response.headers,
      body: text ? JSON.parse(text) : undefined,
    }
  }
  return {
    credentials,
    get: (path, headers?) => call('GET', path, undefined, headers),
    post: (path, body?, headers?) => call('POST', path, body, headers),
    put: (path, body?, headers?) => call('PUT', path, body, headers),
    patch: (path, body?, headers?) => call('PATCH', path, body, headers),
    delete: (path, headers?) => call('DELETE', path, undefined, headers),
    /** Fetches a path outside the API. */
    fetch: (path, headers = {}) =>
      fetch(origin + path, { headers: { ...credentials, ...headers }, redirect: 'manual' }),
  }
}

/** A caller with a demo account's session, as the shell would be. */
export async function signIn(origin, username, publicOrigin = origin) {
  const { headers } = await createCaller(origin).post('/session', { username })
  return createCaller(origin, {
    cookie: headers.get('set-cookie').split(';')[0],
    origin: publicOrigin,
  })
}
