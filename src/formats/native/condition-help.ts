/**
 * When each condition holds, for editors and the manual. It is kept apart from the code that
 * evaluates conditions, which browsers load.
 */
export const CONDITION_HELP: [names: string[], help: string][] = [
  [['user_is_logged_in'], 'The viewer is signed in.'],
  [['has_permission'], 'The viewer has "params.permission": "read", "write" or "admin".'],
  [
    ['has_account_permission', 'has_workspace_permission'],
    'The viewer owns the account. Give any "params.permission".',
  ],
  [['meets_access_requirements'], 'The viewer can read the resource.'],
  [['property_exists'], 'There is a value at "target", a path such as "repository.name".'],
  [['equals', 'contains'], 'The value at "target" is, or holds, "params.value".'],
  [['is_repo_private'], 'The repository is private.'],
  [['is_binary'], 'The file is binary.'],
  [['scm'], 'The text in "params" is "git".'],
  [['has_addon'], 'The text in "params" names an enabled app.'],
  [['has_file'], 'The text in "params" names an existing file.'],
  [
    ['has_files'],
    'The default branch has every path in "params.files".\n\nIt maps 1 to 50 paths to null, or to a file’s exact content. A directory’s path ends in "/".',
  ],
  [
    ['has_issue_permission', 'user_has_premium', 'has_feature', 'flag_is_active'],
    'These never hold.\n\nOriel has no issues, paid plans or feature flags.',
  ],
]
