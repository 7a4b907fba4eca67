export const RED = 'rgb(255, 0, 0)'
export const RED_CSS = `body { color: ${RED} }`
export const logs = (text) => `(window.log ??= []).push('${text}')`
export const logOf = (page) => page.evaluate(() => window.log ?? [])

/** Serves `files` at the site `key`, and gives their assets. `extra` has more fields, by file name. */
export const assetsOf = (sites, key, files, extra = {}) =>
  Object.entries(files).map(([name, answer]) => ({
    type: name.endsWith('.css') ? 'style' : 'script',
    url: sites.serve(`${key}/${name}`, answer),
    ...extra[name],
  }))

/** A fixture that enables a user app for `maintainer`, who is signed in. */
export async function addUserApp({ apps, sites, signIn }, use) {
  await signIn('maintainer')
  await use((key, files, extra) =>
    apps.add(key, { target: 'me', modules: [], assets: assetsOf(sites, key, files, extra) }),
  )
}
