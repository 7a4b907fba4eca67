import { Command } from 'commander'
import { HOST_VERSION } from '../model/version.ts'
import { backupCommand, restoreCommand } from './backup.ts'
import { bundleCommand } from './bundle.ts'
import { devCommand } from './dev.ts'
import { embedKeyCommand } from './embed-key.ts'
import { giteaCommand } from './gitea.ts'
import { initCommand } from './init.ts'
import { pruneCommand } from './prune.ts'
import { publishCommand } from './publish.ts'
import { serveCommand } from './serve.ts'
import { testCommand } from './test.ts'
import { tokenCommand } from './token.ts'
import { typesCommand } from './types.ts'
import { userCommand } from './user.ts'
import { validateCommand } from './validate.ts'

/** The `oriel` command. docs/commands.md is generated from its help texts. */
export function createProgram(): Command {
  const program = new Command('oriel')
    .description('An app platform for web products.')
    .version(HOST_VERSION)
    .exitOverride()
  for (const command of [
    serveCommand(),
    initCommand(),
    devCommand(),
    validateCommand(),
    testCommand(),
    publishCommand(),
    bundleCommand(),
    typesCommand(),
    embedKeyCommand(),
    giteaCommand(),
    userCommand(),
    tokenCommand(),
    backupCommand(),
    restoreCommand(),
    pruneCommand(),
  ])
    program.addCommand(command.copyInheritedSettings(program))
  return program
}
