import { element } from './dom.ts'

/** Labels a dialog or toast with its app, so that an app cannot pass itself off as the host. */
export function appLabel(appName: string): HTMLElement {
  return element(
    'p',
    { class: 'oriel-app-label' },
    element('span', {}, 'App'),
    element('bdi', {}, appName),
  )
}
