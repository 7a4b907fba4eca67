import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { FORGE } from '../../model/forge.ts'
import { PERMISSIONS } from '../../model/permissions.ts'
import { Report } from '../report.ts'
import { parseXml } from '../syntax/xml.ts'
import { APP_ELEMENTS, SECTIONS } from './read.ts'

const schema = parseXml(readFileSync('public/sdk/bitbucket-app.xsd', 'utf8'), new Report())
const nameOf = (tag) => tag.attribute('name').value
const within = (tag, kind) =>
  tag.children.flatMap((child) => (child.localName === kind ? child : within(child, kind)))
const named = (name) => schema.children.find((tag) => nameOf(tag) === name)
const typeOf = (tag) => named(tag.attribute('type').value)

test('the XSD has the elements and attributes that the reader knows', () => {
  const elements = within(named('app'), 'element')
  expect(elements.map(nameOf).sort()).toEqual(APP_ELEMENTS.toSorted())

  for (const [scope, expected] of Object.entries(SECTIONS)) {
    const children = within(typeOf(elements.find((tag) => nameOf(tag) === scope)), 'element')
    const found = children.map((tag) => [nameOf(tag), typeOf(tag).all('attribute').map(nameOf)])
    expect(Object.fromEntries(found)).toEqual(expected)
  }
})

test('the XSD has every permission', () => {
  const values = within(named('Permission'), 'enumeration').map(
    (tag) => tag.attribute('value').value,
  )
  expect(values).toEqual(Object.keys({ ...FORGE.permissions, ...PERMISSIONS }))
})
