import { expect, test } from 'vitest'
import { expectDeparture, NEXTCLOUD, read, verdicts } from '../../../test-support/descriptors.ts'

const adding = (xml) => NEXTCLOUD.replace('</info>', `${xml}</info>`)
const needing = (xml) => NEXTCLOUD.replace('</dependencies>', `${xml}</dependencies>`)
const setting = (name, xml) => NEXTCLOUD.replace(new RegExp(`<${name}>.*</${name}>`), xml)

test('pads the version, and fills in the summary and the category', () => {
  expect(read(NEXTCLOUD).app).toMatchObject({
    runtime: 'php',
    version: '1.2.0',
    summary: 'Today’s dishes.',
    categories: ['tools'],
    requirements: [{ name: 'ownCloud', min: '9.0.0', max: '10' }],
  })
})

test('reads translations, links and authors, and not the same names deeper down', () => {
  const source = adding(`
    <name lang="de">Karte</name> <summary lang="en">Dishes</summary>
    <description lang="pt_BR"><![CDATA[
      # Pratos

      - <b>sopa</b>
    ]]></description>
    <author mail="a@example.com" homepage="https://example.com">Sample Inc</author>
    <documentation><admin>https://example.com/admin</admin></documentation>
    <repository type="bzr">https://example.com/code</repository>
    <category>office</category> <screenshot>https://example.com/1.png</screenshot>
    <navigations><navigation><id>x</id><name>X</name></navigation></navigations>`)
  expect(read(source, { strict: true }).app).toMatchObject({
    key: 'menu',
    name: 'Café menu',
    summary: 'Dishes',
    translations: { de: { name: 'Karte' }, 'pt-BR': { description: '# Pratos\n\n- <b>sopa</b>' } },
    developer: 'Example Ltd, Sample Inc',
    categories: ['office'],
    screenshots: ['https://example.com/1.png'],
    links: [{ label: 'Admin documentation' }, { label: 'Repository' }],
  })
})

test('reads each kind of dependency', () => {
  const source = needing(`<php min-version="5.6" min-int-size="64"/><database>pgsql</database>
    <lib max-version="2">curl</lib><command>grep</command>`)
  expect(read(source, { strict: true }).app.requirements.slice(1)).toEqual([
    { name: 'PHP (64-bit)', min: '5.6.0' },
    { name: 'Database pgsql' },
    { name: 'PHP extension curl', max: '2' },
    { name: 'Command grep' },
  ])
})

test.each([
  ['invalid', setting('id', '<id>menu-2</id>'), { key: 'menu-2' }],
  ['missing', setting('version', ''), { version: '0.0.0' }],
  ['missing', setting('author', ''), {}],
  ['missing', setting('name', '<name lang="de">Karte</name>'), { name: 'Karte' }],
  [
    'missing',
    setting('dependencies', '<require>8</require>'),
    { requirements: [{ min: '8.0.0' }] },
  ],
  ['invalid-version', setting('version', '<version>2-dev</version>'), { version: '2.0.0-dev' }],
  ['invalid-version', needing('<php min-version="1.2.3.4"/>'), {}],
  ['unknown-licence', setting('licence', '<licence>MIT</licence>'), { licence: 'MIT' }],
  ['unknown-category', adding('<category>ai</category>'), { categories: ['ai'] }],
  ['repeated-element', adding('<name lang="en">Other</name>'), { name: 'Café menu' }],
  ['too-long', adding(`<summary>${'x'.repeat(129)}</summary>`), {}],
  [
    'too-long',
    setting('description', `<description>${'x'.repeat(129)}</description>`),
    { summary: `${'x'.repeat(127)}…` },
  ],
  ['too-long', adding(`<bugs>https://a.example/${'x'.repeat(256)}</bugs>`), {}],
  ['invalid-url', adding('<discussion>https://a.example/</discussion>'), { links: [{}] }],
  ['invalid-url', adding('<documentation><user>some-topic</user></documentation>'), {}],
  ['invalid', adding('<author mail="nobody">Sample Inc</author>'), {}],
  ['invalid', adding('<repository type="cvs">https://a.example/</repository>'), {}],
  ['invalid', needing('<database>oci</database>'), {}],
  ['invalid', needing('<php min-int-size="16"/>'), {}],
])('%s is a departure (%#)', (code, source, expected) => {
  expect(expectDeparture(source, code)).toMatchObject(expected)
})

test('an unknown element is dropped even when strict, as the store drops it', () => {
  expect(verdicts(read(adding('<shipped/>'), { strict: true }))).toEqual([
    'warning unknown-element',
  ])
})

test('without an id there is no app', () => {
  expect(read(setting('id', '')).diagnostics).toMatchObject([
    { severity: 'error', message: '<id> is missing.' },
  ])
})
