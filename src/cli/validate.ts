import { Command, Option } from 'commander'
import { FORMATS, type Format } from '../formats/options.ts'
import { productOption } from './options.ts'

export interface ValidateFlags {
  json?: boolean
  strict?: boolean
  format?: Format
  product?: string
}

const JSON_HELP = `
A line of --json is { input, ok, format, app, diagnostics }. "app" is in the native
format, so this also converts a descriptor. It is null if there is an error.
Registering also checks what needs a host: relative URLs, and frames on its hostname.`

export function validateCommand(): Command {
  return new Command('validate')
    .summary('Check descriptors and products’ declarations.')
    .description('Check app descriptors of any format, and products’ declarations.')
    .argument('<inputs...>', 'files, folders or URLs')
    .option('--json', 'print one JSON line per input')
    .option('--strict', 'apply the format’s written rules exactly')
    .addOption(new Option('--format <name>', 'do not detect the format').choices(FORMATS))
    .addOption(productOption())
    .addHelpText('after', JSON_HELP)
    .action(async (inputs: string[], flags: ValidateFlags) => {
      // Loaded here, so that the other commands start quickly.
      const { validate } = await import('./validate-inputs.ts')
      if (!(await validate(inputs, flags))) process.exitCode = 1
    })
}
