import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { InvalidArgumentError, Option } from 'commander'
import { isHttp, parseUrl } from '../model/urls.ts'

/** An option that an environment variable also sets, as `ORIEL_PUBLIC_URL` sets `--public-url`. */
export function option<Value>(
  flags: string,
  description: string,
  parse?: (text: string, earlier: Value) => Value,
): Option {
  const created = new Option(flags, description)
  if (parse) created.argParser(parse)
  const variable = `ORIEL_${created.name().replaceAll('-', '_').toUpperCase()}`
  // Commander would turn a switch on for any value at all, `ORIEL_DEMO=false` included.
  const isSwitch = created.isBoolean() || created.negate
  const isOff = isSwitch && /^(|0|false|no|off)$/i.test(process.env[variable] ?? 'unset')
  return isOff ? created : created.env(variable)
}

export const portOption = () =>
  option('--port <port>', 'the port; 0 takes a free one', parsePort).default(4000)

/** `ORIEL_PRODUCT` does not set it: that lists what a server offers, not what one app is for. */
export const productOption = () =>
  new Option('--product <file>', 'the declaration of the app’s product')

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.')
  return Number(text)
}

export function parseCount(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text)
  throw new InvalidArgumentError('Give a whole number under a billion.')
}

export function parseOrigin(text: string): string {
  const url = parseUrl(text)
  if (url && isHttp(url) && url.href === `${url.origin}/`) return url.origin
  throw new InvalidArgumentError('Give an origin with no path, such as https://oriel.example.com.')
}

/** For an option that may be repeated. Each value may itself be a list. */
export function parseOrigins(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...parseList(text).map(parseOrigin)]
}

/** For an option that may be repeated. A value that names no file may be a list, with commas. */
export function parsePaths(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...(existsSync(text) ? [text] : text.split(',').filter(Boolean))]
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
