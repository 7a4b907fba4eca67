import { element } from './dom.ts'

/** Keeps what an app says from passing for the host's own words. */
export function appLabel(appName: string): HTMLElement {
  return element(
    'p',
    { class: 'oriel-app-label' },
    element('span', {}, 'App'),
    element('bdi', {}, appName),
  )
}
