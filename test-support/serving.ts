import { createCaller } from './api.ts'
import { ORIEL_BIN, startProgram } from './process.ts'

/** Runs `oriel serve` as it would be behind a proxy, with a caller for its operator, `admin`. */
export async function serve(onEnd, ...flags) {
  const signIn = ['--auth-header', 'X-User', '--trusted-proxies', '127.0.0.1']
  const always = ['--port', '0', '--allow-private-addresses', ...signIn]
  const program = startProgram(onEnd, [ORIEL_BIN, 'serve', ...always, ...flags])
  const url = await program.printed(/(?<=running at )\S+/)
  return { ...program, url, admin: createCaller(url, { 'x-user': 'admin', origin: url }) }
}

/** Runs another command of `oriel` to its end. */
export async function runOriel(onEnd, ...args) {
  const program = startProgram(onEnd, [ORIEL_BIN, ...args])
  return { status: await program.exited, output: program.output() }
}

export const storeFlags = (dataDir, database) => [
  ...['--data', dataDir],
  ...(database ? ['--database', database] : []),
]
