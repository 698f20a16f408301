CREATE TABLE "installation" (
    "id" TEXT NOT NULL,
    CONSTRAINT "installation_pkey" PRIMARY KEY ("id")
);
INSERT INTO "installation" VALUES (left(gen_random_uuid()::text, 8));

CREATE TYPE "campaign_status" AS ENUM ('queued', 'running', 'paused', 'completed', 'failed', 'cancelled');

CREATE TABLE "campaign" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "study" TEXT NOT NULL,
    "model_version" INTEGER NOT NULL,
    "spec" TEXT NOT NULL,
    "plan" TEXT NOT NULL,
    "points" INTEGER NOT NULL,
    "number_columns" TEXT[],
    "label_columns" TEXT[],
    "metric_columns" TEXT[],
    "status" "campaign_status" NOT NULL DEFAULT 'queued',
    "message" TEXT,
    "local_worker_id" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "started_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),
    CONSTRAINT "campaign_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "input" (
    "hash" TEXT NOT NULL,
    "content" BYTEA NOT NULL,
    CONSTRAINT "input_pkey" PRIMARY KEY ("hash")
);

CREATE TABLE "named_input" (
    "section" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL REFERENCES "input"("hash") ON DELETE RESTRICT ON UPDATE CASCADE,
    "summary" TEXT NOT NULL,
    "assumed" TEXT[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "named_input_pkey" PRIMARY KEY ("section", "name")
);

CREATE TABLE "campaign_input" (
    "campaign_id" TEXT NOT NULL REFERENCES "campaign"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    "hash" TEXT NOT NULL REFERENCES "input"("hash") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "campaign_input_pkey" PRIMARY KEY ("campaign_id", "hash")
);
CREATE INDEX "campaign_input_hash_idx" ON "campaign_input"("hash");

CREATE TABLE "result" (
    "campaign_id" TEXT NOT NULL REFERENCES "campaign"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    "point_index" INTEGER NOT NULL,
    "key" BYTEA NOT NULL,
    "numbers" DOUBLE PRECISION[],
    "labels" TEXT[],
    "metrics" DOUBLE PRECISION[],
    "note" TEXT,
    "failed" BOOLEAN NOT NULL,
    "reused" BOOLEAN NOT NULL,
    "stored_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "result_pkey" PRIMARY KEY ("campaign_id", "point_index")
);
CREATE INDEX "result_key_idx" ON "result"("key");

CREATE TABLE "batch" (
    "id" BIGSERIAL NOT NULL,
    "campaign_id" TEXT NOT NULL REFERENCES "campaign"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    "done" INTEGER NOT NULL,
    "failed" INTEGER NOT NULL,
    "reused" INTEGER NOT NULL,
    "stored_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "batch_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "batch_campaign_id_idx" ON "batch"("campaign_id");

CREATE TABLE "checkpoint" (
    "key" TEXT NOT NULL,
    "progress" TEXT NOT NULL,
    "saved_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "checkpoint_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "worker" (
    "id" TEXT NOT NULL,
    "host" TEXT NOT NULL,
    "pid" INTEGER NOT NULL,
    "threads" INTEGER NOT NULL,
    "models" TEXT[],
    "private" BOOLEAN NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "seen_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    CONSTRAINT "worker_pkey" PRIMARY KEY ("id")
);

-- For people who query by hand: one row for each parameter and metric of each point.
CREATE VIEW "result_value" AS
SELECT r."campaign_id", r."point_index", v."name", v."number", v."label"
FROM "result" r
JOIN "campaign" c ON c."id" = r."campaign_id"
CROSS JOIN LATERAL (
    SELECT n."name", n."number", NULL AS "label"
    FROM unnest(c."number_columns" || c."metric_columns", r."numbers" || r."metrics") AS n("name", "number")
    WHERE n."number" <> 'NaN'
    UNION ALL
    SELECT l."name", NULL, l."label"
    FROM unnest(c."label_columns", r."labels") AS l("name", "label")
    WHERE l."label" <> ''
) v;
