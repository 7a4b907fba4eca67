import { spawn } from 'node:child_process'
import { Command } from 'commander'
import { onFreePort } from './dev/free-port.ts'
import { option, parseFolder, parseOrigin, portOption, productOption } from './options.ts'
import { runServer } from './run-server.ts'

interface DevFlags {
  port: number
  appUrl?: string
  product?: string
  repos?: string
  open: boolean
}

export function devCommand(): Command {
  return new Command('dev')
    .summary('Preview an app.')
    .description('Preview an app in the real shell, over sample data.')
    .argument(
      '[input]',
      'a descriptor, an app’s folder or its build, or the URL of a descriptor or a page',
      '.',
    )
    .addOption(portOption())
    .addOption(option('--app-url <origin>', 'your own dev server', parseOrigin))
    .addOption(productOption())
    .addOption(option('--repos <dir>', 'repositories or plain files to preview with', parseFolder))
    .addOption(option('--no-open', 'do not open a browser'))
    .action(dev)
}

async function dev(input: string, flags: DevFlags, command: Command): Promise<void> {
  const { port, appUrl, repos, open } = flags
  const { loadProduct } = await import('./product-file.ts')
  const product = flags.product ? await loadProduct(flags.product) : undefined
  const devInput = { input, appUrl, product, repos }
  const { checkInput } = await import('./dev/check-input.ts')
  await checkInput(devInput)
  const { startDevServer } = await import('./dev/server.ts')
  const start = (port: number) => startDevServer(port, devInput)
  const isNamed = command.getOptionValueSource('port') !== 'default'
  const { url } = await runServer(isNamed ? start(port) : onFreePort(port, start))
  console.log(`The preview is at ${url}/-/preview`)
  if (open && process.stdout.isTTY) openBrowser(`${url}/-/preview`)
}

function openBrowser(url: string): void {
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' }
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    // If no browser opens, the user still has the printed URL.
    .on('error', () => {})
    .unref()
}
