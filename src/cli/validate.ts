import { Command, Option } from 'commander'
import { FORMATS, type Format } from '../formats/options.ts'
import { productOption } from './options.ts'

export interface ValidateFlags {
  json?: boolean
  strict?: boolean
  format?: Format
  product?: string
}

export function validateCommand(): Command {
  return new Command('validate')
    .description('Check app descriptors of any format, and products’ declarations.')
    .argument('<inputs...>', 'files, folders or URLs')
    .option('--json', 'print one line of JSON for each input')
    .option('--strict', 'apply the format’s written rules exactly')
    .addOption(new Option('--format <name>', 'do not detect the format').choices(FORMATS))
    .addOption(productOption())
    .action(async (inputs: string[], flags: ValidateFlags) => {
      // Loaded here, so that the other commands start quickly.
      const { validate } = await import('./validate-inputs.ts')
      if (!(await validate(inputs, flags))) process.exitCode = 1
    })
}
