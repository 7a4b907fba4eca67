import { spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { DESK, deskProduct } from '../../test-support/desk.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { ORIEL_BIN } from '../../test-support/process.ts'
import { printTypes } from './types/print.ts'

const STRING = { type: 'string' }
const NUMBER = { type: 'integer' }
const object = (properties, more) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...more,
})
const ref = (name) => ({ $ref: `#/$defs/${name}` })

const TICKET = object(
  { id: { ...NUMBER, description: 'As in its address.' }, status: ref('status') },
  { title: 'Ticket', $defs: { status: { enum: ['open', 'closed'] } } },
)
const TYPED_DESK = {
  ...DESK,
  context: { ticket: { description: 'The open ticket.', needs: 'ticket:read', schema: TICKET } },
  methods: {
    'notes.add': {
      description: 'Add a note',
      needs: 'ticket:write',
      right: 'write',
      args: [
        { ...STRING, title: 'Text' },
        { type: 'boolean', title: 'is private', description: 'Hides it.', default: false },
      ],
      result: object({ id: NUMBER }),
    },
    'ticket.tags.set': { args: [{ ...STRING, default: 'all' }, { items: STRING }] },
    refresh: {},
  },
  events: { 'ticket:saved': { schema: TICKET } },
}

function folderWith(files) {
  const folder = scratchFolder(onTestFinished)
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  return folder
}

const run = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })

const orielTypes = (declaration, input) =>
  run(folderWith({ 'oriel-product.json': JSON.stringify(declaration) }), ORIEL_BIN, 'types', input)

/** Checks modules against the built package. A `@ts-expect-error` line that compiles is an error. */
function expectToCompile(files) {
  const folder = folderWith({
    ...files,
    'same.ts': `export type Same<A, B> =
      (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false`,
  })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(resolve('.'), join(folder, 'node_modules/oriel'), 'junction')
  const flags = '--noEmit --strict --skipLibCheck --target es2023 --module preserve'.split(' ')
  const tsc = resolve('node_modules/typescript/bin/tsc')
  const { status, stdout } = run(folder, tsc, ...flags, ...Object.keys(files))
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
}

test('prints one interface for the product, and a type for each named shape', () => {
  const { status, stdout, stderr } = orielTypes(TYPED_DESK, '.')
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toMatchInlineSnapshot(`
    "// Printed by \`oriel types\`. To change it, edit the declaration and print it again.

    /**
     * What Desk offers to apps.
     *
     * An app calls \`connect<Desk>()\`, and a page’s methods are \`ProductMethods<Desk>\`.
     */
    export interface Desk {
      kind: 'inbox'
      location: 'ticket.sidebar'
      context: {
        /**
         * The open ticket.
         *
         * Needs the permission \`ticket:read\`.
         */
        ticket: Ticket
      }
      methods: {
        /**
         * Add a note
         *
         * Needs the permission \`ticket:write\`, and write rights.
         *
         * @param isPrivate Hides it. The default is \`false\`.
         */
        'notes.add': (text: string, isPrivate?: boolean) => NotesAddResult
        /**
         * @param arg1 The default is \`"all"\`.
         */
        'ticket.tags.set': (arg1: string | undefined, arg2: string[]) => unknown
        refresh: () => unknown
      }
      events: {
        'ticket:saved': Ticket
      }
    }

    export interface Ticket {
      /** As in its address. */
      id: number
      status: Status
    }

    export type Status = 'open' | 'closed'

    export interface NotesAddResult {
      id: number
    }
    "
  `)
})

test('prints nothing for a declaration that refers outside itself', () => {
  const events = { saved: { schema: { $ref: 'ticket.json' } } }
  const { status, stdout, stderr } = orielTypes({ ...DESK, events }, 'oriel-product.json')
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
  expect(stderr).toContain('refers to "ticket.json", which is not inside it')
})

const APP = `
  import { connect, type Host, type ProductHost } from 'oriel/guest'
  import type { Desk, Ticket } from './desk'
  import type { Same } from './same'

  const host: ProductHost<Desk> = await connect<Desk>({ timeout: 1000 })
  const added: Promise<{ id: number }> = host.notes.add('Hello')
  await host.notes.add('Hello', true)
  await host.ticket.tags.set(undefined, ['late'])
  await host.refresh()
  const version: number = await host.storage.set('seen', true)
  true satisfies Same<typeof host.context.ticket, Ticket | undefined>
  host.context.resource.kind satisfies 'inbox'
  host.on('ticket:saved', (ticket) => true satisfies Same<typeof ticket, Ticket>)
  host.on('context', ({ ticket, theme }) => ticket?.id.toFixed() + theme)
  host.on('route', (route) => route.trim())
  for (const name of ['notes.add', 'ticket:saved', 'storage.get'] as const) await host.supports(name)
  const forAnyProduct: Host = host

  // @ts-expect-error
  host.notes.add(7)
  // @ts-expect-error
  host.notes.add()
  // @ts-expect-error
  host.notes.remove(1)
  // @ts-expect-error
  const text: string = await host.notes.add('Hello')
  // @ts-expect-error
  host.context.ticket.id
  // @ts-expect-error
  host.context.ticket?.subject
  // @ts-expect-error
  host.on('ticket:lost', () => {})
  // @ts-expect-error
  host.supports('notes.remove')

  const plain = await connect()
  true satisfies Same<typeof plain, Host>
  true satisfies Same<ReturnType<typeof connect>, Promise<Host>>
  await plain.supports('anything')
  // @ts-expect-error
  plain.notes`

const PAGE = `
  import type { Page, ProductMethods, ProductTypes } from 'oriel/host'
  import type { Desk, Ticket } from './desk'
  import type { Same } from './same'

  const methods: ProductMethods<Desk> = {
    'notes.add': async ({ context }, text, isPrivate) => {
      true satisfies Same<[typeof context.ticket, typeof isPrivate], [Ticket | undefined, boolean]>
      return { id: text.length }
    },
    'ticket.tags.set': (caller, group, tags) => group.length + tags.length + caller.module.app.key,
  }
  const atOnce: ProductMethods<Desk> = { 'notes.add': () => ({ id: 1 }) }
  const untyped: ProductMethods = { any: ({ context }, text: string) => context.ticket ?? text }
  const offered: Page['methods'][] = [methods, untyped]
  const offer = <P extends ProductTypes>(methods: ProductMethods<P>): Page['methods'] => methods

  const wrong: ProductMethods<Desk>[] = [
    // @ts-expect-error
    { 'notes.add': async () => ({ id: 'one' }) },
    // @ts-expect-error
    { 'notes.add': (caller, text: number) => ({ id: text }) },
    // @ts-expect-error
    { 'notes.remove': () => {} },
  ]`

test('right programs compile on both sides, and wrong ones do not', async () => {
  const types = await printTypes(deskProduct(TYPED_DESK))
  expectToCompile({ 'desk.ts': types, 'app.ts': APP, 'page.ts': PAGE })
})

const HOSTILE = `*/ export const injected = 1 /* '"\`\\\n\r\u2028 */ export const too = 1 // \u001b[2J`
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'

/** Each schema, and the type that it must give. */
const SCHEMAS = [
  [{}, 'unknown'],
  [{ description: '@ts-expect-error', default: 'text' }, 'unknown'],
  [{ type: ['string', 'null'], default: null }, 'string | null'],
  [{ ...STRING, nullable: true, tsType: HOSTILE, tsEnumNames: [HOSTILE] }, 'string'],
  [{ enum: [HOSTILE, -1, null], title: HOSTILE }, `${JSON.stringify(HOSTILE)} | -1 | null`],
  [{ ...STRING, enum: ['a', 1] }, '"a"'],
  [{ const: { $ref: 'package.json' } }, '{ $ref: "package.json" }'],
  [{ type: 'object', extends: { tsType: HOSTILE } }, '{ [name: string]: unknown }'],
  [{ type: 'object', additionalProperties: false }, '{ [name: string]: never }'],
  [{ patternProperties: { '^a*/a*/': NUMBER } }, '{ [name: string]: number }'],
  [
    { properties: { a: STRING }, required: ['b'], additionalProperties: NUMBER },
    '{ a?: string; b: number; [name: string]: string | number | undefined }',
  ],
  [
    object({ [HOSTILE]: { ...STRING, description: HOSTILE }, $ref: true, ['__proto__']: NUMBER }),
    `{ ${JSON.stringify(HOSTILE)}: string; $ref: unknown; __proto__: number }`,
  ],
  [
    { type: 'object', oneOf: [object({ a: STRING }), object({ b: NUMBER })] },
    '{ a: string } | { b: number }',
  ],
  [{ items: { enum: ['a', 1] }, minItems: 1e9 }, '("a" | 1)[]'],
  [{ prefixItems: [STRING, NUMBER], minItems: 1 }, '[string, number?, ...unknown[]]'],
  [{ items: { prefixItems: [object({ a: STRING })], items: false } }, '[{ a: string }?][]'],
  [{ $schema: DRAFT_7, items: [STRING], additionalItems: NUMBER }, '[string?, ...number[]]'],
  [{ ...ref('id'), $defs: { id: STRING } }, 'string'],
  [{ ...ref('id'), $defs: { id: NUMBER } }, 'number'],
  [{ ...ref('id'), ...NUMBER, $schema: DRAFT_7, $defs: { id: STRING } }, 'string'],
  [object({ id: ref('id') }, { title: 'Desk', $defs: { id: STRING } }), '{ id: string }'],
  [object({ id: ref('id') }, { title: 'Desk', $defs: { id: NUMBER } }), '{ id: number }'],
  [
    { $id: 'urn:a', items: { $ref: 'urn:b' }, $defs: { b: { $id: 'urn:b', ...STRING } } },
    'string[]',
  ],
  [{ $ref: '#/x', x: STRING }, 'string'],
  [object({ children: { items: { $ref: '#' } } }, { title: '木' }), 'Tree'],
  [{ anyOf: [STRING, { type: 'array', items: { $ref: '#' } }] }, 'Nested'],
  [{ type: ['null', 'array'], prefixItems: [{ items: { $ref: '#' } }], items: false }, 'Branch'],
]

test('awkward schemas, names and text give the right types, and no code', async () => {
  const events = Object.fromEntries(
    SCHEMAS.map(([schema], index) => [`e${index}`, { schema, description: '*/ @ts-expect-error' }]),
  )
  const titles = ['class', 'this', 'a', 'a', HOSTILE]
  const args = titles.map((title) => ({ ...STRING, title, description: HOSTILE, default: HOSTILE }))
  const desk = await printTypes(
    deskProduct({ name: '*/ Desk', events, methods: { new: { args } } }),
  )
  expect(desk).not.toMatch(/[^\P{Control}\n]/u)
  const files = {
    'desk.ts': desk,
    'check.ts': `
      import type { Desk } from './desk'
      import type { Same } from './same'
      interface Tree { children: Tree[] }
      type Nested = string | Nested[]
      type Branch = null | [Branches?]
      type Branches = Branch[]
      true satisfies Same<keyof typeof import('./desk'), never>
      true satisfies Same<Parameters<Desk['methods']['new']>, [${titles.map(() => 'string?')}]>
      ${SCHEMAS.map(([, type], index) => `true satisfies Same<Desk['events']['e${index}'], ${type}>`).join('\n')}`,
  }

  const empty = { context: {}, locations: {}, methods: {}, events: {} }
  const names = { date: 'Date', record: 'Record', promise: 'Promise', 'my-desk_2go': 'MyDesk2Go' }
  for (const [key, name] of Object.entries(names)) {
    files[`${key}.ts`] = await printTypes(deskProduct({ key, ...empty }))
    files[`${key}-app.ts`] = `
      import { connect } from 'oriel/guest'
      import type { ${name} as Product } from './${key}'
      const host = await connect<Product>()
      host.on('route', (route) => host.toast({ message: route }))
      // @ts-expect-error
      host.on('ticket:saved', () => {})`
  }
  expectToCompile(files)
})
