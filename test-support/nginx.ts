import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder } from './folders.ts'
import { startCommand } from './process.ts'

const TEMP_KINDS = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']

/** Debian keeps it in a folder that is on the `PATH` of root alone. */
export const NGINX = ['nginx', '/usr/sbin/nginx'].find((path) => !spawnSync(path, ['-v']).error)

/**
 * Runs nginx with one of the files in deploy/. Only its ports and its certificates' folder change.
 * `ports` maps the file's upstream ports to the test's. Gives the path of the certificate.
 */
export async function startNginx(onEnd, file, { port, ports, names }) {
  const folder = scratchFolder(onEnd)
  const certificate = makeCertificate(folder, names)
  const site = readFileSync(file, 'utf8')
    .replaceAll('listen 443', `listen 127.0.0.1:${port}`)
    .replace(/(?<=server 127\.0\.0\.1:)\d+/g, (shipped) => ports[shipped])
    .replace(/\/etc\/oriel\/\w+/g, join(folder, 'tls'))
  const temp = TEMP_KINDS.map((kind) => `${kind}_temp_path ${kind};`).join(' ')
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; pid nginx.pid; error_log stderr notice; events {}
    http { access_log off; ${temp}\n${site} }`,
  )
  // Under root, the workers run as another user.
  chmodSync(folder, 0o755)
  const flags = ['-p', folder, '-c', 'nginx.conf']
  await startCommand(onEnd, NGINX, flags, { detached: true }).printed(/start worker process \d/)
  return certificate
}

function makeCertificate(folder, names) {
  const flags = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=test'
  const subjects = `subjectAltName=${names.map((name) => `DNS:${name}`)}`
  const files = ['-keyout', 'tls.key', '-out', 'tls.pem']
  execFileSync('openssl', [...flags.split(' '), '-addext', subjects, ...files], {
    cwd: folder,
    stdio: 'pipe',
  })
  return join(folder, 'tls.pem')
}
