-- The database as commit ac2016b wrote it. Every later version must open it, so it is never edited.

PRAGMA defer_foreign_keys = on;

CREATE TABLE "kysely_migration" ("name" varchar(255) not null primary key, "timestamp" varchar(255) not null);
CREATE TABLE "kysely_migration_lock" ("id" varchar(255) not null primary key, "is_locked" integer default 0 not null);
CREATE TABLE "users" ("id" text primary key, "username" text not null unique);
CREATE TABLE "credentials" ("id" text primary key, "kind" text not null, "secret_hash" text not null unique, "user_id" text not null references "users" ("id") on delete cascade, "name" text not null, "created_at" text not null, "expires_at" text);
CREATE INDEX "credentials_by_user" on "credentials" ("user_id");
CREATE TABLE "repos" ("id" text primary key, "full_name" text unique, "fingerprint" text unique, "witness" text);
CREATE TABLE "collaborators" ("repo_id" text not null references "repos" ("id") on delete cascade, "user_id" text not null references "users" ("id") on delete cascade, "right" text not null, constraint "collaborators_key" primary key ("user_id", "repo_id"));
CREATE TABLE "app_keys" ("key" text primary key, "publisher_id" text not null references "users" ("id") on delete cascade);
CREATE TABLE "apps" ("id" text primary key, "key" text not null unique references "app_keys" ("key") on delete cascade, "descriptor" text not null, "updated_at" text not null, "revision" text default '' not null);
CREATE TABLE "installations" ("id" text primary key, "app_id" text not null references "apps" ("id") on delete cascade, "target_kind" text not null, "target_id" text not null, "enabled" integer not null, "position" integer not null, "held_revision" text, constraint "once_per_target" unique ("target_id", "target_kind", "app_id"));
CREATE TABLE "storage" ("installation_id" text not null references "installations" ("id") on delete cascade, "owner_id" text not null, "key" text not null, "value" text not null, "bytes" integer not null, "version" integer not null, constraint "storage_key" primary key ("installation_id", "owner_id", "key"));
CREATE TABLE "identity_grants" ("user_id" text not null references "users" ("id") on delete cascade, "app_id" text not null references "apps" ("id") on delete cascade, "granted_at" text not null, constraint "identity_grants_key" primary key ("user_id", "app_id"));
CREATE TABLE "signing_keys" ("purpose" text primary key, "private_jwk" text not null);
CREATE TABLE "held_versions" ("revision" text primary key, "app_id" text not null references "apps" ("id") on delete cascade, "descriptor" text not null, "updated_at" text not null);
CREATE INDEX "held_versions_by_app" on "held_versions" ("app_id");
CREATE INDEX "installations_by_version" on "installations" ("app_id", "held_revision");
CREATE TABLE "app_terms" ("term" text not null, "rank" integer not null, "sort_name" text not null, "app_key" text not null, constraint "app_terms_key" primary key ("term", "rank", "sort_name", "app_key"));
CREATE TABLE "term_counts" ("term" text primary key, "kind" text not null, "apps" integer not null);
CREATE INDEX "terms_by_size" on "term_counts" ("kind", "apps");
CREATE TABLE "app_credentials" ("app_key" text not null primary key references "app_keys" ("key") on delete cascade, "signing_secret" text not null, "client_secret_hash" text, "redirect_uris" text not null);
CREATE TABLE "deliveries" ("id" text primary key, "app_key" text not null references "app_keys" ("key") on delete cascade, "installation_id" text not null, "lane" text not null, "position" integer not null, "event" text not null, "resource" text not null, "url" text not null, "format" text not null, "data" text not null, "state" text not null, "attempts" integer not null, "created_at" text not null, "due_at" text not null, "give_up_at" text not null, "outcome" text);
CREATE INDEX "deliveries_by_due_time" on "deliveries" ("state", "due_at");
CREATE INDEX "deliveries_by_lane" on "deliveries" ("lane", "state", "position");
CREATE INDEX "deliveries_by_app" on "deliveries" ("app_key", "created_at");
CREATE TABLE "oauth_grants" ("id" text primary key, "user_id" text not null references "users" ("id") on delete cascade, "app_id" text not null references "apps" ("id") on delete cascade, "scope" text not null, "granted_at" text not null, constraint "once_per_app" unique ("user_id", "app_id"));
CREATE TABLE "oauth_tokens" ("secret_hash" text primary key, "kind" text not null, "app_id" text not null references "apps" ("id") on delete cascade, "grant_id" text references "oauth_grants" ("id") on delete cascade, "family" text not null, "scope" text not null, "expires_at" text not null, "is_spent" integer not null, "redirect_uri" text, "code_challenge" text);
CREATE INDEX "oauth_tokens_family" on "oauth_tokens" ("family");
CREATE INDEX "oauth_tokens_grant_id" on "oauth_tokens" ("grant_id");
CREATE INDEX "oauth_tokens_expires_at" on "oauth_tokens" ("expires_at");
CREATE TABLE "notifications" ("id" text primary key, "user_id" text not null references "users" ("id") on delete cascade, "stream" text not null, "title" text not null, "body" text not null, "link" text, "created_at" text not null, "is_read" integer not null, constraint "once_per_stream" unique ("user_id", "stream"));
CREATE TABLE "repo_progress" ("repo_id" text not null primary key references "repos" ("id") on delete cascade, "git_dir" text not null, "refs" text not null, "source" text, "app_key" text unique, "report" text not null);
CREATE TABLE "logins" ("issuer" text not null, "subject" text not null, "user_id" text not null references "users" ("id") on delete cascade, constraint "logins_key" primary key ("issuer", "subject"), constraint "once_per_issuer" unique ("user_id", "issuer"));
CREATE TABLE "connections" ("client_key" text primary key, "shared_secret" text, "state" text not null, "installation_id" text, "app_id" text not null, "descriptor" text not null, "target_kind" text not null, "target_id" text not null, "owner_id" text not null, "owner_name" text not null, "changed_at" text not null);
CREATE INDEX "connections_by_installation" on "connections" ("installation_id");
CREATE INDEX "connections_by_target" on "connections" ("target_id", "app_id");
CREATE INDEX "connections_by_age" on "connections" ("state", "changed_at");
CREATE TABLE "packages" ("id" text primary key, "source" text not null, "descriptor" text, "progress" text, "lease_until" text, "app_key" text, "site" text);
CREATE INDEX "packages_lease_until" on "packages" ("lease_until");
CREATE INDEX "packages_site" on "packages" ("site");
CREATE TABLE "hosted_apps" ("id" text primary key, "owner_id" text not null references "users" ("id") on delete cascade, "slug" text not null, "site" text not null unique, "source" text not null, "running_id" text unique references "packages" ("id") on delete set null, "held_id" text unique references "packages" ("id") on delete set null, "pending_id" text unique references "packages" ("id") on delete set null, "failure" text, "trusted_source" text, constraint "once_per_slug" unique ("owner_id", "slug"));
CREATE TABLE "site_secrets" ("secret_hash" text primary key, "kind" text not null, "site" text not null, "session_id" text references "credentials" ("id") on delete cascade, "expires_at" text not null);
CREATE INDEX "site_secrets_session_id" on "site_secrets" ("session_id");
CREATE INDEX "site_secrets_expires_at" on "site_secrets" ("expires_at");
CREATE TABLE "certificates" ("app_key" text not null primary key references "app_keys" ("key") on delete cascade, "pem" text not null);
CREATE TABLE "releases" ("app_key" text not null references "apps" ("key") on delete cascade, "version" text not null, "channel" text not null, "is_nightly" integer not null, "download" text not null, "sha256" text not null, "bytes" integer not null, "signature" text, "signed_with" text, "descriptor" text not null, "created_at" text not null, constraint "releases_key" primary key ("app_key", "version", "is_nightly"));
CREATE TABLE "intents" ("id" text primary key, "relay_id" text not null unique, "user_id" text not null references "users" ("id") on delete cascade, "action" text not null, "type" text not null, "client" text not null, "permissions" text not null, "expires_at" text not null);
CREATE TABLE "notification_states" ("user_id" text not null references "users" ("id") on delete cascade, "app_id" text not null, "stream" text not null, "state" text not null, constraint "notification_states_key" primary key ("app_id", "user_id", "stream"));
CREATE TABLE "service_timers" ("app_id" text not null references "hosted_apps" ("id") on delete cascade, "service" text not null, "trigger" text not null, "due_at" text, constraint "service_timers_key" primary key ("app_id", "service"));
CREATE INDEX "service_timers_due_at" on "service_timers" ("due_at");
CREATE TABLE "service_runs" ("id" text primary key, "app_id" text not null references "hosted_apps" ("id") on delete cascade, "service" text not null, "event" text, "state" text not null, "attempts" integer not null, "created_at" text not null, "due_at" text not null, "outcome" text, "log" text not null);
CREATE INDEX "service_runs_state" on "service_runs" ("state", "due_at");
CREATE INDEX "service_runs_app_id" on "service_runs" ("app_id", "created_at");
CREATE INDEX "collaborators_repo_id" on "collaborators" ("repo_id");
CREATE INDEX "identity_grants_app_id" on "identity_grants" ("app_id");
CREATE INDEX "oauth_grants_app_id" on "oauth_grants" ("app_id");
CREATE INDEX "oauth_tokens_app_id" on "oauth_tokens" ("app_id");
CREATE TABLE "last_writes" ("bucket" text primary key, "version" bigint not null);
CREATE INDEX "last_writes_by_version" on "last_writes" ("version");
CREATE TABLE "app_slots" ("slot" integer primary key, "sort_name" text not null, "app_key" text not null unique);
CREATE TABLE "term_sets" ("term" text primary key references "term_counts" ("term") on delete cascade, "slots" text not null);

INSERT INTO "kysely_migration" VALUES
  ('001-registry', '2026-12-23T19:07:49.073Z'),
  ('002-bridge', '2026-12-23T19:07:49.074Z'),
  ('003-catalog', '2026-12-23T19:07:49.081Z'),
  ('004-remote-apps', '2026-12-23T19:07:49.085Z'),
  ('005-connect', '2026-12-23T19:07:49.087Z'),
  ('006-packages', '2026-12-23T19:07:49.091Z'),
  ('007-scale', '2026-12-23T19:07:49.092Z'),
  ('008-last-writes', '2026-12-23T19:07:49.095Z'),
  ('009-term-sets', '2026-12-23T19:07:49.097Z');

INSERT INTO "kysely_migration_lock" VALUES
  ('migration_lock', 0);

INSERT INTO "users" VALUES
  ('94b0d9b7-2821-41d1-ac4b-88939c4e4737', 'admin'),
  ('c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', 'reader'),
  ('ea3addd8abfe7f7b88b109c0252d9f05005966e92a54ef1a280f9cfe35405997', 'https://shop.example/7');

INSERT INTO "credentials" VALUES
  ('340d4e20-5478-4604-88e1-aebe651bf596', 'session', '8b6261b8af023964165cf7e2fda18a72e259cce12252a5b28552d40ff8a04e88', '94b0d9b7-2821-41d1-ac4b-88939c4e4737', '', '2026-12-23T19:07:49.199Z', '2027-01-22T19:07:49.199Z'),
  ('1c5600d2-2656-4a50-a0c4-9615be12b3f2', 'session', '7568ecc0b93b4cb4167782c9ff680221ed7bcab37098e2cff526ed5d718cede7', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', '', '2026-12-23T19:07:49.237Z', '2027-01-22T19:07:49.237Z'),
  ('5d377203-a90f-407c-bb53-e99994a0858a', 'token', '58a939af29e9b32538fb0de0e0c76e3af77bf40e67cd7519ca4e4a249d33900c', '94b0d9b7-2821-41d1-ac4b-88939c4e4737', 'git', '2026-12-23T19:07:49.271Z', NULL);

INSERT INTO "repos" VALUES
  ('a0221001-6500-45ff-925a-e3f6258be89c', 'admin/ci', '1499839:1798052869436269692', '61540c9b7f2a71a99f7fe95dd0f3432a5645df84'),
  ('68529956-faf5-4b42-b1bb-92b151e62bd7', 'admin/vault', '1499844:1798052870104269723', '590f8db8a2dffd52c7001bebb078445c0f446a1c');

INSERT INTO "collaborators" VALUES
  ('68529956-faf5-4b42-b1bb-92b151e62bd7', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', 'write');

INSERT INTO "app_keys" VALUES
  ('ci', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('charts', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5'),
  ('audit', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('board', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('notes', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a1', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a2', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a3', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a4', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a5', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a6', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a7', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a8', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a9', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a10', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a11', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a12', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a13', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a14', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a15', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a16', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a17', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a18', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a19', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a20', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a21', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a22', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a23', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a24', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a25', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a26', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a27', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a28', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a29', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a30', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a31', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a32', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a33', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a34', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a35', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a36', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a37', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a38', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a39', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a40', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a41', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a42', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a43', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a44', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a45', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a46', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a47', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a48', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a49', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a50', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a51', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a52', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a53', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a54', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a55', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a56', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a57', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a58', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a59', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('a60', '94b0d9b7-2821-41d1-ac4b-88939c4e4737');

INSERT INTO "apps" VALUES
  ('6a573360-2461-40f7-9cda-b3d591145ee5', 'ci', '{"key":"ci","name":"ci","version":"0.0.0","permissions":["repo:read","identity"],"modules":[{"type":"tab","on":"repo","key":"main","label":"ci","url":"https://ci.example/"}],"assets":[],"webhooks":[]}', '2026-12-23T19:07:49.969Z', 'f76e6f2b-cf7f-469d-845b-30a9255b5431'),
  ('90859a59-56cd-409f-b902-0ab6617a0fef', 'charts', '{"key":"charts","name":"charts","version":"2.0.0","permissions":["repo:read"],"modules":[{"type":"tab","on":"repo","key":"main","label":"charts","url":"https://charts.example/"}],"assets":[],"webhooks":[]}', '2026-12-23T19:07:50.657Z', '68ca6f2e-651b-43a8-8f09-3bcaff98deb2'),
  ('23e0cf8f-0860-46d0-b366-d782dd48f6a5', 'audit', '{"key":"audit","name":"audit","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[{"on":"repo","event":"activate","url":"http://audit.localhost:36861/hook","format":"json"},{"on":"repo","event":"deactivate","url":"http://audit.localhost:36861/hook","format":"json"},{"on":"repo","event":"*","url":"http://audit.localhost:36861/hook","format":"json"}]}', '2026-12-23T19:07:50.717Z', 'ea7c78ea-44d5-4965-9a4b-091e0b88af63'),
  ('1addace3-cd3e-4c37-a663-8322ddb7ca5f', 'board', '{"key":"board","name":"board app","version":"0.0.0","description":"A Connect app.","baseUrl":"http://board.localhost:36861/base","permissions":[],"modules":[{"type":"tab","on":"repo","key":"main","label":"main","url":"http://board.localhost:36861/base/main?repo={repository.full_name}"}],"assets":[],"webhooks":[{"on":"repo","event":"*","url":"http://board.localhost:36861/base/hook","format":"json"}],"authentication":"jwt","lifecycle":{"installed":"http://board.localhost:36861/base/installed","uninstalled":"http://board.localhost:36861/base/uninstalled"},"scopes":["account","repository"]}', '2026-12-23T19:07:50.943Z', '6e1aa4ef-c426-4743-873a-21ba697aaa1c'),
  ('0ccc2c08-47a0-47b9-9f3c-3ffca7728c40', 'notes', '{"key":"notes","name":"Notes","version":"1.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[],"routes":[{"path":"/","folder":"/","index":"index.html","public":false}],"baseUrl":"http://notes-ab5aa97074c454a0632057e7.localhost:4000/-/5551abd54c4d5fe0a8d356fc/"}', '2026-12-23T19:07:51.725Z', '04a0820d-932e-4927-b823-44abcf12142c'),
  ('dc7c6464-b532-4cab-a7a1-881700a5d73a', 'a1', '{"key":"a1","name":"a1","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.779Z', '2391d726-f0b3-42fb-9848-725b447eb553'),
  ('2488ba34-05da-43d5-b0b3-30a35544b9b9', 'a2', '{"key":"a2","name":"a2","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.801Z', '47c939ed-bc71-4115-9708-02c058b99dbd'),
  ('1f4a3c66-3440-4c59-8a9f-4148f0a5faf2', 'a3', '{"key":"a3","name":"a3","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.827Z', '8846df05-30bc-43db-8760-871572b8106a'),
  ('62b3d22f-59db-4d3e-8700-0f636f0be602', 'a4', '{"key":"a4","name":"a4","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.869Z', 'ef7866e9-18f6-47b2-b006-689ed1fa9853'),
  ('f73a2f47-81c0-4868-84c7-cc442a6bd0ed', 'a5', '{"key":"a5","name":"a5","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.896Z', '6c2010d7-f1d0-4442-b262-89c4268cd35e'),
  ('0fc9f21e-3d63-4f2c-b89e-6f6872438fe2', 'a6', '{"key":"a6","name":"a6","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.914Z', '302ed8c3-9eef-44e3-86ad-702fcf52b8bf'),
  ('7dc39dc7-79a5-459a-9473-2fc232bb47c7', 'a7', '{"key":"a7","name":"a7","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.933Z', '54748bee-518b-40e9-9bb4-a3837b8b6c9b'),
  ('bd9b34de-4be2-4a33-bf27-ba0737ffc1ad', 'a8', '{"key":"a8","name":"a8","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.947Z', '85a779c8-b6b4-4b92-b35a-783671735c55'),
  ('9a196c27-5cb4-4490-a712-0086943a5378', 'a9', '{"key":"a9","name":"a9","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.968Z', '113c0f5b-36c6-40cb-ae2d-e9e302a1bab9'),
  ('d6e604c3-d654-42fd-8392-c91e16d1b46a', 'a10', '{"key":"a10","name":"a10","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.983Z', '76afcf6b-5d8b-4540-8070-e8c0292e2fbe'),
  ('129404a8-9551-430d-9a47-a97ab9764f8b', 'a11', '{"key":"a11","name":"a11","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:51.999Z', 'c0239940-5a95-4772-ad49-295086efb850'),
  ('4c262ca4-1878-4b13-a03f-d51400a4a480', 'a12', '{"key":"a12","name":"a12","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.019Z', '344cb7cf-fcc3-491e-a45f-3fcd824d0c13'),
  ('023bb62f-a3be-43c4-b0a0-0f4c869a0825', 'a13', '{"key":"a13","name":"a13","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.038Z', '2d94dcc4-3e2f-4a52-b364-cc131c593119'),
  ('a0095af6-08a7-41c2-8c24-5ff2864ce8db', 'a14', '{"key":"a14","name":"a14","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.059Z', 'e660da92-672b-47a1-88f5-6c0e6b274d36'),
  ('e0d9c77f-ab6a-4fd9-bbe3-7f81bfae244c', 'a15', '{"key":"a15","name":"a15","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.075Z', '3ccd8928-1a10-4869-ac29-0b7cd32b8cb5'),
  ('ca8b7685-0476-4223-bfd7-734b4a5e5006', 'a16', '{"key":"a16","name":"a16","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.083Z', '13671145-40e2-4adf-8ae2-d4bdebf78bdb'),
  ('4519eb64-5fcf-4bd7-9fbc-0b44ab208ee0', 'a17', '{"key":"a17","name":"a17","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.106Z', 'c21dad8c-e2fe-40c5-be81-109c605db22a'),
  ('320b00bc-c0ad-4c72-85d6-1965c3a80230', 'a18', '{"key":"a18","name":"a18","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.123Z', 'c22c6d17-f7f0-4464-a1a3-8c0185f83c84'),
  ('54ed9a94-9054-4532-8277-81081f3c01bd', 'a19', '{"key":"a19","name":"a19","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.142Z', '92152467-182e-4db8-b7b6-6efaeb382d76'),
  ('45c09e62-c7f6-414f-8bc6-90400a4dbaff', 'a20', '{"key":"a20","name":"a20","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.170Z', 'cfab0723-0adc-4aa5-b0a1-878d364f1952'),
  ('18e60fd9-0a11-48e8-a15d-f894d5e2109d', 'a21', '{"key":"a21","name":"a21","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.195Z', 'ce311d77-76be-4dbf-b988-14b674c82ddb'),
  ('55fab306-6c03-492b-9f4f-f741051a3ead', 'a22', '{"key":"a22","name":"a22","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.214Z', '228c11c3-2623-469e-8cbd-9569588684c4'),
  ('6f9e5690-bb22-4a3f-bccd-76d3bd12a4ee', 'a23', '{"key":"a23","name":"a23","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.229Z', '64921759-f112-4b02-ab64-8e6e6f4e964f'),
  ('4e631dee-5b4e-4af1-b856-7cd512d470cb', 'a24', '{"key":"a24","name":"a24","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.235Z', 'aaae21d6-42a4-4439-b060-3d42a45f1d85'),
  ('9e08470c-f540-4414-9ffb-24bab564f243', 'a25', '{"key":"a25","name":"a25","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.240Z', '6ca22442-8073-4d1c-ba92-af58a8d331b5'),
  ('0edefe03-8019-434e-92d4-e1a09bcb8a24', 'a26', '{"key":"a26","name":"a26","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.251Z', '60299ad7-80cd-40e7-8091-b56001ae8832'),
  ('a781483b-ad39-49f6-b54f-77ab98059529', 'a27', '{"key":"a27","name":"a27","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.257Z', '6bafd794-541b-4543-a553-86a2da494812'),
  ('fcb9a6a5-8e58-41bb-b3fc-a6765dac3c23', 'a28', '{"key":"a28","name":"a28","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.262Z', '4c3b47bb-d9fd-4eb9-ae42-268b819a1ad1'),
  ('7dcde35e-5889-4cbd-8038-d26dc5ea754f', 'a29', '{"key":"a29","name":"a29","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.267Z', 'a1e06415-08e7-487e-8360-794602cafbd0'),
  ('1c21202e-b53e-4973-8f2e-1117f90b6ab2', 'a30', '{"key":"a30","name":"a30","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.273Z', 'c23b1c22-dd4a-46bc-8aea-e46c1a3b1cc5'),
  ('5c9f51cc-444e-4a7f-9745-b9355aff432b', 'a31', '{"key":"a31","name":"a31","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.304Z', '6a4caca0-3b92-4f70-8cbc-e4299e4e85b9'),
  ('bd73a0b7-3bea-4869-9625-40dca05d3db9', 'a32', '{"key":"a32","name":"a32","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.317Z', '586bc5fa-e73b-419d-b9dc-199e5fd099d8'),
  ('23807812-7134-4385-981d-494f78263b94', 'a33', '{"key":"a33","name":"a33","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.329Z', '5e36fe1b-8a23-4d64-b90f-9ea51808d49e'),
  ('b9306d13-9d90-4c49-b1f0-d22601fd2911', 'a34', '{"key":"a34","name":"a34","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.341Z', 'a7f31580-1e38-4cdb-af78-88fe3cf82703'),
  ('a9b77783-e8cc-49bf-a210-d9567bbf479d', 'a35', '{"key":"a35","name":"a35","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.359Z', 'c7b3cbe3-a19e-4f34-bf6c-02b289e6265b'),
  ('991dea28-4672-4808-bd80-e2c727096b91', 'a36', '{"key":"a36","name":"a36","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.373Z', 'fd858698-e958-4e49-8af9-d88a058d7494'),
  ('731c6d1a-dc1d-451f-9cfb-3ce86d1f042d', 'a37', '{"key":"a37","name":"a37","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.392Z', '1739cd71-4c1a-4566-8318-80dbdb008f54'),
  ('1939878a-6ebe-4cff-90a4-6311876df2f3', 'a38', '{"key":"a38","name":"a38","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.411Z', '4ab36892-c0e0-4337-b0c4-eb4e378a57c7'),
  ('1b1d16b6-7a8e-4eba-8c5b-c22e1017fd85', 'a39', '{"key":"a39","name":"a39","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.419Z', '6fc3afbe-6561-4f19-af80-1e2a1251b139'),
  ('dc537e15-fb38-4f08-bb02-01aa9787471a', 'a40', '{"key":"a40","name":"a40","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.427Z', 'c4592693-2178-49e7-8efc-f0d218dfb9a7'),
  ('499fddc4-509a-4fae-a8a8-c013f5799655', 'a41', '{"key":"a41","name":"a41","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.435Z', 'b1f2c216-77a8-400a-b4d6-f84ea774415b'),
  ('e18d5125-4f69-46ec-9e62-b583887b3670', 'a42', '{"key":"a42","name":"a42","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.445Z', '70abe587-65d2-4bbd-8c33-f125a0de08ea'),
  ('49b601b4-d568-4658-b0b6-a033a28078fd', 'a43', '{"key":"a43","name":"a43","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.453Z', '47991c7e-cf0b-44e9-a0f0-34e0dc593a08'),
  ('3cfc7525-f9d7-435c-9465-aa823e3dee6e', 'a44', '{"key":"a44","name":"a44","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.460Z', 'a969fc0c-e357-4342-86ec-0ad4bdc66120'),
  ('f93377c8-f1c2-4a42-9fa6-7085922052d5', 'a45', '{"key":"a45","name":"a45","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.468Z', '4ae3b4a7-4b68-4feb-b2e6-e2f6b6353bc4'),
  ('77406795-4bb1-44d9-8714-cae6d2fcff41', 'a46', '{"key":"a46","name":"a46","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.476Z', 'e0725538-2b20-4464-a7fe-2a04cde5d85e'),
  ('cf2a9198-aa9b-489f-a843-f7394c1c194b', 'a47', '{"key":"a47","name":"a47","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.485Z', '2cebd6d3-a966-413e-beef-1d4e0e14ece0'),
  ('cc9e4357-6a0d-4790-b562-0329f5e5cf3a', 'a48', '{"key":"a48","name":"a48","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.494Z', 'bcc43a81-2a53-4d56-a363-95da07486d4d'),
  ('ef19aed4-6700-43ae-b71d-101bbff025b3', 'a49', '{"key":"a49","name":"a49","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.504Z', '1405af9d-c51b-4621-9551-d16ab05894f0'),
  ('bb5496cb-7e72-4e9d-9907-8ea6909415d7', 'a50', '{"key":"a50","name":"a50","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.512Z', '7db4aec2-3d32-45f7-af04-0ffa02847d3c'),
  ('e44c3a1a-c816-4591-abaa-854b2471883e', 'a51', '{"key":"a51","name":"a51","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.523Z', '7234bd24-c68a-41e2-a9f4-690040e4efe1'),
  ('5356be5d-13eb-4634-ab46-3e14f9664657', 'a52', '{"key":"a52","name":"a52","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.530Z', 'b90442a1-7275-4426-a245-fb558715275d'),
  ('0d0fe629-2395-490a-9262-114f94c7019f', 'a53', '{"key":"a53","name":"a53","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.547Z', 'c5ea90a3-b454-4008-a9ae-8e8930b6d43b'),
  ('f1cf77ac-64bc-4d7d-8484-d9981022c879', 'a54', '{"key":"a54","name":"a54","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.555Z', '6e66bb62-e761-43be-a452-3eb3cf904298'),
  ('9b47bb13-8a86-4ffb-8157-4b83a9c039f9', 'a55', '{"key":"a55","name":"a55","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.562Z', '15e80c70-38a4-4bbe-880b-39f81ef962fd'),
  ('2029555a-8c0d-4e44-a942-eb8c919926a9', 'a56', '{"key":"a56","name":"a56","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.573Z', 'acfeb89e-2c7b-4769-beda-5b0597884214'),
  ('f714253e-6caa-47d7-a13d-c21b2e0d2f01', 'a57', '{"key":"a57","name":"a57","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.580Z', '969191f9-deea-4369-9074-376185b038ac'),
  ('c0accb72-c114-4de0-90da-01f01ac00994', 'a58', '{"key":"a58","name":"a58","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.586Z', '3d282898-36a8-4a1f-b171-459fb0f1f7a9'),
  ('01c2e2e6-c11d-426d-a489-e1f629829134', 'a59', '{"key":"a59","name":"a59","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.594Z', '9d94bef8-fdb8-4de4-a569-82eaafec52e5'),
  ('dd8711cc-4bcb-4bdd-9e02-c99d60833a47', 'a60', '{"key":"a60","name":"a60","version":"0.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[]}', '2026-12-23T19:07:52.608Z', 'f74fa8e1-50d6-41f9-add6-1c4d0c73cf09');

INSERT INTO "installations" VALUES
  ('38aa750d-2882-4ec5-a394-481565414dd2', '6a573360-2461-40f7-9cda-b3d591145ee5', 'repo', '68529956-faf5-4b42-b1bb-92b151e62bd7', 1, 1, NULL),
  ('dafa0ccc-20fe-48ba-b4bd-878b38ca481b', '90859a59-56cd-409f-b902-0ab6617a0fef', 'repo', 'a0221001-6500-45ff-925a-e3f6258be89c', 1, 1, '88df3096-5ebf-4275-b450-a14f244c4357'),
  ('a3fe3d6d-0ee8-46ec-8151-fcbe9050ea90', '23e0cf8f-0860-46d0-b366-d782dd48f6a5', 'repo', 'a0221001-6500-45ff-925a-e3f6258be89c', 1, 2, NULL),
  ('b695fbf7-4b71-42bb-8e0a-98c8f814d61e', '23e0cf8f-0860-46d0-b366-d782dd48f6a5', 'repo', 'df405747d697e3b1bf1f265d2c4e07c2bd86cdce2bae6e1f621eebcbef399a11', 1, 1, NULL),
  ('1a33ab87-1b04-42f7-a281-1ff961ee6cf1', '1addace3-cd3e-4c37-a663-8322ddb7ca5f', 'account', '94b0d9b7-2821-41d1-ac4b-88939c4e4737', 1, 1, NULL);

INSERT INTO "storage" VALUES
  ('38aa750d-2882-4ec5-a394-481565414dd2', '', 'branch', '{"name":"größer ✓"}', 29, 177207895),
  ('38aa750d-2882-4ec5-a394-481565414dd2', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', 'seen', '3', 5, 1915937053);

INSERT INTO "identity_grants" VALUES
  ('c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', '6a573360-2461-40f7-9cda-b3d591145ee5', '2026-12-23T19:07:50.606Z');

INSERT INTO "signing_keys" VALUES
  ('identity', '{"kty":"EC","x":"hmvlDzILQ1E6jII5ocOxwFX1xGFiLgFDK30OcfqO4Ao","y":"SOFW_XMUnhb0wMzB-DEzreNEBGsAD1CrPQIb-hrKGoI","crv":"P-256","d":"lbUwbURC77WzPRRvkA5nhC3g8svCVHkRsrN05YwZZ24","alg":"ES256","use":"sig","kid":"w0yQeN2hpdM7FCYLWeDa4CUad2S4WAplqUjKDtcj0XQ"}'),
  ('embed https://shop.example', '{"kty":"oct","k":"zKTH_tNyz5oSz-VysuoNV8vMPMluymKnl409z4oj9q8"}');

INSERT INTO "held_versions" VALUES
  ('88df3096-5ebf-4275-b450-a14f244c4357', '90859a59-56cd-409f-b902-0ab6617a0fef', '{"key":"charts","name":"charts","version":"0.0.0","permissions":[],"modules":[{"type":"tab","on":"repo","key":"main","label":"charts","url":"https://charts.example/"}],"assets":[],"webhooks":[]}', '2026-12-23T19:07:50.632Z');

INSERT INTO "app_terms" VALUES
  ('word:c', 0, 'ci', 'ci'),
  ('word:ci', 0, 'ci', 'ci'),
  ('all:', 0, 'ci', 'ci'),
  ('word:c', 0, 'charts', 'charts'),
  ('word:ch', 0, 'charts', 'charts'),
  ('word:cha', 0, 'charts', 'charts'),
  ('word:char', 0, 'charts', 'charts'),
  ('word:chart', 0, 'charts', 'charts'),
  ('word:charts', 0, 'charts', 'charts'),
  ('all:', 0, 'charts', 'charts'),
  ('word:a', 0, 'audit', 'audit'),
  ('word:au', 0, 'audit', 'audit'),
  ('word:aud', 0, 'audit', 'audit'),
  ('word:audi', 0, 'audit', 'audit'),
  ('word:audit', 0, 'audit', 'audit'),
  ('all:', 0, 'audit', 'audit'),
  ('word:b', 0, 'board app', 'board'),
  ('word:bo', 0, 'board app', 'board'),
  ('word:boa', 0, 'board app', 'board'),
  ('word:boar', 0, 'board app', 'board'),
  ('word:board', 0, 'board app', 'board'),
  ('word:a', 0, 'board app', 'board'),
  ('word:ap', 0, 'board app', 'board'),
  ('word:app', 0, 'board app', 'board'),
  ('word:c', 1, 'board app', 'board'),
  ('word:co', 1, 'board app', 'board'),
  ('word:con', 1, 'board app', 'board'),
  ('word:conn', 1, 'board app', 'board'),
  ('word:conne', 1, 'board app', 'board'),
  ('word:connec', 1, 'board app', 'board'),
  ('word:connect', 1, 'board app', 'board'),
  ('all:', 0, 'board app', 'board'),
  ('word:n', 0, 'notes', 'notes'),
  ('word:no', 0, 'notes', 'notes'),
  ('word:not', 0, 'notes', 'notes'),
  ('word:note', 0, 'notes', 'notes'),
  ('word:notes', 0, 'notes', 'notes'),
  ('all:', 0, 'notes', 'notes'),
  ('word:a', 0, 'a1', 'a1'),
  ('word:a1', 0, 'a1', 'a1'),
  ('all:', 0, 'a1', 'a1'),
  ('word:a', 0, 'a2', 'a2'),
  ('word:a2', 0, 'a2', 'a2'),
  ('all:', 0, 'a2', 'a2'),
  ('word:a', 0, 'a3', 'a3'),
  ('word:a3', 0, 'a3', 'a3'),
  ('all:', 0, 'a3', 'a3'),
  ('word:a', 0, 'a4', 'a4'),
  ('word:a4', 0, 'a4', 'a4'),
  ('all:', 0, 'a4', 'a4'),
  ('word:a', 0, 'a5', 'a5'),
  ('word:a5', 0, 'a5', 'a5'),
  ('all:', 0, 'a5', 'a5'),
  ('word:a', 0, 'a6', 'a6'),
  ('word:a6', 0, 'a6', 'a6'),
  ('all:', 0, 'a6', 'a6'),
  ('word:a', 0, 'a7', 'a7'),
  ('word:a7', 0, 'a7', 'a7'),
  ('all:', 0, 'a7', 'a7'),
  ('word:a', 0, 'a8', 'a8'),
  ('word:a8', 0, 'a8', 'a8'),
  ('all:', 0, 'a8', 'a8'),
  ('word:a', 0, 'a9', 'a9'),
  ('word:a9', 0, 'a9', 'a9'),
  ('all:', 0, 'a9', 'a9'),
  ('word:a', 0, 'a10', 'a10'),
  ('word:a1', 0, 'a10', 'a10'),
  ('word:a10', 0, 'a10', 'a10'),
  ('all:', 0, 'a10', 'a10'),
  ('word:a', 0, 'a11', 'a11'),
  ('word:a1', 0, 'a11', 'a11'),
  ('word:a11', 0, 'a11', 'a11'),
  ('all:', 0, 'a11', 'a11'),
  ('word:a', 0, 'a12', 'a12'),
  ('word:a1', 0, 'a12', 'a12'),
  ('word:a12', 0, 'a12', 'a12'),
  ('all:', 0, 'a12', 'a12'),
  ('word:a', 0, 'a13', 'a13'),
  ('word:a1', 0, 'a13', 'a13'),
  ('word:a13', 0, 'a13', 'a13'),
  ('all:', 0, 'a13', 'a13'),
  ('word:a', 0, 'a14', 'a14'),
  ('word:a1', 0, 'a14', 'a14'),
  ('word:a14', 0, 'a14', 'a14'),
  ('all:', 0, 'a14', 'a14'),
  ('word:a', 0, 'a15', 'a15'),
  ('word:a1', 0, 'a15', 'a15'),
  ('word:a15', 0, 'a15', 'a15'),
  ('all:', 0, 'a15', 'a15'),
  ('word:a', 0, 'a16', 'a16'),
  ('word:a1', 0, 'a16', 'a16'),
  ('word:a16', 0, 'a16', 'a16'),
  ('all:', 0, 'a16', 'a16'),
  ('word:a', 0, 'a17', 'a17'),
  ('word:a1', 0, 'a17', 'a17'),
  ('word:a17', 0, 'a17', 'a17'),
  ('all:', 0, 'a17', 'a17'),
  ('word:a', 0, 'a18', 'a18'),
  ('word:a1', 0, 'a18', 'a18'),
  ('word:a18', 0, 'a18', 'a18'),
  ('all:', 0, 'a18', 'a18'),
  ('word:a', 0, 'a19', 'a19'),
  ('word:a1', 0, 'a19', 'a19'),
  ('word:a19', 0, 'a19', 'a19'),
  ('all:', 0, 'a19', 'a19'),
  ('word:a', 0, 'a20', 'a20'),
  ('word:a2', 0, 'a20', 'a20'),
  ('word:a20', 0, 'a20', 'a20'),
  ('all:', 0, 'a20', 'a20'),
  ('word:a', 0, 'a21', 'a21'),
  ('word:a2', 0, 'a21', 'a21'),
  ('word:a21', 0, 'a21', 'a21'),
  ('all:', 0, 'a21', 'a21'),
  ('word:a', 0, 'a22', 'a22'),
  ('word:a2', 0, 'a22', 'a22'),
  ('word:a22', 0, 'a22', 'a22'),
  ('all:', 0, 'a22', 'a22'),
  ('word:a', 0, 'a23', 'a23'),
  ('word:a2', 0, 'a23', 'a23'),
  ('word:a23', 0, 'a23', 'a23'),
  ('all:', 0, 'a23', 'a23'),
  ('word:a', 0, 'a24', 'a24'),
  ('word:a2', 0, 'a24', 'a24'),
  ('word:a24', 0, 'a24', 'a24'),
  ('all:', 0, 'a24', 'a24'),
  ('word:a', 0, 'a25', 'a25'),
  ('word:a2', 0, 'a25', 'a25'),
  ('word:a25', 0, 'a25', 'a25'),
  ('all:', 0, 'a25', 'a25'),
  ('word:a', 0, 'a26', 'a26'),
  ('word:a2', 0, 'a26', 'a26'),
  ('word:a26', 0, 'a26', 'a26'),
  ('all:', 0, 'a26', 'a26'),
  ('word:a', 0, 'a27', 'a27'),
  ('word:a2', 0, 'a27', 'a27'),
  ('word:a27', 0, 'a27', 'a27'),
  ('all:', 0, 'a27', 'a27'),
  ('word:a', 0, 'a28', 'a28'),
  ('word:a2', 0, 'a28', 'a28'),
  ('word:a28', 0, 'a28', 'a28'),
  ('all:', 0, 'a28', 'a28'),
  ('word:a', 0, 'a29', 'a29'),
  ('word:a2', 0, 'a29', 'a29'),
  ('word:a29', 0, 'a29', 'a29'),
  ('all:', 0, 'a29', 'a29'),
  ('word:a', 0, 'a30', 'a30'),
  ('word:a3', 0, 'a30', 'a30'),
  ('word:a30', 0, 'a30', 'a30'),
  ('all:', 0, 'a30', 'a30'),
  ('word:a', 0, 'a31', 'a31'),
  ('word:a3', 0, 'a31', 'a31'),
  ('word:a31', 0, 'a31', 'a31'),
  ('all:', 0, 'a31', 'a31'),
  ('word:a', 0, 'a32', 'a32'),
  ('word:a3', 0, 'a32', 'a32'),
  ('word:a32', 0, 'a32', 'a32'),
  ('all:', 0, 'a32', 'a32'),
  ('word:a', 0, 'a33', 'a33'),
  ('word:a3', 0, 'a33', 'a33'),
  ('word:a33', 0, 'a33', 'a33'),
  ('all:', 0, 'a33', 'a33'),
  ('word:a', 0, 'a34', 'a34'),
  ('word:a3', 0, 'a34', 'a34'),
  ('word:a34', 0, 'a34', 'a34'),
  ('all:', 0, 'a34', 'a34'),
  ('word:a', 0, 'a35', 'a35'),
  ('word:a3', 0, 'a35', 'a35'),
  ('word:a35', 0, 'a35', 'a35'),
  ('all:', 0, 'a35', 'a35'),
  ('word:a', 0, 'a36', 'a36'),
  ('word:a3', 0, 'a36', 'a36'),
  ('word:a36', 0, 'a36', 'a36'),
  ('all:', 0, 'a36', 'a36'),
  ('word:a', 0, 'a37', 'a37'),
  ('word:a3', 0, 'a37', 'a37'),
  ('word:a37', 0, 'a37', 'a37'),
  ('all:', 0, 'a37', 'a37'),
  ('word:a', 0, 'a38', 'a38'),
  ('word:a3', 0, 'a38', 'a38'),
  ('word:a38', 0, 'a38', 'a38'),
  ('all:', 0, 'a38', 'a38'),
  ('word:a', 0, 'a39', 'a39'),
  ('word:a3', 0, 'a39', 'a39'),
  ('word:a39', 0, 'a39', 'a39'),
  ('all:', 0, 'a39', 'a39'),
  ('word:a', 0, 'a40', 'a40'),
  ('word:a4', 0, 'a40', 'a40'),
  ('word:a40', 0, 'a40', 'a40'),
  ('all:', 0, 'a40', 'a40'),
  ('word:a', 0, 'a41', 'a41'),
  ('word:a4', 0, 'a41', 'a41'),
  ('word:a41', 0, 'a41', 'a41'),
  ('all:', 0, 'a41', 'a41'),
  ('word:a', 0, 'a42', 'a42'),
  ('word:a4', 0, 'a42', 'a42'),
  ('word:a42', 0, 'a42', 'a42'),
  ('all:', 0, 'a42', 'a42'),
  ('word:a', 0, 'a43', 'a43'),
  ('word:a4', 0, 'a43', 'a43'),
  ('word:a43', 0, 'a43', 'a43'),
  ('all:', 0, 'a43', 'a43'),
  ('word:a', 0, 'a44', 'a44'),
  ('word:a4', 0, 'a44', 'a44'),
  ('word:a44', 0, 'a44', 'a44'),
  ('all:', 0, 'a44', 'a44'),
  ('word:a', 0, 'a45', 'a45'),
  ('word:a4', 0, 'a45', 'a45'),
  ('word:a45', 0, 'a45', 'a45'),
  ('all:', 0, 'a45', 'a45'),
  ('word:a', 0, 'a46', 'a46'),
  ('word:a4', 0, 'a46', 'a46'),
  ('word:a46', 0, 'a46', 'a46'),
  ('all:', 0, 'a46', 'a46'),
  ('word:a', 0, 'a47', 'a47'),
  ('word:a4', 0, 'a47', 'a47'),
  ('word:a47', 0, 'a47', 'a47'),
  ('all:', 0, 'a47', 'a47'),
  ('word:a', 0, 'a48', 'a48'),
  ('word:a4', 0, 'a48', 'a48'),
  ('word:a48', 0, 'a48', 'a48'),
  ('all:', 0, 'a48', 'a48'),
  ('word:a', 0, 'a49', 'a49'),
  ('word:a4', 0, 'a49', 'a49'),
  ('word:a49', 0, 'a49', 'a49'),
  ('all:', 0, 'a49', 'a49'),
  ('word:a', 0, 'a50', 'a50'),
  ('word:a5', 0, 'a50', 'a50'),
  ('word:a50', 0, 'a50', 'a50'),
  ('all:', 0, 'a50', 'a50'),
  ('word:a', 0, 'a51', 'a51'),
  ('word:a5', 0, 'a51', 'a51'),
  ('word:a51', 0, 'a51', 'a51'),
  ('all:', 0, 'a51', 'a51'),
  ('word:a', 0, 'a52', 'a52'),
  ('word:a5', 0, 'a52', 'a52'),
  ('word:a52', 0, 'a52', 'a52'),
  ('all:', 0, 'a52', 'a52'),
  ('word:a', 0, 'a53', 'a53'),
  ('word:a5', 0, 'a53', 'a53'),
  ('word:a53', 0, 'a53', 'a53'),
  ('all:', 0, 'a53', 'a53'),
  ('word:a', 0, 'a54', 'a54'),
  ('word:a5', 0, 'a54', 'a54'),
  ('word:a54', 0, 'a54', 'a54'),
  ('all:', 0, 'a54', 'a54'),
  ('word:a', 0, 'a55', 'a55'),
  ('word:a5', 0, 'a55', 'a55'),
  ('word:a55', 0, 'a55', 'a55'),
  ('all:', 0, 'a55', 'a55'),
  ('word:a', 0, 'a56', 'a56'),
  ('word:a5', 0, 'a56', 'a56'),
  ('word:a56', 0, 'a56', 'a56'),
  ('all:', 0, 'a56', 'a56'),
  ('word:a', 0, 'a57', 'a57'),
  ('word:a5', 0, 'a57', 'a57'),
  ('word:a57', 0, 'a57', 'a57'),
  ('all:', 0, 'a57', 'a57'),
  ('word:a', 0, 'a58', 'a58'),
  ('word:a5', 0, 'a58', 'a58'),
  ('word:a58', 0, 'a58', 'a58'),
  ('all:', 0, 'a58', 'a58'),
  ('word:a', 0, 'a59', 'a59'),
  ('word:a5', 0, 'a59', 'a59'),
  ('word:a59', 0, 'a59', 'a59'),
  ('all:', 0, 'a59', 'a59'),
  ('word:a', 0, 'a60', 'a60'),
  ('word:a6', 0, 'a60', 'a60'),
  ('word:a60', 0, 'a60', 'a60'),
  ('all:', 0, 'a60', 'a60');

INSERT INTO "term_counts" VALUES
  ('all:', 'all', 65),
  ('word:c', 'word', 3),
  ('word:ci', 'word', 1),
  ('word:ch', 'word', 1),
  ('word:cha', 'word', 1),
  ('word:char', 'word', 1),
  ('word:chart', 'word', 1),
  ('word:charts', 'word', 1),
  ('word:a', 'word', 62),
  ('word:au', 'word', 1),
  ('word:aud', 'word', 1),
  ('word:audi', 'word', 1),
  ('word:audit', 'word', 1),
  ('word:ap', 'word', 1),
  ('word:app', 'word', 1),
  ('word:b', 'word', 1),
  ('word:bo', 'word', 1),
  ('word:boa', 'word', 1),
  ('word:boar', 'word', 1),
  ('word:board', 'word', 1),
  ('word:co', 'word', 1),
  ('word:con', 'word', 1),
  ('word:conn', 'word', 1),
  ('word:conne', 'word', 1),
  ('word:connec', 'word', 1),
  ('word:connect', 'word', 1),
  ('word:n', 'word', 1),
  ('word:no', 'word', 1),
  ('word:not', 'word', 1),
  ('word:note', 'word', 1),
  ('word:notes', 'word', 1),
  ('word:a1', 'word', 11),
  ('word:a2', 'word', 11),
  ('word:a3', 'word', 11),
  ('word:a4', 'word', 11),
  ('word:a5', 'word', 11),
  ('word:a6', 'word', 2),
  ('word:a7', 'word', 1),
  ('word:a8', 'word', 1),
  ('word:a9', 'word', 1),
  ('word:a10', 'word', 1),
  ('word:a11', 'word', 1),
  ('word:a12', 'word', 1),
  ('word:a13', 'word', 1),
  ('word:a14', 'word', 1),
  ('word:a15', 'word', 1),
  ('word:a16', 'word', 1),
  ('word:a17', 'word', 1),
  ('word:a18', 'word', 1),
  ('word:a19', 'word', 1),
  ('word:a20', 'word', 1),
  ('word:a21', 'word', 1),
  ('word:a22', 'word', 1),
  ('word:a23', 'word', 1),
  ('word:a24', 'word', 1),
  ('word:a25', 'word', 1),
  ('word:a26', 'word', 1),
  ('word:a27', 'word', 1),
  ('word:a28', 'word', 1),
  ('word:a29', 'word', 1),
  ('word:a30', 'word', 1),
  ('word:a31', 'word', 1),
  ('word:a32', 'word', 1),
  ('word:a33', 'word', 1),
  ('word:a34', 'word', 1),
  ('word:a35', 'word', 1),
  ('word:a36', 'word', 1),
  ('word:a37', 'word', 1),
  ('word:a38', 'word', 1),
  ('word:a39', 'word', 1),
  ('word:a40', 'word', 1),
  ('word:a41', 'word', 1),
  ('word:a42', 'word', 1),
  ('word:a43', 'word', 1),
  ('word:a44', 'word', 1),
  ('word:a45', 'word', 1),
  ('word:a46', 'word', 1),
  ('word:a47', 'word', 1),
  ('word:a48', 'word', 1),
  ('word:a49', 'word', 1),
  ('word:a50', 'word', 1),
  ('word:a51', 'word', 1),
  ('word:a52', 'word', 1),
  ('word:a53', 'word', 1),
  ('word:a54', 'word', 1),
  ('word:a55', 'word', 1),
  ('word:a56', 'word', 1),
  ('word:a57', 'word', 1),
  ('word:a58', 'word', 1),
  ('word:a59', 'word', 1),
  ('word:a60', 'word', 1);

INSERT INTO "app_credentials" VALUES
  ('audit', 'whsec_G14hOw6FP8wgju2GImoH04+3oUToIS651sL2IsxibZk=', NULL, '[]'),
  ('ci', 'whsec_qDd4uUXsSt5I5Il8zElx25UUFoLltC6PuObpxSRBP9A=', '3e7693bc37b9f7bd9d19a03a0784f20bc0ae50a855af29a681ba79af36f1fb8b', '["https://ci.example/back"]');

INSERT INTO "deliveries" VALUES
  ('msg_640b4ac9-fe69-47db-b463-4c2f040591c0', 'audit', 'a3fe3d6d-0ee8-46ec-8151-fcbe9050ea90', 'audit repo a0221001-6500-45ff-925a-e3f6258be89c', 1, 'activate', 'admin/ci', 'http://audit.localhost:36861/hook', 'json', '{"target":"repo"}', 'delivered', 1, '2026-12-23T19:07:50.737Z', '2026-12-23T19:07:50.794Z', '2026-12-24T19:07:50.737Z', '200 OK'),
  ('msg_b8019e01-dd60-4aa6-b065-377f057a78fa', 'audit', 'b695fbf7-4b71-42bb-8e0a-98c8f814d61e', 'audit repo df405747d697e3b1bf1f265d2c4e07c2bd86cdce2bae6e1f621eebcbef399a11', 1, 'activate', 'https://shop.example/acme/site', 'http://audit.localhost:36861/hook', 'json', '{"target":"repo"}', 'delivered', 1, '2026-12-23T19:07:50.817Z', '2026-12-23T19:07:50.837Z', '2026-12-24T19:07:50.817Z', '200 OK');

INSERT INTO "oauth_grants" VALUES
  ('8d554b32-afe1-4add-93ec-c1fce4a38a5b', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', '6a573360-2461-40f7-9cda-b3d591145ee5', 'account repository', '2026-12-23T19:07:50.900Z');

INSERT INTO "oauth_tokens" VALUES
  ('610e2ac6fcf5221ca449697dd2fe70856f73b9e25069bce7b19aff11bd485778', 'code', '6a573360-2461-40f7-9cda-b3d591145ee5', '8d554b32-afe1-4add-93ec-c1fce4a38a5b', '3fe773a5-2b02-4562-a767-701c0f765a2f', 'account repository', '2026-12-23T19:12:50.901Z', 1, 'https://ci.example/back', 'VCL4mzlGU6bYwoQROkmCD3FMTv6bnW-D_6KqsWARBJ8'),
  ('018070a0b9a8c82e908171a7477f2f451909ef9f355c810d7324f9908e950b38', 'access', '6a573360-2461-40f7-9cda-b3d591145ee5', '8d554b32-afe1-4add-93ec-c1fce4a38a5b', '3fe773a5-2b02-4562-a767-701c0f765a2f', 'account repository', '2026-12-23T20:07:50.912Z', 0, NULL, NULL),
  ('e22741f4f5b4946464a2ca2921954097d53abf20565d95baad89317da1a9417f', 'refresh', '6a573360-2461-40f7-9cda-b3d591145ee5', '8d554b32-afe1-4add-93ec-c1fce4a38a5b', '3fe773a5-2b02-4562-a767-701c0f765a2f', 'account repository', '2027-03-23T19:07:50.912Z', 0, NULL, NULL);

INSERT INTO "notifications" VALUES
  ('08aafc2c-80bd-44f8-95a7-2469cbfc11bf', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', '08aafc2c-80bd-44f8-95a7-2469cbfc11bf', 'Pad: Nearly full', '', '/-/open/pad', '2026-12-23T19:07:51.191Z', 0);

INSERT INTO "repo_progress" VALUES
  ('a0221001-6500-45ff-925a-e3f6258be89c', '/var/lib/oriel/repos/admin/ci.git', '{"refs/heads/main":"61540c9b7f2a71a99f7fe95dd0f3432a5645df84"}', '61540c9b7f2a71a99f7fe95dd0f3432a5645df84', 'ci', 'ci is deployed: http://localhost:4000/-/apps/ci'),
  ('68529956-faf5-4b42-b1bb-92b151e62bd7', '/var/lib/oriel/repos/admin/vault.git', '{"refs/heads/main":"590f8db8a2dffd52c7001bebb078445c0f446a1c","refs/tags/v1":"590f8db8a2dffd52c7001bebb078445c0f446a1c"}', NULL, NULL, '');

INSERT INTO "logins" VALUES
  ('https://id.example', '1', '94b0d9b7-2821-41d1-ac4b-88939c4e4737'),
  ('https://id.example', '2', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5');

INSERT INTO "connections" VALUES
  ('connection:7d5ea942-7cbb-4269-b361-026c70c23047', 'NHHG5DsL_nWcSpsBRiZh986IHm4CFyP0HnYihIR3SfqqwNt48qZutNKoIODlIX0p', 'active', '1a33ab87-1b04-42f7-a281-1ff961ee6cf1', '1addace3-cd3e-4c37-a663-8322ddb7ca5f', '{"key":"board","name":"board app","version":"0.0.0","description":"A Connect app.","baseUrl":"http://board.localhost:36861/base","permissions":[],"modules":[{"type":"tab","on":"repo","key":"main","label":"main","url":"http://board.localhost:36861/base/main?repo={repository.full_name}"}],"assets":[],"webhooks":[{"on":"repo","event":"*","url":"http://board.localhost:36861/base/hook","format":"json"}],"authentication":"jwt","lifecycle":{"installed":"http://board.localhost:36861/base/installed","uninstalled":"http://board.localhost:36861/base/uninstalled"},"scopes":["account","repository"],"id":"1addace3-cd3e-4c37-a663-8322ddb7ca5f","publisher":"admin","revision":"6e1aa4ef-c426-4743-873a-21ba697aaa1c","updatedAt":"2026-12-23T19:07:50.943Z"}', 'account', '94b0d9b7-2821-41d1-ac4b-88939c4e4737', '94b0d9b7-2821-41d1-ac4b-88939c4e4737', 'admin', '2026-12-23T19:07:50.982Z');

INSERT INTO "packages" VALUES
  ('9941bb5280ef9e37c9730850', 'http://files.localhost:36861/pad.tar.gz', '{"key":"pad","name":"Pad","version":"1.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[],"routes":[{"path":"/","folder":"/","index":"index.html","public":false}],"intents":[{"action":"PICK","types":["text/plain"],"href":"/pick"}],"notifications":[{"key":"alarm","stateful":true}],"services":[{"key":"job","file":"/job.js","trigger":"@at 2099-01-01T00:00:00Z"}]}', NULL, NULL, NULL, NULL),
  ('5551abd54c4d5fe0a8d356fc', 'http://files.localhost:36861/notes.tar.gz', '{"key":"notes","name":"Notes","version":"1.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[],"routes":[{"path":"/","folder":"/","index":"index.html","public":false}]}', NULL, NULL, 'notes', 'notes-ab5aa97074c454a0632057e7');

INSERT INTO "hosted_apps" VALUES
  ('b1309716-41ee-4908-84f5-a10a86463e2e', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', 'pad', 'pad-7289ee9ee039', 'http://files.localhost:36861/pad.tar.gz', '9941bb5280ef9e37c9730850', NULL, NULL, NULL, 'http://files.localhost:36861/pad.tar.gz');

INSERT INTO "site_secrets" VALUES
  ('0de87a04540d419ec9a79277e047708d5325c037431a1440dccfbe199e41d0f4', 'cookie', 'pad-7289ee9ee039', '1c5600d2-2656-4a50-a0c4-9615be12b3f2', '2026-12-24T19:07:51.162Z'),
  ('9b3da4863bad06a5a0d3957d8d8b68e5e0e3ab16ab4bae0d1f82b9a28a385695', 'token', 'pad-7289ee9ee039', '1c5600d2-2656-4a50-a0c4-9615be12b3f2', '2026-12-24T19:07:51.173Z');

INSERT INTO "certificates" VALUES
  ('notes', '-----BEGIN CERTIFICATE-----
MIIDAzCCAeugAwIBAgIUOBs0+3Si2LdpYV41/qjFYQ+TzHcwDQYJKoZIhvcNAQEL
BQAwEDEOMAwGA1UEAwwFbm90ZXMwIBcNMjYxMjIzMTkwNzUxWhgPMjEyNjExMjkx
OTA3NTFaMBAxDjAMBgNVBAMMBW5vdGVzMIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8A
MIIBCgKCAQEAibxOHI2DtM7E9HZhSiSVbyQQaqxPKR5J2FkvhcZmY1N5cRcO3KXN
kyO+0Ii6DdwVUkIPE8aCoylBlxTMHgNSNNI0vM/vBVBshjevOkMEFLicikdVDOJn
LTssjjtSxKSyGkIS73UbD5BmfVAgBsjZ+yOxHtnKJePMbWZXNaanzQjE8HrW2AHc
XVPEh32E+hRQqOWoq/+QSAX4+NR6s/sukIDAfj2xZgJLzBSDoMjRh+QMytISHx+/
ljcDjSNpC0mBEs6F+IslDaThm6yCXL3p9g/J6XvN8fKbTJ0I4Z/7yc0r/DluB81v
xe9P4R2UrZGKXkgBoMXrEpbS1eUuQDNtpwIDAQABo1MwUTAdBgNVHQ4EFgQUg8u5
JIK2VAmCrm18lN3D9/Ml4NEwHwYDVR0jBBgwFoAUg8u5JIK2VAmCrm18lN3D9/Ml
4NEwDwYDVR0TAQH/BAUwAwEB/zANBgkqhkiG9w0BAQsFAAOCAQEACuSF8s3a3Xsk
7NAPTvMAtcoegs6e3H8ZKLSU5KeO9KRwdVCWDfVsPtxtENy5y1DDxaWgBMefmYgM
owDEzfbLr9EirqAQk+5SM53bCYGggujhn8uJeb5ZYWzwkPjbalvOkNC6OKAf6hqx
oYaSDSk9NaFlr7VBDd+RSdHcT85kDB+mf/iI2Es/Acfyk6dAA2lHo214EvTSHT+q
ZFacnrRtExLkqKFruVpi7nVj7j4PKRJGgEUGsdvkDiQXSM+WlPJ6XpnaA4/3Vbqk
uWGM0RXWUz6rFovd85FAoBcs3cCUe7ZgOaSjD2dRXlzwZ8nwXZ3Jbr9wfQZfDHvr
b8Lw1mr00w==
-----END CERTIFICATE-----
');

INSERT INTO "releases" VALUES
  ('notes', '1.0.0', 'stable', 0, 'http://files.localhost:36861/notes.tar.gz', '1a5e5944a4908f61c91cee4b12eecb22af5a15c81a7ba230cf9260b71ff219a8', 207, 'ZUyjBNUHk4yJq2y0QlIx8dTBar5HIIv/WwTTfY3jwqzlitPIqWMWlXm11zSc64pvjABbV0eR1Y4D8DG6oG3SQu3DFuyLUm7IzMb4622i0unhNvdbw9q6CClf7OtX4F3RG6LxrwHh1le90V8z0q1BSvpiDsuIUj2uJFMGdgAvFNpQHL8EUaa9TZaElNBLPd36Ip70eBcSQ1dWLcFz1o8XAwTQ6x1yKGXKFksQNfhIdXAN1fXLesoZmYB3CUUuqy70s8hkGqwJtsssHWT07E3H86aFxK4L3C/eZhxL8ppGQeFKnA0bS2LFDenyXKaJX9ICCCrUNy7IpHRLS6V/pnBVog==', 'B0:D1:BE:F8:5F:47:E3:82:F5:75:74:20:A0:EA:91:52:BD:1F:F5:DC:A6:61:21:F4:93:54:E1:F3:01:EE:21:EE', '{"key":"notes","name":"Notes","version":"1.0.0","permissions":[],"modules":[],"assets":[],"webhooks":[],"routes":[{"path":"/","folder":"/","index":"index.html","public":false}]}', '2026-12-23T19:07:51.718Z');

INSERT INTO "intents" VALUES
  ('fd860f85218c98633273e605d495885c', '76a057a9131eaf0467034cdc20e2161e', 'c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', 'PICK', 'text/plain', 'http://pad-7289ee9ee039.localhost:4000', '[]', '2026-12-23T20:07:51.210Z');

INSERT INTO "notification_states" VALUES
  ('c6bd0ef9-e3b3-40b7-92e0-404980e1e6a5', 'b1309716-41ee-4908-84f5-a10a86463e2e', '["b1309716-41ee-4908-84f5-a10a86463e2e","alarm",""]', 'true');

INSERT INTO "service_timers" VALUES
  ('b1309716-41ee-4908-84f5-a10a86463e2e', 'job', '@at 2099-01-01T00:00:00Z', '2099-01-01T00:00:00.000Z');

INSERT INTO "service_runs" VALUES
  ('9d9e02db-4d3a-465e-a25c-f7ed26cc422f', 'b1309716-41ee-4908-84f5-a10a86463e2e', 'job', NULL, 'done', 1, '2026-12-23T19:07:51.240Z', '2026-12-23T19:07:55.250Z', 'It exited with status 0.', 'Tidied.
');

INSERT INTO "last_writes" VALUES
  ('94b', 22),
  ('c6b', 2),
  ('6a5', 4),
  ('685', 9),
  ('908', 13),
  ('a02', 17),
  ('23e', 15),
  ('df4', 19),
  ('1ad', 20),
  ('0cc', 23),
  ('dc7', 24),
  ('248', 25),
  ('1f4', 26),
  ('62b', 27),
  ('f73', 28),
  ('0fc', 29),
  ('7dc', 52),
  ('bd9', 31),
  ('9a1', 32),
  ('d6e', 33),
  ('129', 34),
  ('4c2', 35),
  ('023', 36),
  ('a00', 37),
  ('e0d', 38),
  ('ca8', 39),
  ('451', 40),
  ('320', 41),
  ('54e', 42),
  ('45c', 43),
  ('18e', 44),
  ('55f', 45),
  ('6f9', 46),
  ('4e6', 47),
  ('9e0', 48),
  ('0ed', 49),
  ('a78', 50),
  ('fcb', 51),
  ('1c2', 53),
  ('5c9', 54),
  ('bd7', 55),
  ('238', 56),
  ('b93', 57),
  ('a9b', 58),
  ('991', 59),
  ('731', 60),
  ('193', 61),
  ('1b1', 62),
  ('dc5', 63),
  ('499', 64),
  ('e18', 65),
  ('49b', 66),
  ('3cf', 67),
  ('f93', 68),
  ('774', 69),
  ('cf2', 70),
  ('cc9', 71),
  ('ef1', 72),
  ('bb5', 73),
  ('e44', 74),
  ('535', 75),
  ('0d0', 76),
  ('f1c', 77),
  ('9b4', 78),
  ('202', 79),
  ('f71', 80),
  ('c0a', 81),
  ('01c', 82),
  ('dd8', 83);

INSERT INTO "app_slots" VALUES
  (1, 'ci', 'ci'),
  (2, 'charts', 'charts'),
  (3, 'audit', 'audit'),
  (4, 'board app', 'board'),
  (5, 'notes', 'notes'),
  (6, 'a1', 'a1'),
  (7, 'a2', 'a2'),
  (8, 'a3', 'a3'),
  (9, 'a4', 'a4'),
  (10, 'a5', 'a5'),
  (11, 'a6', 'a6'),
  (12, 'a7', 'a7'),
  (13, 'a8', 'a8'),
  (14, 'a9', 'a9'),
  (15, 'a10', 'a10'),
  (16, 'a11', 'a11'),
  (17, 'a12', 'a12'),
  (18, 'a13', 'a13'),
  (19, 'a14', 'a14'),
  (20, 'a15', 'a15'),
  (21, 'a16', 'a16'),
  (22, 'a17', 'a17'),
  (23, 'a18', 'a18'),
  (24, 'a19', 'a19'),
  (25, 'a20', 'a20'),
  (26, 'a21', 'a21'),
  (27, 'a22', 'a22'),
  (28, 'a23', 'a23'),
  (29, 'a24', 'a24'),
  (30, 'a25', 'a25'),
  (31, 'a26', 'a26'),
  (32, 'a27', 'a27'),
  (33, 'a28', 'a28'),
  (34, 'a29', 'a29'),
  (35, 'a30', 'a30'),
  (36, 'a31', 'a31'),
  (37, 'a32', 'a32'),
  (38, 'a33', 'a33'),
  (39, 'a34', 'a34'),
  (40, 'a35', 'a35'),
  (41, 'a36', 'a36'),
  (42, 'a37', 'a37'),
  (43, 'a38', 'a38'),
  (44, 'a39', 'a39'),
  (45, 'a40', 'a40'),
  (46, 'a41', 'a41'),
  (47, 'a42', 'a42'),
  (48, 'a43', 'a43'),
  (49, 'a44', 'a44'),
  (50, 'a45', 'a45'),
  (51, 'a46', 'a46'),
  (52, 'a47', 'a47'),
  (53, 'a48', 'a48'),
  (54, 'a49', 'a49'),
  (55, 'a50', 'a50'),
  (56, 'a51', 'a51'),
  (57, 'a52', 'a52'),
  (58, 'a53', 'a53'),
  (59, 'a54', 'a54'),
  (60, 'a55', 'a55'),
  (61, 'a56', 'a56'),
  (62, 'a57', 'a57'),
  (63, 'a58', 'a58'),
  (64, 'a59', 'a59'),
  (65, 'a60', 'a60');

INSERT INTO "term_sets" VALUES
  ('all:', '/v////////8D');

CREATE TRIGGER apps_insert after insert on apps begin 
  insert into last_writes
  values (substr(new.id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER apps_update after update on apps begin 
  insert into last_writes
  values (substr(new.id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER apps_delete after delete on apps begin 
  insert into last_writes
  values (substr(old.id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER collaborators_insert after insert on collaborators begin 
  insert into last_writes
  values (substr(new.repo_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER collaborators_update after update on collaborators begin 
  insert into last_writes
  values (substr(new.repo_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER collaborators_delete after delete on collaborators begin 
  insert into last_writes
  values (substr(old.repo_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER credentials_insert after insert on credentials begin 
  insert into last_writes
  values (substr(new.user_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER credentials_update after update on credentials begin 
  insert into last_writes
  values (substr(new.user_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER credentials_delete after delete on credentials begin 
  insert into last_writes
  values (substr(old.user_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER installations_insert after insert on installations begin 
  insert into last_writes
  values (substr(new.target_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER installations_update after update on installations begin 
  insert into last_writes
  values (substr(new.target_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
CREATE TRIGGER installations_delete after delete on installations begin 
  insert into last_writes
  values (substr(old.target_id, 1, 3), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version; end;
