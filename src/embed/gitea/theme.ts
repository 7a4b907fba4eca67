import rules from './gitea.css?inline'

/** Gives the apps Gitea's colours and fonts. */
export function followTheme(): void {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(rules)
  document.adoptedStyleSheets.push(sheet)

  // A theme's name does not say whether it is dark, and the default one follows the system.
  function setScheme(): void {
    const root = document.documentElement
    const isDark = getComputedStyle(root).getPropertyValue('--is-dark-theme').trim() === 'true'
    root.style.setProperty('--oriel-color-scheme', isDark ? 'dark' : 'light')
  }
  setScheme()
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', setScheme)
}
