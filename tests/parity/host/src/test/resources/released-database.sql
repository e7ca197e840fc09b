-- What the release at commit 993fec8 wrote for the features accounts, billing, depot, bakery and dairy. Never edit it.
CREATE TABLE public.account (
    id integer NOT NULL,
    owner text,
    tenant integer,
    branch integer
);
CREATE TABLE public.churn (
    id integer
);
CREATE TABLE public.crate (
    weight integer
);
CREATE TABLE public.databasechangeloglock (
    id integer NOT NULL,
    locked boolean NOT NULL,
    lockgranted timestamp without time zone,
    lockedby character varying(255)
);
CREATE TABLE public.flyway_history_accounts (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.flyway_history_billing (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.flyway_history_depot (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.invoice (
    account integer
);
CREATE TABLE public.liquibase_history_bakery (
    id character varying(255) NOT NULL,
    author character varying(255) NOT NULL,
    filename character varying(255) NOT NULL,
    dateexecuted timestamp without time zone NOT NULL,
    orderexecuted integer NOT NULL,
    exectype character varying(10) NOT NULL,
    md5sum character varying(35),
    description character varying(255),
    comments character varying(255),
    tag character varying(255),
    liquibase character varying(20),
    contexts character varying(255),
    labels character varying(255),
    deployment_id character varying(10)
);
CREATE TABLE public.liquibase_history_dairy (
    id character varying(255) NOT NULL,
    author character varying(255) NOT NULL,
    filename character varying(255) NOT NULL,
    dateexecuted timestamp without time zone NOT NULL,
    orderexecuted integer NOT NULL,
    exectype character varying(10) NOT NULL,
    md5sum character varying(35),
    description character varying(255),
    comments character varying(255),
    tag character varying(255),
    liquibase character varying(20),
    contexts character varying(255),
    labels character varying(255),
    deployment_id character varying(10)
);
CREATE TABLE public.oven (
    id integer
);
CREATE TABLE public.tenant (
    id integer NOT NULL
);
INSERT INTO public.account VALUES (1, 'Ada', NULL, 1);
INSERT INTO public.crate VALUES (1000);
INSERT INTO public.crate VALUES (99000);
INSERT INTO public.databasechangeloglock VALUES (1, false, NULL, NULL);
INSERT INTO public.flyway_history_accounts VALUES (1, '0', '<< Flyway Baseline >>', 'BASELINE', '<< Flyway Baseline >>', NULL, 'postgres', '2026-12-29 17:33:28.177105', 0, true);
INSERT INTO public.flyway_history_accounts VALUES (2, '1', 'accounts', 'SQL', 'V1__accounts.sql', -1623893921, 'postgres', '2026-12-29 17:33:28.207265', 5, true);
INSERT INTO public.flyway_history_accounts VALUES (3, '2', 'Branches', 'JDBC', 'db.migration.V2__Branches', NULL, 'postgres', '2026-12-29 17:33:28.225614', 9, true);
INSERT INTO public.flyway_history_billing VALUES (1, '0', '<< Flyway Baseline >>', 'BASELINE', '<< Flyway Baseline >>', NULL, 'postgres', '2026-12-29 17:33:28.356318', 0, true);
INSERT INTO public.flyway_history_billing VALUES (2, '1', 'invoices', 'SQL', 'V1__invoices.sql', 206794803, 'postgres', '2026-12-29 17:33:28.370241', 11, true);
INSERT INTO public.flyway_history_depot VALUES (1, '0', '<< Flyway Baseline >>', 'BASELINE', '<< Flyway Baseline >>', NULL, 'postgres', '2026-12-29 17:33:28.471838', 0, true);
INSERT INTO public.flyway_history_depot VALUES (2, '1', 'crate', 'SQL', 'main/V1__crate.sql', 35703643, 'postgres', '2026-12-29 17:33:28.493162', 2, true);
INSERT INTO public.flyway_history_depot VALUES (3, '1.1', 'samples', 'SQL', 'dev/V1_1__samples.sql', 531163706, 'postgres', '2026-12-29 17:33:28.512879', 2, true);
INSERT INTO public.flyway_history_depot VALUES (4, '2', 'in grams', 'SQL', 'main/V2__in_grams.sql', 120948531, 'postgres', '2026-12-29 17:33:28.529355', 1, true);
INSERT INTO public.flyway_schema_history VALUES (1, '0', '<< Flyway Baseline >>', 'BASELINE', '<< Flyway Baseline >>', NULL, 'postgres', '2026-12-29 17:33:27.929002', 0, true);
INSERT INTO public.flyway_schema_history VALUES (2, '1', 'tenants', 'SQL', 'V1__tenants.sql', 1878390576, 'postgres', '2026-12-29 17:33:28.013853', 15, true);
INSERT INTO public.liquibase_history_bakery VALUES ('1', 'team', 'db/changelog/db.changelog-master.yaml', '2026-12-29 17:32:42.365803', 1, 'EXECUTED', '9:0ebdb1344e53ef6dc6ca871c8aa42d72', 'sql', '', NULL, '4.33.0', NULL, NULL, '8565560920');
INSERT INTO public.liquibase_history_dairy VALUES ('1', 'team', 'db/changelog/db.changelog-master.yaml', '2026-12-29 17:32:42.546748', 1, 'EXECUTED', '9:b3db13c5040458da81921c3384b80958', 'sql', '', NULL, '4.33.0', NULL, NULL, '8565560920');
ALTER TABLE ONLY public.account
    ADD CONSTRAINT account_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.databasechangeloglock
    ADD CONSTRAINT databasechangeloglock_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.flyway_history_accounts
    ADD CONSTRAINT flyway_history_accounts_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.flyway_history_billing
    ADD CONSTRAINT flyway_history_billing_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.flyway_history_depot
    ADD CONSTRAINT flyway_history_depot_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.tenant
    ADD CONSTRAINT tenant_pkey PRIMARY KEY (id);
CREATE INDEX flyway_history_accounts_s_idx ON public.flyway_history_accounts USING btree (success);
CREATE INDEX flyway_history_billing_s_idx ON public.flyway_history_billing USING btree (success);
CREATE INDEX flyway_history_depot_s_idx ON public.flyway_history_depot USING btree (success);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
ALTER TABLE ONLY public.account
    ADD CONSTRAINT account_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenant(id);
ALTER TABLE ONLY public.invoice
    ADD CONSTRAINT invoice_account_fkey FOREIGN KEY (account) REFERENCES public.account(id);
