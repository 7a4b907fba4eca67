import { expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { HOST_VERSION } from './version.ts'

test('the host’s version is the package’s', () => expect(HOST_VERSION).toBe(manifest.version))
