import { Command, CommanderError } from 'commander'
import { messageOf } from '../model/error.ts'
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

const WRONG_CALL = 2

const program = new Command('oriel')
  .description('An app platform for web products.')
  .version(HOST_VERSION)
  .exitOverride()
for (const command of [
  serveCommand(),
  validateCommand(),
  bundleCommand(),
  typesCommand(),
  devCommand(),
  initCommand(),
  publishCommand(),
  testCommand(),
  embedKeyCommand(),
  giteaCommand(),
  userCommand(),
  tokenCommand(),
  backupCommand(),
  restoreCommand(),
  pruneCommand(),
])
  program.addCommand(command.copyInheritedSettings(program))

try {
  await program.parseAsync()
} catch (error) {
  // Commander has already printed what it has to say.
  if (error instanceof CommanderError) process.exitCode = error.exitCode && WRONG_CALL
  else {
    console.error(`oriel: ${messageOf(error)}`)
    process.exitCode = 1
  }
}
