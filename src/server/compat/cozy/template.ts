import { accepts } from 'hono/accepts'
import { translate } from '../../../model/translate.ts'
import type { Settings } from '../../core/settings.ts'
import type { FillIndex } from '../../packages/site/serve.ts'

/** In Cozy these variables load parts of its own interface, which Oriel does not have. */
const EMPTY_VARIABLES = 'CozyBar CozyClientJS CozyFonts ThemeCSS Favicon Warnings DefaultWallpaper'

/** Gives an index page the variables that a Cozy stack would give it. */
export function indexFiller(settings: Settings): FillIndex {
  const { host: domain } = new URL(settings.origin)
  return (page, { app }, token, c) => {
    const supports = app.languages ?? ['en', ...Object.keys(app.translations ?? {})]
    const locale = accepts(c, { header: 'Accept-Language', supports, default: 'en' })
    const { key: slug, editor = '', namePrefix: prefix = '', icon = '' } = app
    const name = translate(app, 'name', [locale]).text
    const data = {
      ...{ token, domain, locale, subdomain: 'flat', tracking: false, isLoggedIn: token !== '' },
      ...{ flags: {}, capabilities: {}, app: { editor, name, prefix, slug, icon } },
    }
    return fillTemplate(page, {
      ...Object.fromEntries(EMPTY_VARIABLES.split(' ').map((variable) => [variable, ''])),
      Token: token,
      Domain: domain,
      Locale: locale,
      SubDomain: 'flat',
      ContextName: 'default',
      ...{ AppName: name, AppNamePrefix: prefix, AppSlug: slug, AppEditor: editor, IconPath: icon },
      ...{ Tracking: 'false', Flags: '{}', Capabilities: '{}', CozyData: JSON.stringify(data) },
    })
  }
}

/** Matches the variables, and the syntax that decides how their values must be escaped. */
const TOKENS = /\{\{-? ?\.(\w+) ?-?\}\}|<\/?script\b|\\.|["'`\n>]/gi

/** Replaces each `{{.Name}}` with its value, escaped for its context. Other braces are kept. */
export function fillTemplate(page: string, variables: Record<string, string>): string {
  let context: 'markup' | 'script tag' | 'script' = 'markup'
  let quote = ''
  return page.replace(TOKENS, (found, name: string | undefined, at: number) => {
    if (name) {
      if (!Object.hasOwn(variables, name)) return found
      const value = variables[name] ?? ''
      if (context !== 'script') return escapeMarkup(value, page[at - 1] === '=')
      return quote ? escapeScript(value) : `"${escapeScript(value)}"`
    }
    if (found.startsWith('</')) [context, quote] = ['markup', '']
    else if (context === 'markup' && found.startsWith('<')) context = 'script tag'
    else if (context === 'script tag' && found === '>') context = 'script'
    else if (context === 'script') quote = quoteAfter(quote, found)
    return found
  })
}

/** Returns the open quote. A newline closes it, so an apostrophe in a comment does no harm. */
function quoteAfter(quote: string, found: string): string {
  if (quote) return found === quote || (found === '\n' && quote !== '`') ? '' : quote
  return '"\'`'.includes(found) ? found : ''
}

const escapeMarkup = (value: string, isUnquoted: boolean) =>
  value.replace(isUnquoted ? /[&<>"'`=\s]/g : /[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`)

const escapeScript = (value: string) =>
  value.replace(/[^\w .,:-]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)
