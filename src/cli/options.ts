import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { InvalidArgumentError, Option } from 'commander'
import { isHttp, parseUrl } from '../model/urls.ts'

/** An option that `ORIEL_` and its name in capitals also sets. */
export function option(flags: string, description: string): Option {
  const created = new Option(flags, description)
  const variable = `ORIEL_${created.name().replaceAll('-', '_').toUpperCase()}`
  // Commander would turn a switch on for any value at all, `ORIEL_DEMO=false` included.
  const isOff = created.isBoolean() && /^(|0|false|no|off)$/i.test(process.env[variable] ?? 'unset')
  return isOff ? created : created.env(variable)
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.')
  return Number(text)
}

export function parseOrigin(text: string): string {
  const url = parseUrl(text)
  if (!url || !isHttp(url) || url.href !== `${url.origin}/`) {
    throw new InvalidArgumentError(
      'Give an origin with no path, such as https://oriel.example.com.',
    )
  }
  return url.origin
}

/** For an option that may be repeated. */
export function parseOrigins(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...parseList(text).map(parseOrigin)]
}

export function parseDomain(text: string): string {
  const domain = text.toLowerCase().replace(/^\*\./, '')
  if (!/^([a-z\d-]+\.)*[a-z][a-z\d-]*$/.test(domain))
    throw new InvalidArgumentError('Give a domain with no scheme or port, such as example.net.')
  return domain
}

export function parseFolder(text: string): string {
  if (!statSync(text, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidArgumentError('There is no such folder.')
  return resolve(text)
}

export function parseList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean)
}
