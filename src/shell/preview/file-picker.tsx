import type { PickedFile } from '../../api/contract/preview.ts'
import { Caution } from '../../components/caution.tsx'
import { resourceNamed } from '../../model/resource.ts'
import { filePath } from '../repo/paths.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import { Field } from '../ui/field.tsx'
import { setPreviewParams, usePreviewParams } from './params.ts'
import styles from './preview.module.css'
import { optionsOf, Select } from './toolbar.tsx'

interface FilePickerProps {
  picked: PickedFile
  /** Whether this server's real pages have the same repositories, and the app. */
  hasFullPages: boolean
}

/** Chooses the sample page's repository if there are several, and the file of a file viewer. */
export function FilePicker({ picked, hasFullPages }: FilePickerProps) {
  const { repos, files, fault } = picked
  const { repo = picked.repo, file = picked.file } = usePreviewParams()
  const hasRepos = repos.length > 1 || repo !== picked.repo
  return (
    <>
      {(hasRepos || files) && (
        <div className={styles.picker}>
          {hasRepos && (
            <Select
              label="Repository"
              options={optionsOf(repos)}
              value={repo}
              onChange={(repo) => setPreviewParams({ repo, file: undefined, route: undefined })}
            />
          )}
          {files && (
            <FileSelect
              {...files}
              value={file}
              onChange={(file) =>
                setPreviewParams({
                  file,
                  repo: hasRepos ? repo : undefined,
                  module: picked.module,
                  route: undefined,
                })
              }
            />
          )}
          {hasFullPages && file && !fault && (
            <ButtonLink href={filePath(resourceNamed(repo), file)}>Open the file’s page</ButtonLink>
          )}
        </div>
      )}
      {fault && (
        <div role="status" data-file-fault>
          <Caution>{fault}</Caution>
        </div>
      )}
    </>
  )
}

interface FileSelectProps extends NonNullable<PickedFile['files']> {
  value: string | undefined
  onChange(path: string): void
}

function FileSelect({ taken, others, value = '', onChange }: FileSelectProps) {
  // Without a value of its own, an option would lose a name's repeated spaces.
  const optionFor = (path: string) => (
    <option key={path} value={path}>
      {path || 'None'}
    </option>
  )
  return (
    <Field label="File">
      <select value={value} onChange={(event) => onChange(event.target.value)}>
        {![...taken, ...others].includes(value) && optionFor(value)}
        {taken.length > 0 && <optgroup label="The viewer takes">{taken.map(optionFor)}</optgroup>}
        {others.length > 0 && <optgroup label="Other files">{others.map(optionFor)}</optgroup>}
      </select>
    </Field>
  )
}
