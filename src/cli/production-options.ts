import { type Command, InvalidArgumentError, type Option } from 'commander'
import { DEFAULT_RATE_LIMITS } from '../model/limits.ts'
import { option, parsePort } from './options.ts'
import { databaseOption, databaseUrl } from './store-options.ts'

export interface ProductionFlags {
  database?: string
  logLevel?: string
  metricsPort?: number
  readLimit: number
  writeLimit: number
}

export function productionOptions(): Option[] {
  const limit = (flags: string, kind: 'reads' | 'writes') =>
    option(flags, `${kind} a minute for each caller; 0 is no limit`)
      .argParser(parseCount)
      .default(DEFAULT_RATE_LIMITS[kind])
  return [
    databaseOption(),
    option(
      '--log-level <level>',
      'the least that is logged (default: info, or warn in the demo)',
    ).choices(['info', 'warn', 'error', 'silent']),
    option('--metrics-port <port>', 'serve /metrics for Prometheus on it').argParser(parsePort),
    limit('--read-limit <count>', 'reads'),
    limit('--write-limit <count>', 'writes'),
  ]
}

export function productionSettings(flags: ProductionFlags, command: Command) {
  return {
    database: databaseUrl(flags, command),
    metricsPort: flags.metricsPort,
    rateLimits: { reads: flags.readLimit, writes: flags.writeLimit },
  }
}

function parseCount(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text)
  throw new InvalidArgumentError('Give a whole number under a billion.')
}
