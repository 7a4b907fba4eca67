const host = await Oriel.connect()
const { fullName } = host.context.repo

document.querySelector('button').onclick = () => host.toast({ message: `Hello, ${fullName}` })

const { commits } = await host.request(`/repos/${fullName}/commits?limit=5`)
for (const { subject } of commits) {
  document.querySelector('ol').appendChild(document.createElement('li')).textContent = subject
}
