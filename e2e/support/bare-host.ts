import { readFileSync } from 'node:fs'
import { bundleScript } from '../../tooling/bundle.ts'

let runtime: Promise<string> | undefined

/**
 * Opens a page that holds `oriel/host` and no shell, as another product's would. It has `host`,
 * and `show(modules, openId)`, where a module is `{ id, url }` and any other fields.
 */
export async function openBareHost(page, sites, limits = {}) {
  runtime ??= bundleScript({ entry: 'src/host/index.ts', global: 'Oriel' })
  sites.serve('product/host.js', await runtime)
  sites.serve('product/host.css', readFileSync('dist/web/sdk/host.css', 'utf8'))

  await page.goto(
    sites.serve(
      'product/',
      `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="host.css">
      <div id="tabs" style="position: relative"></div><div id="panels"></div>
      <script src="host.js"></script>
      <script>
        const host = Oriel.createHost({
          slots: { tabs, panels, overlays: document.body },
          appearance: Oriel.readAppearance(document.documentElement),
          driver: { setRoute() {} },
          limits: ${JSON.stringify(limits)},
        })
        const describe = ({ id, ...fields }) => ({
          id, key: 'main', type: 'tab', label: id, installation: id, ...fields,
          app: { key: id.split('/')[0], name: id, permissions: [] },
        })
        const show = (modules, id) => host.show({
          resource: { kind: 'repo', owner: 'acme', name: 'site' },
          modules: modules.map(describe),
          tab: id && { id, route: host.store.getState().routes[id] ?? '/' },
          showsPanels: true,
        })
      </script>`,
    ),
  )
  return (modules, id?) => page.evaluate(([modules, id]) => show(modules, id), [modules, id])
}
