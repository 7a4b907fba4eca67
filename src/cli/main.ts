import { CommanderError } from 'commander'
import { messageOf } from '../model/error.ts'
import { createProgram } from './program.ts'

const WRONG_CALL = 2

try {
  await createProgram().parseAsync()
} catch (error) {
  // Commander has already printed what it has to say.
  if (error instanceof CommanderError) process.exitCode = error.exitCode && WRONG_CALL
  else {
    console.error(`oriel: ${messageOf(error)}`)
    process.exitCode = 1
  }
}
